package io.tva.gremlin.fusion;

import it.unimi.dsi.fastutil.ints.Int2LongLinkedOpenHashMap;

/**
 * Arithmetic on numbers of traversers. The paths of a loop soon outnumber a long, which matters to neither {@code dedup}
 * nor {@code limit}. So a number stops at {@link Long#MAX_VALUE} instead of wrapping, and only a count refuses that.
 */
final class Bulks {
    private Bulks() {}

    static long plus(long a, long b) {
        return a + b < 0 ? Long.MAX_VALUE : a + b;
    }

    static long times(long a, long b) {
        return Math.multiplyHigh(a, b) != 0 || a * b < 0 ? Long.MAX_VALUE : a * b;
    }

    static void add(Int2LongLinkedOpenHashMap bulks, int handle, long bulk) {
        if (bulks.addTo(handle, bulk) + bulk < 0) {
            bulks.put(handle, Long.MAX_VALUE);
        }
    }

    static long exact(long count) {
        if (count == Long.MAX_VALUE) {
            throw new ArithmeticException(
                    "There are too many paths to count in 64 bits. To count the elements that they reach, add dedup()");
        }
        return count;
    }
}
