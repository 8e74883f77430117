package io.tva.bench.report;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Joins the parts that suites have saved in a directory into report.md and chart.svg. */
public final class Report {
    static final String TEXT = ".md";
    static final String TARGETS = ".targets";
    static final String BARS = ".bars";

    private final Path directory;

    public Report(Path directory) {
        this.directory = directory;
    }

    /** Removes a suite's part, so that a failed run leaves no older figures in its place. */
    public void forget(String suite) throws IOException {
        for (String part : List.of(TEXT, TARGETS, BARS)) {
            Files.deleteIfExists(directory.resolve(suite + part));
        }
    }

    /** Writes the files, and returns the table of targets. */
    public String write(List<String> suites) throws IOException {
        String targets = "| Measure | Target | Measured | |\n|---|---|--:|---|\n" + join(suites, TARGETS);
        Files.writeString(
                directory.resolve("report.md"),
                "## Targets\n\n" + machine() + "\n\n" + targets + "\n## Measurements\n" + join(suites, TEXT));
        String bars = join(suites, BARS);
        Path chart = directory.resolve("chart.svg");
        Files.deleteIfExists(chart);
        if (!bars.isEmpty()) {
            Files.writeString(
                    chart, Chart.svg(bars.lines().map(Chart.Bar::parse).toList()));
        }
        return targets;
    }

    private String join(List<String> suites, String part) throws IOException {
        StringBuilder joined = new StringBuilder();
        for (String suite : suites) {
            Path file = directory.resolve(suite + part);
            joined.append(Files.exists(file) ? Files.readString(file) : "");
        }
        return joined.toString();
    }

    private static String machine() throws IOException {
        Path cpuInfo = Path.of("/proc/cpuinfo");
        String processor = (Files.exists(cpuInfo) ? Files.readString(cpuInfo) : "")
                .lines()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse(System.getProperty("os.arch"));
        long memory = ManagementFactory.getPlatformMXBean(com.sun.management.OperatingSystemMXBean.class)
                .getTotalMemorySize();
        return String.format(
                Locale.ROOT,
                "Measured on %d cores of %s with %.0f GiB of memory, %s, %s %s.",
                Runtime.getRuntime().availableProcessors(),
                processor,
                memory / (double) (1 << 30),
                System.getProperty("os.name"),
                System.getProperty("java.vm.name"),
                System.getProperty("java.version"));
    }
}
