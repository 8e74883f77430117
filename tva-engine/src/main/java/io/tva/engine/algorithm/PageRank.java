package io.tva.engine.algorithm;

import io.tva.engine.read.ScanInterruptedException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * PageRank as LDBC Graphalytics defines it: a fixed number of rounds, in which a vertex with no edge to follow shares its
 * rank among all. Storage is read once, into arrays of four bytes an edge.
 */
public final class PageRank {
    private final Scope scope;
    private final BitSet living;
    /** For each block of vertices, the sources of their incoming edges, as one vertex's list after another. */
    private final int[][] linkers;
    /** Where each vertex's list ends in its block. */
    private final int[] listEnds;

    private final int[] degrees;
    private final double[] ranks;
    /** What each vertex passes along each of its edges. */
    private final double[] shares;
    /** The rank of each block's dangling vertices. Summed in order, so that the answer does not depend on the threads. */
    private final double[] stranded;

    private PageRank(Scope scope) {
        this.scope = scope;
        int handles = scope.handles();
        living = scope.livingVertices();
        linkers = new int[Workers.blocks(handles)][];
        stranded = new double[linkers.length];
        listEnds = new int[handles];
        degrees = new int[handles];
        ranks = new double[handles];
        shares = new double[handles];
    }

    /** The rank of each vertex. They sum to 1. */
    public static VertexValues ranks(Scope scope, double damping, int iterations) {
        PageRank run = new PageRank(scope);
        if (!run.living.isEmpty()) {
            run.readLinks();
            run.iterate(damping, iterations);
        }
        double[] ranks = run.ranks;
        return VertexValues.of(run.living, vertex -> ranks[vertex]);
    }

    private void readLinks() {
        Workers.run(ranks.length, scope.parallel(), () -> {
            Neighbours neighbours = new Neighbours(scope.reversed());
            IntArrayList lists = new IntArrayList();
            return (from, to) -> readBlock(neighbours, lists, from, to);
        });
        for (int[] block : linkers) {
            ScanInterruptedException.check();
            for (int linker : block) {
                degrees[linker]++;
            }
        }
    }

    private void readBlock(Neighbours neighbours, IntArrayList lists, int from, int to) {
        lists.clear();
        for (int vertex = from; vertex < to; vertex++) {
            if (living.get(vertex)) {
                neighbours.open(vertex);
                for (int count = neighbours.nextBatch(); count > 0; count = neighbours.nextBatch()) {
                    lists.addElements(lists.size(), neighbours.batch, 0, count);
                }
            }
            listEnds[vertex] = lists.size();
        }
        linkers[from / Workers.BLOCK] = lists.toIntArray();
    }

    private void iterate(double damping, int iterations) {
        int vertices = living.cardinality();
        Arrays.fill(ranks, 1.0 / vertices);
        for (int round = 0; round < iterations; round++) {
            Workers.run(ranks.length, true, () -> this::share);
            double base = (1 - damping + damping * Arrays.stream(stranded).sum()) / vertices;
            Workers.run(ranks.length, true, () -> (from, to) -> gather(from, to, base, damping));
        }
    }

    private void share(int from, int to) {
        double sum = 0;
        for (int vertex = from; vertex < to; vertex++) {
            if (degrees[vertex] > 0) {
                shares[vertex] = ranks[vertex] / degrees[vertex];
            } else if (living.get(vertex)) {
                sum += ranks[vertex];
            }
        }
        stranded[from / Workers.BLOCK] = sum;
    }

    private void gather(int from, int to, double base, double damping) {
        int[] block = linkers[from / Workers.BLOCK];
        int at = 0;
        for (int vertex = from; vertex < to; vertex++) {
            double sum = 0;
            for (int end = listEnds[vertex]; at < end; at++) {
                sum += shares[block[at]];
            }
            ranks[vertex] = base + damping * sum;
        }
    }
}
