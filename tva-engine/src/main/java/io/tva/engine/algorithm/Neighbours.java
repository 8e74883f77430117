package io.tva.engine.algorithm;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;

/** A vertex's edges in a {@link Scope}, over all its labels and directions. For one thread. */
final class Neighbours {
    /** Where {@link #nextBatch} puts the neighbours. */
    final int[] batch = new int[512];

    /** On the edge that {@link #nextEdge} moved to. */
    final AdjacencyCursor cursor;

    private final long version;
    private final int[] labels;
    private final Direction[] directions;
    private int vertex;
    private long from;
    private int nextList;

    Neighbours(Scope scope) {
        cursor = scope.snapshot().adjacency();
        version = scope.version();
        int sides = scope.directions().size();
        labels = new int[scope.labels().size() * sides];
        directions = new Direction[labels.length];
        for (int i = 0; i < labels.length; i++) {
            labels[i] = scope.labels().get(i / sides);
            directions[i] = scope.directions().get(i % sides);
        }
    }

    void open(int handle) {
        openSince(handle, version);
    }

    /** Starts on all versions of a vertex's edges that were alive between an earlier version and the scope's. */
    void openSince(int handle, long earlier) {
        vertex = handle;
        from = earlier;
        nextList = 0;
        openNextList();
    }

    /** Returns how many neighbours it stored; 0 at the end. */
    int nextBatch() {
        while (nextList <= labels.length) {
            int count = cursor.fill(true, batch, 0, batch.length);
            if (count > 0) {
                return count;
            }
            openNextList();
        }
        return 0;
    }

    boolean nextEdge() {
        while (nextList <= labels.length) {
            if (cursor.next()) {
                return true;
            }
            openNextList();
        }
        return false;
    }

    private void openNextList() {
        if (nextList < labels.length) {
            cursor.open(vertex, directions[nextList], labels[nextList], from, version + 1);
        }
        nextList++;
    }
}
