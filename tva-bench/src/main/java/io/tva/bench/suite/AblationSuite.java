package io.tva.bench.suite;

import io.tva.bench.data.Pokec;
import io.tva.bench.measure.Race;
import io.tva.bench.report.Figures;
import io.tva.bench.report.Findings;
import io.tva.bench.system.Answers;
import io.tva.bench.system.Model;
import io.tva.bench.system.Replay;
import io.tva.bench.system.TvaEngine;
import io.tva.bench.workload.Asks;
import io.tva.bench.workload.MgBench;
import io.tva.bench.workload.Workload;
import io.tva.engine.Diagnostics;
import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.topology.Tuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The engine with one idea at a time taken away. */
public final class AblationSuite implements Suite {
    private static final String DEFAULT = "Default";

    @Override
    public void run(Run run) {
        Tuning usual = Tuning.DEFAULT;
        Tuning noSkipping = new Tuning(
                usual.degreeThreshold(), usual.versionThreshold(), usual.hopDistance(), usual.bucketSlots(), false);
        Map<String, StoreOptions> variants = new LinkedHashMap<>();
        variants.put(DEFAULT, StoreOptions.inMemory());
        variants.put("SIMD off", StoreOptions.inMemory().withSimd(false));
        variants.put("NextOffset off", StoreOptions.inMemory().withTuning(noSkipping));
        run.findings().heading("Ablations");
        vertexUpdates(run, variants);

        TopologyProbes probes = new TopologyProbes(run);
        Map<String, Store> stores = new HashMap<>();
        variants.forEach((name, options) -> stores.put(name, probes.add(name, options)));
        long[] hops = Diagnostics.hopDistances(Objects.requireNonNull(stores.get(DEFAULT)));
        probes.race(run.findings(), run.seconds() / 2, true);
        hopDistances(run.findings(), hops);
    }

    private static void vertexUpdates(Run run, Map<String, StoreOptions> variants) {
        Workload workload = MgBench.withVertexUpdates("", Pokec.SMALL.scaled(run.scale()), 1000);
        Model model = new Model(workload.history());
        List<Asks> series = Asks.of(workload);
        List<Store> stores = new ArrayList<>();
        Race race = new Race();
        variants.forEach((name, options) -> {
            Store store = Replay.open(options, workload.history());
            stores.add(store);
            for (Asks asks : series) {
                Answers.check(name, new TvaEngine(store), model, asks);
                race.add(name + asks.name(), Comparison.operation(new TvaEngine(store), asks.again()));
            }
        });
        race.settle(run.seconds());
        Race.Results nanos = race.run(run.seconds() / 2);
        stores.forEach(Store::close);
        run.findings().note("Small T-mgBench through the engine's API. In brackets: the time against the default's.");
        run.findings()
                .table(Stream.concat(Stream.of("Query"), variants.keySet().stream())
                        .toList());
        for (Asks asks : series) {
            List<String> row = new ArrayList<>(List.of(asks.name()));
            for (String name : variants.keySet()) {
                double time = nanos.of(name + asks.name());
                row.add(Figures.time(time)
                        + (name.equals(DEFAULT)
                                ? ""
                                : " (" + Figures.ratio(time / nanos.of(DEFAULT + asks.name())) + ")"));
            }
            run.findings().row(row);
        }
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
