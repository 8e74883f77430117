package io.tva.io.export;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.gremlin.element.ViewGraph;
import io.tva.gremlin.structure.TvaGraph;
import io.tva.gremlin.view.PastView;
import io.tva.io.jsonl.HistoryCatalog;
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
     * @param warnings one line for each kind of data that the format could not carry, or that other programs may misread
     */
    public record Result(long version, List<Path> files, List<String> warnings, String description) {}

    /**
     * How to write.
     *
     * @param history whether to write every version, as JSONL always does
     * @param strict whether to write nothing if the format cannot carry everything
     * @param guardsFormulas whether CSV text that a spreadsheet would run gets an apostrophe in front
     */
    public record Options(FileFormat format, boolean history, boolean strict, boolean guardsFormulas) {}

    private final TvaGraph graph;
    private final Path file;
    private final Options options;
    private final Progress progress;
    private final Losses losses = new Losses();

    public ExportJob(TvaGraph graph, Path file, Options options, Progress progress) {
        this.graph = graph;
        this.file = file;
        this.options = options;
        this.progress = progress;
    }

    /** Writes the view, or for a history all that was committed when the view was taken. */
    public Result write(PastView view) throws IOException {
        refuseNameOfStoreFile();
        try (NewFiles files = new NewFiles()) {
            Result result = options.format() == FileFormat.JSONL
                    ? writeHistory(view.snapshot().stored(), files)
                    : options.history() ? writeVersions(view.snapshot().stored(), files) : writeSnapshot(view, files);
            if (options.strict() && !losses.describe(false).isEmpty()) {
                throw new Refusal(
                        "Nothing was written, since this format cannot carry everything; --history as .jsonl can:\n  "
                                + String.join("\n  ", losses.describe(false)));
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
                file, out -> HistoryExport.write(history, HistoryCatalog.of(graph.store(), history), out, progress));
        long horizon = history.horizon().version();
        return new Result(
                history.version(),
                List.of(file),
                List.of(),
                "Exported " + (horizon > 0 ? "a baseline and " : "")
                        + Words.count(history.version() - horizon, "version") + " to " + file + ".");
    }

    private Result writeSnapshot(PastView view, NewFiles files) throws IOException {
        FlatGraph flat = FlatGraph.at(view.snapshot(), view.version(), progress);
        long vertices = flat.count(ElementKind.VERTEX);
        List<Path> written = List.of(file);
        if (options.format() == FileFormat.GRAPHSON) {
            flat.leaveOutVariables(losses);
            progress.begin("Writing", vertices);
            files.write(file, new GraphSonExport(new ViewGraph(view), losses, progress)::write);
        } else {
            written = writeFlat(flat, files);
        }
        boolean isCorrected = !view.snapshot().equals(view.snapshot().stored());
        return result(
                view.commit(),
                written,
                Words.count(vertices, "vertex", "vertices") + " and "
                        + Words.count(flat.count(ElementKind.EDGE), "edge") + ", as of version " + view.commit()
                        + (isCorrected ? " with later corrections," : ","));
    }

    private Result writeVersions(Snapshot stored, NewFiles files) throws IOException {
        FlatGraph flat = FlatGraph.allVersions(stored.byTime(), progress);
        return result(
                stored.version(),
                writeFlat(flat, files),
                Words.count(flat.count(ElementKind.VERTEX), "version") + " of vertices and "
                        + Words.number(flat.count(ElementKind.EDGE)) + " of edges");
    }

    private Result result(long version, List<Path> written, String what) {
        String names = written.stream().map(Path::toString).collect(Collectors.joining(" and "));
        return new Result(version, written, losses.describe(true), "Exported " + what + " to " + names + ".");
    }

    private List<Path> writeFlat(FlatGraph flat, NewFiles files) throws IOException {
        if (options.format() == FileFormat.GRAPHML) {
            files.write(file, out -> GraphMlExport.write(flat, losses, out));
            return List.of(file);
        }
        flat.leaveOutVariables(losses);
        if (options.format() == FileFormat.GEXF) {
            files.write(file, out -> GexfExport.write(flat, losses, out));
            return List.of(file);
        }
        return List.of(
                writeTable(flat, ElementKind.VERTEX, "-vertices", files),
                writeTable(flat, ElementKind.EDGE, "-edges", files));
    }

    private Path writeTable(FlatGraph flat, ElementKind kind, String suffix, NewFiles files) throws IOException {
        boolean isCsv = options.format() == FileFormat.CSV;
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new Refusal((isCsv ? "CSV" : "Parquet") + " takes two files, so " + file
                    + " will not do; name one such as graph." + (isCsv ? "csv" : "parquet"));
        }
        Path table = FileFormat.withSuffix(file, suffix);
        files.write(
                table,
                isCsv
                        ? new CsvExport(flat, kind, losses, options.guardsFormulas())::write
                        : new ParquetExport(flat, kind, losses)::write);
        return table;
    }
}
