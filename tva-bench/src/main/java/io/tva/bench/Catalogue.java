package io.tva.bench;

import io.tva.bench.suite.AblationSuite;
import io.tva.bench.suite.AnalyticsSuite;
import io.tva.bench.suite.CommitSuite;
import io.tva.bench.suite.ComputerSuite;
import io.tva.bench.suite.CorrectionsSuite;
import io.tva.bench.suite.DeepSuite;
import io.tva.bench.suite.EngineSuite;
import io.tva.bench.suite.EventsSuite;
import io.tva.bench.suite.EverydaySuites;
import io.tva.bench.suite.ImportSuite;
import io.tva.bench.suite.IndexSuite;
import io.tva.bench.suite.LoadSuite;
import io.tva.bench.suite.MemorySuite;
import io.tva.bench.suite.MgBenchSuites;
import io.tva.bench.suite.ModesSuite;
import io.tva.bench.suite.OtherWorkloads;
import io.tva.bench.suite.SeriesSuite;
import io.tva.bench.suite.ServerSuite;
import io.tva.bench.suite.SoakSuite;
import io.tva.bench.suite.StartSuite;
import io.tva.bench.suite.Suite;
import io.tva.bench.suite.SweepSuite;
import io.tva.bench.suite.ThreadSuite;
import io.tva.bench.suite.WriteSuite;
import java.util.List;

/** Every suite, in the order of the report. A new one needs a line here. */
final class Catalogue {
    /** A suite, and its seconds of timing in a full run and in a quick one, where 0 leaves it out. */
    record Entry(String name, Suite suite, double seconds, double quickSeconds, String description) {}

    static final List<Entry> SUITES = List.of(
            new Entry(
                    "everyday", EverydaySuites::inMemory, 15, 6, "Everyday Gremlin on air-routes against TinkerGraph"),
            new Entry("everyday-full", EverydaySuites::inFullMode, 6, 0, "A sample of those queries in Full Mode"),
            new Entry("events", new EventsSuite(), 24, 0, "5 million events against DuckDB, and with SIMD off"),
            new Entry(
                    "import", new ImportSuite(), 0, 0, "tva import against DuckDB, opening, and 1 to 10 million rows"),
            new Entry("server", new ServerSuite(), 12, 0, "tva serve against Gremlin Server with TinkerGraph"),
            new Entry("soak", new SoakSuite(), 18, 0, "A well-behaved client of tva serve among 31 others"),
            new Entry("start", new StartSuite(), 10, 0, "tva query on a small store, start to finish"),
            new Entry(
                    "deep",
                    new DeepSuite(),
                    15,
                    0,
                    "Rows with 10 to 1,000 versions: NextOffset and SIMD on against off"),
            new Entry("series", new SeriesSuite(), 10, 0, "overTime against a loop of asOf (needs --data) and DuckDB"),
            new Entry(
                    "corrections",
                    new CorrectionsSuite(),
                    12,
                    0,
                    "Reads of a history that arrived out of order, and the cost of one correction"),
            new Entry("indexes", new IndexSuite(), 6, 0, "Index lookups against TinkerGraph"),
            new Entry("writes", new WriteSuite(), 6, 0, "Writes through Gremlin against TinkerGraph"),
            new Entry("small", MgBenchSuites::small, 40, 15, "T-mgBench, 10,000 vertices"),
            new Entry("edges", MgBenchSuites::edgeUpdates, 15, 0, "T-mgBench small, with the updates on edges"),
            new Entry("medium", MgBenchSuites::medium, 20, 0, "T-mgBench, 100,000 vertices"),
            new Entry(
                    "large", MgBenchSuites::large, 10, 0, "T-mgBench, 30 million edges, and its costs against medium"),
            new Entry("ldbc", OtherWorkloads::ldbc, 25, 0, "T-LDBC IS1-IS7 (needs --data)"),
            new Entry("gmark", OtherWorkloads::gmark, 10, 0, "The T-gMark shape: many labels, sparse keys"),
            new Entry("real", OtherWorkloads::real, 16, 0, "CollegeMsg and bitcoin-otc (needs --data)"),
            new Entry("engine", new EngineSuite(), 20, 8, "JMH: point reads in long histories, and scans against CSR"),
            new Entry(
                    "load",
                    new LoadSuite(),
                    8,
                    3,
                    "Load rate against TinkerGraph, and the linearity of extreme shapes"),
            new Entry("memory", new MemorySuite(), 1, 0, "Bytes for each edge and each version"),
            new Entry("modes", new ModesSuite(), 30, 0, "The storage modes: small heaps, latency, disk and opening"),
            new Entry("commits", new CommitSuite(), 6, 3, "Commits against bare append-and-fsync, and with no log"),
            new Entry("threads", new ThreadSuite(), 18, 8, "Readers on several threads, and beside writers"),
            new Entry("analytics", new AnalyticsSuite(), 10, 0, "BFS, SSSP, PageRank and WCC against CSR"),
            new Entry(
                    "computer",
                    ComputerSuite::airRoutes,
                    48,
                    0,
                    "The GraphComputer on air-routes against TinkerGraph's"),
            new Entry("computer-mg", ComputerSuite::medium, 48, 0, "The same on medium T-mgBench"),
            new Entry(
                    "ablations",
                    new AblationSuite(),
                    14,
                    0,
                    "T-mgBench without SIMD, NextOffset or hopscotch tables, and linked version chains"),
            new Entry("sweep", new SweepSuite(), 12, 0, "T_deg, T_ver and the hop distance"));

    private Catalogue() {}

    static List<String> names() {
        return SUITES.stream().map(Entry::name).toList();
    }
}
