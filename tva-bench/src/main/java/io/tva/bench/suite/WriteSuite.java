package io.tva.bench.suite;

import static io.tva.bench.data.Customers.LABEL;
import static io.tva.bench.data.Customers.email;

import io.tva.bench.data.Customers;
import io.tva.bench.data.Draws;
import io.tva.bench.report.Figures;
import io.tva.gremlin.structure.TvaGraph;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.Merge;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;

/** Writes through Gremlin. TVA commits each traversal and keeps its history; TinkerGraph has neither transactions nor history. */
public final class WriteSuite implements Suite {
    private static final int CUSTOMERS = 20_000;
    private static final int BATCH = 100;

    /** The second argument counts the calls. */
    private record Write(String name, BiFunction<GraphTraversalSource, Integer, Traversal<?, ?>> query) {}

    @Override
    public void run(Run run) {
        Customers customers = new Customers(run.scaled(CUSTOMERS));
        List<Write> writes =
                writes(customers.count()).filter(write -> run.wants(write.name)).toList();
        run.requireSome(writes);
        try (TvaGraph graph = TvaGraph.open();
                TinkerGraph tinker = TinkerGraph.open()) {
            GraphTraversalSource ours = graph.traversal();
            GraphTraversalSource theirs = tinker.traversal();
            tinker.createIndex("email", Vertex.class);
            customers.into(tinker);
            customers.into(graph);
            graph.tx().commit();
            graph.traversal().createIndex("email", "vertex").iterate();
            List<Duel.Row> rows = writes.stream()
                    .map(write -> new Duel.Row(
                            write.name,
                            Duel.NO_TARGET,
                            false,
                            call -> {
                                List<?> results = write.query.apply(ours, call).toList();
                                graph.tx().commit();
                                return results;
                            },
                            call -> write.query.apply(theirs, call).toList()))
                    .toList();
            Duel duel = new Duel("TVA", "TinkerGraph", rows);
            // The graphs can be compared only now: while they are timed, the quicker one gets more writes.
            duel.check();
            Duel.Row stored =
                    new Duel.Row("The stored graph", Duel.NO_TARGET, false, call -> all(ours), call -> all(theirs));
            new Duel("TVA", "TinkerGraph", List.of(stored)).check();
            run.findings().heading("Writes through Gremlin");
            run.findings()
                    .note(Figures.count(customers.count()) + " synthetic vertices and as many edges at the start, with"
                            + " one index. Both systems are embedded and in memory. TVA's times include a commit;"
                            + " TinkerGraph has no transactions. The answers and the stored graphs agree.");
            duel.run(run.findings(), 2 * run.seconds(), run.seconds()).table(run.findings(), rows);
        }
    }

    private static Stream<Write> writes(int customers) {
        List<Integer> batch = IntStream.range(0, BATCH).boxed().toList();
        return Stream.of(
                new Write(
                        "Add a vertex",
                        (g, call) -> g.addV("lead")
                                .property("name", "Lead " + call)
                                .property("score", call)
                                .values("name")),
                new Write(
                        "Add " + BATCH + " vertices in one traversal",
                        (g, call) -> g.<Object>inject(batch)
                                .unfold()
                                .as("n")
                                .addV("lead")
                                .property("score", __.select("n"))
                                .count()),
                new Write(
                        "Add an edge",
                        (g, call) -> g.V((long) Draws.uniform(call, customers))
                                .addE("called")
                                .to(__.V((long) Draws.uniform(-call, customers)))
                                .property("minutes", call)
                                .values("minutes")),
                new Write(
                        "Set a property",
                        (g, call) -> g.V((long) Draws.uniform(call, customers))
                                .property("balance", call)
                                .values("balance")),
                new Write(
                        "Update by mergeV on the indexed key",
                        (g, call) -> g.mergeV(Map.of(T.label, LABEL, "email", email(Draws.uniform(call, customers))))
                                .option(Merge.onMatch, Map.of("visits", call))
                                .values("visits")),
                new Write(
                        "Replace an edge",
                        (g, call) -> g.V((long) Draws.uniform(call, customers))
                                .sideEffect(__.outE("paid").drop())
                                .addE("paid")
                                .to(__.V((long) Draws.uniform(-call, customers)))
                                .label()));
    }

    /** Every element, without the ids that the systems chose for themselves. */
    private static List<?> all(GraphTraversalSource g) {
        return Stream.concat(
                        g.V().project("label", "values")
                                .by(T.label)
                                .by(__.valueMap())
                                .toStream(),
                        g.E().project("label", "values", "from", "to")
                                .by(T.label)
                                .by(__.valueMap())
                                .by(__.outV())
                                .by(__.inV())
                                .toStream())
                .toList();
    }
}
