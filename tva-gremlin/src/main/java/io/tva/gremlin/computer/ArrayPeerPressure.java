package io.tva.gremlin.computer;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.tinkerpop.gremlin.process.computer.clustering.peerpressure.PeerPressureVertexProgram;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.jspecify.annotations.Nullable;

/** {@link PeerPressureVertexProgram} on arrays: each vertex joins the cluster with the most votes, or the least id among equals. */
final class ArrayPeerPressure implements Runnable {
    private static final String PREFIX = "gremlin.peerPressureVertexProgram.";

    /** The program does keep this under the name of PageRank. */
    private static final String STRENGTH = "gremlin.pageRankVertexProgram.initialVoteStrengthTraversal";

    private final StockProgram stock;
    private final Incidence edges;
    private final IdOrder order;
    private final int[] members;

    /** Whole numbers, so their sums do not depend on the order of the votes. */
    private final double[] strengths;

    /** For each worker, the votes for each cluster. All are zero between two vertices. */
    private final double[][] tallies;

    /** For each vertex, the place of its cluster's id after the last iteration, and after this one. */
    private int[] clusters;

    private int[] nextClusters;

    private ArrayPeerPressure(StockProgram stock, Incidence edges, IdOrder order, double[] strengths) {
        this.stock = stock;
        this.edges = edges;
        this.order = order;
        this.strengths = strengths;
        members = stock.graph.shape.members;
        tallies = new double[stock.crew.size()][members.length];
        clusters = order.places.clone();
        nextClusters = clusters.clone();
    }

    static @Nullable Runnable of(StockProgram stock) {
        Incidence edges = stock.edges(PREFIX + "edgeTraversal", Direction.OUT);
        if (edges == null || stock.settings.getBoolean(PREFIX + "distributeVote")) {
            return null;
        }
        double[] strengths = stock.settings.containsKey(STRENGTH)
                ? stock.haltedCounts(STRENGTH)
                : DoubleStream.generate(() -> 1)
                        .limit(stock.graph.shape.moment.size())
                        .toArray();
        IdOrder order = IdOrder.of(stock.graph.shape);
        return strengths == null || order == null ? null : new ArrayPeerPressure(stock, edges, order, strengths);
    }

    @Override
    public void run() {
        Adjacency[] voters = edges.reversed().select(stock.graph, stock.crew);
        int most = stock.settings.getInt(PREFIX + "maxIterations");
        boolean settled = false;
        while (!settled && stock.memory.getIteration() < most) {
            stock.memory.incrIteration();
            stock.crew.inBlocks(members.length, (worker, from, to) -> {
                for (int member = from; member < to; member++) {
                    nextClusters[members[member]] = elect(members[member], voters, tallies[worker]);
                }
            });
            settled = Arrays.equals(clusters, nextClusters);
            int[] used = clusters;
            clusters = nextClusters;
            nextClusters = used;
        }
        Column column = stock.graph.forWriting(stock.settings.getString(PREFIX + "property"));
        for (int vertex : members) {
            column.setSingle(vertex, stock.graph.shape.moment.id(order.vertexAt(clusters[vertex])));
        }
    }

    private int elect(int vertex, Adjacency[] voters, double[] tally) {
        int leader = clusters[vertex];
        double most = strengths[vertex];
        tally[leader] = most;
        for (Adjacency side : voters) {
            for (int slot = side.starts[vertex]; slot < side.starts[vertex + 1]; slot++) {
                int cluster = clusters[side.neighbours[slot]];
                double votes = tally[cluster] + strengths[side.neighbours[slot]];
                tally[cluster] = votes;
                if (votes > most || (votes == most && cluster < leader)) {
                    leader = cluster;
                    most = votes;
                }
            }
        }
        tally[clusters[vertex]] = 0;
        for (Adjacency side : voters) {
            for (int slot = side.starts[vertex]; slot < side.starts[vertex + 1]; slot++) {
                tally[clusters[side.neighbours[slot]]] = 0;
            }
        }
        return most > 0 ? leader : order.places[vertex];
    }
}
