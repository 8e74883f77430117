package io.tva.engine.replica;

import io.tva.engine.catalog.Directive;
import io.tva.engine.commit.CommitRecord;
import io.tva.engine.error.StoreReadOnlyException;
import io.tva.engine.log.LogPoint;
import io.tva.engine.log.LogSink;
import io.tva.engine.log.Shipper;
import io.tva.engine.tx.Batch;
import io.tva.engine.value.MalformedDataException;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Finds a store's place in its topic, checks that the two agree there, and applies what follows. For one thread. */
final class Follower implements AutoCloseable {
    /** Under a steady stream, what has been applied is made visible this often. */
    private static final long LONGEST_ROUND = TimeUnit.MILLISECONDS.toNanos(20);

    private final Topic topic;
    private final LocalCopy local;
    private final ChunkReader chunks;
    private final Listener listener;

    private boolean isLocated;
    /** Whether the store has been found to agree with the topic, since it was located. */
    private boolean agrees;

    private boolean hasUnsettled;
    private @Nullable Chunk lastParcel;
    private Place place;

    interface Listener {
        /** Whether a store without a history may become a copy of the topic's. */
        boolean mayAdopt();

        /** Called for each parcel that the store does not have all of yet, before any of it is applied. */
        void beforeParcelOf(long term) throws IOException;
    }

    Follower(Topic topic, LocalCopy local, ChunkReader chunks, Place place, Listener listener) {
        this.topic = topic;
        this.local = local;
        this.chunks = chunks;
        this.place = place;
        this.listener = listener;
    }

    Place place() {
        return place;
    }

    /** The term of the last parcel that was read, or null if the topic has none. */
    @Nullable
    Long lastTerm() {
        return lastParcel == null ? null : lastParcel.term();
    }

    /** Makes the next call search the topic again, as it must after a failure or a term as the writer. */
    void restartAt(Place known) {
        isLocated = false;
        place = known;
    }

    /** Applies what comes within some time. */
    void follow(Duration wait) throws IOException {
        if (!isLocated || !agrees) {
            catchUp(false);
        }
        Chunk chunk = chunks.next(wait);
        for (long began = System.nanoTime(); chunk != null; ) {
            take(chunk);
            chunk = System.nanoTime() - began < LONGEST_ROUND ? chunks.next(Duration.ZERO) : null;
        }
        settle();
    }

    /**
     * Applies all that the topic has now, and throws unless the store then agrees with it.
     *
     * @param undecidedToo whether to wait for the transactions that are still open
     */
    void catchUp(boolean undecidedToo) throws IOException {
        if (!isLocated) {
            locate();
        }
        readUpTo(undecidedToo ? topic.end() : topic.decidedEnd());
        if (!agrees && topic.end() + Sender.MARKERS >= place.offset()) {
            // Kafka acknowledges a commit a little before readers can see it, so the store may have been ahead.
            readUpTo(topic.end());
        }
        if (!agrees && lastParcel != null) {
            throw new TopicException(Mismatch.aheadOf(topic.name(), local.point()));
        } else if (!agrees) {
            checkEmptyTopic();
        }
        settle();
    }

    @Override
    public void close() {
        chunks.close();
    }

    private void locate() {
        local.settle();
        LogPoint point = local.point();
        long beginning = topic.beginning();
        long end = topic.decidedEnd();
        ChunkReader.Start start = chunks.startOf(point.next(), beginning, end);
        if (point.directives() > 0) {
            ChunkReader.Start earlier = chunks.startOf(point.next() - 1, beginning, end);
            start = earlier.unit() == Shipper.Unit.DIRECTIVE ? earlier : start;
        }
        chunks.seek(start.offset());
        isLocated = true;
        agrees = false;
        lastParcel = null;
    }

    private void readUpTo(long end) throws IOException {
        long began = System.nanoTime();
        for (Chunk chunk; (chunk = chunks.nextUnlessAt(end)) != null; ) {
            take(chunk);
            if (System.nanoTime() - began > LONGEST_ROUND) {
                settle();
                began = System.nanoTime();
            }
        }
    }

    private void checkEmptyTopic() {
        long beginning = topic.beginning();
        if (chunks.hasMetStrays()) {
            throw Mismatch.notOurs(topic.name());
        } else if (place.offset() > topic.end() || (beginning == 0 && place.offset() > 0)) {
            throw Mismatch.vanished(topic.name());
        } else if (beginning > 0
                && (place.offset() < beginning
                        || place.position() != local.point().next())) {
            throw Mismatch.expired(topic.name());
        }
        agrees = true;
    }

    private void settle() {
        if (hasUnsettled) {
            local.settle();
            hasUnsettled = false;
        }
        if (agrees && lastParcel != null) {
            place = new Place(chunks.position(), local.point().next());
        }
    }

    private void take(Chunk first) throws IOException {
        if (first.index() > 0 && lastParcel == null) {
            // Retention has cut this parcel.
            return;
        }
        LogPoint point = local.point();
        LogPoint start = first.before().point();
        boolean isBlank = point.equals(LogPoint.START);
        boolean adopts = !first.store().equals(local.identity());
        if (adopts && !(isBlank && listener.mayAdopt())) {
            throw Mismatch.ofAnotherStore(topic.name(), isBlank);
        } else if (start.next() > point.next()) {
            throw Mismatch.gap(topic.name(), point, start);
        } else if (start.next() == point.next() ? !first.before().equals(local.markAt(point)) : agrees) {
            throw Mismatch.diverged(topic.name(), point);
        } else if (adopts) {
            local.keepIdentity(first.store());
        }
        lastParcel = first;
        agrees = start.next() == point.next();
        if (agrees || !first.isLast() || first.reached().next() > point.next()) {
            listener.beforeParcelOf(first.term());
        }
        try {
            play(first, point);
        } catch (MalformedDataException | IndexOutOfBoundsException e) {
            throw Mismatch.damaged(topic.name(), e);
        } catch (StoreReadOnlyException e) {
            throw e.getCause() instanceof MalformedDataException cause ? Mismatch.damaged(topic.name(), cause) : e;
        }
    }

    private void play(Chunk first, LogPoint point) throws IOException {
        ParcelReader parcel = new ParcelReader(first, chunks);
        if (first.unit() != Shipper.Unit.BATCH || !agrees) {
            parcel.playTo(new Applier(parcel, point));
            return;
        }
        local.settle();
        try (Batch batch = local.beginBatch()) {
            parcel.playTo(new Applier(parcel, point));
            batch.commit();
        }
    }

    /** Passes over the entries that the store has, checks the last of those, and applies the others. */
    private final class Applier implements LogSink {
        private final ParcelReader parcel;
        private final LogPoint held;

        Applier(ParcelReader parcel, LogPoint held) {
            this.parcel = parcel;
            this.held = held;
        }

        @Override
        public void commit(CommitRecord record) {
            if (isNew(() -> local.endsWith(record))) {
                local.apply(record);
            }
        }

        @Override
        public void directive(Directive directive) {
            if (isNew(() -> local.mayEndWith(directive))) {
                local.apply(directive);
            }
        }

        private boolean isNew(BooleanSupplier matchesTheLastEntry) {
            if (agrees) {
                hasUnsettled = true;
                return true;
            }
            if (parcel.reached().next() == held.next()) {
                if (!parcel.reached().equals(held) || !matchesTheLastEntry.getAsBoolean()) {
                    throw Mismatch.diverged(topic.name(), held);
                }
                agrees = true;
            }
            return false;
        }
    }
}
