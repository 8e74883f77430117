package io.tva.engine.memory;

import io.tva.engine.error.TvaException;
import io.tva.engine.read.Elements;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.IntPredicate;

/**
 * An insert-only hash table from 32-bit hashes to handles, with linear probing. It stores no keys: a lookup checks each
 * candidate against the element itself. One thread writes; an entry is one word, so readers see it whole or not at all.
 */
final class HandleTable {
    private static final VarHandle ENTRY = MethodHandles.arrayElementVarHandle(long[].class);
    private static final int LARGEST = 1 << 30;

    /** The hash in the high half, and the handle plus one in the low. */
    private volatile long[] entries = new long[4];

    private int size;

    /** The first handle with this hash that passes the test, or {@link Elements#NONE}. */
    int find(int hash, IntPredicate isMatch) {
        long[] table = entries;
        for (int i = hash & (table.length - 1); ; i = (i + 1) & (table.length - 1)) {
            long entry = (long) ENTRY.getAcquire(table, i);
            if (entry == 0) {
                return Elements.NONE;
            }
            if ((int) (entry >>> Integer.SIZE) == hash && isMatch.test((int) entry - 1)) {
                return (int) entry - 1;
            }
        }
    }

    void add(int hash, int handle) {
        long[] table = entries;
        if (++size > table.length / 4 * 3) {
            if (table.length == LARGEST) {
                throw new TvaException("A store in memory holds up to " + (size - 1) + " ids that are not sequential");
            }
            long[] larger = new long[2 * table.length];
            for (long entry : table) {
                if (entry != 0) {
                    place(larger, entry);
                }
            }
            entries = larger;
        }
        place(entries, (long) hash << Integer.SIZE | (handle + 1L));
    }

    private static void place(long[] table, long entry) {
        int i = (int) (entry >>> Integer.SIZE) & (table.length - 1);
        while (table[i] != 0) {
            i = (i + 1) & (table.length - 1);
        }
        ENTRY.setRelease(table, i, entry);
    }
}
