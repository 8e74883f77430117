package io.tva.server.run;

import io.tva.server.guard.Refused;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.apache.tinkerpop.gremlin.process.traversal.GraphOp;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;

/**
 * One session on one connection. A transaction belongs to a thread, so the session has a thread of its own, which runs
 * its requests in order.
 *
 * <p>When a connection drops, drivers reconnect and carry on under the same session id, without telling the program. If
 * a transaction was open, the new session therefore refuses every request until the client rolls back. Otherwise the
 * second half of the transaction would be committed without the first.
 */
final class Session {
    private static final Pattern STARTS_WITH_ROLLBACK = Pattern.compile("\\s*\\w+\\.tx\\(\\)\\.rollback\\(\\)");
    private static final Pattern COMMIT = Pattern.compile("\\s*\\w+\\.tx\\(\\)\\.commit\\(\\)[\\s;]*");

    final Connection connection;

    private final UUID key;

    /** The entry that says that the last commit failed. It outlives the session, as a bytecode commit ends that. */
    private final UUID failedCommitKey;

    private final Worker worker;
    private final ScriptScope scope;
    private final OpenTransactions openTransactions;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(Session::newThread);

    private final AtomicInteger waiting = new AtomicInteger();
    private volatile long lastBusy = System.nanoTime();

    // Guarded by the lock of Sessions.
    private boolean hasRunScripts;
    private boolean hasJustSkipped;

    // Only the session's thread uses this.
    private boolean lost;

    /** @param predecessorEnded completes once the last session with this key has finished its work */
    Session(
            UUID key,
            Connection connection,
            Worker worker,
            ScriptScope scope,
            OpenTransactions openTransactions,
            CompletableFuture<?> predecessorEnded) {
        this.key = key;
        this.failedCommitKey = new UUID(~key.getMostSignificantBits(), key.getLeastSignificantBits());
        this.connection = connection;
        this.worker = worker;
        this.scope = scope;
        this.openTransactions = openTransactions;
        thread.execute(() -> {
            predecessorEnded.join();
            lost = openTransactions.contains(key);
        });
    }

    private static Thread newThread(Runnable work) {
        Thread created = new Thread(work, "gremlin-server-session");
        created.setDaemon(true);
        return created;
    }

    static boolean isRollback(Request request) {
        return request.gremlin() instanceof String script
                ? STARTS_WITH_ROLLBACK.matcher(script).lookingAt()
                : Worker.endingOf(request) == GraphOp.TX_ROLLBACK;
    }

    private static boolean isCommit(Request request) {
        return request.gremlin() instanceof String script
                ? COMMIT.matcher(script).matches()
                : Worker.endingOf(request) == GraphOp.TX_COMMIT;
    }

    private static boolean mayCommit(Request request) {
        return request.gremlin() instanceof String script ? script.contains(".commit(") : isCommit(request);
    }

    /** Whether the session may hold variables, which have to outlive its transaction. */
    boolean hasRunScripts() {
        return hasRunScripts;
    }

    void submit(Job job) {
        hasRunScripts |= job.request.gremlin() instanceof String;
        hasJustSkipped = false;
        waiting.incrementAndGet();
        thread.execute(() -> {
            try {
                job.run(this::carryOut);
            } finally {
                lastBusy = System.nanoTime();
                waiting.decrementAndGet();
            }
        });
    }

    /** Loses the transaction of a request that is refused, so that the rest of it cannot commit without that one. */
    void skip(Job job) {
        if (!hasJustSkipped && !job.request.commitsItself()) {
            hasJustSkipped = true;
            thread.execute(() -> {
                worker.rollBack();
                lost = true;
                openTransactions.set(key, true);
            });
        }
    }

    /** The requests that have not ended, the running one included. */
    int waiting() {
        return waiting.get();
    }

    long idleMillis() {
        return waiting() > 0 ? 0 : TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - lastBusy);
    }

    private void carryOut(Job job) {
        Request request = job.request;
        if (lost && !isRollback(request)) {
            job.stop(
                    new Refused(
                            ResponseStatusCode.SERVER_ERROR,
                            "The transaction was lost: its connection dropped, it was idle for too long, a request of it was refused, or the server restarted."
                                    + " Its uncommitted changes are gone. Call tx().rollback(), and run it again from the start"));
            return;
        }
        // Without this, a client that repeats a failed commit would hear that the now empty transaction was stored.
        if (isCommit(request) && openTransactions.contains(failedCommitKey)) {
            job.stop(new Refused(
                    ResponseStatusCode.SERVER_ERROR,
                    "The transaction was lost when its commit failed. Run it again from the start"));
            return;
        }
        lost = false;
        if (!request.commitsItself()) {
            openTransactions.set(key, true);
        }
        worker.carryOut(job, scope, succeeded -> {
            boolean open = worker.hasTransaction();
            openTransactions.set(failedCommitKey, !succeeded && !open && mayCommit(request));
            openTransactions.set(key, open);
        });
    }

    /**
     * Rolls back and frees the thread, after the requests that were submitted before.
     *
     * @param byClient whether the client asked for this, and so knows that its transaction is over
     */
    CompletableFuture<?> end(boolean byClient) {
        CompletableFuture<?> ended = CompletableFuture.runAsync(
                        () -> {
                            // The Java driver opens and closes the session by itself while it reconnects, so a close
                            // does not show that the program knows of an earlier loss.
                            if (byClient && !lost) {
                                openTransactions.set(key, false);
                            }
                            worker.rollBack();
                        },
                        thread)
                .exceptionally(failure -> null);
        thread.shutdown();
        return ended;
    }
}
