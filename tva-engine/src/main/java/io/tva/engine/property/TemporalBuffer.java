package io.tva.engine.property;

import io.tva.engine.array.Chunk;
import io.tva.engine.array.ChunkSource;
import io.tva.engine.array.PagedRefs;
import org.jspecify.annotations.Nullable;

/**
 * A column's old cells, append-only. One thread appends; any thread reads an offset that was published to it.
 *
 * <p>A cell that fits in 31 bits is not stored: its offset is a negative number that holds it. That saves its eight bytes
 * and a cache miss, for most whole numbers and for the texts in a dictionary.
 */
final class TemporalBuffer {
    private static final int CHUNK_BITS = 13;
    private static final int CHUNK_CELLS = 1 << CHUNK_BITS;

    /** The offset that holds the cell 0. Those of larger cells count down from it. */
    private static final int FIRST_INLINE = Stripe.CURRENT - 1;

    private static final long GREATEST_INLINE = (long) FIRST_INLINE - Integer.MIN_VALUE;

    private final PagedRefs<Chunk> chunks = new PagedRefs<>();
    private final ChunkSource source;
    private int size;

    TemporalBuffer(ChunkSource source) {
        this.source = source;
    }

    int append(long cell) {
        if (cell >= 0 && cell <= GREATEST_INLINE) {
            return FIRST_INLINE - (int) cell;
        }
        int number = size >>> CHUNK_BITS;
        int position = position(size);
        Chunk chunk = chunks.get(number);
        if (chunk == null || position == chunk.capacity()) {
            chunk = number == 0 ? grown(chunk, position) : source.allocate(CHUNK_CELLS * Long.BYTES);
            chunks.set(number, chunk);
        }
        chunk.putLong(position, cell);
        int offset = size;
        size = Math.incrementExact(size);
        return offset;
    }

    long get(int offset) {
        return offset < 0
                ? FIRST_INLINE - offset
                : chunks.require(offset >>> CHUNK_BITS).getLong(position(offset));
    }

    /** The first chunk starts with room for one cell and doubles when full, since most columns change little. */
    private static Chunk grown(@Nullable Chunk full, int length) {
        Chunk larger = Chunk.onHeap(Math.max(Long.BYTES, 2 * length));
        if (full != null) {
            byte[] cells = new byte[length];
            full.read(0, cells);
            larger.write(0, cells, length);
        }
        return larger;
    }

    private static int position(int offset) {
        return (offset & (CHUNK_CELLS - 1)) * Long.BYTES;
    }
}
