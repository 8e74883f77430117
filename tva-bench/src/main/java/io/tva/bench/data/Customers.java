package io.tva.bench.data;

import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/**
 * Synthetic customers with ids from 0. Each has a unique {@code email}, shares its {@code zip} with 99 others, and has one
 * payment to another customer, with a unique {@code ref}.
 */
public record Customers(int count) {
    public static final String LABEL = "customer";
    public static final int PER_ZIP = 100;

    public static String email(long customer) {
        return "customer" + customer + "@example.org";
    }

    public int zips() {
        return Math.max(1, count / PER_ZIP);
    }

    /** Adds them through the structure API, and does not commit. */
    public void into(Graph graph) {
        Vertex[] vertices = new Vertex[count];
        for (int i = 0; i < count; i++) {
            vertices[i] = graph.addVertex(T.id, (long) i, T.label, LABEL, "email", email(i), "zip", i % zips());
        }
        for (int i = 0; i < count; i++) {
            vertices[i].addEdge("paid", vertices[Draws.uniform(i, count)], "ref", i, "amount", i % 1000);
        }
    }
}
