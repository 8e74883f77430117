package io.tva.bench.suite;

import static java.util.Objects.requireNonNull;

import io.tva.bench.report.Figures;
import io.tva.bench.report.Findings;
import io.tva.bench.soak.Soak;

/** What a well-behaved client of {@code tva serve} suffers from all the others. */
public final class SoakSuite implements Suite {
    private static final double TARGET = 5;

    @Override
    public void run(Run run) throws Exception {
        Soak.Outcome soak = Soak.run(run.scratch(), run.seconds());
        Findings findings = run.findings();
        findings.heading("A server among clients that misbehave");
        findings.note(soak.clients() + " clients on loopback, and a heap of " + Soak.HEAP
                + ". Two read one hop as of a past"
                + " time, with a pause of " + Soak.PAUSE_MILLIS
                + " ms after each answer. Of the others, 14 write, 6 sum"
                + " every balance, 8 never read their results, and 2 fold more than the heap holds. An import of "
                + Figures.count(Soak.IMPORTED_EDGES) + " edges and a purge run meanwhile. All "
                + Figures.count(soak.transfers()) + " acknowledged transfers were in the store afterwards, "
                + soak.conflicts() + " conflicted, and " + soak.oversized() + " oversized queries were stopped.");
        findings.table("Client", "Requests", "Median", "p99", "Longest");
        soak.alone().forEach((protocol, alone) -> {
            Soak.Latencies inCrowd = requireNonNull(soak.inCrowd().get(protocol));
            row(findings, protocol + ", alone", alone);
            row(findings, protocol + ", among the others", inCrowd);
            findings.atMost(
                    "A client's p99 among 31 others against alone, over " + protocol,
                    TARGET,
                    inCrowd.p99() / alone.p99(),
                    "x");
        });
    }

    private static void row(Findings findings, String name, Soak.Latencies times) {
        findings.row(
                name,
                Figures.count(times.requests()),
                Figures.time(times.median()),
                Figures.time(times.p99()),
                Figures.time(times.longest()));
    }
}
