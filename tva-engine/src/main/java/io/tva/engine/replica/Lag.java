package io.tva.engine.replica;

import io.tva.engine.log.LogPoint;
import io.tva.engine.thread.Daemons;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Looks at the end of the topic from time to time, on a thread of its own, to tell how far a replica is behind. */
final class Lag implements AutoCloseable {
    private static final int LOOKS_PER_PATIENCE = 20;

    /** A look counts for this many periods, so that one that is a little late shows no lag. */
    private static final int PERIODS_OF_GRACE = 4;

    private final Topic topic;
    private final LocalCopy local;
    private final BooleanSupplier isWanted;
    private final long period;
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(Daemons.named("tva-lag"));

    // Only the thread uses these.
    private @Nullable ChunkReader chunks;
    private long knownEnd = -1;

    private volatile Look newest = new Look(System.nanoTime(), LogPoint.START);
    /** The look that the replica is catching up with. */
    private volatile Look pending = newest;
    /** The newest look that the replica is known to have caught up with. */
    private volatile Look reached = newest;

    private volatile @Nullable String problem;

    /** @param time a value of {@link System#nanoTime} from before the look, so that no two machines' clocks are compared */
    private record Look(long time, LogPoint end) {}

    Lag(Topic topic, LocalCopy local, BooleanSupplier isWanted) {
        this.topic = topic;
        this.local = local;
        this.isWanted = isWanted;
        this.period = topic.patience().toNanos() / LOOKS_PER_PATIENCE;
    }

    /** The store must have just caught up. */
    @SuppressWarnings("FutureReturnValueIgnored") // The task records its own failure.
    void start() {
        record(new Look(System.nanoTime(), local.visible()));
        thread.scheduleWithFixedDelay(this::look, period, period, TimeUnit.NANOSECONDS);
    }

    /** How many versions the topic had at the last look that the replica lacks. */
    long versions() {
        return Math.max(0, newest.end().version() - local.visible().version());
    }

    /** 0 if the replica has all that a recent look found. Otherwise the age of the last look that it has caught up with. */
    long millis() {
        Look last = newest;
        Look next = pending;
        Look held = has(last) ? last : has(next) ? next : reached;
        long age = System.nanoTime() - held.time();
        return held.equals(last) && age < PERIODS_OF_GRACE * period ? 0 : TimeUnit.NANOSECONDS.toMillis(age);
    }

    /** Why the last look failed, if it did. */
    @Nullable
    String problem() {
        return problem;
    }

    @Override
    public void close() {
        if (!thread.isShutdown()) {
            thread.execute(() -> {
                if (chunks != null) {
                    chunks.close();
                }
            });
            thread.shutdown();
        }
    }

    private void look() {
        long began = System.nanoTime();
        try {
            record(new Look(began, isWanted.getAsBoolean() ? endOfTopic() : local.visible()));
            problem = null;
        } catch (RuntimeException | OutOfMemoryError e) {
            problem = e.getMessage();
        }
    }

    private LogPoint endOfTopic() {
        long end = topic.decidedEnd();
        if (end == knownEnd) {
            return newest.end();
        }
        if (chunks == null) {
            chunks = new ChunkReader(topic, thread::isShutdown);
        }
        Chunk last = chunks.last(topic.beginning(), end);
        knownEnd = end;
        return last == null ? newest.end() : last.reached();
    }

    private void record(Look look) {
        if (has(pending)) {
            reached = has(newest) ? newest : pending;
            pending = look;
        }
        newest = look;
    }

    private boolean has(Look look) {
        return local.visible().next() >= look.end().next();
    }
}
