package io.tva.engine.columnar;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The order in which a block lists the ids of its edges' ends. */
final class EndHandles {
    /** A bitmap is quicker than sorting, unless it would have more than this many bits for each edge. */
    private static final int SPARSE = 512;

    private EndHandles() {}

    /** The handles that occur in either array, each once and in ascending order. */
    static int[] distinct(int[] out, int[] in) {
        long[] seen = bitmap(out, in);
        int[] handles = new int[2 * out.length];
        return Arrays.copyOf(handles, seen == null ? sort(out, in, handles) : list(seen, handles));
    }

    /** Replaces each handle by its index among the {@link #distinct} ones. */
    static void replaceByRanks(int[] out, int[] in) {
        long[] seen = bitmap(out, in);
        if (seen == null) {
            int[] handles = distinct(out, in);
            Arrays.setAll(out, i -> Arrays.binarySearch(handles, out[i]));
            Arrays.setAll(in, i -> Arrays.binarySearch(handles, in[i]));
            return;
        }
        int[] before = new int[seen.length];
        for (int word = 1; word < seen.length; word++) {
            before[word] = before[word - 1] + Long.bitCount(seen[word - 1]);
        }
        for (int[] ends : List.of(out, in)) {
            for (int i = 0; i < ends.length; i++) {
                ends[i] = before[ends[i] >>> 6] + Long.bitCount(seen[ends[i] >>> 6] & ((1L << ends[i]) - 1));
            }
        }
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

    /** Null if it would be too sparse. */
    private static long @Nullable [] bitmap(int[] out, int[] in) {
        int greatest = 0;
        for (int i = 0; i < out.length; i++) {
            greatest = Math.max(greatest, Math.max(out[i], in[i]));
        }
        if (greatest / SPARSE > out.length) {
            return null;
        }
        long[] seen = new long[greatest / Long.SIZE + 1];
        for (int i = 0; i < out.length; i++) {
            seen[out[i] >>> 6] |= 1L << out[i];
            seen[in[i] >>> 6] |= 1L << in[i];
        }
        return seen;
    }

    private static int list(long[] seen, int[] handles) {
        int count = 0;
        for (int word = 0; word < seen.length; word++) {
            for (long bits = seen[word]; bits != 0; bits &= bits - 1) {
                handles[count++] = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
            }
        }
        return count;
    }
}
