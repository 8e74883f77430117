package io.tva.engine.simd;

/**
 * The data-parallel primitives of the engine. A mask has bit {@code i} set when item {@code i} of the range matches.
 *
 * <p>A kernel may load items past the range, though never past the array, and ignores them.
 */
public interface Kernels {
    /** Control bytes that {@link #matchControls} compares at once. */
    int CONTROL_WINDOW = 16;

    /** The most items that one mask covers. */
    int BLOCK = Long.SIZE;

    /** The Vector API kernels when they are wanted and this JVM has them, or else the scalar ones. */
    static Kernels select(boolean wantSimd) {
        return wantSimd ? KernelChoice.BEST : ScalarKernels.INSTANCE;
    }

    /** The mask of a range's first {@code count} items, for {@code count} from 1 to {@link #BLOCK}. */
    static long firstBits(int count) {
        return -1L >>> -count;
    }

    /** Bits in a vector, or 0 for the scalar kernels. */
    int vectorBits();

    /** Which of the {@link #CONTROL_WINDOW} bytes from {@code at} equal {@code tag}. */
    int matchControls(byte[] controls, int at, byte tag);

    /** Which of {@code count} lifecycles, at most {@link #BLOCK}, overlap {@code [from, to)}. */
    long overlapping(int[] data, int startsAt, int endsAt, int count, int from, int to);

    /** Which of {@code count} values, at most {@link #BLOCK}, lie from {@code low} to {@code high} inclusive. */
    long within(int[] data, int at, int count, int low, int high);

    /**
     * Passes over the values from {@code at} that differ from a key. It may stop early, but never after a match.
     *
     * @return a position from {@code at} to {@code at + count}
     */
    int skipUnequal(int[] data, int at, int count, int key);

    /** How many of {@code count} ascending values are at most {@code key}. */
    int countAtMost(int[] data, int at, int count, int key);

    /** Which of {@code count} longs, at most {@link #BLOCK}, lie from {@code low} to {@code high} inclusive. */
    long within(long[] data, int at, int count, long low, long high);

    /** Converts the first {@code count} ints to longs. */
    void widen(int[] values, int count, long[] into);

    /** Joins the halves of the first {@code count} longs. */
    void join(int[] highs, int[] lows, int count, long[] into);

    /** The sum and the extremes of the first {@code count} values. */
    Summary summarize(int[] values, int count);

    /** As for ints, but the sum wraps around if it overflows. */
    Summary summarize(long[] values, int count);

    /** A sum, with the least and the greatest of its terms. */
    record Summary(long sum, long least, long greatest) {
        /** Whether no sum of {@code count} such terms can be further from zero than a limit. */
        public boolean staysWithin(long limit, int count) {
            long each = limit / Math.max(1, count);
            return -each <= least && greatest <= each;
        }
    }
}
