package io.tva.cli;

import static java.util.Objects.requireNonNullElse;

import io.tva.cli.report.ProgressBar;
import io.tva.cli.report.Refusal;
import io.tva.gremlin.structure.TvaGraph;
import io.tva.gremlin.view.PastView;
import io.tva.io.export.ExportJob;
import io.tva.io.export.FileFormat;
import io.tva.io.report.Progress;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "export", description = "Writes a snapshot, or the whole history, to a file.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ExportCommand extends Subcommand {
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
    Path servableStore() {
        return directory;
    }

    @Override
    boolean changesStore() {
        return false;
    }

    @Override
    void run(Streams streams) throws IOException {
        FileFormat format = format();
        if (!holdsStore(directory)) {
            throw new Refusal("There is no store in " + directory);
        }
        Served served = served();
        Path target = served == null ? file : served.visit().output(file);
        ExportJob.Result result;
        try (OpenStore store = open(directory);
                ProgressBar bar = new ProgressBar(streams.err(), streams.showsProgress())) {
            result = new ExportJob(
                            store.graph(),
                            target,
                            format,
                            strict,
                            new Progress((task, done, total) -> showProgress(bar, task, done, total)))
                    .write(view(store.graph()));
        }
        if (served != null) {
            served.visit().deliver(file);
        }
        result.losses().forEach(loss -> streams.err().println("Warning: " + loss));
        // The summary goes to standard error, because FILE may be standard output.
        streams.err().println(result.description());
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

    private FileFormat formatByEnding() {
        FileFormat format = FileFormat.byEnding(file);
        if (format == null && !history) {
            throw usageError("End FILE in .graphml, .json (GraphSON), .csv or .jsonl (history), or give --format");
        }
        return requireNonNullElse(format, FileFormat.JSONL);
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
}
