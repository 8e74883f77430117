package io.tva.engine.index;

import io.tva.engine.simd.Kernels;
import io.tva.engine.time.Versions;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * The elements that have had one key, and when: {@code handles | starts | ends} in one array. Like edge slots they are
 * ended in place, since a new end lies above every reader's snapshot.
 */
final class Postings {
    private volatile int[] columns = new int[3];
    private volatile int size;

    /** Returns the entry's position. */
    int add(int handle, int start) {
        int position = size;
        int[] target = columns;
        int capacity = target.length / 3;
        if (position == capacity) {
            int[] larger = new int[Math.multiplyExact(3, position + 1 + position / 2)];
            capacity = larger.length / 3;
            for (int column = 0; column < 3; column++) {
                System.arraycopy(target, column * position, larger, column * capacity, position);
            }
            target = larger;
            columns = larger;
        }
        target[position] = handle;
        target[capacity + position] = start;
        target[2 * capacity + position] = Versions.NARROW_OPEN;
        size = position + 1;
        return position;
    }

    void end(int position, int end) {
        int[] target = columns;
        target[2 * (target.length / 3) + position] = end;
    }

    /** Adds the handles of the entries that overlap {@code [from, to)}. */
    void collect(Kernels kernels, int from, int to, IntArrayList into) {
        int count = size;
        int[] source = columns;
        int capacity = source.length / 3;
        for (int block = 0; block < count; block += Kernels.BLOCK) {
            long mask = kernels.overlapping(
                    source, capacity + block, 2 * capacity + block, Math.min(Kernels.BLOCK, count - block), from, to);
            for (; mask != 0; mask &= mask - 1) {
                into.add(source[block + Long.numberOfTrailingZeros(mask)]);
            }
        }
    }
}
