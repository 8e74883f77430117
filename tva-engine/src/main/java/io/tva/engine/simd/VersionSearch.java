package io.tva.engine.simd;

/** Searches ascending versions in O(log n), finishing in one kernel call. Each search counts the versions <= key. */
public final class VersionSearch {
    /** The NextOffset sentinel: there was no next row to point into. */
    public static final int NO_HINT = -1;

    private static final int FINISH = 16;
    private static final int WORTH_INTERPOLATING = 256;

    private VersionSearch() {}

    public static int countAtMost(Kernels kernels, int[] data, int at, int count, int key) {
        if (count < WORTH_INTERPOLATING) {
            return bisect(kernels, data, at, 0, count, key);
        }
        int first = data[at];
        int last = data[at + count - 1];
        if (key < first) {
            return 0;
        }
        if (key >= last) {
            return count;
        }
        // Bisecting a long row misses the cache at every step. Two guesses land close when changes come at a steady
        // rate, and the gallop keeps the cost logarithmic when they do not.
        double density = (count - 1) / (double) (last - first);
        int guess = (int) ((key - first) * density);
        long corrected = guess + (long) ((key - data[at + guess]) * density);
        return gallop(kernels, data, at, count, key, (int) Math.max(0, Math.min(count - 1, corrected)));
    }

    /** Starts from a NextOffset hint. A hint is never trusted: a stale, foreign or missing one only costs time. */
    public static int countAtMost(Kernels kernels, int[] data, int at, int count, int key, int hint) {
        if (hint == NO_HINT || count <= FINISH) {
            return countAtMost(kernels, data, at, count, key);
        }
        return gallop(kernels, data, at, count, key, Math.min(hint, count - 1));
    }

    private static int gallop(Kernels kernels, int[] data, int at, int count, int key, int origin) {
        int step = FINISH;
        if (data[at + origin] <= key) {
            int low = origin + 1;
            while (step < count - low && data[at + low + step] <= key) {
                low += step + 1;
                step <<= 1;
            }
            return bisect(kernels, data, at, low, Math.min(count, low + step), key);
        }
        int high = origin;
        while (step < high && data[at + high - step - 1] > key) {
            high -= step + 1;
            step <<= 1;
        }
        return bisect(kernels, data, at, Math.max(0, high - step), high, key);
    }

    /** Everything before {@code low} is at most the key, and everything from {@code high} is above it. */
    private static int bisect(Kernels kernels, int[] data, int at, int low, int high, int key) {
        int remaining = high - low;
        while (remaining > FINISH) {
            int half = remaining >>> 1;
            // Arithmetic instead of a branch, which would be mispredicted half of the time.
            low += half & ~((key - data[at + low + half - 1]) >> 31);
            remaining -= half;
        }
        return low + kernels.countAtMost(data, at + low, remaining, key);
    }
}
