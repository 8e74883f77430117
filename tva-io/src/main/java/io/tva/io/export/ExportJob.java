package io.tva.io.export;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.gremlin.element.ViewGraph;
import io.tva.gremlin.structure.TvaGraph;
import io.tva.gremlin.view.PastView;
import io.tva.io.jsonl.HistoryExport;
import io.tva.io.report.Progress;
import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** One export of a snapshot or of the history. */
public final class ExportJob {
    /**
     * What was written.
     *
     * @param losses one line for each kind of data that the format could not carry
     */
    public record Result(long version, List<Path> files, List<String> losses, String description) {}

    private final TvaGraph graph;
    private final Path file;
    private final FileFormat format;
    private final boolean strict;
    private final Progress progress;
    private final Losses losses = new Losses();

    /** @param strict whether to write nothing if the format cannot carry everything */
    public ExportJob(TvaGraph graph, Path file, FileFormat format, boolean strict, Progress progress) {
        this.graph = graph;
        this.file = file;
        this.format = format;
        this.strict = strict;
        this.progress = progress;
    }

    /** Writes the view. For JSONL it writes all the history that was committed when the view was taken. */
    public Result write(PastView view) throws IOException {
        refuseNameOfStoreFile();
        try (NewFiles files = new NewFiles()) {
            Result result =
                    format == FileFormat.JSONL ? writeHistory(view.snapshot(), files) : writeSnapshot(view, files);
            if (strict && !result.losses().isEmpty()) {
                throw new Refusal("Nothing was written, since this format cannot carry everything; --history can:\n  "
                        + String.join("\n  ", result.losses()));
            }
            files.publish();
            return result;
        }
    }

    private void refuseNameOfStoreFile() throws IOException {
        Object directory = graph.configuration().getProperty(TvaGraph.DIRECTORY);
        Path folder = (Files.exists(file) ? file.toRealPath() : file.toAbsolutePath()).getParent();
        if (directory != null
                && folder != null
                && file.toString().contains(".tva")
                && Files.exists(folder)
                && Files.isSameFile(folder, Path.of(directory.toString()))) {
            throw new Refusal(file + " is named like the store's own files; choose another name or folder");
        }
    }

    private Result writeHistory(Snapshot history, NewFiles files) throws IOException {
        files.write(
                file,
                out -> HistoryExport.write(history, graph.store().indexes().definitions(), out, progress));
        long horizon = history.horizon().version();
        return new Result(
                history.version(),
                List.of(file),
                List.of(),
                "Exported " + (horizon > 0 ? "a baseline and " : "")
                        + Words.count(history.version() - horizon, "version") + " to " + file + ".");
    }

    private Result writeSnapshot(PastView view, NewFiles files) throws IOException {
        FlatGraph flat = new FlatGraph(view.snapshot(), view.version(), progress);
        long vertices = flat.count(ElementKind.VERTEX);
        List<Path> written = List.of(file);
        if (format == FileFormat.GRAPHML) {
            files.write(file, new GraphMlExport(flat, losses)::write);
        } else if (format == FileFormat.GRAPHSON) {
            flat.leaveOutVariables(losses);
            progress.begin("Writing", vertices);
            files.write(file, new GraphSonExport(new ViewGraph(view), losses, progress)::write);
        } else {
            flat.leaveOutVariables(losses);
            written = List.of(table("-vertices"), table("-edges"));
            files.write(written.get(0), new CsvExport(flat, ElementKind.VERTEX, losses)::write);
            files.write(written.get(1), new CsvExport(flat, ElementKind.EDGE, losses)::write);
        }
        return new Result(
                view.version(),
                written,
                losses.describe(),
                "Exported " + Words.count(vertices, "vertex", "vertices") + " and "
                        + Words.count(flat.count(ElementKind.EDGE), "edge") + ", as of version " + view.version()
                        + ", to " + written.stream().map(Path::toString).collect(Collectors.joining(" and ")) + ".");
    }

    private Path table(String suffix) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new Refusal("CSV takes two files, so " + file + " will not do; name one such as graph.csv");
        }
        return FileFormat.withSuffix(file, suffix);
    }
}
