package io.tva.bench.suite;

import static io.tva.bench.data.Customers.email;

import io.tva.bench.data.Customers;
import io.tva.bench.data.Draws;
import io.tva.bench.report.Figures;
import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TvaGraph;
import java.time.Instant;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;

/** Lookups by indexed keys: TVA as of a time before those keys changed, against a TinkerGraph with the same indexes. */
public final class IndexSuite implements Suite {
    private static final int CUSTOMERS = 100_000;
    private static final long LOADED = Instant.parse("2024-01-01T00:00:00Z").toEpochMilli();
    private static final int QUIET_MILLIS = 86_400_000;

    /** The second argument is a customer's id. */
    private record Lookup(String name, BiFunction<GraphTraversalSource, Integer, Traversal<?, ?>> query) {}

    @Override
    public void run(Run run) {
        Customers customers = new Customers(run.scaled(CUSTOMERS));
        List<Lookup> lookups = lookups(customers.zips())
                .filter(lookup -> run.wants(lookup.name))
                .toList();
        run.requireSome(lookups);
        try (TvaGraph graph = TvaGraph.open();
                TinkerGraph tinker = TinkerGraph.open()) {
            tinker.createIndex("email", Vertex.class);
            tinker.createIndex("zip", Vertex.class);
            tinker.createIndex("ref", Edge.class);
            customers.into(tinker);
            int changes = customers.count() / 10;
            load(graph, customers, changes);
            TvaTraversalSource ours = graph.traversal();
            GraphTraversalSource theirs = tinker.traversal();
            List<Duel.Row> rows = lookups.stream()
                    .map(lookup -> new Duel.Row(
                            lookup.name,
                            1,
                            false,
                            call -> lookup.query
                                    .apply(
                                            ours.asOf(LOADED + call % QUIET_MILLIS),
                                            Draws.uniform(call, customers.count()))
                                    .toList(),
                            call -> lookup.query
                                    .apply(theirs, Draws.uniform(call, customers.count()))
                                    .toList()))
                    .toList();
            run.findings().heading("Index lookups");
            run.findings()
                    .note(Figures.count(customers.count()) + " synthetic vertices and as many edges. TVA reads them as"
                            + " of a time before " + Figures.count(changes) + " commits that change the indexed keys."
                            + " Both systems are embedded, and all answers agree.");
            new Duel("TVA", Rival.STATIC.title(), rows)
                    .run(run.findings(), run.seconds(), run.seconds())
                    .report(run.findings(), "speed against static TinkerGraph");
        }
    }

    private static Stream<Lookup> lookups(int zips) {
        return Stream.of(
                new Lookup(
                        "Index lookup of one vertex",
                        (g, id) -> g.V().has("email", email(id)).values("zip")),
                new Lookup(
                        "Index lookup of 100 vertices",
                        (g, id) -> g.V().has("zip", id % zips).values("email")),
                new Lookup(
                        "Index lookup of one edge",
                        (g, id) -> g.E().has("ref", id).values("amount")),
                new Lookup(
                        "Index lookup of a range, for which TinkerGraph scans",
                        (g, id) -> g.V().has("zip", P.between(id % zips, id % zips + 3))
                                .values("email")));
    }

    private static void load(TvaGraph graph, Customers customers, int changes) {
        TvaTraversalSource g = graph.traversal();
        customers.into(graph);
        graph.engineTransaction().setCommitTime(LOADED * 1000);
        graph.tx().commit();
        g.createIndex("email", "vertex").iterate();
        g.createIndex("zip", "vertex").iterate();
        g.createIndex("ref", "edge").iterate();
        for (int change = 0; change < changes; change++) {
            g.with("commitTime", LOADED + QUIET_MILLIS + change)
                    .V((long) Draws.uniform(-change, customers.count()))
                    .property("email", email((long) customers.count() + change))
                    .property("zip", change % customers.zips())
                    .outE()
                    .property("ref", customers.count() + change)
                    .iterate();
            graph.tx().commit();
        }
        // Waits for the background migrations.
        graph.store().stats();
    }
}
