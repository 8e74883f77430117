package io.tva.engine.algorithm;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;

/** A four-way heap of vertices by distance. It holds its own keys, where an indirect heap would miss the cache for each. */
final class DistanceQueue {
    private static final int WAYS = 4;

    private double[] distances = new double[16];
    private int[] vertices = new int[16];
    private int size;

    boolean isEmpty() {
        return size == 0;
    }

    double leastDistance() {
        return distances[0];
    }

    void add(int vertex, double distance) {
        distances = DoubleArrays.grow(distances, size + 1);
        vertices = IntArrays.grow(vertices, size + 1);
        int at = size++;
        while (at > 0 && distances[(at - 1) / WAYS] > distance) {
            at = move((at - 1) / WAYS, at);
        }
        distances[at] = distance;
        vertices[at] = vertex;
    }

    int removeNearest() {
        int nearest = vertices[0];
        int last = --size;
        int at = 0;
        while ((long) at * WAYS + 1 < last) {
            int least = at * WAYS + 1;
            for (int child = least + 1, end = Math.min(least + WAYS, last); child < end; child++) {
                least = distances[child] < distances[least] ? child : least;
            }
            if (distances[least] >= distances[last]) {
                break;
            }
            at = move(least, at);
        }
        move(last, at);
        return nearest;
    }

    /** Returns the place that is then free. */
    private int move(int from, int to) {
        distances[to] = distances[from];
        vertices[to] = vertices[from];
        return from;
    }
}
