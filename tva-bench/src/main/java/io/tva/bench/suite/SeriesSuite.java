package io.tva.bench.suite;

import io.tva.bench.data.Csr;
import io.tva.bench.data.Events;
import io.tva.bench.data.History;
import io.tva.bench.report.Figures;
import io.tva.bench.sql.DuckDb;
import io.tva.bench.system.Replay;
import io.tva.bench.workload.RealNetworks;
import io.tva.engine.read.Direction;
import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TvaGraph;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Time series by {@code overTime}: against a loop of {@code asOf}, against DuckDB, and among unrelated commits. */
public final class SeriesSuite implements Suite {
    /** In both, $1 is the time of the first sample, $2 the length of a day, and $3 the number of samples. */
    static final String RUNNING_COUNT = """
            SELECT $1 + day * $2, sum(coalesce(n, 0)) OVER (ORDER BY day)::BIGINT FROM range($3) days(day)
            LEFT JOIN (SELECT greatest(0, (time - $1 + $2 - 1) // $2) AS day, count(*) AS n FROM e GROUP BY 1) USING (day)
            ORDER BY day""";

    static final String DAILY_COUNT = """
            SELECT $1 + day * $2, coalesce(n, 0) FROM range($3) days(day)
            LEFT JOIN (SELECT (time - $1 + $2) // $2 AS day, count(*) AS n FROM e WHERE time >= $1 - $2 GROUP BY 1) USING (day)
            ORDER BY day""";

    private static final String OVER_TIME = "tva.overTime";
    private static final long DAYS = Events.SPAN / Events.DAY;
    private static final int OWN_COMMITS = 100;
    private static final int UNRELATED_COMMITS = 1_000_000;
    /** The ratio at which a series counts as unaffected by unrelated commits. */
    private static final double UNAFFECTED = 0.8;

    @Override
    public void run(Run run) throws IOException, SQLException {
        run.findings().heading("Time series");
        Optional<Path> collegeMsg = run.dataSet("collegemsg/CollegeMsg.txt");
        if (collegeMsg.isPresent()) {
            againstLoop(run, RealNetworks.collegeMsg(collegeMsg.get(), 1).history());
        }
        amongUnrelatedCommits(run);
        againstDuckDb(run);
    }

    private static void againstLoop(Run run, History history) {
        int[] offsets = Csr.ofEdges(history, Direction.OUT).offsets();
        long busiest = IntStream.range(0, history.vertices().size())
                .boxed()
                .max(Comparator.comparingInt(vertex -> offsets[vertex + 1] - offsets[vertex]))
                .orElseThrow();
        int end = history.lastTime() + 1;
        try (TvaGraph graph = open(history)) {
            TvaTraversalSource g = graph.traversal();
            Duel.Row row = new Duel.Row(
                    "Exact degree history of CollegeMsg's busiest vertex",
                    100,
                    true,
                    call -> degrees(g, busiest, end),
                    call -> degreesByLoop(g, busiest, end));
            run.findings().note("CollegeMsg: " + history + ". The answers agree.");
            new Duel("`overTime`", "A loop of `asOf` over every commit", List.of(row))
                    .run(run.findings(), run.seconds() / 2, run.seconds() / 4)
                    .report(run.findings(), "speed against a loop of `asOf`");
        }
    }

    private static void amongUnrelatedCommits(Run run) {
        int gap = run.scaled(UNRELATED_COMMITS / OWN_COMMITS);
        History busy = growingVertex(gap, true);
        int end = busy.lastTime() + 1;
        try (TvaGraph withOthers = open(busy);
                TvaGraph alone = open(growingVertex(gap, false))) {
            TvaTraversalSource g = withOthers.traversal();
            TvaTraversalSource quiet = alone.traversal();
            Duel.Row row = new Duel.Row(
                    "One vertex's degree history among " + Figures.count((long) gap * OWN_COMMITS)
                            + " unrelated commits",
                    UNAFFECTED,
                    true,
                    call -> degrees(g, 0, end),
                    call -> degrees(quiet, 0, end));
            run.findings().note("A synthetic vertex that gains " + OWN_COMMITS + " edges. The answers agree.");
            new Duel("With the unrelated commits", "Without them", List.of(row))
                    .run(run.findings(), run.seconds() / 2, run.seconds() / 4)
                    .report(run.findings(), "speed against a store without them");
        }
    }

    private static void againstDuckDb(Run run) throws SQLException {
        Events events = new Events(run.scaled(EventsSuite.EVENTS));
        try (TvaGraph graph = TvaGraph.open();
                DuckDb duckDb = new DuckDb(events)) {
            events.into(graph.store());
            TvaTraversalSource g = graph.traversal();
            List<Duel.Row> rows = List.of(
                    daily("Count of the events so far, each day", g, Map.of(), duckDb.prepare(RUNNING_COUNT)),
                    daily("Count of each day's events", g, Map.of("window", "P1D"), duckDb.prepare(DAILY_COUNT)));
            run.findings().note(events + ". Both systems are embedded, and the answers agree.");
            new Duel("TVA", "DuckDB", rows)
                    .run(run.findings(), run.seconds() / 2, run.seconds() / 2)
                    .report(run.findings(), "speed against DuckDB");
        }
    }

    /** Each call starts its days a millisecond later, so no answer can be reused. */
    private static Duel.Row daily(String name, TvaTraversalSource g, Map<String, Object> options, DuckDb.Prepared sql) {
        long first = Events.FIRST + Events.DAY;
        Duel.Side ours = call -> {
            Map<String, Object> parameters = new HashMap<>(options);
            parameters.putAll(Map.of("from", first + call, "to", first + call + Events.SPAN, "every", "P1D"));
            return g.E().count().call(OVER_TIME, parameters).toList();
        };
        Duel.Side theirs = call -> sql.run(first + call, Events.DAY, DAYS).stream()
                .map(row -> (Object[]) row)
                .map(row -> Map.of("time", time((Long) row[0]), "value", List.of(row[1])))
                .toList();
        return new Duel.Row(name, 1, true, ours, theirs);
    }

    private static List<?> degrees(TvaTraversalSource g, long vertex, int end) {
        return g.V(vertex)
                .outE()
                .count()
                .call(OVER_TIME, Map.of("from", time(History.FIRST), "to", time(end)))
                .toList();
    }

    /** Gives the rows of {@link #degrees} by asking as of every commit, and joining neighbours with the same answer. */
    static List<?> degreesByLoop(TvaTraversalSource g, long vertex, int end) {
        List<Map<String, Object>> periods = new ArrayList<>();
        long from = History.FIRST;
        List<Long> value = g.asOf(from).V(vertex).outE().count().toList();
        for (long tick = from + 1; tick < end; tick++) {
            List<Long> next = g.asOf(tick).V(vertex).outE().count().toList();
            if (!next.equals(value)) {
                periods.add(Map.of("from", time(from), "to", time(tick), "value", value));
                from = tick;
                value = next;
            }
        }
        periods.add(Map.of("from", time(from), "to", time(end), "value", value));
        return periods;
    }

    /** Vertex 0 gains an edge after each gap of ticks. In each tick of a gap, two other vertices may gain an edge. */
    static History growingVertex(int gap, boolean withUnrelatedCommits) {
        History history = new History();
        for (int vertex = 0; vertex <= OWN_COMMITS; vertex++) {
            history.addVertex("vertex", Map.of());
        }
        for (int own = 1; own <= OWN_COMMITS; own++) {
            for (int other = 0; other < gap; other++) {
                history.tick();
                if (withUnrelatedCommits) {
                    history.addEdge("edge", own, 1 + other % OWN_COMMITS, Map.of());
                }
            }
            history.tick();
            history.addEdge("edge", 0, own, Map.of());
        }
        return history;
    }

    static TvaGraph open(History history) {
        TvaGraph graph = TvaGraph.open();
        Replay.into(graph.store(), history);
        // Waits for the background migrations.
        graph.store().stats();
        return graph;
    }

    private static OffsetDateTime time(long millis) {
        return Instant.ofEpochMilli(millis).atOffset(ZoneOffset.UTC);
    }
}
