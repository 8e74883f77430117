package io.tva.bench.suite;

import io.tva.bench.data.Pokec;
import io.tva.bench.measure.Race;
import io.tva.bench.report.Figures;
import io.tva.bench.report.Findings;
import io.tva.bench.system.Answers;
import io.tva.bench.system.Model;
import io.tva.bench.system.TvaGremlin;
import io.tva.bench.system.Variant;
import io.tva.bench.workload.Asks;
import io.tva.bench.workload.MgBench;
import io.tva.bench.workload.Workload;
import io.tva.engine.Diagnostics;
import io.tva.engine.Store;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** TVA with one of the paper's ideas at a time taken away, on T-mgBench. */
public final class AblationSuite implements Suite {
    private static final int TIMES = 1000;

    private record Cell(Variant variant, String query) {}

    @Override
    public void run(Run run) {
        run.findings().heading("Ablations");
        throughGremlin(run);

        TopologyProbes probes = new TopologyProbes(run);
        Store usual = probes.add(Variant.DEFAULT.title(), Variant.DEFAULT.options());
        for (Variant variant : List.of(Variant.NO_SIMD, Variant.NO_NEXT_OFFSET)) {
            probes.add(variant.title(), variant.options());
        }
        long[] hops = Diagnostics.hopDistances(usual);
        probes.race(run.findings(), run.seconds() / 3, true);
        hopDistances(run.findings(), hops);
    }

    private static void throughGremlin(Run run) {
        Pokec size = Pokec.SMALL.scaled(run.scale());
        List<TvaGremlin> systems = new ArrayList<>();
        Race race = new Race();
        List<String> queries = new ArrayList<>();
        queries.addAll(enter(race, systems, MgBench.withVertexUpdates("", size, TIMES), ""));
        queries.addAll(enter(race, systems, MgBench.withEdgeUpdates("", size, TIMES), "Updates on edges: "));
        race.settle(run.seconds());
        Race.Results nanos = race.run(run.seconds() * 2 / 3);
        systems.forEach(TvaGremlin::close);

        run.findings().note("Small T-mgBench through Gremlin. In brackets: the time against the default's.");
        run.findings()
                .table(Stream.concat(
                                Stream.of("Query"), Stream.of(Variant.values()).map(Variant::title))
                        .toList());
        for (String query : queries) {
            List<String> row = new ArrayList<>(List.of(query));
            for (Variant variant : Variant.values()) {
                row.add(Figures.time(nanos.of(new Cell(variant, query)))
                        + (variant == Variant.DEFAULT ? "" : " (" + Figures.ratio(gain(nanos, variant, query)) + ")"));
            }
            run.findings().row(row);
        }
        run.findings()
                .atLeast(
                        "T-mgBench, geometric mean: speed with NextOffset against without",
                        DeepSuite.NO_LOSS,
                        StatUtils.geometricMean(queries.stream()
                                .mapToDouble(query -> gain(nanos, Variant.NO_NEXT_OFFSET, query))
                                .toArray()),
                        "x");
    }

    /** Loads a workload into every variant, checks the answers, enters its queries in the race, and returns their names. */
    private static List<String> enter(Race race, List<TvaGremlin> systems, Workload workload, String prefix) {
        Model model = new Model(workload.history());
        List<Asks> series = Asks.of(workload);
        for (Variant variant : Variant.values()) {
            TvaGremlin system = new TvaGremlin(workload.history(), variant);
            systems.add(system);
            for (Asks asks : series) {
                Answers.check(variant.title(), system, model, asks);
                race.add(new Cell(variant, prefix + asks.name()), Comparison.operation(system, asks.again()));
            }
        }
        return series.stream().map(asks -> prefix + asks.name()).toList();
    }

    /** How many times as fast the default is as a variant. */
    private static double gain(Race.Results nanos, Variant variant, String query) {
        return nanos.of(new Cell(variant, query)) / nanos.of(new Cell(Variant.DEFAULT, query));
    }

    private static void hopDistances(Findings findings, long[] counts) {
        double total = (double) Arrays.stream(counts).sum();
        findings.table("Hop distance, default layout", "Versions", "Share within it");
        long within = 0;
        for (int distance = 0; distance < counts.length; distance++) {
            within += counts[distance];
            if (Integer.bitCount(distance) <= 1) {
                findings.row(
                        "up to " + distance,
                        Figures.count(within),
                        String.format(Locale.ROOT, "%.2f%%", 100 * within / total));
            }
        }
    }
}
