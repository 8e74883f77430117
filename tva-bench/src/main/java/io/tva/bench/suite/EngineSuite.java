package io.tva.bench.suite;

import io.tva.bench.micro.PointReads;
import io.tva.bench.micro.Scans;
import io.tva.bench.report.Figures;
import io.tva.bench.report.Findings;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the JMH benchmarks, each in a fork with this JVM's flags. */
public final class EngineSuite implements Suite {
    private static final int BENCHMARKS = 8;
    private static final int ITERATIONS = 5;
    private static final int FEW = 100;

    @Override
    public void run(Run run) throws RunnerException {
        int many = Math.max(FEW + 1, run.scaled(1_000_000));
        TimeValue iteration = TimeValue.microseconds((long) (run.seconds() * 1e6 / BENCHMARKS / ITERATIONS / 2));
        Collection<RunResult> results = new Runner(new OptionsBuilder()
                        .include(PointReads.class.getName())
                        .include(Scans.class.getName())
                        .param("versions", Integer.toString(FEW), Integer.toString(many))
                        .param("scale", Double.toString(run.scale()))
                        .mode(Mode.AverageTime)
                        .timeUnit(TimeUnit.NANOSECONDS)
                        .forks(1)
                        .warmupIterations(ITERATIONS)
                        .warmupTime(iteration)
                        .measurementIterations(ITERATIONS)
                        .measurementTime(iteration)
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .run();
        Findings findings = run.findings();
        findings.heading("The engine, by JMH");
        findings.table("As-of point read", FEW + " versions", Figures.count(many) + " versions", "Ratio");
        for (PointReads.Route route : PointReads.Route.values()) {
            String name = route.name().toLowerCase(Locale.ROOT).replace('_', ' ');
            double quick = median(results, "read", Map.of("route", route.name(), "versions", Integer.toString(FEW)));
            double slow = median(results, "read", Map.of("route", route.name(), "versions", Integer.toString(many)));
            findings.row(name, Figures.time(quick), Figures.time(slow), Figures.ratio(slow / quick));
            findings.atMost(
                    "Engine point read, " + name + ": time at " + Figures.count(many) + " versions against " + FEW,
                    4,
                    slow / quick,
                    "x");
        }
        double engine = median(results, "engine", Map.of());
        double csr = median(results, "csr", Map.of());
        findings.table("Neighbourhood scan", "TVA", "CSR", "Ratio");
        findings.row(
                "a random vertex of medium T-mgBench, in the past",
                Figures.time(engine),
                Figures.time(csr),
                Figures.ratio(engine / csr));
        findings.atMost("Engine neighbourhood scan: time against CSR", 3, engine / csr, "x");
    }

    private static double median(Collection<RunResult> results, String method, Map<String, String> parameters) {
        return results.stream()
                .filter(result -> result.getParams().getBenchmark().endsWith("." + method))
                .filter(result -> parameters.entrySet().stream()
                        .allMatch(wanted ->
                                wanted.getValue().equals(result.getParams().getParam(wanted.getKey()))))
                .findFirst()
                .orElseThrow()
                .getPrimaryResult()
                .getStatistics()
                .getPercentile(50);
    }
}
