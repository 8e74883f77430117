package io.tva.gremlin.random;

import io.tva.engine.error.CorrectionRefusedException;
import io.tva.engine.tx.Transaction;
import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.random.Schema.PropertyKey;
import io.tva.gremlin.structure.TvaGraph;
import java.util.Iterator;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;

/**
 * A small seeded history for the generated traversals to read. It has parallel edges, self-loops, ids that are dropped and
 * used again, absent keys, mixed types under one key, and multi- and meta-properties. Commit times are milliseconds from
 * 1 to {@link #lastTime()}, and some commits share one.
 */
public final class RandomHistory implements AutoCloseable {
    private static final int COMMITS = 30;

    private final Dice dice;
    private final TvaGraph graph;
    private long lastTime = 1;

    /** Fills an empty graph, and closes it when this is closed. */
    public RandomHistory(long seed, TvaGraph graph) {
        this.dice = new Dice(seed);
        this.graph = graph;
        for (int commit = 0; commit < COMMITS; commit++) {
            graph.engineTransaction().setCommitTime(lastTime * 1000);
            for (int i = 0; commit == 0 && i < 12; i++) {
                writeEdge();
            }
            writeSome();
            graph.tx().commit();
            lastTime += commit < COMMITS - 1 ? dice.below(3) : 0;
        }
    }

    /** Indexes most keys, whether or not the graph has been filled. */
    public static TvaGraph indexed(TvaGraph graph) {
        Schema.VERTEX_KEYS.forEach(
                key -> graph.traversal().createIndex(key.name(), "vertex").iterate());
        Schema.EDGE_KEYS.forEach(
                key -> graph.traversal().createIndex(key.name(), "edge").iterate());
        graph.tx().rollback();
        return graph;
    }

    /** A TinkerGraph that holds what a view of one moment shows. */
    public static Graph snapshot(GraphTraversalSource view) {
        Graph copy = TinkerGraph.open();
        view.V().forEachRemaining(vertex -> {
            Vertex added = copy.addVertex(T.id, vertex.id(), T.label, vertex.label());
            vertex.properties()
                    .forEachRemaining(
                            p -> copyProperties(p, added.property(Cardinality.list, p.key(), p.value(), T.id, p.id())));
        });
        view.E().forEachRemaining(edge -> {
            Vertex from = copy.vertices(edge.outVertex().id()).next();
            copyProperties(
                    edge,
                    from.addEdge(
                            edge.label(), copy.vertices(edge.inVertex().id()).next(), T.id, edge.id()));
        });
        return copy;
    }

    private static void copyProperties(Element from, Element to) {
        from.properties().forEachRemaining(property -> to.property(property.key(), property.value()));
    }

    public TvaGraph graph() {
        return graph;
    }

    public TvaTraversalSource g() {
        return graph.traversal();
    }

    public long lastTime() {
        return lastTime;
    }

    /** Makes a few changes, and does not commit them. */
    public void writeSome() {
        for (int left = dice.below(5); left >= 0; left--) {
            int choice = dice.below(30);
            if (choice < 14) {
                writeEdge();
            } else if (choice < 23) {
                set(vertex(), dice.among(Schema.VERTEX_KEYS));
            } else if (choice < 25) {
                vertex().properties(dice.among(Schema.VERTEX_KEYS).name()).forEachRemaining(Property::remove);
            } else if (choice < 29) {
                graph.edges(Schema.id(dice, Type.EDGE)).forEachRemaining(Edge::remove);
            } else {
                vertex().remove();
            }
        }
    }

    /** Commits some changes to the past, at a time or for a period, passing over those that the store refuses. */
    void correctSome() {
        for (int made = 0; made < COMMITS / 2; ) {
            long from = 1L + dice.below((int) lastTime - 1);
            long to = dice.pick(
                    Transaction.UNTIL_NEXT_WRITE,
                    Transaction.FOR_GOOD,
                    (from + 1 + dice.below(8)) * 1000,
                    (from + 2) * 1000);
            graph.engineTransaction().effective(from * 1000, to);
            writeSome();
            try {
                graph.tx().commit();
                made++;
            } catch (CorrectionRefusedException inTheWay) {
                // Nothing was stored, so another is tried.
            }
        }
    }

    /** Adds an edge, or changes it if its id is taken. */
    private void writeEdge() {
        Object id = Schema.id(dice, Type.EDGE);
        Iterator<Edge> existing = graph.edges(id);
        if (existing.hasNext()) {
            set(existing.next(), dice.among(Schema.EDGE_KEYS));
        } else {
            fill(vertex().addEdge(dice.pick("a", "a", "b"), vertex(), T.id, id), Schema.EDGE_KEYS);
        }
    }

    private Vertex vertex() {
        Object id = Schema.id(dice, Type.VERTEX);
        Iterator<Vertex> existing = graph.vertices(id);
        return existing.hasNext()
                ? existing.next()
                : fill(graph.addVertex(T.id, id, T.label, dice.pick("x", "x", "y")), Schema.VERTEX_KEYS);
    }

    private <E extends Element> E fill(E element, List<PropertyKey> keys) {
        element.property(Schema.PARTITION, dice.pick("A", "A", "A", "B"));
        for (PropertyKey key : keys) {
            for (int left = dice.oneIn(5) ? 0 : key.multi() ? 1 + dice.below(3) : 1; left > 0; left--) {
                set(element, key);
            }
        }
        return element;
    }

    private void set(Element element, PropertyKey key) {
        Object value = Schema.value(dice, key.type());
        if (element instanceof Vertex vertex) {
            VertexProperty<?> added =
                    vertex.property(key.multi() ? Cardinality.list : Cardinality.single, key.name(), value);
            if (dice.oneIn(key.multi() ? 2 : 6)) {
                added.property(Schema.SINCE.name(), Schema.value(dice, Type.INT));
                added.property(Schema.PARTITION, dice.pick("A", "B"));
            }
        } else {
            element.property(key.name(), value);
        }
    }

    @Override
    public void close() {
        graph.close();
    }
}
