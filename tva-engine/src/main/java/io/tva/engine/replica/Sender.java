package io.tva.engine.replica;

import static java.util.Objects.requireNonNull;

import io.tva.engine.catalog.Directive;
import io.tva.engine.catalog.DirectiveCodec;
import io.tva.engine.commit.CommitRecord;
import io.tva.engine.log.LogFiles;
import io.tva.engine.log.LogPoint;
import io.tva.engine.log.LogSink;
import io.tva.engine.log.Shipper;
import io.tva.engine.thread.Daemons;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * One term as the topic's writer: it sends parcels, one at a time, until one fails. It has a thread of its own, because an
 * interrupt of the committing thread would fail the transaction for every commit in it.
 */
final class Sender implements AutoCloseable {
    /** The offsets that a transaction takes beyond those of its records. */
    static final int MARKERS = 1;

    private static final SecureRandom TERMS = new SecureRandom();

    private final Topic.Writer writer;
    private final UUID store;
    private final long term;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(Daemons.named("tva-sender"));
    private final ByteBuffer entries = ByteBuffer.allocate(Chunk.MOST_BYTES - Chunk.HEADER_BYTES);

    private volatile Place place = Place.NOWHERE;
    private volatile long lastSent = System.nanoTime();

    Sender(Topic.Writer writer, UUID store, long term) {
        this.writer = writer;
        this.store = store;
        this.term = term;
    }

    /** Never 0, which stands for no term. */
    static long newTerm() {
        return TERMS.nextLong() | 1;
    }

    /** Just after the last parcel that was committed. */
    Place place() {
        return place;
    }

    Duration silence() {
        return Duration.ofNanos(System.nanoTime() - lastSent);
    }

    /** Sends the term's first parcel, to a topic that has been read up to an offset. */
    void claim(Mark start, long offset) throws IOException {
        place = new Place(offset, start.point().next());
        send(start, Shipper.Unit.GROUP, sink -> {});
    }

    /** @throws TopicException whose message says whether the parcel may have been stored */
    void send(Mark before, Shipper.Unit unit, LogFiles.Source source) throws IOException {
        if (before.point().next() != place.position()) {
            throw new TopicException("The store has to catch up with its topic. Nothing was stored");
        }
        try {
            CompletableFuture.runAsync(() -> sendNow(before, unit, source), thread)
                    .join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof UncheckedIOException wrapper) {
                throw requireNonNull(wrapper.getCause());
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    @Override
    public void close() {
        thread.shutdown();
        writer.close();
    }

    private void sendNow(Mark before, Shipper.Unit unit, LogFiles.Source source) {
        Parcel parcel = new Parcel(before, unit);
        long end;
        try {
            writer.begin();
            source.playTo(parcel);
            parcel.emit(true);
            end = writer.flush();
            if (end - MARKERS - parcel.index < place.offset()) {
                // A broker creates a deleted topic anew as soon as a record is sent to it, with its default settings.
                throw new TopicException("The topic has been deleted, or has lost records");
            }
        } catch (TopicException e) {
            throw new TopicException(e.getMessage() + ". Nothing was stored", e, e.isFenced());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        try {
            writer.commit();
        } catch (TopicException e) {
            throw new TopicException(
                    e.getMessage() + ". The write may have been stored all the same, so check before you repeat it",
                    e,
                    e.isFenced());
        }
        place = new Place(end, parcel.reached.next());
        lastSent = System.nanoTime();
    }

    /** Cuts entries into chunks. */
    private final class Parcel implements LogSink {
        private final Mark before;
        private final Shipper.Unit unit;
        private LogPoint reached;
        private int index;

        Parcel(Mark before, Shipper.Unit unit) {
            this.before = before;
            this.unit = unit;
            this.reached = before.point();
        }

        @Override
        public void commit(CommitRecord record) {
            add(reached.afterCommit(), record.time(), record.changes(), record.length());
        }

        @Override
        public void directive(Directive directive) {
            byte[] payload = DirectiveCodec.encode(directive);
            add(reached.afterDirective(), 0, payload, payload.length);
        }

        void emit(boolean isLast) {
            writer.send(new Chunk(store, term, unit, before, reached, index++, isLast, entries.flip()).encode());
            entries.clear();
        }

        private void add(LogPoint after, long time, byte[] payload, int length) {
            // An entry's time and length stay in one chunk.
            if (entries.remaining() < Long.BYTES + Integer.BYTES) {
                emit(false);
            }
            reached = after;
            entries.putLong(time).putInt(length);
            for (int from = 0; from < length; ) {
                if (!entries.hasRemaining()) {
                    emit(false);
                }
                int part = Math.min(entries.remaining(), length - from);
                entries.put(payload, from, part);
                from += part;
            }
        }
    }
}
