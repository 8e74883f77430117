package io.tva.server.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tva.server.guard.Refused;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.GraphOp;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.jspecify.annotations.Nullable;

/** The server's sessions. One ends when its client closes it, when its connection closes, or when it has been idle. Each has a thread, so their number is limited. */
final class Sessions {
    private static final CompletableFuture<?> NONE_ENDING = CompletableFuture.completedFuture(true);

    private final Worker worker;
    private final Supplier<ScriptScope> newScope;
    private final OpenTransactions openTransactions;
    private final long idleMillis;
    private final Limits limits;
    private final int mostWaiting;

    private final Map<UUID, Session> live = new HashMap<>();
    private final Map<UUID, Future<?>> idleTimeouts = new HashMap<>();
    private final Map<UUID, CompletableFuture<?>> ending = new ConcurrentHashMap<>();

    Sessions(
            Worker worker,
            Supplier<ScriptScope> newScope,
            OpenTransactions openTransactions,
            long idleMillis,
            Limits limits,
            int mostWaiting) {
        this.limits = limits;
        this.mostWaiting = mostWaiting;
        this.worker = worker;
        this.newScope = newScope;
        this.openTransactions = openTransactions;
        this.idleMillis = idleMillis;
    }

    /** A digest of the login and the session's id, so that each user has ids of their own and a key has a fixed size. */
    static UUID keyOf(RequestMessage message, Connection connection) {
        Object id = message.getArgs().get(Tokens.ARGS_SESSION);
        if (!(id instanceof String || id instanceof UUID)) {
            throw Refused.invalid("A request in a session needs the session's id, as the argument session");
        }
        return UUID.nameUUIDFromBytes((connection.user() + "\n" + id).getBytes(UTF_8));
    }

    synchronized int size() {
        return live.size();
    }

    synchronized boolean isOn(UUID key, Connection connection) {
        Session session = live.get(key);
        return session != null && session.connection.equals(connection);
    }

    synchronized void submit(UUID key, Job job) {
        // A rollback in bytecode is always let in, since its session ends with it.
        if (!live.containsKey(key) && Worker.endingOf(job.request) != GraphOp.TX_ROLLBACK) {
            requireRoomFor(key, job);
        }
        Session session = live.computeIfAbsent(
                key,
                absent -> new Session(
                        key,
                        job.connection,
                        worker,
                        newScope.get(),
                        openTransactions,
                        ending.getOrDefault(key, NONE_ENDING)));
        if (!session.connection.equals(job.connection)) {
            // The server may not have noticed yet that the first connection is dead.
            throw new Refused(
                    ResponseStatusCode.SERVER_ERROR,
                    "This session belongs to another connection. If this client has reconnected, the transaction was"
                            + " lost: run it again from the start, in a new session");
        }
        if (session.waiting() >= mostWaiting) {
            session.skip(job);
            throw new Refused(
                    ResponseStatusCode.TOO_MANY_REQUESTS,
                    "A session may have " + mostWaiting + " requests waiting (maxSessionTaskQueueSize). Roll back, and"
                            + " wait for answers before you send more");
        }
        session.submit(job);
        if (Worker.endingOf(job.request) != null && !session.hasRunScripts()) {
            // Drivers use a session for one transaction, and those that share a connection never close it.
            end(key, session, false);
            return;
        }
        long transactionIdle = limits.transactionIdleMillis();
        checkIdleAfter(transactionIdle > 0 ? Math.min(transactionIdle, idleMillis) : idleMillis, key, session);
    }

    private void requireRoomFor(UUID key, Job job) {
        Connection connection = job.connection;
        int most = limits.maxTransactions();
        if (live.size() >= most) {
            throw tooMany(
                    key,
                    job,
                    "The server has " + most + " open transactions and sessions, which is its --max-transactions");
        }
        if (connection.login() != null && live.size() >= most / 2) {
            long own = live.values().stream()
                    .filter(session -> session.connection.user().equals(connection.user()))
                    .count();
            if (own >= Math.max(1, most / 2)) {
                throw tooMany(
                        key,
                        job,
                        connection.user() + " has " + own + " open transactions and sessions, and one login may"
                                + " have half of the server's --max-transactions");
            }
        }
    }

    private Refused tooMany(UUID key, Job job, String reason) {
        // The transaction counts as lost, or its later requests might find room and commit without this one.
        if (!job.request.commitsItself()) {
            openTransactions.set(key, !Session.isRollback(job.request));
        }
        return new Refused(ResponseStatusCode.TOO_MANY_REQUESTS, reason + ". Roll back, and try again later");
    }

    private void checkIdleAfter(long millis, UUID key, Session session) {
        cancel(idleTimeouts.put(
                key,
                session.connection.timer().schedule(() -> checkIdle(key, session), millis, TimeUnit.MILLISECONDS)));
    }

    private synchronized void checkIdle(UUID key, Session session) {
        if (!session.equals(live.get(key))) {
            return;
        }
        long transactionIdle = limits.transactionIdleMillis();
        boolean isLimited = transactionIdle > 0 && (session.waiting() > 0 || openTransactions.contains(key));
        long left = (isLimited ? Math.min(transactionIdle, idleMillis) : idleMillis) - session.idleMillis();
        if (left > 0) {
            checkIdleAfter(left, key, session);
        } else {
            end(key, session, false);
        }
    }

    synchronized void close(UUID key, Connection connection) {
        Session session = live.get(key);
        if (session != null && session.connection.equals(connection)) {
            end(key, session, true);
        }
    }

    synchronized void disconnected(Connection connection) {
        for (UUID key : List.copyOf(live.keySet())) {
            Session session = live.get(key);
            if (session != null && session.connection.equals(connection)) {
                end(key, session, false);
            }
        }
    }

    private synchronized void end(UUID key, Session session, boolean byClient) {
        if (live.remove(key, session)) {
            cancel(idleTimeouts.remove(key));
            CompletableFuture<?> ended = session.end(byClient);
            ending.put(key, ended);
            var unused = ended.thenRun(() -> ending.remove(key, ended));
        }
    }

    private static void cancel(@Nullable Future<?> timeout) {
        if (timeout != null) {
            timeout.cancel(false);
        }
    }
}
