package io.tva.bench.suite;

import io.tva.engine.StoreOptions;
import io.tva.engine.storage.Tuning;
import java.util.stream.IntStream;

/** The topology's constants, one at a time, with the others at their defaults. */
public final class SweepSuite implements Suite {
    @Override
    public void run(Run run) {
        run.findings().heading("Sweep of T_deg, T_ver and the hop distance");
        Tuning usual = Tuning.DEFAULT;
        int degree = usual.degreeThreshold();
        int versions = usual.versionThreshold();
        int hop = usual.hopDistance();
        TopologyProbes probes = new TopologyProbes(run);
        add(probes, "Default (T_deg " + degree + ", T_ver " + versions + ", H " + hop + ")", degree, versions, hop);
        IntStream.of(16, 64, 256, 1024, 4096)
                .filter(value -> value != degree)
                .forEach(value -> add(probes, "T_deg " + value, value, versions, hop));
        IntStream.of(4, 16, 64, 256, 1024, 16_384)
                .filter(value -> value != versions)
                .forEach(value -> add(probes, "T_ver " + value, degree, value, hop));
        IntStream.of(2, 4, 8, 16)
                .filter(value -> value != hop)
                .forEach(value -> add(probes, "H " + value, degree, versions, value));
        probes.race(run.findings(), run.seconds(), false);
    }

    private static void add(TopologyProbes probes, String name, int degree, int versions, int hop) {
        Tuning tuning = new Tuning(degree, versions, hop, Tuning.DEFAULT.bucketSlots(), true);
        probes.add(name, StoreOptions.inMemory().withTuning(tuning));
    }
}
