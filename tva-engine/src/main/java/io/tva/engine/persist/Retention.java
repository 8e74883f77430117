package io.tva.engine.persist;

import io.tva.engine.catalog.Tag;
import io.tva.engine.error.StoreClosedException;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.engine.tx.Committer;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Purges the history that is older than a period, but never past a tag. Each purge copies the store, so it waits until
 * the horizon has fallen behind by a tenth of the period, or by a day if that is less.
 */
public final class Retention implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(Retention.class);
    private static final long MOST_SLACK = TimeUnit.DAYS.toMicros(1);
    private static final long LONGEST_TICK = TimeUnit.MINUTES.toMicros(1);

    private final long period;
    private final long slack;
    private final Committer committer;
    private final Rewriter rewriter;
    private final Clock clock;
    private @Nullable Tag reportedTag;
    private long notBefore = Long.MIN_VALUE;

    public Retention(Duration period, Committer committer, Rewriter rewriter, Clock clock) {
        this.period = TimeUnit.MICROSECONDS.convert(period);
        this.slack = Math.min(this.period / 10, MOST_SLACK);
        this.committer = committer;
        this.rewriter = rewriter;
        this.clock = clock;
    }

    /** The first look is after one tick, so that a short-lived program is not held up. */
    @SuppressWarnings("FutureReturnValueIgnored") // The task logs its own failure.
    public void startOn(ScheduledExecutorService timer) {
        long tick = Math.min(slack, LONGEST_TICK);
        timer.scheduleWithFixedDelay(this, tick, tick, TimeUnit.MICROSECONDS);
    }

    /** Purges if that is due. */
    @Override
    public void run() {
        long now = Micros.of(clock.instant());
        try {
            if (now >= notBefore && committer.isWritable() && committer.isOpenToWrites()) {
                purgeIfDue(now - period);
            }
        } catch (StoreClosedException closed) {
            LOG.debug("The store closed during a purge", closed);
        } catch (RuntimeException | OutOfMemoryError e) {
            // A failed purge may have cost a whole copy.
            notBefore = now + slack / 10;
            LOG.warn("The purge that the retention period asks for failed, and will be tried again", e);
        }
    }

    private void purgeIfDue(long cutoff) {
        Snapshot history = committer.snapshot();
        Horizon wanted = HistoryCopy.horizonAt(history, cutoff);
        if (wanted == null || cutoff - slack < history.horizon().time()) {
            return;
        }
        List<Tag> inTheWay = committer.catalog().tagsBefore(wanted.version());
        if (!inTheWay.isEmpty()) {
            Tag oldest = inTheWay.get(0);
            if (!oldest.equals(reportedTag)) {
                reportedTag = oldest;
                LOG.warn(
                        "The tag '{}' keeps the history from version {} on, beyond the retention period. Drop it to let"
                                + " that be purged",
                        oldest.name(),
                        oldest.version());
            }
            boolean readable = oldest.version() > 0 && oldest.version() <= history.version();
            wanted = readable ? HistoryCopy.horizonAt(history, history.timeOf(oldest.version())) : null;
        }
        // With the same version at the horizon, only what corrections have said could go.
        if (wanted != null && (wanted.version() > history.horizon().version() || history.byTime() != history)) {
            rewriter.purge(wanted.time(), false);
            LOG.info("Purged the history before {}, to keep to the retention period", Micros.format(wanted.time()));
        }
    }
}
