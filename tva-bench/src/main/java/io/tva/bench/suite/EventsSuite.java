package io.tva.bench.suite;

import io.tva.bench.data.Events;
import io.tva.bench.report.Findings;
import io.tva.bench.sql.DuckDb;
import io.tva.bench.system.Variant;
import io.tva.bench.workload.EventQuestion;
import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TvaGraph;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** An analyst's nine questions about 5 million events: TVA against DuckDB, and against itself without SIMD. */
public final class EventsSuite implements Suite {
    static final int EVENTS = 5_000_000;

    @Override
    public void run(Run run) throws SQLException {
        List<EventQuestion> againstDuckDb = Stream.of(EventQuestion.values())
                .filter(question -> run.wants("DuckDB " + question.title()))
                .toList();
        List<EventQuestion> againstScalar = EventQuestion.COLUMNAR.stream()
                .filter(question -> run.wants("SIMD " + question.title()))
                .toList();
        run.requireSome(againstDuckDb.isEmpty() ? againstScalar : againstDuckDb);
        Events events = new Events(run.scaled(EVENTS));
        run.findings().heading("Events");
        run.findings().note(events + ". Both systems are embedded, in memory, and all answers agree.");
        System.err.println("tva-bench: loading " + events);
        try (TvaGraph graph = TvaGraph.open();
                TvaGraph scalar = Variant.NO_SIMD.open()) {
            CompletableFuture<Void> loading = CompletableFuture.runAsync(() -> {
                if (!againstScalar.isEmpty()) {
                    events.into(scalar.store());
                }
            });
            events.into(graph.store());
            loading.join();
            if (!againstDuckDb.isEmpty()) {
                raceDuckDb(run, againstDuckDb, graph, events);
            }
            List<Duel.Row> rows = againstScalar.stream()
                    .map(question ->
                            new Duel.Row(question.title(), 2, false, side(question, graph), side(question, scalar)))
                    .toList();
            new Duel("TVA", Variant.NO_SIMD.title(), rows)
                    .run(run.findings(), run.seconds() / 6, run.seconds() / 4)
                    .report(run.findings(), "speed with SIMD against without");
        }
    }

    private static void raceDuckDb(Run run, List<EventQuestion> questions, TvaGraph graph, Events events)
            throws SQLException {
        Findings findings = run.findings();
        try (DuckDb duckDb = new DuckDb(events)) {
            List<Duel.Row> rows = new ArrayList<>();
            for (EventQuestion question : questions) {
                DuckDb.Prepared sql = duckDb.prepare(question.sql());
                rows.add(new Duel.Row(
                        question.title(),
                        1,
                        question == EventQuestion.TOP_DEGREE,
                        side(question, graph),
                        call -> question.asGremlinResults(sql.run(EventQuestion.time(call)))));
            }
            Duel duel = new Duel("TVA", "DuckDB", rows).run(findings, run.seconds() / 3, run.seconds() * 3 / 4);
            duel.report(findings, "speed against DuckDB");
            findings.atLeast(
                    "Questions about events (" + rows.size() + "), geometric mean: speed against DuckDB",
                    2,
                    duel.mean(rows),
                    "x");
            rows.forEach(row -> findings.bar(events + ", against DuckDB", row.name(), duel.ratio(row), 1));
        }
    }

    private static Duel.Side side(EventQuestion question, TvaGraph graph) {
        TvaTraversalSource g = graph.traversal();
        return call -> question.gremlin(g, EventQuestion.time(call)).toList();
    }
}
