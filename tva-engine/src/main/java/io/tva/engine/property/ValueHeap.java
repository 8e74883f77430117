package io.tva.engine.property;

import io.tva.engine.array.Chunk;
import io.tva.engine.array.ChunkSource;
import io.tva.engine.array.PagedRefs;
import io.tva.engine.value.Values;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Append-only storage for the values that do not fit a 64-bit cell.
 *
 * <p>Publication rule: one thread adds, and bytes never change once written. A reader uses only offsets from cells of
 * versions up to its snapshot, whose commits it has seen published.
 */
public final class ValueHeap {
    private static final int CHUNK_BITS = 20;
    private static final int CHUNK_BYTES = 1 << CHUNK_BITS;
    private static final int FIRST_CHUNK_BYTES = 256;

    /** At about 130 bytes each, these come to some 4 MB. */
    private static final int SPARE_DICTIONARY_ENTRIES = 1 << 15;

    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());
    private static final VarHandle HALF_WORD =
            MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.nativeOrder());

    private final ChunkSource source;
    private final PagedRefs<Chunk> chunks = new PagedRefs<>();
    private Chunk tail = Chunk.onHeap(0);
    private int tailNumber = -1;
    private int used;
    private int spareEntries = SPARE_DICTIONARY_ENTRIES;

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

    /** Whether the value at an offset has this encoding. It is compared where it lies. */
    boolean holds(long offset, byte[] encoded) {
        Chunk chunk = chunks.require((int) (offset >>> CHUNK_BITS));
        int position = (int) offset & (CHUNK_BYTES - 1);
        int length = encoded.length;
        if (chunk.getInt(position) != length) {
            return false;
        }
        int first = position + Integer.BYTES;
        if (length < Integer.BYTES) {
            byte[] stored = new byte[length];
            chunk.read(first, stored);
            return Arrays.equals(stored, encoded);
        }
        // The end first, since texts of one length often share their beginning.
        int last = length - Integer.BYTES;
        boolean same = chunk.getInt(first + last) == (int) HALF_WORD.get(encoded, last);
        int i = 0;
        for (; same && i + Long.BYTES <= length; i += Long.BYTES) {
            same = chunk.getLong(first + i) == (long) WORD.get(encoded, i);
        }
        return same && (i >= last || chunk.getInt(first + i) == (int) HALF_WORD.get(encoded, i));
    }

    /** Takes one of the dictionary entries that this heap's text columns share; false if none is left. */
    boolean takeSpareEntry() {
        if (spareEntries == 0) {
            return false;
        }
        spareEntries--;
        return true;
    }
}
