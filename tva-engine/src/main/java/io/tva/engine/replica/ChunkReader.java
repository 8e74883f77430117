package io.tva.engine.replica;

import io.tva.engine.error.StoreClosedException;
import io.tva.engine.log.Shipper;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Reads and searches a topic's chunks. It passes over other programs' records, since the marks would show any loss. */
final class ChunkReader implements AutoCloseable {
    private static final Duration SHORT_WAIT = Duration.ofMillis(50);
    private static final int MOST_STRAYS_IN_A_ROW = 100;

    private final Topic topic;
    private final Topic.Reader reader;
    private final BooleanSupplier stopped;
    private long lastOffset;
    private int straysInARow;
    private boolean hasMetStrays;

    ChunkReader(Topic topic, BooleanSupplier stopped) {
        this.topic = topic;
        this.reader = topic.reader();
        this.stopped = stopped;
    }

    boolean hasMetStrays() {
        return hasMetStrays;
    }

    long position() {
        return reader.position();
    }

    void seek(long offset) {
        reader.seek(offset);
        straysInARow = 0;
    }

    /** Returns null if no chunk came in time. */
    @Nullable
    Chunk next(Duration wait) {
        if (stopped.getAsBoolean()) {
            throw new StoreClosedException();
        }
        Topic.Message message = reader.next(wait);
        if (message == null) {
            return null;
        }
        lastOffset = message.offset();
        Chunk chunk = Chunk.decode(message.bytes(), topic.name());
        straysInARow = chunk == null ? straysInARow + 1 : 0;
        if (straysInARow > MOST_STRAYS_IN_A_ROW) {
            throw Mismatch.notOurs(topic.name());
        }
        if (chunk == null && !hasMetStrays) {
            hasMetStrays = true;
            LoggerFactory.getLogger(ChunkReader.class)
                    .warn("The record at offset {} of the topic '{}' is not TVA's", lastOffset, topic.name());
        }
        return chunk;
    }

    /** The next chunk, or null once the reader has reached an offset. The chunk may lie beyond that offset. */
    @Nullable
    Chunk nextUnlessAt(long end) {
        long moved = System.nanoTime();
        for (long position = reader.position(); position < end; ) {
            Chunk chunk = next(SHORT_WAIT);
            if (chunk != null) {
                return chunk;
            }
            if (reader.position() > position) {
                position = reader.position();
                moved = System.nanoTime();
            } else if (System.nanoTime() - moved > topic.patience().toNanos()) {
                throw new TopicException("Kafka has sent nothing more of the topic '" + topic.name() + "' for "
                        + topic.patience().toSeconds() + " s");
            }
        }
        return null;
    }

    /** The last chunk between two offsets, or one that has come since. Null if there is none. */
    @Nullable
    Chunk last(long beginning, long end) {
        // The last record is usually followed by nothing but its transaction's marker.
        for (long to = end, width = 2; to > beginning; to -= width, width *= 4) {
            seek(Math.max(beginning, to - width));
            Chunk last = null;
            long offset = 0;
            for (Chunk chunk; (chunk = nextUnlessAt(to)) != null; ) {
                last = chunk;
                offset = lastOffset;
            }
            if (last != null) {
                lastOffset = offset;
                return last;
            }
        }
        return null;
    }

    /** Where a parcel begins, and what it holds. */
    record Start(long offset, Shipper.Unit unit) {}

    /** The last parcel that begins at or before a position of the log, or else the topic's beginning. */
    Start startOf(long position, long beginning, long end) {
        Chunk last = last(beginning, end);
        if (last != null && last.before().point().next() <= position) {
            return startOf(last, beginning);
        }
        Start found = new Start(beginning, Shipper.Unit.GROUP);
        for (long low = beginning, high = last == null ? low : end; low < high; ) {
            long middle = (low + high) >>> 1;
            seek(middle);
            Chunk chunk = nextUnlessAt(high);
            if (chunk != null && chunk.before().point().next() <= position) {
                found = startOf(chunk, beginning);
                low = lastOffset + 1;
            } else {
                high = middle;
            }
        }
        return found;
    }

    @Override
    public void close() {
        reader.close();
    }

    private Start startOf(Chunk justRead, long beginning) {
        return new Start(Math.max(beginning, lastOffset - justRead.index()), justRead.unit());
    }
}
