package io.tva.engine.correction;

import io.tva.engine.array.PackedInts;

/** Binary search in the append-only lists of versions. */
public final class Searches {
    private Searches() {}

    /** How many of the first {@code size} items, which never decrease, are at most a value. */
    public static int countUpTo(PackedInts items, int size, long value) {
        if (size == 0 || items.get(size - 1) <= value) {
            return size;
        }
        int low = 0;
        for (int high = size - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (items.get(middle) <= value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
