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
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.jspecify.annotations.Nullable;

/** The server's sessions. One ends when its client closes it, when its connection closes, or when it has been idle. */
final class Sessions {
    private static final CompletableFuture<?> NONE_ENDING = CompletableFuture.completedFuture(true);

    private final Worker worker;
    private final Supplier<ScriptScope> newScope;
    private final OpenTransactions openTransactions;
    private final long idleMillis;

    private final Map<UUID, Session> live = new HashMap<>();
    private final Map<UUID, Future<?>> idleTimeouts = new HashMap<>();
    private final Map<UUID, CompletableFuture<?>> ending = new ConcurrentHashMap<>();

    Sessions(Worker worker, Supplier<ScriptScope> newScope, OpenTransactions openTransactions, long idleMillis) {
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
        session.submit(job);
        if (Worker.endingOf(job.request) != null && !session.hasRunScripts()) {
            // Drivers use a session for one transaction, and those that share a connection never close it.
            end(key, session, false);
            return;
        }
        cancel(idleTimeouts.put(
                key,
                job.connection.timer().schedule(() -> end(key, session, false), idleMillis, TimeUnit.MILLISECONDS)));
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
