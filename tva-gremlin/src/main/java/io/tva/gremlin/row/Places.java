package io.tva.gremlin.row;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Helpers for arrays of row numbers. */
public final class Places {
    private static final int[] ASCENDING = IntStream.range(0, 2 * Rows.BATCH).toArray();

    private Places() {}

    /** 0, 1, 2 and so on, at least as far as a count. The array is shared, and must not be changed. */
    public static int[] ascending(int count) {
        return count <= ASCENDING.length ? ASCENDING : range(0, count);
    }

    public static int[] range(int start, int end) {
        int[] places = new int[end - start];
        for (int i = 0; i < places.length; i++) {
            places[i] = start + i;
        }
        return places;
    }

    public static int[] pick(int[] column, int[] places, int count) {
        int[] picked = new int[count];
        for (int i = 0; i < count; i++) {
            picked[i] = column[places[i]];
        }
        return picked;
    }

    static long[] pick(long[] column, int[] places, int count) {
        long[] picked = new long[count];
        for (int i = 0; i < count; i++) {
            picked[i] = column[places[i]];
        }
        return picked;
    }

    static <T> @Nullable T[] pick(@Nullable T[] column, int[] places, int count, @Nullable T[] picked) {
        for (int i = 0; i < count; i++) {
            picked[i] = column[places[i]];
        }
        return picked;
    }
}
