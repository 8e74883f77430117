package io.tva.gremlin.computer;

import java.util.Arrays;
import org.apache.tinkerpop.gremlin.process.computer.clustering.connected.ConnectedComponentVertexProgram;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.jspecify.annotations.Nullable;

/** {@link ConnectedComponentVertexProgram} on arrays: each vertex takes the least id that reaches it. */
final class ArrayComponents implements Runnable {
    /** The program does keep its edges under the name of PageRank's. */
    private static final String EDGES = "gremlin.pageRankVertexProgram.edgeTraversal";

    private static final String PROPERTY = "gremlin.connectedComponentVertexProgram.property";
    private static final int NOTHING = Integer.MAX_VALUE;

    private final StockProgram stock;
    private final Incidence edges;
    private final IdOrder order;
    private final int[] members;

    /** For each vertex, the place of its component's id. */
    private final int[] components;

    /** What each vertex sent in the last iteration, and what it sends in this one. */
    private int[] sent;

    private int[] sending;
    private volatile boolean anySent;

    private ArrayComponents(StockProgram stock, Incidence edges, IdOrder order) {
        this.stock = stock;
        this.edges = edges;
        this.order = order;
        members = stock.graph.shape.members;
        components = order.places.clone();
        sent = new int[components.length];
        sending = new int[components.length];
    }

    static @Nullable Runnable of(StockProgram stock) {
        Incidence edges = stock.edges(EDGES, Direction.BOTH);
        IdOrder order = edges == null || stock.hasTraversersInMemory() ? null : IdOrder.of(stock.graph.shape);
        return edges == null || order == null ? null : new ArrayComponents(stock, edges, order);
    }

    @Override
    public void run() {
        Adjacency[] senders = edges.reversed().select(stock.graph, stock.crew);
        for (int vertex : members) {
            sent[vertex] = stock.graph.shape.degree(vertex) > 0 ? components[vertex] : NOTHING;
        }
        anySent = Arrays.stream(members).anyMatch(vertex -> sent[vertex] != NOTHING);
        while (anySent) {
            anySent = false;
            stock.memory.incrIteration();
            stock.crew.inBlocks(members.length, (worker, from, to) -> iterate(senders, from, to));
            int[] used = sent;
            sent = sending;
            sending = used;
        }
        Column column =
                stock.graph.forWriting(stock.settings.getString(PROPERTY, ConnectedComponentVertexProgram.COMPONENT));
        Arrays.stream(members).forEach(vertex -> column.setSingle(vertex, order.textAt(components[vertex])));
    }

    private void iterate(Adjacency[] senders, int from, int to) {
        boolean changed = false;
        for (int member = from; member < to; member++) {
            int vertex = members[member];
            int least = components[vertex];
            for (Adjacency side : senders) {
                for (int slot = side.starts[vertex]; slot < side.starts[vertex + 1]; slot++) {
                    least = Math.min(least, sent[side.neighbours[slot]]);
                }
            }
            changed |= least < components[vertex];
            sending[vertex] = least < components[vertex] ? least : NOTHING;
            components[vertex] = least;
        }
        if (changed) {
            anySent = true;
        }
    }
}
