package io.tva.bench.suite;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tva.bench.data.Events;
import io.tva.bench.measure.Race;
import io.tva.bench.report.Figures;
import io.tva.bench.system.Answers;
import io.tva.bench.system.TvaCommand;
import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.persist.CheckpointPolicy;
import io.tva.engine.read.Snapshot;
import io.tva.gremlin.structure.TvaGraph;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** {@code tva import} of a file of events against DuckDB's load of the same file, and the opening of the store. */
public final class ImportSuite implements Suite {
    private static final int EVENTS = 5_000_000;
    private static final int RUNS = 3;
    private static final int POLL_MILLIS = 20;
    private static final long MIDDLE = Events.FIRST + Events.SPAN / 2;

    /** The medians of some loads of one file. The peak is of the process's resident memory, where that is known. */
    private record Load(double nanos, double bytes, double peakBytes) {}

    @Override
    public void run(Run run) throws IOException, InterruptedException, SQLException {
        TvaCommand tva = new TvaCommand(run.scratch());
        run.findings().heading("Import");
        run.findings()
                .note(
                        "A shuffled CSV file of `src,dst,time,w`, with ten events for each vertex. TVA's time is that of the whole"
                                + " `tva import` process, with the JVM's start. DuckDB's is that of `CREATE TABLE ... AS FROM read_csv`"
                                + " and `CHECKPOINT` in a process that is running already. Both end with a durable database, whose"
                                + " answers are checked. Medians of " + RUNS + " runs.");
        if (run.wants("DuckDB")) {
            againstDuckDb(run, tva, new Events(run.scaled(EVENTS)));
        }
        if (run.wants("Opening")) {
            opening(run, new Events(run.scaled(EVENTS)));
        }
        if (run.wants("Linearity")) {
            linearity(run, tva);
        }
    }

    private static void againstDuckDb(Run run, TvaCommand tva, Events events)
            throws IOException, InterruptedException, SQLException {
        Path file = writeShuffled(events, run.scratch());
        Load ours = importWithTva(run, tva, file, events, RUNS);
        Load sorted = loadIntoDuckDb(run, file, events, " ORDER BY time");
        Load unsorted = loadIntoDuckDb(run, file, events, "");
        run.findings().table(events.toString(), "Time", "On disk");
        run.findings().row("TVA", Figures.time(ours.nanos), Figures.megabytes(ours.bytes));
        run.findings().row("DuckDB, sorted by time", Figures.time(sorted.nanos), Figures.megabytes(sorted.bytes));
        run.findings().row("DuckDB, unsorted", Figures.time(unsorted.nanos), Figures.megabytes(unsorted.bytes));
        run.findings().atMost("Import of the events, against DuckDB's sorted load", 3, ours.nanos / sorted.nanos, "x");
        run.findings().atMost("Their size on disk, against DuckDB's file", 2, ours.bytes / sorted.bytes, "x");
    }

    private static void linearity(Run run, TvaCommand tva) throws IOException, InterruptedException {
        run.findings().table("Rows (single runs)", "Import", "For each row", "Peak resident memory", "On disk");
        for (int rows : List.of(
                run.scaled(EVENTS / 5), run.scaled(2 * EVENTS / 5), run.scaled(EVENTS), run.scaled(2 * EVENTS))) {
            Events events = new Events(rows);
            Load load = importWithTva(run, tva, writeShuffled(events, run.scratch()), events, 1);
            run.findings()
                    .row(
                            Figures.count(rows),
                            Figures.time(load.nanos),
                            Figures.time(load.nanos / rows),
                            Figures.megabytes(load.peakBytes),
                            Figures.megabytes(load.bytes));
        }
    }

    /** Each opening has a new JVM, since a user's store is opened before anything has been compiled. */
    private static void opening(Run run, Events events) throws IOException, InterruptedException {
        Path directory = run.scratch().resolve("logged");
        StoreOptions options = StoreOptions.at(directory).withCheckpoints(CheckpointPolicy.MANUAL);
        try (Store store = Store.open(options)) {
            events.into(store);
        }
        double logBytes = (double) FileUtils.sizeOfDirectory(directory.toFile());
        double replay = openInNewJvms(directory, events);
        try (Store store = Store.open(options)) {
            store.checkpoint();
        }
        double load = openInNewJvms(directory, events);
        run.findings().table("Opening " + events + " in a new JVM", "Time", "On disk");
        run.findings().row("From the log", Figures.time(replay), Figures.megabytes(logBytes));
        run.findings().row("From a checkpoint", Figures.time(load), Figures.megabytes((double)
                FileUtils.sizeOfDirectory(directory.toFile())));
        run.findings().atLeast("Opening a checkpoint, against replaying the log", 5, replay / load, "x");
    }

    private static double openInNewJvms(Path directory, Events events) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(
                List.of("-cp", System.getProperty("java.class.path"), Opener.class.getName(), directory.toString()));
        double[] nanos = new double[RUNS];
        for (int i = 0; i < RUNS; i++) {
            Process process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            String printed = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
            Answers.require("The status of the opening", process.waitFor(), 0);
            int space = printed.indexOf(' ');
            Answers.require("The number of edges", printed.substring(space + 1), String.valueOf(events.times.length));
            nanos[i] = Double.parseDouble(printed.substring(0, space));
        }
        return Race.median(nanos);
    }

    /** Opens the store that its argument names, and prints the nanoseconds that took and the number of edges. */
    public static final class Opener {
        private Opener() {}

        public static void main(String[] arguments) {
            StoreOptions options = StoreOptions.at(Path.of(arguments[0])).withCheckpoints(CheckpointPolicy.MANUAL);
            long start = System.nanoTime();
            try (Store store = Store.open(options)) {
                long nanos = System.nanoTime() - start;
                Snapshot snapshot = store.snapshot();
                System.out.println(nanos + " " + snapshot.edges().createdUpTo(snapshot.version()));
            }
        }
    }

    private static Load importWithTva(Run run, TvaCommand tva, Path file, Events events, int runs)
            throws IOException, InterruptedException {
        Path store = run.scratch().resolve("imported");
        Path output = run.scratch().resolve("import.log");
        double[] nanos = new double[runs];
        double[] peaks = new double[runs];
        for (int i = 0; i < runs; i++) {
            FileUtils.deleteDirectory(store.toFile());
            long start = System.nanoTime();
            Process process = new ProcessBuilder(tva.with("import", store.toString(), "--edges", file.toString()))
                    .redirectErrorStream(true)
                    .redirectOutput(output.toFile())
                    .start();
            peaks[i] = Double.NaN;
            while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                peaks[i] = peakBytes(process, peaks[i]);
            }
            nanos[i] = (double) (System.nanoTime() - start);
            if (process.exitValue() != 0) {
                throw new IOException("tva import failed:\n" + Files.readString(output));
            }
        }
        double bytes = (double) FileUtils.sizeOfDirectory(store.toFile());
        try (TvaGraph graph = TvaGraph.open(store)) {
            Number sum = graph.traversal()
                    .asOf(MIDDLE)
                    .E()
                    .<Number>values(Events.WEIGHT)
                    .sum()
                    .next();
            Answers.require("The sum of the weights", sum.longValue(), expectedSum(events));
        }
        return new Load(Race.median(nanos), bytes, Race.median(peaks));
    }

    private static double peakBytes(Process process, double otherwise) {
        try (Stream<String> status = Files.lines(Path.of("/proc", Long.toString(process.pid()), "status"))) {
            return status.filter(line -> line.startsWith("VmHWM:"))
                    .map(line -> 1024 * Double.parseDouble(line.replaceAll("\\D", "")))
                    .findFirst()
                    .orElse(otherwise);
        } catch (IOException | UncheckedIOException endedOrNotLinux) {
            return otherwise;
        }
    }

    private static Load loadIntoDuckDb(Run run, Path file, Events events, String order)
            throws IOException, SQLException {
        Path database = run.scratch().resolve("events.duckdb");
        Properties settings = new Properties();
        settings.setProperty("autoinstall_known_extensions", "false");
        settings.setProperty("autoload_known_extensions", "false");
        double[] nanos = new double[RUNS];
        for (int i = 0; i < RUNS; i++) {
            Files.deleteIfExists(database);
            try (Connection connection = DriverManager.getConnection("jdbc:duckdb:" + database, settings);
                    Statement statement = connection.createStatement()) {
                long start = System.nanoTime();
                statement.execute(
                        "CREATE TABLE e AS FROM read_csv('" + file.toString().replace("'", "''") + "')" + order);
                statement.execute("CHECKPOINT");
                nanos[i] = (double) (System.nanoTime() - start);
                try (ResultSet sum = statement.executeQuery("SELECT sum(w)::BIGINT FROM e WHERE time <= " + MIDDLE)) {
                    Answers.require(
                            "DuckDB's sum of the weights", sum.next() ? sum.getLong(1) : -1, expectedSum(events));
                }
            }
        }
        return new Load(Race.median(nanos), (double) Files.size(database), Double.NaN);
    }

    private static long expectedSum(Events events) {
        return IntStream.range(0, events.times.length)
                .filter(event -> events.times[event] <= MIDDLE)
                .mapToLong(event -> events.weights[event])
                .sum();
    }

    private static Path writeShuffled(Events events, Path directory) throws IOException {
        Path file = directory.resolve("events.csv");
        int[] order = IntArrays.shuffle(IntStream.range(0, events.times.length).toArray(), new Random(1));
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("src,dst,time," + Events.WEIGHT + "\n");
            for (int i : order) {
                out.write(events.sources[i] + "," + events.targets[i] + "," + events.times[i] + "," + events.weights[i]
                        + "\n");
            }
        }
        return file;
    }
}
