package io.tva.bench.data;

import io.tva.gremlin.structure.TvaGraph;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;

/** Kelvin Lawrence's air-routes graph, from the copy in TinkerPop's jar, and synthetic changes that come after it. */
public final class AirRoutes {
    public static final int CHANGES = 10_000;

    private static final long LOADED = Instant.parse("2024-01-01T00:00:00Z").toEpochMilli();
    private static final int QUIET_MILLIS = 86_400_000;
    private static final int AIRPORTS = 3504;
    private static final long SEED = 7;

    private final TinkerGraph original = TinkerFactory.createAirRoutes();

    /** A different time for each call, in epoch milliseconds, at which the graph was loaded and not yet changed. */
    public static long timeBeforeChanges(int call) {
        return LOADED + call % QUIET_MILLIS;
    }

    /** The id of a uniformly drawn airport, which is the same for the same call. */
    public static long airport(int call) {
        return 1L + Draws.uniform(call, AIRPORTS);
    }

    /** A TinkerGraph of the data as published, with an index on {@code code}. */
    public TinkerGraph staticGraph() {
        TinkerGraph graph = TinkerGraph.open();
        graph.createIndex("code", Vertex.class);
        copyTo(graph);
        return graph;
    }

    /** Loads an empty graph in one commit, indexes {@code code}, and then makes the changes, a commit each. */
    public void loadHistory(TvaGraph graph) {
        copyTo(graph);
        commit(graph, LOADED);
        graph.traversal().createIndex("code", "vertex").iterate();
        List<Vertex> airports = graph.traversal().V().hasLabel("airport").toList();
        List<Edge> routes =
                new ArrayList<>(graph.traversal().E().hasLabel("route").toList());
        SplittableRandom random = new SplittableRandom(SEED);
        for (int change = 0; change < CHANGES; change++) {
            change(graph, airports.get(random.nextInt(airports.size())), airports, routes, random);
            commit(graph, LOADED + QUIET_MILLIS + change * 1000L);
        }
        // Waits for the background migrations.
        graph.store().stats();
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "air-routes, %,d vertices and %,d edges",
                original.traversal().V().count().next(),
                original.traversal().E().count().next());
    }

    private static void change(
            Graph graph, Vertex airport, List<Vertex> airports, List<Edge> routes, SplittableRandom random) {
        int route = random.nextInt(routes.size());
        int percent = random.nextInt(100);
        if (percent < 40) {
            switch (random.nextInt(5)) {
                case 0 -> airport.property("elev", random.nextInt(10_000));
                case 1 -> airport.property("longest", 2000 + random.nextInt(12_000));
                case 2 -> airport.property("runways", 1 + random.nextInt(7));
                case 3 -> airport.property("lat", random.nextDouble(-90, 90));
                default -> airport.property("city", "City " + random.nextInt(1000));
            }
        } else if (percent < 75) {
            routes.get(route).property("dist", 1 + random.nextInt(9000));
        } else if (percent < 87) {
            routes.remove(route).remove();
        } else if (percent < 99) {
            Vertex other = airports.get(random.nextInt(airports.size()));
            routes.add(airport.addEdge("route", other, "dist", 1 + random.nextInt(9000)));
        } else {
            graph.addVertex(T.label, "airport", "code", "X" + random.nextInt(100_000), "country", "NO");
        }
    }

    private static void commit(TvaGraph graph, long millis) {
        graph.engineTransaction().setCommitTime(millis * 1000);
        graph.tx().commit();
    }

    /** Copies in order of id, which is the order of the published files. */
    private void copyTo(Graph graph) {
        Map<Vertex, Vertex> copies = new HashMap<>();
        for (Vertex vertex : original.traversal().V().order().by(T.id).toList()) {
            Vertex copy = graph.addVertex(T.id, id(vertex), T.label, vertex.label());
            vertex.properties().forEachRemaining(property -> copy.property(property.key(), property.value()));
            copies.put(vertex, copy);
        }
        for (Edge edge : original.traversal().E().order().by(T.id).toList()) {
            Edge copy = Objects.requireNonNull(copies.get(edge.outVertex()))
                    .addEdge(edge.label(), copies.get(edge.inVertex()), T.id, id(edge));
            edge.properties().forEachRemaining(property -> copy.property(property.key(), property.value()));
        }
    }

    private static long id(Element element) {
        return ((Number) element.id()).longValue();
    }
}
