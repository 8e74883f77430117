package io.tva.engine.replica;

import static java.util.Objects.requireNonNull;

import io.tva.engine.error.ReplicationException;
import io.tva.engine.error.StoreClosedException;
import io.tva.engine.error.StoreReadOnlyException;
import io.tva.engine.error.TvaException;
import io.tva.engine.thread.Daemons;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** One copy of a replicated store: its writer or a replica. It owns the thread that runs the {@link Succession}. */
public final class Node implements Closeable {
    private static final int PAUSES_PER_PATIENCE = 100;
    private static final int PAUSES_AFTER_FAILURE = 5;
    private static final long MILLIS_TO_STOP = 10_000;

    /**
     * How a copy stands.
     *
     * @param isReplica false for the writer, even while it cannot write
     * @param problem why it is not in touch with the topic, if it is not
     */
    public record Status(
            boolean isReplica,
            long lagVersions,
            long lagMillis,
            @Nullable String problem) {}

    private final Topic topic;
    private final LocalCopy local;
    private final Role role;
    private final Lag lag;
    private final Duration pause;
    private final Thread thread = Daemons.named("tva-replication").newThread(this::run);
    private final CompletableFuture<Boolean> joined = new CompletableFuture<>();
    private final Queue<CompletableFuture<Boolean>> promotions = new ConcurrentLinkedQueue<>();
    private final Binding first;

    private volatile @Nullable Succession succession;
    private volatile boolean stopped;

    /** Puts itself in the store's write path. It closes the topic in the end. */
    public Node(Topic topic, boolean replica, LocalCopy local, @Nullable Binding binding) {
        this.topic = topic;
        this.local = local;
        this.first = binding != null ? binding : new Binding(topic.name(), 0, 0, Place.NOWHERE);
        this.role = new Role(topic, local, thread, !replica);
        this.lag = new Lag(topic, local, () -> !role.isWriter());
        this.pause = topic.patience().dividedBy(PAUSES_PER_PATIENCE);
        local.obey(role);
    }

    /** Returns once the store has caught up with the topic, and takes writes if it is the writer. */
    public void start() {
        thread.start();
        await(joined);
    }

    /** Makes this copy the writer, and returns once it takes writes. Returns false if it took them already. */
    public boolean promote() {
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        promotions.add(done);
        LockSupport.unpark(thread);
        if (stopped) {
            refusePromotions();
        }
        return await(done);
    }

    public Status status() {
        String problem = role.problem();
        return role.isWriter()
                ? new Status(false, 0, 0, problem)
                : new Status(true, lag.versions(), lag.millis(), problem != null ? problem : lag.problem());
    }

    /** Why this copy cannot do its job, or null if it can. */
    public @Nullable StoreReadOnlyException failure() {
        return role.failure();
    }

    /** The longest that it waits for Kafka. */
    public Duration patience() {
        return topic.patience();
    }

    /** Waits until readers can see a version, but no longer than the {@link #patience}. */
    public void awaitVersion(long version) throws InterruptedException {
        long deadline = System.nanoTime() + patience().toNanos();
        while (!local.awaitVisible(version, pause) && !stopped) {
            if (System.nanoTime() - deadline > 0) {
                return;
            }
        }
    }

    /** Stops following. Commits in progress can still be shipped until {@link #close}. */
    public void stop() {
        stopped = true;
        LockSupport.unpark(thread);
    }

    /** Called once the store has closed its log, while it still has the directory's lock. */
    @Override
    public void close() throws IOException {
        stop();
        lag.close();
        topic.close();
        try {
            thread.join(MILLIS_TO_STOP);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        try (Sender last = role.sender()) {
            Succession ended = succession;
            if (ended != null && !thread.isAlive()) {
                ended.binding().write(local.directory());
            }
        }
    }

    private void run() {
        try (Succession own = new Succession(topic, local, role, first, new ChunkReader(topic, () -> stopped), pause)) {
            own.join();
            succession = own;
            lag.start();
            joined.complete(true);
            while (!stopped) {
                attempt(own);
            }
        } catch (IOException | RuntimeException | Error e) {
            if (!joined.completeExceptionally(e)) {
                role.report(e);
            }
        } finally {
            stopped = true;
            refusePromotions();
        }
    }

    private void attempt(Succession own) {
        CompletableFuture<Boolean> promotion = promotions.poll();
        try {
            if (promotion != null) {
                promotion.complete(own.promote());
            } else {
                own.step();
            }
        } catch (IOException | RuntimeException | Error e) {
            if (e instanceof Mismatch fatal) {
                role.halt(fatal);
                stopped = true;
            } else if (!stopped) {
                own.recoverFrom(e);
            }
            if (promotion != null) {
                promotion.completeExceptionally(e);
            }
            LockSupport.parkNanos(PAUSES_AFTER_FAILURE * pause.toNanos());
        }
    }

    private void refusePromotions() {
        for (CompletableFuture<Boolean> done; (done = promotions.poll()) != null; ) {
            done.completeExceptionally(Objects.requireNonNullElseGet(role.mismatch(), StoreClosedException::new));
        }
    }

    /** The failure is thrown anew, so that its stack trace shows the caller. */
    private static boolean await(CompletableFuture<Boolean> outcome) {
        try {
            return outcome.join();
        } catch (CompletionException e) {
            Throwable cause = requireNonNull(e.getCause());
            throw new ReplicationException(
                    cause instanceof TvaException ? String.valueOf(cause.getMessage()) : cause.toString(), cause);
        }
    }
}
