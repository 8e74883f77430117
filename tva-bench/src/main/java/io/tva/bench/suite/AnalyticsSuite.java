package io.tva.bench.suite;

import io.tva.bench.data.History;
import io.tva.bench.data.Pokec;
import io.tva.bench.measure.Race;
import io.tva.bench.measure.Sink;
import io.tva.bench.micro.CsrAlgorithms;
import io.tva.bench.report.Figures;
import io.tva.bench.system.Answers;
import io.tva.bench.system.Replay;
import io.tva.bench.workload.Workload;
import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.algorithm.Bfs;
import io.tva.engine.algorithm.PageRank;
import io.tva.engine.algorithm.Scope;
import io.tva.engine.algorithm.Sssp;
import io.tva.engine.algorithm.VertexValues;
import io.tva.engine.algorithm.Wcc;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import java.util.List;
import java.util.function.Function;

/** Whole-graph algorithms. TVA starts from its history each time; the CSR arrays are made beforehand, untimed. */
public final class AnalyticsSuite implements Suite {
    private static final double DAMPING = 0.85;
    private static final int ITERATIONS = 20;
    private static final double TOLERANCE = 1e-9;

    private record Algorithm(String name, Function<Scope, VertexValues> tva, Function<CsrAlgorithms, double[]> csr) {}

    @Override
    public void run(Run run) {
        History history =
                new Pokec(500_000, 10_000_000, 320_000).scaled(run.scale()).generate(ElementKind.EDGE, Workload.SEED);
        int source = history.endpoint(0, Direction.OUT);
        List<Algorithm> algorithms = List.of(
                new Algorithm("BFS", scope -> Bfs.hops(scope, source), csr -> csr.bfs(source)),
                new Algorithm("SSSP", scope -> Sssp.distances(scope, source, Pokec.WEIGHT), csr -> csr.sssp(source)),
                new Algorithm(
                        "PageRank",
                        scope -> PageRank.ranks(scope, DAMPING, ITERATIONS),
                        csr -> csr.pageRank(DAMPING, ITERATIONS)),
                new Algorithm("WCC", Wcc::components, CsrAlgorithms::wcc));
        run.findings().heading("Analytics");
        run.findings().note(history + ". Every vertex's value agrees. The CSR code runs on one thread.");
        run.findings().table("Algorithm", "TVA", "TVA, serial reads", "CSR", "TVA against CSR");
        try (Store store = Replay.open(StoreOptions.inMemory(), history)) {
            measure(run, algorithms, store.snapshot(), history, "present", history.lastTime());
            measure(run, algorithms, store.snapshot(), history, "past", history.lastTime() / 2);
        }
    }

    private static void measure(
            Run run, List<Algorithm> algorithms, Snapshot snapshot, History history, String when, int time) {
        CsrAlgorithms csr = new CsrAlgorithms(history, time, Pokec.WEIGHT);
        Scope scope = Scope.of(snapshot, snapshot.versionAt(time * Replay.MICROS_PER_TICK));
        Sink sink = new Sink();
        for (Algorithm algorithm : algorithms) {
            String name = algorithm.name + ", " + when;
            Function<Scope, double[]> tva = within -> collect(algorithm.tva.apply(within), csr.vertices());
            check(name, tva.apply(scope), algorithm.csr.apply(csr));
            Race race = new Race();
            race.add("parallel", () -> sink.accept(tva.apply(scope)));
            race.add("serial", () -> sink.accept(tva.apply(scope.onOneThread())));
            race.add("csr", () -> sink.accept(algorithm.csr.apply(csr)));
            Race.Results nanos = race.runLong(run.seconds() / algorithms.size() / 2);
            double ratio = nanos.of("parallel") / nanos.of("csr");
            run.findings()
                    .row(
                            name,
                            Figures.time(nanos.of("parallel")),
                            Figures.time(nanos.of("serial")),
                            Figures.time(nanos.of("csr")),
                            Figures.ratio(ratio));
            run.findings()
                    .atMost(name + ": time on all cores, preparation included, against one-thread CSR", 3, ratio, "x");
        }
    }

    private static double[] collect(VertexValues answer, int vertices) {
        double[] values = CsrAlgorithms.unanswered(vertices);
        while (answer.next()) {
            values[answer.vertex()] = answer.value();
        }
        return values;
    }

    private static void check(String name, double[] actual, double[] expected) {
        for (int vertex = 0; vertex < expected.length; vertex++) {
            if (!(Math.abs(actual[vertex] - expected[vertex]) <= TOLERANCE * expected[vertex])) {
                Answers.require(name + " at vertex " + vertex, actual[vertex], expected[vertex]);
            }
        }
    }
}
