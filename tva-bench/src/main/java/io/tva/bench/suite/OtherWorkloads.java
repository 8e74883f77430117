package io.tva.bench.suite;

import io.tva.bench.workload.GMark;
import io.tva.bench.workload.Ldbc;
import io.tva.bench.workload.RealNetworks;
import io.tva.bench.workload.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;

/** The comparisons beyond T-mgBench. */
public final class OtherWorkloads {
    private static final int UPDATES = 320_000;

    private OtherWorkloads() {}

    public static void ldbc(Run run) {
        run.dataSet("snb-interactive/vanilla").ifPresent(folder -> {
            Workload workload = Ldbc.of(folder, run.scaled(10), run.scaled(UPDATES), 4);
            Comparison.run(run, workload).tenfoldTargets("IS1-IS7", workload.queries());
        });
    }

    public static void gmark(Run run) {
        Comparison.run(run, GMark.of(run.scaled(100_000), run.scaled(UPDATES), 2));
    }

    public static void real(Run run) throws IOException {
        int snapshots = 8;
        Optional<Path> messages = run.dataSet("collegemsg/CollegeMsg.txt");
        Optional<Path> ratings = run.dataSet("bitcoin-otc/soc-sign-bitcoinotc.csv");
        if (messages.isPresent() && ratings.isPresent()) {
            for (Workload workload : List.of(
                    RealNetworks.collegeMsg(messages.get(), snapshots),
                    RealNetworks.bitcoinOtc(ratings.get(), snapshots))) {
                Comparison.run(run, workload, EnumSet.allOf(Rival.class), run.seconds() / 2);
            }
        }
    }
}
