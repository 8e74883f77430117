package io.tva.bench;

import io.tva.bench.report.Findings;
import io.tva.bench.report.Report;
import io.tva.bench.suite.Rival;
import io.tva.bench.suite.Run;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** The tva-bench command. It starts a JVM for each suite, so that none inherits another's compiled code or garbage. */
@Command(
        name = "tva-bench",
        sortOptions = false,
        description = "Measures TVA beside its rivals, and writes report.md and chart.svg.")
public final class Bench implements Callable<Integer> {
    @Parameters(paramLabel = "SUITE", description = "The suites to run; by default all.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--list", description = "List the suites.")
    private boolean list;

    @Option(names = "--quick", description = "Time briefly, and by default only the main suites.")
    private boolean quick;

    @Option(
            names = "--seconds",
            paramLabel = "N",
            description = "Each suite's time for measuring. Loading comes on top.")
    private @Nullable Double seconds;

    @Option(names = "--scale", paramLabel = "FACTOR", description = "Shrink or grow the generated data (default 1).")
    private double scale = 1;

    @Option(
            names = "--rivals",
            split = ",",
            paramLabel = "NAME",
            description = "Only these of: ${COMPLETION-CANDIDATES}.")
    private List<Rival> rivals = new ArrayList<>();

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The public data sets. Suites that need them are skipped without it.")
    private @Nullable Path data;

    @Option(
            names = "--only",
            paramLabel = "REGEX",
            description =
                    "In suites that compare two systems, only the rows in which this is found, in any letter case.")
    private @Nullable Pattern only;

    @Option(
            names = "--queries",
            paramLabel = "FILE",
            description = "Gremlin queries on air-routes, one a line, to run in place of the everyday ones.")
    private @Nullable Path queries;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where results collect (default tva-bench/target/results).")
    private Path out = Path.of(System.getProperty("io.tva.bench.results", "results"));

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Option(names = "--in-this-jvm", hidden = true)
    private @Nullable String inThisJvm;

    private final List<String> arguments;

    private Bench(String[] arguments) {
        this.arguments = List.of(arguments);
    }

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Bench(arguments))
                .registerConverter(Pattern.class, regex -> Pattern.compile(regex, Pattern.CASE_INSENSITIVE))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    @Override
    public Integer call() throws Exception {
        if (list) {
            Catalogue.SUITES.forEach(entry -> System.out.printf("%-14s %s%n", entry.name(), entry.description()));
            return 0;
        }
        if (!(scale > 0) || (seconds != null && !(seconds > 0))) {
            throw new ParameterException(new CommandLine(this), "--scale and --seconds must be above 0");
        }
        if (Files.exists(out) && !Files.isDirectory(out)) {
            throw new ParameterException(new CommandLine(this), "--out must be a directory, and " + out + " is a file");
        }
        if (queries != null && !Files.isRegularFile(queries)) {
            throw new ParameterException(new CommandLine(this), "--queries must be a file, and " + queries + " is not");
        }
        if (inThisJvm != null) {
            run(find(inThisJvm));
            return 0;
        }
        List<Catalogue.Entry> chosen = names.isEmpty()
                ? Catalogue.SUITES.stream()
                        .filter(entry -> !quick || entry.quickSeconds() > 0)
                        .toList()
                : names.stream().map(this::find).toList();
        Report report = new Report(Files.createDirectories(out));
        List<String> failed = new ArrayList<>();
        for (Catalogue.Entry entry : chosen) {
            report.forget(entry.name());
            if (fork(entry) != 0) {
                failed.add(entry.name());
            }
        }
        System.out.println(report.write(Catalogue.names()));
        System.err.println("tva-bench: wrote " + out.resolve("report.md")
                + (Files.exists(out.resolve("chart.svg")) ? ", with chart.svg beside it" : ""));
        if (!failed.isEmpty()) {
            System.err.println("tva-bench: failed: " + String.join(", ", failed));
        }
        return failed.isEmpty() ? 0 : 1;
    }

    private Catalogue.Entry find(String name) {
        return Catalogue.SUITES.stream()
                .filter(entry -> entry.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new ParameterException(
                        new CommandLine(this), "There is no suite '" + name + "'. Choose from " + Catalogue.names()));
    }

    private int fork(Catalogue.Entry entry) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of(
                "-cp", System.getProperty("java.class.path"), Bench.class.getName(), "--in-this-jvm", entry.name()));
        command.addAll(arguments);
        Process process = new ProcessBuilder(command).inheritIO().start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
        return process.waitFor();
    }

    private void run(Catalogue.Entry entry) throws Exception {
        double quickSeconds = entry.quickSeconds() > 0 ? entry.quickSeconds() : entry.seconds() / 3;
        double budget = seconds != null ? seconds : quick ? quickSeconds : entry.seconds();
        Set<Rival> chosen = rivals.isEmpty() ? EnumSet.allOf(Rival.class) : EnumSet.copyOf(rivals);
        Findings findings = new Findings();
        Path scratch = Files.createTempDirectory("tva-bench");
        long start = System.nanoTime();
        try {
            entry.suite().run(new Run(budget, scale, chosen, data, only, queries, scratch, findings));
        } catch (Run.BadOptionException e) {
            throw new ParameterException(new CommandLine(this), e.getMessage(), e);
        } finally {
            FileUtils.deleteQuietly(scratch.toFile());
        }
        findings.note("`" + command(entry) + "` took " + Math.round((System.nanoTime() - start) / 1e9) + " s.");
        findings.save(out, entry.name());
    }

    /** The command that repeats a suite alone, without this machine's paths. */
    private String command(Catalogue.Entry entry) {
        return "bin/tva-bench " + entry.name()
                + (quick ? " --quick" : "")
                + (seconds == null ? "" : " --seconds " + seconds)
                + (scale == 1 ? "" : " --scale " + scale)
                + (rivals.isEmpty()
                        ? ""
                        : rivals.stream()
                                .map(rival -> rival.name().toLowerCase(Locale.ROOT))
                                .collect(Collectors.joining(",", " --rivals ", "")))
                + (only == null ? "" : " --only '" + only + "'")
                + (queries == null ? "" : " --queries FILE")
                + (data == null ? "" : " --data DIR");
    }
}
