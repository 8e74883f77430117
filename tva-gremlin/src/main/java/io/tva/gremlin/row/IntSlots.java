package io.tva.gremlin.row;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A map from ints of 0 and up to slots. It is a hash table until its keys are dense enough for an array. */
final class IntSlots {
    static final int ABSENT = -1;
    /** Clearing this many ints of an array costs about what one insert into the hash table does. */
    private static final int INTS_FOR_AN_INSERT = 64;

    private static final int[] NO_SLOTS = {};

    /** By key: the slot plus one. Keys beyond its end are in {@link #sparse}. */
    private int[] dense = NO_SLOTS;

    private @Nullable Int2IntOpenHashMap sparse;
    private int greatest;
    private int size;

    int get(int key) {
        if (key < dense.length) {
            return dense[key] - 1;
        }
        return sparse == null ? ABSENT : sparse.getOrDefault(key, ABSENT);
    }

    /** For a key that is absent. */
    void put(int key, int slot) {
        size++;
        if (key < dense.length) {
            dense[key] = slot + 1;
            return;
        }
        if (sparse == null) {
            sparse = new Int2IntOpenHashMap();
        }
        sparse.put(key, slot);
        greatest = Math.max(greatest, key);
        if (size > 4 + greatest / INTS_FOR_AN_INSERT) {
            int[] larger = Arrays.copyOf(dense, (int) Math.min(Integer.MAX_VALUE - 8, greatest + 1L + greatest / 4));
            sparse.int2IntEntrySet().fastForEach(entry -> larger[entry.getIntKey()] = entry.getIntValue() + 1);
            dense = larger;
            sparse = null;
        }
    }
}
