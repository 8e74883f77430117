package io.tva.engine.algorithm;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/** A four-way heap of vertices by distance. It stores the distances itself, to avoid a cache miss for each comparison. */
final class DistanceQueue {
    private static final int WAYS = 4;

    /** The distances as long bits, which sort alike since none is negative. Unused places hold the greatest value. */
    private long[] keys = vacant(new long[16], 0);

    private int[] vertices = new int[16];
    private int size;

    boolean isEmpty() {
        return size == 0;
    }

    double leastDistance() {
        return Double.longBitsToDouble(keys[0]);
    }

    void add(int vertex, double distance) {
        if (size + WAYS > keys.length) {
            keys = vacant(LongArrays.grow(keys, size + WAYS), keys.length);
            vertices = Arrays.copyOf(vertices, keys.length);
        }
        long key = Double.doubleToRawLongBits(distance);
        int at = size++;
        while (at > 0 && keys[(at - 1) / WAYS] > key) {
            at = move((at - 1) / WAYS, at);
        }
        keys[at] = key;
        vertices[at] = vertex;
    }

    int removeNearest() {
        int nearest = vertices[0];
        int last = --size;
        long key = keys[last];
        keys[last] = Long.MAX_VALUE;
        int at = 0;
        while ((long) at * WAYS + 1 < last) {
            int first = at * WAYS + 1;
            int least = lesser(lesser(first, first + 1), lesser(first + 2, first + 3));
            if (keys[least] >= key) {
                break;
            }
            at = move(least, at);
        }
        if (last > 0) {
            keys[at] = key;
            vertices[at] = vertices[last];
        }
        return nearest;
    }

    /** Arithmetic instead of a branch, which would be mispredicted half of the time. */
    private int lesser(int a, int b) {
        return a + ((b - a) & (int) ((keys[b] - keys[a]) >> 63));
    }

    private static long[] vacant(long[] keys, int from) {
        Arrays.fill(keys, from, keys.length, Long.MAX_VALUE);
        return keys;
    }

    /** Returns the place that is then free. */
    private int move(int from, int to) {
        keys[to] = keys[from];
        vertices[to] = vertices[from];
        return from;
    }
}
