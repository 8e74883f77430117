package io.tva.gremlin.row;

/**
 * Arithmetic on numbers of traversers. The paths of a loop soon outnumber a long, which matters to neither {@code dedup}
 * nor {@code limit}. So a number stops at {@link Long#MAX_VALUE} instead of wrapping, and only a step that counts refuses it.
 */
public final class Bulks {
    private Bulks() {}

    public static long plus(long a, long b) {
        return a + b < 0 ? Long.MAX_VALUE : a + b;
    }

    public static long times(long a, long b) {
        return Math.multiplyHigh(a, b) != 0 || a * b < 0 ? Long.MAX_VALUE : a * b;
    }

    public static long exact(long count) {
        if (count == Long.MAX_VALUE) {
            throw new ArithmeticException(
                    "There are too many paths to count in 64 bits. To count the elements that they reach, add dedup()");
        }
        return count;
    }
}
