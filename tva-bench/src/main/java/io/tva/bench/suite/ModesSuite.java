package io.tva.bench.suite;

import io.tva.bench.report.Figures;
import io.tva.bench.report.Findings;
import io.tva.bench.suite.ModeTrial.Shape;
import io.tva.engine.storage.StorageMode;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.DoubleFunction;
import org.apache.commons.io.FileUtils;

/** Measures what each storage mode costs, and runs two modes on data far larger than their heap. Each store has its own JVM. */
public final class ModesSuite implements Suite {
    private static final String SMALL_HEAP = "256m";
    private static final String LARGE_HEAP = "4g";

    /** This allows for the small heap, RocksDB's cache and memtables, the JVM itself, and compaction. */
    private static final double MOST_ANONYMOUS_MEGABYTES = 800;

    @Override
    public void run(Run run) throws IOException, InterruptedException {
        Map<String, Properties> trials = new LinkedHashMap<>();
        Properties full = fork(run, Shape.EDGE_VERSIONS, StorageMode.FULL, SMALL_HEAP);
        Properties pointer = fork(run, Shape.LONG_TEXTS, StorageMode.POINTER, SMALL_HEAP);
        Properties reopened = fork(run, Shape.EDGES, StorageMode.MEMORY, LARGE_HEAP);
        trials.put("Memory, edge versions", fork(run, Shape.EDGE_VERSIONS, StorageMode.MEMORY, LARGE_HEAP));
        trials.put("Pointer, edge versions", fork(run, Shape.EDGE_VERSIONS, StorageMode.POINTER, LARGE_HEAP));
        trials.put("Full, edge versions", full);
        trials.put("Pointer, texts", pointer);
        trials.put("Memory, edges", reopened);

        Findings findings = run.findings();
        findings.heading("Storage modes");
        List<String> header = new ArrayList<>(List.of(""));
        header.addAll(trials.keySet());
        findings.table(header);
        for (Row row : rows()) {
            List<String> cells = new ArrayList<>(List.of(row.title()));
            trials.values().forEach(trial -> cells.add(row.format().apply(figure(trial, row.key()))));
            findings.row(cells);
        }
        findings.note("Edges join scattered vertices and have one integer. Texts have " + ModeTrial.TEXT_LENGTH
                + " characters. Each round of updates goes through the elements in order, " + ModeTrial.COMMIT
                + " to a commit, with `tva.sync=interval`. Reads are uniformly random, on one thread, through the"
                + " engine's interface, with the files in the page cache, and every answer is checked. Anonymous RSS"
                + " includes the heap, and is sampled after each commit and each phase.");
        findings.atMost(
                "Pointer Mode, " + Figures.megabytes(figure(pointer, "versions") * ModeTrial.TEXT_LENGTH)
                        + " of property history, 256 MB heap: anonymous RSS",
                MOST_ANONYMOUS_MEGABYTES,
                figure(pointer, "anonymous") / 1e6,
                " MB");
        findings.atMost(
                "Full Mode, " + count(figure(full, "versions")) + " edge versions, 256 MB heap: anonymous RSS",
                MOST_ANONYMOUS_MEGABYTES,
                figure(full, "anonymous") / 1e6,
                " MB");
        findings.atLeast(
                "Opening " + count(figure(reopened, "elements")) + " edges: checkpoint against log replay",
                5,
                figure(reopened, "replay") / figure(reopened, "open"),
                "x");
    }

    private record Row(String title, String key, DoubleFunction<String> format) {}

    private static List<Row> rows() {
        return List.of(
                new Row("Elements", "elements", ModesSuite::count),
                new Row("Versions", "versions", ModesSuite::count),
                new Row("Heap limit", "heapLimit", Figures::megabytes),
                new Row("Heap in use", "heap", Figures::megabytes),
                new Row("Peak anonymous RSS", "anonymous", Figures::megabytes),
                new Row("Load", "load", Figures::time),
                new Row("Present property", "present", Figures::time),
                new Row("Past property", "past", Figures::time),
                new Row("A vertex's out-edges, as of a version", "neighbours", Figures::time),
                new Row("The edge from a to b", "towards", Figures::time),
                new Row("Log", "log", Figures::megabytes),
                new Row("Working files", "work", Figures::megabytes),
                new Row("Checkpoint", "checkpoint", Figures::megabytes),
                new Row("Open by replaying the log", "replay", Figures::time),
                new Row("Open from the checkpoint", "open", Figures::time));
    }

    private static Properties fork(Run run, Shape shape, StorageMode mode, String heap)
            throws IOException, InterruptedException {
        Path directory = run.scratch().resolve("store");
        Path results = run.scratch().resolve("results.properties");
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-Xmx" + heap, "-cp", System.getProperty("java.class.path"), ModeTrial.class.getName()));
        for (Object argument :
                List.of(shape, mode.name(), run.scaled(shape.vertices), run.seconds() / 20, directory, results)) {
            command.add(argument.toString());
        }
        Process process = new ProcessBuilder(command).inheritIO().start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
        if (process.waitFor() != 0) {
            throw new IllegalStateException("The trial of " + shape + " in " + mode + " mode failed");
        }
        FileUtils.deleteDirectory(directory.toFile());
        Properties figures = new Properties();
        try (InputStream in = Files.newInputStream(results)) {
            figures.load(in);
        }
        System.err.println("tva-bench: " + shape + " in " + mode + " mode: " + figures);
        return figures;
    }

    private static double figure(Properties trial, String key) {
        return Double.parseDouble(trial.getProperty(key, "NaN"));
    }

    private static String count(double value) {
        return Figures.count((long) value);
    }
}
