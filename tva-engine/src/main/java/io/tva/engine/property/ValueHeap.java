package io.tva.engine.property;

import io.tva.engine.array.Chunk;
import io.tva.engine.array.ChunkSource;
import io.tva.engine.array.PagedRefs;
import io.tva.engine.value.Values;

/** Append-only home of the values that do not fit a 64-bit cell. One thread adds; any thread reads. */
public final class ValueHeap {
    private static final int CHUNK_BITS = 20;
    private static final int CHUNK_BYTES = 1 << CHUNK_BITS;
    private static final int FIRST_CHUNK_BYTES = 256;

    private final ChunkSource source;
    private final PagedRefs<Chunk> chunks = new PagedRefs<>();
    private Chunk tail = Chunk.onHeap(0);
    private int tailNumber = -1;
    private int used;

    public ValueHeap(ChunkSource source) {
        this.source = source;
    }

    /** Where this gets its large chunks, as the temporal buffers beside it do. */
    ChunkSource source() {
        return source;
    }

    /** Stores a value behind its length, and returns its offset: chunk number, then position. */
    public long add(Object value) {
        byte[] encoded = Values.encode(value);
        int needed = Integer.BYTES + encoded.length;
        if (needed > Math.min(tail.capacity(), CHUNK_BYTES) - used) {
            int capacity = Math.max(needed, Math.min(CHUNK_BYTES, Math.max(FIRST_CHUNK_BYTES, 2 * tail.capacity())));
            tail = capacity < CHUNK_BYTES ? Chunk.onHeap(capacity) : source.allocate(capacity);
            chunks.set(++tailNumber, tail);
            used = 0;
        }
        int position = used;
        tail.putInt(position, encoded.length);
        tail.write(position + Integer.BYTES, encoded, encoded.length);
        used += needed;
        return (long) tailNumber << CHUNK_BITS | position;
    }

    /** A fresh copy of a value. */
    public Object get(long offset) {
        Chunk chunk = chunks.require((int) (offset >>> CHUNK_BITS));
        int position = (int) offset & (CHUNK_BYTES - 1);
        byte[] encoded = new byte[chunk.getInt(position)];
        chunk.read(position + Integer.BYTES, encoded);
        return Values.decode(encoded);
    }
}
