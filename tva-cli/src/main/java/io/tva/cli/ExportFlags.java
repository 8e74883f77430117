package io.tva.cli;

import static java.util.Objects.requireNonNullElse;

import io.tva.gremlin.structure.TvaGraph;
import io.tva.gremlin.view.PastView;
import io.tva.io.export.ExportJob;
import io.tva.io.export.FileFormat;
import io.tva.io.report.Progress;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that say what {@code tva export} writes, and in which format. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ExportFlags {
    static final String FILE_DESCRIPTION = "Ends in " + FileFormat.ENDINGS + ", and perhaps .gz.";

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--as-of", paramLabel = "TIME", description = "ISO-8601 or epoch milliseconds. Default: now.")
    private @Nullable String asOf;

    @Option(names = "--as-of-version", paramLabel = "N|TAG", description = "The graph just after that commit.")
    private @Nullable String asOfVersion;

    @Option(names = "--history", description = "Every version, as JSON Lines, Parquet or GEXF.")
    private boolean history;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "graphml, graphson, csv, parquet, gexf or jsonl. Overrides FILE's ending.")
    private @Nullable FileFormat givenFormat;

    @Option(names = "--strict", description = "Write nothing if the format cannot carry everything.")
    private boolean strict;

    @Option(
            names = "--no-apostrophes",
            description = "In CSV, write text as it is, even if a spreadsheet would run it.")
    private boolean noApostrophes;

    /** Throws a usage error if the flags do not fit each other or the file. It needs no store. */
    void check(Path file) {
        format(file);
    }

    ExportJob.Result export(TvaGraph graph, Path file, Progress progress) throws IOException {
        ExportJob.Options options = new ExportJob.Options(format(file), history, strict, !noApostrophes);
        return new ExportJob(graph, file, options, progress).write(view(graph));
    }

    private FileFormat format(Path file) {
        if (file.toString().equals("-") || file.toString().isEmpty()) {
            throw usageError("FILE is the name of a file; /dev/stdout with --format writes to a pipe");
        }
        if ((history ? 1 : 0) + (asOf == null ? 0 : 1) + (asOfVersion == null ? 0 : 1) > 1) {
            throw usageError("Give only one of --as-of, --as-of-version and --history");
        }
        FileFormat format = givenFormat == null ? formatByEnding(file) : givenFormat;
        if (history && !format.holdsHistory()) {
            throw usageError(
                    "--history writes JSON Lines, Parquet or GEXF; name a file that ends in .jsonl, .parquet or .gexf");
        }
        if (format == FileFormat.JSONL && (asOf != null || asOfVersion != null)) {
            throw usageError(
                    "JSON Lines hold the whole history; a snapshot's file ends in .graphml, .json, .csv, .parquet or .gexf");
        }
        return format;
    }

    private FileFormat formatByEnding(Path file) {
        FileFormat format = FileFormat.byEnding(file);
        if (format == null && !history) {
            throw usageError("End FILE in " + FileFormat.ENDINGS + ", or give --format");
        }
        return requireNonNullElse(format, FileFormat.JSONL);
    }

    private PastView view(TvaGraph graph) {
        if (asOf != null) {
            return PastView.atTime(graph, "--as-of", asOf.matches("-?\\d+(\\.\\d+)?") ? new BigDecimal(asOf) : asOf);
        }
        Object version = asOfVersion == null
                ? (Object) graph.engineTransaction().committed().version()
                : asOfVersion.matches("[-+]?\\d{1,18}") ? Long.valueOf(asOfVersion) : asOfVersion;
        return PastView.atVersion(graph, "--as-of-version", version);
    }

    private ParameterException usageError(String message) {
        return new ParameterException(command.commandLine(), message);
    }
}
