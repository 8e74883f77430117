package io.tva.gremlin.computer;

import java.util.Arrays;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.computer.ranking.pagerank.PageRankVertexProgram;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.jspecify.annotations.Nullable;

/** {@link PageRankVertexProgram} on arrays. Its sums may be rounded differently, as those of two runs of the program may. */
final class ArrayPageRank implements Runnable {
    private static final String PREFIX = "gremlin.pageRankVertexProgram.";

    private final StockProgram stock;
    private final Incidence edges;
    private final String key;
    private final int[] members;
    private final double alpha;

    /** Null if all rank starts out as teleported. */
    private final double @Nullable [] initial;

    /** At first, what the vertices already have under the key, against which the first change is measured. */
    private final double[] ranks;

    private final int[] degrees;

    /** What each vertex passed along each of its edges in the last iteration, and what it passes in this one. */
    private double[] shares;

    private double[] nextShares;

    // For each block of vertices. They are summed in order, so that the result does not depend on the workers.
    private final double[] changes;
    private final double[] teleported;

    private ArrayPageRank(StockProgram stock, Incidence edges, double @Nullable [] initial) {
        this.stock = stock;
        this.edges = edges;
        this.initial = initial;
        key = stock.settings.getString(PREFIX + "property");
        alpha = stock.settings.getDouble(PREFIX + "alpha");
        members = stock.graph.shape.members;
        ranks = new double[stock.graph.shape.moment.size()];
        degrees = new int[ranks.length];
        shares = new double[ranks.length];
        nextShares = new double[ranks.length];
        changes = new double[Crew.blocks(members.length)];
        teleported = new double[changes.length];
    }

    static @Nullable Runnable of(StockProgram stock) {
        Incidence edges = stock.edges(PREFIX + "edgeTraversal", Direction.OUT);
        boolean hasInitial = stock.settings.containsKey(PREFIX + "initialRankTraversal");
        double[] initial = hasInitial ? stock.haltedCounts(PREFIX + "initialRankTraversal") : null;
        if (edges == null || (hasInitial && initial == null)) {
            return null;
        }
        ArrayPageRank run = new ArrayPageRank(stock, edges, initial);
        return run.readEarlierRanks() ? run : null;
    }

    /** False if a vertex has something under the key that is no rank. */
    private boolean readEarlierRanks() {
        for (int vertex : members) {
            List<Entry> earlier = stock.graph.vertex(vertex).entries(key);
            if (earlier.size() == 1 && earlier.get(0).value() instanceof Double rank) {
                ranks[vertex] = rank;
            } else if (!earlier.isEmpty()) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void run() {
        double epsilon = stock.settings.getDouble(PREFIX + "epsilon");
        int most = stock.settings.getInt(PREFIX + "maxIterations");
        for (Adjacency side : edges.select(stock.graph, stock.crew)) {
            for (int vertex : members) {
                degrees[vertex] += side.degree(vertex);
            }
        }
        Adjacency[] senders = edges.reversed().select(stock.graph, stock.crew);
        double energy = initial == null ? 1 : 0;
        double change = 1;
        // The program's iteration 0 only counts vertices and edges.
        while (!(change < epsilon) && stock.memory.getIteration() < most) {
            stock.memory.incrIteration();
            double teleporting = energy;
            stock.crew.inBlocks(members.length, (worker, from, to) -> iterate(senders, teleporting, from, to));
            energy = Arrays.stream(teleported).sum();
            change = Arrays.stream(changes).sum();
            double[] used = shares;
            shares = nextShares;
            nextShares = used;
        }
        if (!stock.memory.isInitialIteration()) {
            Column column = stock.graph.forWriting(key);
            Arrays.stream(members).forEach(vertex -> column.setSingle(vertex, ranks[vertex]));
        }
    }

    /** It adds up the energy in the program's order, so that a small graph gets the same last digits. */
    private void iterate(Adjacency[] senders, double teleporting, int from, int to) {
        double forEach = teleporting > 0 ? teleporting / members.length : 0;
        boolean first = stock.memory.getIteration() == 1;
        double change = 0;
        double energy = from == 0 ? teleporting : 0;
        for (int member = from; member < to; member++) {
            int vertex = members[member];
            double rank = forEach + (!first ? received(senders, vertex) : initial == null ? 0 : initial[vertex]);
            change += Math.abs(rank - ranks[vertex]);
            ranks[vertex] = rank;
            energy = energy - forEach + (1 - alpha) * rank + (degrees[vertex] == 0 ? alpha * rank : 0);
            nextShares[vertex] = degrees[vertex] == 0 ? 0 : alpha * rank / degrees[vertex];
        }
        changes[from / Crew.BLOCK] = change;
        teleported[from / Crew.BLOCK] = energy;
    }

    private double received(Adjacency[] senders, int vertex) {
        double sum = 0;
        for (Adjacency side : senders) {
            for (int slot = side.starts[vertex]; slot < side.starts[vertex + 1]; slot++) {
                sum += shares[side.neighbours[slot]];
            }
        }
        return sum;
    }
}
