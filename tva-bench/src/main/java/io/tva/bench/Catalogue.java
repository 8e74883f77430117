package io.tva.bench;

import io.tva.bench.suite.MgBenchSuites;
import io.tva.bench.suite.Suite;
import java.util.List;

/** Every suite, in the order of the report. A new one needs a line here. */
final class Catalogue {
    /** A suite, and its seconds of timing in a full run and in a quick one, where 0 leaves it out. */
    record Entry(String name, Suite suite, double seconds, double quickSeconds, String description) {}

    static final List<Entry> SUITES = List.of(
            new Entry("small", MgBenchSuites::small, 60, 30, "T-mgBench, 10,000 vertices"),
            new Entry("edges", MgBenchSuites::edgeUpdates, 20, 0, "T-mgBench small, with the updates on edges"),
            new Entry("medium", MgBenchSuites::medium, 30, 0, "T-mgBench, 100,000 vertices"),
            new Entry(
                    "large", MgBenchSuites::large, 15, 0, "T-mgBench, 30 million edges, and its costs against medium"));

    private Catalogue() {}

    static List<String> names() {
        return SUITES.stream().map(Entry::name).toList();
    }
}
