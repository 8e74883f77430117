package io.tva.bench.suite;

import static io.tva.engine.read.ElementKind.VERTEX;

import io.tva.bench.data.Draws;
import io.tva.bench.measure.Race;
import io.tva.bench.report.Figures;
import io.tva.bench.report.Findings;
import io.tva.engine.time.Micros;
import io.tva.engine.tx.Transaction;
import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TvaGraph;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;

/** What corrections cost: reads of a history that arrived out of order, and one correction against one ordinary commit. */
public final class CorrectionsSuite implements Suite {
    private static final long START = Instant.parse("2024-01-01T00:00:00Z").toEpochMilli();
    private static final String SCORE = "score";
    private static final int VERTICES = 10_000;
    private static final int EVENTS = 200_000;
    private static final int SHORT_HISTORY = 100_000;
    private static final int LONG_HISTORY = 10_000_000;
    private static final int ROUNDS = 7;
    private static final int COMMITS_IN_A_ROUND = 1_000;

    private record Read(String name, BiFunction<TvaTraversalSource, Long, Traversal<?, ?>> query) {}

    private static final List<Read> READS = List.of(
            new Read("point read", (g, id) -> g.V(id).values(SCORE)),
            new Read("one hop", (g, id) -> g.V(id).out().values(SCORE)),
            new Read("two hops", (g, id) -> g.V(id).out().out().values(SCORE)));

    /** The median nanoseconds of one commit of each kind. */
    private record Costs(double ordinary, double correction) {}

    @Override
    public void run(Run run) {
        List<String> parts =
                List.of("reads", "commits").stream().filter(run::wants).toList();
        run.requireSome(parts);
        if (parts.contains("reads")) {
            reads(run);
        }
        if (parts.contains("commits")) {
            commits(run);
        }
    }

    private static void reads(Run run) {
        int vertices = run.scaled(VERTICES);
        int events = run.scaled(EVENTS);
        run.findings().heading("Reads of a history that arrived out of order");
        run.findings()
                .note(Figures.count(events) + " synthetic events on " + Figures.count(vertices) + " vertices, each a"
                        + " commit: half set a value, and half add an edge. A late event arrives at a random later place. Each"
                        + " query reads a random vertex as of a random time, through Gremlin, and all answers agree.");
        try (TvaGraph sorted = load(vertices, IntStream.range(0, events).toArray())) {
            compare(run, sorted, "1% late", 0.8, someLate(events));
            compare(
                    run,
                    sorted,
                    "all shuffled",
                    0.4,
                    IntArrays.shuffle(IntStream.range(0, events).toArray(), new Random(1)));
        }
    }

    private static void compare(Run run, TvaGraph sorted, String name, double target, int[] arrival) {
        int vertices = run.scaled(VERTICES);
        try (TvaGraph corrected = load(vertices, arrival)) {
            List<Duel.Row> rows = READS.stream()
                    .map(read -> new Duel.Row(
                            "As-of " + read.name + ", " + name,
                            target,
                            false,
                            side(corrected, read, vertices, arrival.length),
                            side(sorted, read, vertices, arrival.length)))
                    .toList();
            new Duel("Out of order", "Sorted", rows)
                    .run(run.findings(), run.seconds() / 2, run.seconds() / 2)
                    .report(run.findings(), "speed against the sorted store");
            corrected.tx().rollback();
        }
    }

    private static Duel.Side side(TvaGraph graph, Read read, int vertices, int events) {
        TvaTraversalSource g = graph.traversal();
        return call -> read.query
                .apply(g.asOf(timeOf(Draws.uniform(-call, events))), (long) Draws.uniform(call, vertices))
                .toList();
    }

    /** The order of arrival when one event in a hundred is held back. */
    private static int[] someLate(int events) {
        Random random = new Random(1);
        int[] due = IntStream.range(0, events)
                .map(event -> random.nextInt(100) == 0 ? event + 1 + random.nextInt(events - event) : event)
                .toArray();
        int[] arrival = IntStream.range(0, events).toArray();
        IntArrays.mergeSort(arrival, (a, b) -> Integer.compare(due[a], due[b]));
        return arrival;
    }

    private static TvaGraph load(int vertices, int[] arrival) {
        TvaGraph graph = withVertices(vertices);
        for (int event : arrival) {
            Transaction tx = graph.store().begin();
            tx.effective(timeOf(event) * Micros.PER_MILLI, Transaction.UNTIL_NEXT_WRITE);
            int vertex = tx.find(VERTEX, (long) Draws.uniform(event, vertices));
            if (event % 2 == 0) {
                tx.setProperty(VERTEX, vertex, SCORE, (long) event);
            } else {
                tx.addEdge((long) event, "met", vertex, tx.find(VERTEX, (long) Draws.uniform(-event, vertices)));
            }
            tx.commit();
        }
        // Waits for the background migrations.
        graph.store().stats();
        return graph;
    }

    private static void commits(Run run) {
        int vertices = run.scaled(VERTICES);
        int few = run.scaled(SHORT_HISTORY);
        int many = run.scaled(LONG_HISTORY);
        int perRound = run.scaled(COMMITS_IN_A_ROUND);
        Costs unusedWarmUp = costs(vertices, few, 40 * perRound);
        Costs inShort = costs(vertices, few, perRound);
        Costs inLong = costs(vertices, many, perRound);
        Findings findings = run.findings();
        findings.heading("One correction");
        findings.note("A commit sets one value on one of " + Figures.count(vertices)
                + " vertices, through Gremlin, in a"
                + " store with no log. A correction does so at a random time in the history. Each figure is the median of "
                + ROUNDS + " rounds of " + Figures.count(perRound) + " commits, in which the two kinds take turns.");
        findings.table("Commits in the history", "Ordinary commit", "Correction", "Ratio");
        report(findings, few, inShort);
        report(findings, many, inLong);
        findings.atMost(
                "One correction: time in the long history against the short",
                2,
                inLong.correction / inShort.correction,
                "x");
    }

    private static void report(Findings findings, int history, Costs costs) {
        double ratio = costs.correction / costs.ordinary;
        findings.row(
                Figures.count(history),
                Figures.time(costs.ordinary),
                Figures.time(costs.correction),
                Figures.ratio(ratio));
        findings.atMost(
                "One correction after " + Figures.count(history) + " commits: time against an ordinary commit",
                5,
                ratio,
                "x");
    }

    private static Costs costs(int vertices, int history, int perRound) {
        try (TvaGraph graph = withVertices(vertices)) {
            for (int event = 0; event < history; event++) {
                Transaction tx = graph.store().begin();
                tx.setCommitTime(timeOf(event) * Micros.PER_MILLI);
                tx.setProperty(VERTEX, tx.find(VERTEX, (long) Draws.uniform(event, vertices)), SCORE, (long) event);
                tx.commit();
            }
            double[] ordinary = new double[ROUNDS];
            double[] corrections = new double[ROUNDS];
            for (int round = 0; round < ROUNDS; round++) {
                long first = history + 2L * round * perRound;
                ordinary[round] = timeCommits(graph, vertices, 0, first, perRound);
                corrections[round] = timeCommits(graph, vertices, history, first + perRound, perRound);
            }
            return new Costs(Race.median(ordinary), Race.median(corrections));
        }
    }

    /** The mean nanoseconds of a commit: now, or if {@code history} is above 0, at the time of one of so many events. */
    private static double timeCommits(TvaGraph graph, int vertices, int history, long first, int count) {
        TvaTraversalSource g = graph.traversal();
        long start = System.nanoTime();
        for (long value = first; value < first + count; value++) {
            TvaTraversalSource when = history == 0 ? g : g.effective(timeOf(Draws.uniform(-value, history)));
            when.V((long) Draws.uniform(value, vertices)).property(SCORE, value).iterate();
            graph.tx().commit();
        }
        return (double) (System.nanoTime() - start) / count;
    }

    private static TvaGraph withVertices(int vertices) {
        TvaGraph graph = TvaGraph.open();
        Transaction tx = graph.store().begin();
        tx.setCommitTime(START * Micros.PER_MILLI);
        for (long id = 0; id < vertices; id++) {
            tx.setProperty(VERTEX, tx.addVertex(id, "person"), SCORE, -1L);
        }
        tx.commit();
        return graph;
    }

    private static long timeOf(int event) {
        return START + 1 + event;
    }
}
