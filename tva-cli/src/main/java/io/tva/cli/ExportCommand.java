package io.tva.cli;

import static java.util.Objects.requireNonNullElse;

import io.tva.cli.export.CsvExport;
import io.tva.cli.export.FlatGraph;
import io.tva.cli.export.GraphMlExport;
import io.tva.cli.export.GraphSonExport;
import io.tva.cli.export.Losses;
import io.tva.cli.export.NewFiles;
import io.tva.cli.jsonl.HistoryExport;
import io.tva.cli.report.Progress;
import io.tva.cli.report.Refusal;
import io.tva.cli.report.Words;
import io.tva.engine.Store;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.gremlin.element.ViewGraph;
import io.tva.gremlin.structure.TvaGraph;
import io.tva.gremlin.view.PastView;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "export", description = "Writes a snapshot, or the whole history, to a file.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ExportCommand extends Subcommand {
    private static final Pattern ENDING = Pattern.compile("(?i)(\\.(\\w+?))?(\\.gz)?$");

    enum FileFormat {
        GRAPHML,
        GRAPHSON,
        CSV,
        JSONL
    }

    @Parameters(index = "0", paramLabel = "DIR", description = "The store.")
    private Path directory;

    @Parameters(
            index = "1",
            paramLabel = "FILE",
            description = "Ends in .graphml, .json (GraphSON), .csv or .jsonl (history), and perhaps .gz.")
    private Path file;

    @Option(names = "--as-of", paramLabel = "TIME", description = "ISO-8601 or epoch milliseconds. Default: now.")
    private @Nullable String asOf;

    @Option(names = "--as-of-version", paramLabel = "N", description = "The graph just after commit N.")
    private @Nullable Long asOfVersion;

    @Option(names = "--history", description = "Every version, as JSON Lines.")
    private boolean history;

    @Option(names = "--format", paramLabel = "graphml|graphson|csv|jsonl", description = "Overrides FILE's ending.")
    private @Nullable FileFormat givenFormat;

    @Option(names = "--strict", description = "Write nothing if the format cannot carry everything.")
    private boolean strict;

    @Override
    void run(Streams streams) throws IOException {
        FileFormat format = format();
        if (!Files.isDirectory(directory) || !Store.exists(directory)) {
            throw new Refusal("There is no store in " + directory);
        }
        Path folder = (Files.exists(file) ? file.toRealPath() : file.toAbsolutePath()).getParent();
        if (folder != null
                && Files.exists(folder)
                && Files.isSameFile(folder, directory)
                && file.toString().contains(".tva")) {
            throw new Refusal(file + " is named like the store's own files; choose another name or folder");
        }
        Losses losses = new Losses();
        String summary;
        try (OpenStore store = open(directory);
                NewFiles files = new NewFiles();
                Progress progress = new Progress(streams.err(), streams.showsProgress())) {
            summary = format == FileFormat.JSONL
                    ? writeHistory(store.store(), files, progress)
                    : writeSnapshot(view(store.graph()), format, files, losses, progress);
            if (strict && !losses.describe().isEmpty()) {
                throw new Refusal("Nothing was written, since this format cannot carry everything; --history can:\n  "
                        + String.join("\n  ", losses.describe()));
            }
            files.publish();
        }
        losses.describe().forEach(loss -> streams.err().println("Warning: " + loss));
        // The file is the result, and may be standard output itself.
        streams.err().println(summary);
    }

    private FileFormat format() {
        if (file.toString().equals("-") || file.toString().isEmpty()) {
            throw usageError("FILE is the name of a file; /dev/stdout with --format writes to a pipe");
        }
        if ((history ? 1 : 0) + (asOf == null ? 0 : 1) + (asOfVersion == null ? 0 : 1) > 1) {
            throw usageError("Give only one of --as-of, --as-of-version and --history");
        }
        FileFormat format = givenFormat == null ? formatByEnding() : givenFormat;
        if (history && format != FileFormat.JSONL) {
            throw usageError("--history writes JSON Lines; name a file that ends in .jsonl");
        }
        if (format == FileFormat.JSONL && (asOf != null || asOfVersion != null)) {
            throw usageError("JSON Lines hold the whole history; a snapshot's file ends in .graphml, .json or .csv");
        }
        return format;
    }

    private Matcher ending() {
        Matcher ending = ENDING.matcher(file.toString());
        ending.find();
        return ending;
    }

    private FileFormat formatByEnding() {
        return switch (requireNonNullElse(ending().group(2), "").toLowerCase(Locale.ROOT)) {
            case "graphml", "xml" -> FileFormat.GRAPHML;
            case "json", "graphson" -> FileFormat.GRAPHSON;
            case "csv" -> FileFormat.CSV;
            case "jsonl", "ndjson" -> FileFormat.JSONL;
            default -> {
                if (!history) {
                    throw usageError(
                            "End FILE in .graphml, .json (GraphSON), .csv or .jsonl (history), or give --format");
                }
                yield FileFormat.JSONL;
            }
        };
    }

    private PastView view(TvaGraph graph) {
        if (asOf != null) {
            return PastView.atTime(graph, "--as-of", asOf.matches("-?\\d+(\\.\\d+)?") ? new BigDecimal(asOf) : asOf);
        }
        return PastView.atVersion(
                graph,
                "--as-of-version",
                requireNonNullElse(asOfVersion, graph.store().snapshot().version()));
    }

    private String writeHistory(Store store, NewFiles files, Progress progress) throws IOException {
        Snapshot snapshot = store.snapshot();
        files.write(file, out -> HistoryExport.write(snapshot, store.indexes().definitions(), out, progress));
        long horizon = snapshot.horizon().version();
        return "Exported " + (horizon > 0 ? "a baseline and " : "")
                + Words.count(snapshot.version() - horizon, "version") + " to " + file + ".";
    }

    private String writeSnapshot(PastView view, FileFormat format, NewFiles files, Losses losses, Progress progress)
            throws IOException {
        long version = view.from(view.snapshot());
        FlatGraph graph = new FlatGraph(view.snapshot(), version, progress);
        long vertices = graph.count(ElementKind.VERTEX);
        String written = file.toString();
        if (format == FileFormat.GRAPHML) {
            files.write(file, new GraphMlExport(graph, losses)::write);
        } else if (format == FileFormat.GRAPHSON) {
            graph.leaveOutVariables(losses);
            progress.begin("Writing", vertices);
            files.write(file, new GraphSonExport(new ViewGraph(view), losses, progress)::write);
        } else {
            graph.leaveOutVariables(losses);
            files.write(table("-vertices"), new CsvExport(graph, ElementKind.VERTEX, losses)::write);
            files.write(table("-edges"), new CsvExport(graph, ElementKind.EDGE, losses)::write);
            written = table("-vertices") + " and " + table("-edges");
        }
        return "Exported " + Words.count(vertices, "vertex", "vertices") + " and "
                + Words.count(graph.count(ElementKind.EDGE), "edge") + ", as of version " + version + ", to " + written
                + ".";
    }

    private Path table(String suffix) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new Refusal("CSV takes two files, so " + file + " will not do; name one such as graph.csv");
        }
        return Path.of(new StringBuilder(file.toString())
                .insert(ending().start(), suffix)
                .toString());
    }
}
