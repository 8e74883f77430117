package io.tva.io.importer;

import io.tva.engine.Store;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.read.Snapshot;
import io.tva.engine.tx.Batch;
import io.tva.io.graphfile.GraphContent;
import io.tva.io.graphfile.GraphFile;
import io.tva.io.history.HistoryWriter;
import io.tva.io.history.Rehearsal;
import io.tva.io.history.Tally;
import io.tva.io.report.BadRows;
import io.tva.io.report.Progress;
import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import io.tva.io.table.Input;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One import: first the graph file, if there is one, and then the tables.
 *
 * <p>Some errors show only while rows are being written, and a {@link Batch} that is abandoned halfway leaves its store
 * read-only until it is reopened. So there are two ways to run. A caller that closes the store afterwards uses
 * {@link #readInto}. For a store that has to stay in use, {@link #rehearse} finds every error in the input by importing
 * into a temporary store, and {@link #writeRehearsed} then repeats the writes in the real one.
 */
public final class ImportJob implements Closeable {
    private static final Set<String> OPTIONS_FOR_HISTORY = Set.of("--graph", "--encoding", "--temp-dir");
    private static final Set<String> OPTIONS_FOR_SNAPSHOTS =
            Set.of("--label", "--label-column", "--id", "--untimed", "--zone", "--date-order", "--skip-bad-rows");

    /** Hears what an import has to say while it runs. A method that throws stops the import. */
    public interface Listener {
        void progress(String task, long done, long total);

        void warning(String message);

        void skippedRow(String message);

        /** Called after the graph file has been read, with its name, format and encoding. */
        void graphRead(String description);
    }

    /**
     * A batch to write to, with the places to report to.
     *
     * @param versionOffset what to add to a version of the batch to get the version in the user's graph
     */
    private record Target(
            Batch batch,
            long versionOffset,
            Tally tally,
            BadRows badRows,
            Consumer<String> warnings,
            Progress progress) {
        HistoryWriter writer() {
            return new HistoryWriter(batch, tally, badRows, progress);
        }
    }

    /** Input that has been read, and can be written more than once. */
    private interface Part {
        void writeTo(Target target) throws IOException;
    }

    private final ImportOptions options;
    private final InputStream standardInput;
    private final Listener listener;
    private final Progress progress;
    private final BadRows badRows;
    private final TableImport tables;
    private final List<Part> rehearsed = new ArrayList<>();
    private @Nullable GraphFile graphFile;
    private List<IndexDefinition> indexes = List.of();
    private Tally tally = new Tally();
    private boolean rehearsing;

    /** @throws BadOptions if the options contradict each other, or name no file */
    public ImportJob(ImportOptions options, InputStream standardInput, Listener listener) {
        options.check();
        this.options = options;
        this.standardInput = standardInput;
        this.listener = listener;
        this.progress = new Progress(listener::progress);
        this.badRows = new BadRows(options.skipBadRows, listener::skippedRow);
        this.tables = new TableImport(options, listener::warning, badRows);
    }

    /** Reads the files and writes them to a batch in one pass. The caller commits the batch. */
    public void readInto(Batch batch) throws IOException {
        Target target = new Target(batch, 0, tally, badRows, listener::warning, progress);
        readAndWrite(target);
    }

    /**
     * Reads the files and imports them into a temporary store, which is then discarded.
     *
     * @param stored the present content of {@code store}
     */
    public void rehearse(Store store, Snapshot stored) throws IOException {
        rehearsing = true;
        try (Rehearsal rehearsal = new Rehearsal(store.mode(), stored, options.tempDir, progress)) {
            if (options.graph == null) {
                Part rows = readTables(stored);
                rehearsal.copyElementsNamedIn(tables.sorted(), tables.events());
                write(rows, target(rehearsal));
                refuseIfEveryRowIsBad();
            } else {
                rehearsal.copyAllElements();
                readAndWrite(target(rehearsal));
            }
        }
    }

    private Target target(Rehearsal rehearsal) {
        Progress checking = new Progress((task, done, total) -> listener.progress("Checking", done, total));
        return new Target(rehearsal.batch(), rehearsal.versionOffset(), tally, badRows, listener::warning, checking);
    }

    /**
     * Repeats the rehearsal's writes in a batch of the real store, which must not have changed since. Warnings and
     * skipped rows are not reported a second time. The caller commits the batch.
     */
    public void writeRehearsed(Batch batch) throws IOException {
        tally = new Tally();
        Target target =
                new Target(batch, 0, tally, new BadRows(options.skipBadRows, row -> {}), warning -> {}, progress);
        for (Part part : rehearsed) {
            part.writeTo(target);
        }
    }

    /** Creates the indexes that an imported history defines. Call it after the batch is committed. */
    public void createIndexes(Store store) {
        indexes.forEach(store.indexes()::create);
    }

    private void readAndWrite(Target target) throws IOException {
        if (options.graph != null) {
            GraphFile file = openGraph(options.graph);
            write(readGraph(file, target.batch().snapshot()), target);
            listener.graphRead(file.describe());
        }
        if (options.namesTables()) {
            write(readTables(target.batch().snapshot()), target);
        }
        refuseIfEveryRowIsBad();
    }

    private void write(Part part, Target target) throws IOException {
        part.writeTo(target);
        if (rehearsing) {
            rehearsed.add(part);
        }
    }

    private GraphFile openGraph(String path) throws IOException {
        GraphFile.Options graphOptions = options.forGraph();
        Input input = Input.of(path, standardInput, options.tempDir, progress);
        // A history is read from its file each time it is written, and the second reading must equal the first.
        GraphFile file =
                new GraphFile(rehearsing ? input.frozen(options.tempDir) : input, graphOptions, listener::warning);
        graphFile = file;
        refuseOptionsWithoutEffect(file);
        return file;
    }

    private Part readGraph(GraphFile file, Snapshot stored) {
        if (file.isHistory()) {
            return target ->
                    indexes = file.replay(target.batch(), target.versionOffset(), target.tally(), target.warnings());
        }
        long time = tables.snapshotTime(stored);
        GraphContent content = file.read(stored);
        return target -> target.writer().write(content.at(time), content.size(), content.highestEdgeId());
    }

    private Part readTables(Snapshot stored) throws IOException {
        tables.read(stored, standardInput, progress);
        return target -> target.writer().write(tables.sorted(), tables.events(), tables.highestEdgeId());
    }

    /** A user who gives such an option expects it to do something, so ignoring it would mislead them. */
    private void refuseOptionsWithoutEffect(GraphFile file) {
        for (String name : options.given) {
            boolean applies =
                    OPTIONS_FOR_HISTORY.contains(name) || (!file.isHistory() && OPTIONS_FOR_SNAPSHOTS.contains(name));
            if (!applies && !options.namesTables()) {
                throw new BadOptions(
                        name + " does not apply to " + (file.isHistory() ? "a history" : "GraphML or GraphSON"));
            }
        }
    }

    private void refuseIfEveryRowIsBad() {
        if (tally.rows() == 0 && badRows.skipped() > 0) {
            throw new Refusal("Every row is bad, so nothing was imported");
        }
    }

    /** Warnings that can be given only when all the rows have been written. */
    public List<String> warningsAboutResult() {
        List<String> warnings = new ArrayList<>();
        if ((options.graph != null || tables.hasVertexRows()) && tally.endpointsCreated() > 0) {
            warnings.add("no vertex row names " + Words.count(tally.endpointsCreated(), "endpoint") + ", such as "
                    + tally.firstEndpointCreated() + "; each starts with its first edge");
        }
        if (tally.propertiesRemoved() > 0) {
            warnings.add("empty cells removed " + Words.count(tally.propertiesRemoved(), "value")
                    + " that earlier rows had set; --empty-cells keep leaves such values");
        }
        return warnings;
    }

    /** Lines that say how each table and column is read, for the tables that have been examined so far. */
    public List<String> describeTables() {
        return tables.describe();
    }

    public Tally tally() {
        return tally;
    }

    public long skippedRows() {
        return badRows.skipped();
    }

    @Override
    public void close() throws IOException {
        try (tables) {
            if (graphFile != null) {
                graphFile.close();
            }
        }
    }
}
