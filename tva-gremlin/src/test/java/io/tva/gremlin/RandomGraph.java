package io.tva.gremlin;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TvaGraph;
import java.util.List;
import java.util.Random;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;

/** A small seeded history, written through Gremlin's structure API, with commits at times from 1 to {@link #lastTime}. */
final class RandomGraph implements AutoCloseable {
    static final int IDS = 6;

    final TvaGraph graph;
    final TvaTraversalSource g;
    long lastTime = 1;

    private final Random random;

    RandomGraph(Random random, TvaGraph graph, int commits) {
        this.random = random;
        this.graph = graph;
        this.g = graph.traversal();
        for (int commit = 0; commit < commits; commit++) {
            lastTime += random.nextInt(3);
            graph.engineTransaction().setCommitTime(lastTime * 1000);
            writeSome();
            graph.tx().commit();
        }
    }

    void writeSome() {
        for (int left = random.nextInt(4); left >= 0; left--) {
            write();
        }
    }

    private void write() {
        Vertex vertex = vertex();
        List<Edge> edges = g.E().toList();
        int choice = random.nextInt(20);
        if (choice < 9 || edges.isEmpty()) {
            vertex.addEdge(random.nextInt(3) == 0 ? "b" : "a", vertex(), "w", random.nextInt(3));
        } else if (choice < 12) {
            vertex.property("n", value());
        } else if (choice == 12) {
            vertex.property(VertexProperty.Cardinality.list, "n", value());
        } else if (choice < 16) {
            edges.get(random.nextInt(edges.size())).property("w", random.nextInt(3));
        } else if (choice < 19) {
            edges.get(random.nextInt(edges.size())).remove();
        } else {
            vertex.remove();
        }
    }

    private Object value() {
        int small = random.nextInt(3);
        return switch (random.nextInt(8)) {
            case 0 -> Long.valueOf(small);
            case 1 -> Double.valueOf(small + 0.5);
            case 2 -> "t" + small;
            default -> Integer.valueOf(small);
        };
    }

    private Vertex vertex() {
        int id = random.nextInt(IDS);
        return g.V(id)
                .tryNext()
                .orElseGet(() -> graph.addVertex(T.id, id, T.label, random.nextBoolean() ? "x" : "y", "n", id % 3));
    }

    @Override
    public void close() {
        graph.close();
    }
}
