package io.tva.engine.columnar;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** The order in which a block lists the ids of its edges' ends. */
final class EndHandles {
    /** A bitmap is quicker than sorting, unless it would have more than this many bits for each edge. */
    private static final int SPARSE = 512;

    private EndHandles() {}

    /** The handles that occur in either array, each once and in ascending order. */
    static int[] distinct(int[] out, int[] in) {
        int greatest = 0;
        for (int i = 0; i < out.length; i++) {
            greatest = Math.max(greatest, Math.max(out[i], in[i]));
        }
        int[] handles = new int[2 * out.length];
        int count = greatest / SPARSE > out.length ? sort(out, in, handles) : mark(out, in, greatest, handles);
        return Arrays.copyOf(handles, count);
    }

    private static int sort(int[] out, int[] in, int[] handles) {
        System.arraycopy(out, 0, handles, 0, out.length);
        System.arraycopy(in, 0, handles, out.length, in.length);
        IntArrays.radixSort(handles);
        int count = 0;
        for (int handle : handles) {
            if (count == 0 || handle != handles[count - 1]) {
                handles[count++] = handle;
            }
        }
        return count;
    }

    private static int mark(int[] out, int[] in, int greatest, int[] handles) {
        long[] seen = new long[greatest / Long.SIZE + 1];
        for (int i = 0; i < out.length; i++) {
            seen[out[i] >>> 6] |= 1L << out[i];
            seen[in[i] >>> 6] |= 1L << in[i];
        }
        int count = 0;
        for (int word = 0; word < seen.length; word++) {
            for (long bits = seen[word]; bits != 0; bits &= bits - 1) {
                handles[count++] = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
            }
        }
        return count;
    }
}
