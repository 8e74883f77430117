package io.tva.bench.suite;

import io.tva.bench.data.History;
import io.tva.bench.data.Pokec;
import io.tva.bench.measure.Loaded;
import io.tva.bench.query.Query;
import io.tva.bench.report.Figures;
import io.tva.bench.report.Findings;
import io.tva.bench.system.TvaGremlin;
import io.tva.bench.workload.Asks;
import io.tva.bench.workload.MgBench;
import io.tva.bench.workload.Workload;
import io.tva.engine.read.ElementKind;
import java.util.List;
import java.util.Set;

/** T-mgBench in its sizes and variants. */
public final class MgBenchSuites {
    private static final int SNAPSHOTS = 4;

    private MgBenchSuites() {}

    public static void small(Run run) {
        Comparison comparison = Comparison.run(
                run, MgBench.withVertexUpdates("T-mgBench small", Pokec.SMALL.scaled(run.scale()), SNAPSHOTS));
        againstStatic(run, comparison, MgBench.POINT, 1);
        againstStatic(run, comparison, MgBench.ONE_HOP, 2);
        againstStatic(run, comparison, MgBench.TWO_HOPS, 5);
        againstStatic(run, comparison, MgBench.THREE_HOPS, 5);
        againstStatic(run, comparison, MgBench.SNAPSHOT, 20);
        comparison.tenfoldTargets(
                "Q1-Q4", List.of(MgBench.POINT, MgBench.VERSIONS, MgBench.ONE_HOP, MgBench.ONE_HOP_IN_RANGE));
        run.findings()
                .atLeast(
                        "Memory of TinkerGraph from/to against TVA's, small T-mgBench",
                        8,
                        comparison.bytes(Rival.FROMTO.title()) / comparison.bytes(Comparison.GREMLIN),
                        "x");
    }

    public static void edgeUpdates(Run run) {
        Comparison.run(
                run,
                MgBench.withEdgeUpdates(
                        "T-mgBench small, updates on edges", Pokec.SMALL.scaled(run.scale()), SNAPSHOTS));
    }

    public static void medium(Run run) {
        Comparison.run(run, MgBench.withVertexUpdates("T-mgBench medium", Pokec.MEDIUM.scaled(run.scale()), 2));
    }

    public static void large(Run run) {
        double[] medium = costsOfMedium(run);
        Workload workload = MgBench.withVertexUpdates("T-mgBench large", Pokec.LARGE.scaled(run.scale()), SNAPSHOTS);
        Comparison comparison = Comparison.run(run, workload, Set.of(), run.seconds());
        double nanos =
                comparison.loadNanos(Comparison.GREMLIN) / workload.history().size();
        double bytes = comparison.bytes(Comparison.GREMLIN) / workload.history().size();
        Findings findings = run.findings();
        findings.note("No rival runs at this size: the two TinkerGraphs would not fit in the heap beside TVA,"
                + " and the stores on disk are left out for their load time.");
        findings.table("For each vertex, edge or change", "Medium", "Large");
        findings.row("Load time", Figures.time(medium[0]), Figures.time(nanos));
        findings.row("Bytes", Figures.number(medium[1]), Figures.number(bytes));
        findings.atMost("Load time for each element, large against medium", 1.5, nanos / medium[0], "x");
        findings.atMost("Memory for each element, large against medium", 1.5, bytes / medium[1], "x");
    }

    /** Nanoseconds and bytes for each element, from a second load. The first includes JIT compilation, which would make the large graph look better by comparison. */
    private static double[] costsOfMedium(Run run) {
        History history = Pokec.MEDIUM.scaled(run.scale()).generate(ElementKind.VERTEX, Workload.SEED);
        new TvaGremlin(history).close();
        Loaded<TvaGremlin> loaded = Loaded.of(() -> new TvaGremlin(history));
        loaded.value().close();
        return new double[] {loaded.nanos() / history.size(), (double) loaded.bytes() / history.size()};
    }

    private static void againstStatic(Run run, Comparison comparison, Query query, double target) {
        for (Asks asks : comparison.seriesOf(query)) {
            double ratio = comparison.speedUp(Rival.STATIC, asks);
            run.findings().atLeast(asks.name() + ": speed against static TinkerGraph", target, ratio, "x");
            run.findings()
                    .bar(
                            "T-mgBench small: asOf(t) against a TinkerGraph that holds only that snapshot",
                            asks.name(),
                            ratio,
                            target);
        }
    }
}
