package io.tva.bench.suite;

import io.tva.bench.data.AirRoutes;
import io.tva.bench.data.History;
import io.tva.bench.data.Pokec;
import io.tva.bench.measure.Race;
import io.tva.bench.report.Figures;
import io.tva.bench.report.Findings;
import io.tva.bench.system.Canonical;
import io.tva.bench.system.Replay;
import io.tva.bench.system.StaticTinker;
import io.tva.bench.workload.Workload;
import io.tva.engine.read.ElementKind;
import io.tva.gremlin.computer.TvaGraphComputer;
import io.tva.gremlin.structure.TvaGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.tinkerpop.gremlin.process.computer.Computer;
import org.apache.tinkerpop.gremlin.process.computer.clustering.peerpressure.PeerPressureVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.ranking.pagerank.PageRankVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.ConnectedComponent;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.PageRank;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.PeerPressure;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.ShortestPath;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Graph;

/** The GraphComputer as of a past time, against TinkerGraph's on a graph that holds only that moment. */
public final class ComputerSuite {
    private static final double TARGET = 5;
    private static final double RANK_TOLERANCE = 1e-9;

    /** A run that takes longer than this has warmed itself up, and its time stands without a repetition. */
    private static final double LONG_RUN_NANOS = 3e9;

    private static final int FEWEST_REPEATS = 3;

    private final Run run;
    private final String name;

    /** @param isAlgorithm whether TVA has an equivalent on arrays, so that its generic path is timed too */
    private record Job(String name, boolean isAlgorithm, Function<GraphTraversalSource, Traversal<?, ?>> call) {}

    private record Timed(List<?> answer, double nanos) {}

    private ComputerSuite(Run run, String name) {
        this.run = run;
        this.name = name;
    }

    public static void airRoutes(Run run) {
        AirRoutes data = new AirRoutes();
        try (TvaGraph graph = TvaGraph.open()) {
            data.loadHistory(graph);
            new ComputerSuite(run, "air-routes")
                    .compare(
                            data.toString(),
                            graph.traversal().asOf(AirRoutes.timeBeforeChanges(0)),
                            data.staticGraph(),
                            jobs(3L, "country", "runways", 20));
        }
    }

    /** With their default of 20 and 30 iterations, two of the algorithms would take TinkerGraph minutes. */
    public static void medium(Run run) {
        History history = Pokec.MEDIUM.scaled(run.scale()).generate(ElementKind.VERTEX, Workload.SEED);
        int time = history.lastTime() / 2;
        try (TvaGraph graph = TvaGraph.open()) {
            Replay.into(graph.store(), history);
            // Waits for the background migrations.
            graph.store().stats();
            new ComputerSuite(run, "medium T-mgBench")
                    .compare(
                            history.toString(),
                            graph.traversal().asOf((long) time),
                            StaticTinker.snapshot(history, time),
                            jobs(
                                    (long) history.endpoint(0, io.tva.engine.read.Direction.OUT),
                                    "age",
                                    Pokec.COMPLETION,
                                    3));
        }
    }

    private static List<Job> jobs(Long source, String groupKey, String numberKey, int times) {
        return List.of(
                new Job(
                        "pageRank",
                        true,
                        g -> g.V().pageRank().with(PageRank.times, times).values(PageRankVertexProgram.PAGE_RANK)),
                new Job(
                        "connectedComponent",
                        true,
                        g -> g.V().connectedComponent().groupCount().by(ConnectedComponent.component)),
                new Job(
                        "peerPressure",
                        true,
                        g -> g.V().peerPressure()
                                .with(PeerPressure.times, times)
                                .groupCount()
                                .by(PeerPressureVertexProgram.CLUSTER)),
                new Job(
                        "shortestPath",
                        true,
                        g -> g.V(source)
                                .shortestPath()
                                .with(ShortestPath.edges, Direction.OUT)
                                .with(ShortestPath.maxDistance, 2)),
                new Job("groupCount", false, g -> g.V().groupCount().by(groupKey)),
                new Job("degrees", false, g -> g.V().groupCount().by(__.bothE().count())),
                new Job("one hop", false, g -> g.V().out().values(numberKey).sum()),
                new Job(
                        "two hops from a vertex",
                        false,
                        g -> g.V(source).out().out().dedup().count()));
    }

    private void compare(String data, GraphTraversalSource tva, Graph tinker, List<Job> all) {
        List<Job> jobs = all.stream().filter(job -> run.wants(job.name)).toList();
        run.requireSome(jobs);
        Findings findings = run.findings();
        findings.heading("The GraphComputer on " + name);
        findings.note(data + ". All answers agree.");
        findings.table("Job", "TVA", "TinkerGraph", "Ratio", "TVA's generic path", "Ratio");
        double[] ratios = new double[jobs.size()];
        double[] genericRatios = new double[jobs.size()];
        double nanosEach = run.seconds() * 1e9 / jobs.size() / 3;
        for (int i = 0; i < jobs.size(); i++) {
            Job job = jobs.get(i);
            Timed rival = time(job, tinker.traversal().withComputer(), nanosEach);
            Timed ours = time(job, tva.withComputer(), nanosEach);
            Timed generic = job.isAlgorithm
                    ? time(
                            job,
                            tva.withComputer(Computer.compute().configure(TvaGraphComputer.NATIVE, false)),
                            nanosEach)
                    : ours;
            check(job, ours.answer, rival.answer);
            check(job, generic.answer, rival.answer);
            ratios[i] = rival.nanos / ours.nanos;
            genericRatios[i] = rival.nanos / generic.nanos;
            findings.row(
                    job.name,
                    Figures.time(ours.nanos),
                    Figures.time(rival.nanos),
                    Figures.ratio(ratios[i]),
                    Figures.time(generic.nanos),
                    Figures.ratio(genericRatios[i]));
        }
        findings.note(summary(ratios) + " By the generic path alone: " + summary(genericRatios));
        findings.atLeast(
                "The GraphComputer on " + name + " (" + jobs.size() + "), geometric mean: speed against TinkerGraph's",
                TARGET,
                StatUtils.geometricMean(ratios),
                "x");
    }

    private static String summary(double[] ratios) {
        return Figures.ratio(StatUtils.geometricMean(ratios)) + " in the geometric mean, from "
                + Figures.ratio(StatUtils.min(ratios)) + " to " + Figures.ratio(StatUtils.max(ratios)) + ".";
    }

    /** Repeats a job for some time, and gives the median of the later half of the runs. */
    private static Timed time(Job job, GraphTraversalSource g, double nanos) {
        System.gc();
        List<Double> runs = new ArrayList<>();
        long deadline = System.nanoTime() + (long) nanos;
        List<?> answer;
        do {
            long start = System.nanoTime();
            answer = job.call.apply(g).toList();
            runs.add((double) (System.nanoTime() - start));
        } while (System.nanoTime() < deadline || (runs.size() < FEWEST_REPEATS && runs.get(0) < LONG_RUN_NANOS));
        double[] later =
                runs.stream().skip(runs.size() / 2).mapToDouble(time -> time).toArray();
        return new Timed(answer, Race.median(later));
    }

    private static void check(Job job, List<?> ours, List<?> theirs) {
        boolean agree = ours.size() == theirs.size();
        if (agree && ours.get(0) instanceof Double) {
            double[] actual = sorted(ours);
            double[] expected = sorted(theirs);
            agree = IntStream.range(0, actual.length)
                    .allMatch(i -> Math.abs(actual[i] - expected[i]) <= RANK_TOLERANCE * expected[i]);
        } else if (agree) {
            agree = Canonical.of(ours, false).equals(Canonical.of(theirs, false));
        }
        if (!agree) {
            throw new IllegalStateException("The answers to " + job.name + " differ");
        }
    }

    private static double[] sorted(List<?> ranks) {
        return ranks.stream().mapToDouble(Double.class::cast).sorted().toArray();
    }
}
