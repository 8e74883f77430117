package io.tva.gremlin.row;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A set of handles. It is a hash set until they are dense enough for a bitmap. */
public final class HandleSet {
    /** Clearing this many bits of a bitmap costs about what one insert into the hash set does. */
    private static final int BITS_FOR_AN_INSERT = 2048;

    private static final long[] NO_BITS = {};

    private long[] bits = NO_BITS;
    /** Those beyond the bitmap's end. */
    private @Nullable IntOpenHashSet beyond;

    private int greatest;
    private int size;

    /** Returns whether the handle is new. */
    public boolean add(int handle) {
        int word = handle >>> 6;
        if (word >= bits.length) {
            return addBeyond(handle);
        }
        long before = bits[word];
        bits[word] = before | 1L << handle;
        return bits[word] != before;
    }

    private boolean addBeyond(int handle) {
        beyond = beyond == null ? new IntOpenHashSet() : beyond;
        if (!beyond.add(handle)) {
            return false;
        }
        greatest = Math.max(greatest, handle);
        if (++size > 4 + greatest / BITS_FOR_AN_INSERT) {
            int words = (greatest >>> 6) + 1;
            long[] larger = Arrays.copyOf(bits, words + words / 2);
            beyond.forEach(each -> larger[each >>> 6] |= 1L << each);
            bits = larger;
            beyond = null;
        }
        return true;
    }
}
