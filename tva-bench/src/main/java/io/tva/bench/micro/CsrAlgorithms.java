package io.tva.bench.micro;

import io.tva.bench.data.Csr;
import io.tva.bench.data.History;
import io.tva.bench.data.Lives;
import io.tva.engine.read.Direction;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Textbook algorithms, on one thread, over ready-made arrays of one snapshot. A vertex without an answer has NaN. */
public final class CsrAlgorithms {
    private final int vertices;
    private final Csr out;
    private final Csr in;
    private final int[] weights;

    public CsrAlgorithms(History history, int time, String weight) {
        Lives edges = history.edges();
        vertices = (int) IntStream.range(0, history.vertices().size())
                .filter(vertex -> history.vertices().created(vertex) <= time)
                .count();
        out = Csr.ofNeighbours(history, Direction.OUT, time);
        in = Csr.ofNeighbours(history, Direction.IN, time);
        IntUnaryOperator weightOf = edge -> (Integer) Objects.requireNonNull(
                Objects.requireNonNull(edges.at(edge, time)).values().get(weight));
        weights = Csr.build(history, Direction.OUT, edge -> edges.at(edge, time) != null, weightOf)
                .entries();
    }

    public int vertices() {
        return vertices;
    }

    public double[] bfs(int source) {
        int[] offsets = out.offsets();
        int[] neighbours = out.entries();
        double[] hops = unanswered(vertices);
        long[] seen = new long[vertices / Long.SIZE + 1];
        int[] queue = new int[vertices];
        int tail = 0;
        queue[tail++] = source;
        seen[source >>> 6] = 1L << source;
        hops[source] = 0;
        for (int head = 0; head < tail; head++) {
            int vertex = queue[head];
            for (int i = offsets[vertex]; i < offsets[vertex + 1]; i++) {
                int next = neighbours[i];
                if ((seen[next >>> 6] & (1L << next)) == 0) {
                    seen[next >>> 6] |= 1L << next;
                    hops[next] = hops[vertex] + 1;
                    queue[tail++] = next;
                }
            }
        }
        return hops;
    }

    /** Dijkstra's algorithm, with a binary heap of distance and vertex packed into a long. */
    public double[] sssp(int source) {
        int[] offsets = out.offsets();
        int[] neighbours = out.entries();
        double[] settled = unanswered(vertices);
        int[] distances = new int[vertices];
        Arrays.fill(distances, Integer.MAX_VALUE);
        distances[source] = 0;
        LongHeapPriorityQueue queue = new LongHeapPriorityQueue();
        queue.enqueue(source);
        while (!queue.isEmpty()) {
            long nearest = queue.dequeueLong();
            int vertex = (int) nearest;
            int distance = (int) (nearest >>> Integer.SIZE);
            if (distance > distances[vertex]) {
                continue;
            }
            settled[vertex] = distance;
            for (int i = offsets[vertex]; i < offsets[vertex + 1]; i++) {
                int total = distance + weights[i];
                if (total < distances[neighbours[i]]) {
                    distances[neighbours[i]] = total;
                    queue.enqueue(((long) total << Integer.SIZE) | neighbours[i]);
                }
            }
        }
        return settled;
    }

    public double[] pageRank(double damping, int iterations) {
        int[] offsets = in.offsets();
        int[] linkers = in.entries();
        double[] ranks = new double[vertices];
        double[] shares = new double[vertices];
        Arrays.fill(ranks, 1.0 / vertices);
        for (int round = 0; round < iterations; round++) {
            double stranded = 0;
            for (int vertex = 0; vertex < vertices; vertex++) {
                int degree = out.offsets()[vertex + 1] - out.offsets()[vertex];
                stranded += degree == 0 ? ranks[vertex] : 0;
                shares[vertex] = ranks[vertex] / Math.max(1, degree);
            }
            double base = (1 - damping + damping * stranded) / vertices;
            for (int vertex = 0; vertex < vertices; vertex++) {
                double sum = 0;
                for (int i = offsets[vertex], end = offsets[vertex + 1]; i < end; i++) {
                    sum += shares[linkers[i]];
                }
                ranks[vertex] = base + damping * sum;
            }
        }
        return ranks;
    }

    /** For each vertex, the lowest vertex of its component, by union-find with path halving. */
    public double[] wcc() {
        int[] offsets = out.offsets();
        int[] neighbours = out.entries();
        int[] parents = IntStream.range(0, vertices).toArray();
        for (int vertex = 0; vertex < vertices; vertex++) {
            int root = root(parents, vertex);
            for (int i = offsets[vertex]; i < offsets[vertex + 1]; i++) {
                int other = root(parents, neighbours[i]);
                if (other != root) {
                    parents[Math.max(root, other)] = Math.min(root, other);
                    root = Math.min(root, other);
                }
            }
        }
        double[] components = new double[vertices];
        Arrays.setAll(components, vertex -> root(parents, vertex));
        return components;
    }

    public static double[] unanswered(int vertices) {
        double[] values = new double[vertices];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    private static int root(int[] parents, int vertex) {
        int at = vertex;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }
}
