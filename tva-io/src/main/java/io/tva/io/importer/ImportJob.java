package io.tva.io.importer;

import io.tva.engine.Store;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.time.Micros;
import io.tva.engine.tx.Batch;
import io.tva.engine.tx.Transaction;
import io.tva.io.bulk.BulkRows;
import io.tva.io.graphfile.GraphContent;
import io.tva.io.graphfile.GraphFile;
import io.tva.io.history.DumpLabels;
import io.tva.io.history.Event;
import io.tva.io.history.Events;
import io.tva.io.history.HistoryWriter;
import io.tva.io.history.SnapshotWriter;
import io.tva.io.history.Tally;
import io.tva.io.report.BadRows;
import io.tva.io.report.Progress;
import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import io.tva.io.table.Input;
import io.tva.io.value.BadValue;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One import: first the graph file, if there is one, and then the tables.
 *
 * <p>Some errors show only while rows are being written. The caller then closes the {@link Batch} without committing it,
 * which leaves the store as it was.
 */
public final class ImportJob implements Closeable {
    private static final Set<String> OPTIONS_FOR_HISTORY = Set.of("--graph", "--encoding", "--temp-dir");
    private static final Set<String> OPTIONS_FOR_GRAPHS = Set.of(
            "--label", "--label-column", "--id", "--zone", "--date-order", "--skip-bad-rows", "--late", "--known");
    private static final Set<String> OPTIONS_WITH_PERIODS = Set.of("--time-unit", "--time-format");
    private static final Set<String> OPTIONS_WITHOUT_PERIODS = Set.of("--untimed", "--snapshot");

    /** Hears what an import has to say while it runs. A method that throws stops the import. */
    public interface Listener {
        void progress(String task, long done, long total);

        void warning(String message);

        void skippedRow(String message);

        /** Called after the graph file has been read, with its name, format and encoding. */
        void graphRead(String description);
    }

    private final ImportOptions options;
    private final InputStream standardInput;
    private final Listener listener;
    private final Progress progress;
    private BadRows badRows;
    private TableImport tables;
    private final OpenFiles files = new OpenFiles();
    private final BulkImport bulk;
    private @Nullable TimeBounds tableBounds;
    private List<String> bulkDescription = List.of();
    private boolean hasVertexRows;
    private @Nullable GraphFile graphFile;
    private final Tally tally = new Tally();

    /** @throws BadOptions if the options contradict each other, or name no file */
    public ImportJob(ImportOptions options, InputStream standardInput, Listener listener) {
        this(options, standardInput, listener, BulkImport.Sizes.DEFAULT);
    }

    ImportJob(ImportOptions options, InputStream standardInput, Listener listener, BulkImport.Sizes sizes) {
        options.check();
        this.options = options;
        this.standardInput = standardInput;
        this.listener = listener;
        this.progress = new Progress(listener::progress);
        this.badRows = new BadRows(options.skipBadRows, !options.snapshot, listener::skippedRow);
        this.tables = new TableImport(options, listener::warning, badRows);
        this.bulk = new BulkImport(options, sizes, progress);
    }

    /**
     * Reads and checks the files while other writers wait, and then hands {@code keep} the step that stores them, all or
     * nothing. If that step is not run, the store stays as it was.
     */
    public void run(Store store, Consumer<Runnable> keep) throws IOException {
        BulkRows rows;
        try (Batch batch = store.beginBatch()) {
            rows = suitsBulk(store, batch) ? readInBulk(batch) : null;
            if (rows == null) {
                readInto(store, batch);
                keep.accept(batch::commit);
                return;
            }
            // The store's own clock may refuse a time that ours has let through.
            batch.begin().effective(rows.lastTime(), Transaction.UNTIL_NEXT_WRITE);
        }
        AtomicBoolean overtaken = new AtomicBoolean();
        keep.accept(() -> overtaken.set(!store.installIfEmpty(rows)));
        if (!overtaken.get()) {
            rows.countIn(tally);
            return;
        }
        // Another writer came first, so the rows have to be read against what it has stored.
        startAgain();
        try (Batch batch = store.beginBatch()) {
            readInto(store, batch);
            keep.accept(batch::commit);
        }
    }

    private boolean suitsBulk(Store store, Batch batch) {
        return batch.snapshot().version() == 0
                && store.mode() != StorageMode.FULL
                && options.graph == null
                && !options.snapshot
                && store.indexes().definitions().stream().noneMatch(IndexDefinition::unique);
    }

    private @Nullable BulkRows readInBulk(Batch batch) throws IOException {
        TimeBounds bounds = TimeBounds.of(batch.snapshot(), options);
        BulkImport.Result result = bulk.fromText(openFiles(), batch, bounds);
        if (result == null) {
            readTables(batch, bounds);
            result = bulk.fromEvents(tables);
        }
        if (result == null) {
            return null;
        }
        bulkDescription = result.description();
        hasVertexRows = result.hasVertexRows();
        return result.rows();
    }

    /** Forgets what was read. Its warnings and skipped rows may be reported a second time. */
    private void startAgain() throws IOException {
        tables.close();
        badRows = new BadRows(options.skipBadRows, !options.snapshot, listener::skippedRow);
        tables = new TableImport(options, listener::warning, badRows);
        tableBounds = null;
        bulkDescription = List.of();
    }

    private OpenFiles openFiles() throws IOException {
        if (files.all().isEmpty()) {
            for (TableFile file : TableFile.listedIn(options, listener::warning)) {
                files.add(file, Input.of(file.path(), standardInput, options.tempDir, progress));
            }
        }
        return files;
    }

    /** Reads the tables unless that has been done, and returns the bounds within which they were read. */
    private TimeBounds readTables(Batch batch, TimeBounds bounds) throws IOException {
        if (tableBounds == null) {
            tables.read(openFiles(), batch, bounds);
            tableBounds = bounds;
            hasVertexRows = tables.hasVertexRows();
        }
        return tableBounds;
    }

    /** Reads the files and writes them to a batch of the store, commit by commit. The caller commits the batch. */
    private void readInto(Store store, Batch batch) throws IOException {
        boolean hasUniqueKeys = store.indexes().definitions().stream().anyMatch(IndexDefinition::unique);
        TimeBounds bounds = TimeBounds.of(batch.snapshot(), options);
        if (options.graph != null) {
            loadGraph(options.graph, batch, bounds, hasUniqueKeys);
            bounds = TimeBounds.of(batch.snapshot(), options);
        }
        if (options.namesTables()) {
            bounds = readTables(batch, bounds);
            if (options.snapshot) {
                snapshotWriter(batch, tables.untimed())
                        .write(tables::sorted, tables.events(), tables.highestEdgeId(), tables.labels());
            } else {
                writer(batch, bounds, hasUniqueKeys)
                        .write(tables.sorted(), tables.events(), tables.highestEdgeId(), listener::warning);
            }
        }
        refuseIfEveryRowIsBad();
    }

    private HistoryWriter writer(Batch batch, TimeBounds bounds, boolean hasUniqueKeys) {
        HistoryWriter.Rules rules = new HistoryWriter.Rules(
                bounds.now(),
                options.known == null ? null : options.known == ImportOptions.Known.SKIP,
                !bounds.refusesLate(),
                hasUniqueKeys,
                options.ends == null && options.graph == null);
        return new HistoryWriter(batch, rules, tally, badRows, progress);
    }

    private SnapshotWriter snapshotWriter(Batch batch, long time) {
        return new SnapshotWriter(batch, time, options.emptyCells == ImportOptions.EmptyCells.KEEP, tally, progress);
    }

    /** Creates the indexes and tags that an imported history defines. Call it after the batch is committed. */
    public void createIndexes(Store store) {
        if (graphFile != null) {
            graphFile.defineCatalog(store, listener::warning);
        }
    }

    private void loadGraph(String path, Batch batch, TimeBounds bounds, boolean hasUniqueKeys) throws IOException {
        GraphFile.Options graphOptions = options.forGraph();
        GraphFile file = new GraphFile(
                Input.of(path, standardInput, options.tempDir, progress), graphOptions, listener::warning);
        graphFile = file;
        if (file.isHistory()) {
            refuseOptionsWithoutEffect("a history", Set.of(), Set.of());
            file.replay(batch, tally, listener::warning);
        } else {
            long time = tables.snapshotTime(bounds);
            GraphContent content = file.read(batch.snapshot());
            refuseOptionsWithoutEffect(
                    "this graph file",
                    OPTIONS_FOR_GRAPHS,
                    content.isDated() ? OPTIONS_WITH_PERIODS : OPTIONS_WITHOUT_PERIODS);
            if (options.snapshot) {
                snapshotWriter(batch, time)
                        .write(() -> content.at(time), content.size(), content.highestEdgeId(), new DumpLabels());
            } else {
                writer(batch, bounds, hasUniqueKeys)
                        .write(
                                within(bounds, content.at(time)),
                                content.size(),
                                content.highestEdgeId(),
                                listener::warning);
            }
        }
        listener.graphRead(file.describe());
    }

    /** A graph file may give its elements times of their own. */
    private static Events within(TimeBounds bounds, Events events) {
        return () -> {
            Event event = events.next();
            if (event == null) {
                return null;
            }
            try {
                bounds.checkStart(event.time());
                if (event.end() != Event.OPEN && bounds.isFuture(event.end())) {
                    throw new Refusal(event.place() + ": the end is " + Micros.format(event.end()) + ", in the future");
                }
                return event;
            } catch (BadValue e) {
                throw new Refusal(event.place() + ": the time " + e.getMessage(), e);
            }
        };
    }

    /** A user who gives such an option expects it to do something, so ignoring it would mislead them. */
    private void refuseOptionsWithoutEffect(String what, Set<String> forItsKind, Set<String> forItsTimes) {
        for (String name : options.given) {
            boolean applies =
                    OPTIONS_FOR_HISTORY.contains(name) || forItsKind.contains(name) || forItsTimes.contains(name);
            if (!applies && !options.namesTables()) {
                throw new BadOptions(name + " does not apply to " + what);
            }
        }
    }

    private void refuseIfEveryRowIsBad() {
        if (tally.rows() + tally.known() == 0 && badRows.skipped() > 0) {
            throw new Refusal("Every row is bad, so nothing was imported");
        }
    }

    /** Warnings that can be given only when all the rows have been written. */
    public List<String> warningsAboutResult() {
        List<String> warnings = new ArrayList<>();
        if ((options.graph != null || hasVertexRows) && tally.endpointsCreated() > 0) {
            warnings.add("no vertex row names " + Words.count(tally.endpointsCreated(), "endpoint") + ", such as "
                    + tally.firstEndpointCreated() + "; each starts with its first edge");
        }
        if (tally.propertiesRemoved() > 0 && options.namesTables()) {
            warnings.add("empty cells removed " + Words.count(tally.propertiesRemoved(), "value")
                    + " that earlier rows had set; --empty-cells keep leaves such values");
        }
        if (tally.startedBeforeTheirValues() > 0) {
            warnings.add("late edges made " + Words.count(tally.startedBeforeTheirValues(), "vertex", "vertices")
                    + " start earlier, with no properties until the first that the store has; import their rows with"
                    + " --untimed TIME to date those earlier too");
        }
        if (tally.edgesLeftEnded() > 0) {
            warnings.add("rows prolong vertices that had ended, but " + Words.count(tally.edgesLeftEnded(), "edge")
                    + " that ended with them will stay ended; import a vertex's rows before its edges, or with them");
        }
        return warnings;
    }

    /** Lines that say how each table and column is read, for the tables that have been examined so far. */
    public List<String> describeTables() {
        return bulkDescription.isEmpty() ? tables.describe() : bulkDescription;
    }

    public Tally tally() {
        return tally;
    }

    public long skippedRows() {
        return badRows.skipped();
    }

    @Override
    public void close() throws IOException {
        try (files;
                TableImport read = tables) {
            if (graphFile != null) {
                graphFile.close();
            }
        }
    }
}
