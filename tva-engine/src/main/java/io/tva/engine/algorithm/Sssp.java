package io.tva.engine.algorithm;

import io.tva.engine.read.ScanInterruptedException;
import java.util.Arrays;

/** Shortest paths from one source, by Dijkstra's algorithm. */
public final class Sssp implements VertexValues {
    private static final int BATCH = 64;

    private final Scope scope;
    private final Neighbours neighbours;
    private final Weights weights;
    private final double[] distances;
    private final DistanceQueue queue = new DistanceQueue();
    private final int[] edges = new int[BATCH];
    private final int[] ends = new int[BATCH];
    private final double[] totals = new double[BATCH];
    private int vertex;

    private Sssp(Scope scope, int source, String weight) {
        this.scope = scope;
        neighbours = new Neighbours(scope);
        weights = new Weights(scope, weight);
        distances = new double[scope.handles()];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        distances[source] = 0;
        queue.add(source, 0);
    }

    /**
     * The distance to each vertex that a living source reaches, nearest first. Reading it throws {@link
     * IllegalArgumentException} at an edge whose weight is not a finite number from 0 up.
     */
    public static VertexValues distances(Scope scope, int source, String weight) {
        return new Sssp(scope, source, weight);
    }

    @Override
    public boolean next() {
        while (!queue.isEmpty()) {
            double distance = queue.leastDistance();
            int nearest = queue.removeNearest();
            if (distance == distances[nearest]) {
                ScanInterruptedException.check();
                vertex = nearest;
                relaxEdges(distance);
                return true;
            }
        }
        return false;
    }

    @Override
    public int vertex() {
        return vertex;
    }

    @Override
    public double value() {
        return distances[vertex];
    }

    /** In batches, with a tight loop for each kind of random read, so that their cache misses overlap. */
    private void relaxEdges(double distance) {
        neighbours.open(vertex);
        for (int count = nextBatch(); count > 0; count = nextBatch()) {
            for (int i = 0; i < count; i++) {
                totals[i] = distance + weights.of(edges[i]);
            }
            for (int i = 0; i < count; i++) {
                if (totals[i] < distances[ends[i]]) {
                    distances[ends[i]] = totals[i];
                    queue.add(ends[i], totals[i]);
                } else if (totals[i] == Double.POSITIVE_INFINITY) {
                    throw new IllegalArgumentException("The distance over edge "
                            + scope.snapshot().edges().id(edges[i]) + " is too large for a double");
                }
            }
        }
    }

    private int nextBatch() {
        int count = 0;
        for (; count < BATCH && neighbours.nextEdge(); count++) {
            edges[count] = neighbours.cursor.edge();
            ends[count] = neighbours.cursor.neighbour();
        }
        return count;
    }
}
