package io.tva.io.importer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tva.engine.tx.Batch;
import io.tva.io.bulk.Budget;
import io.tva.io.bulk.BulkRows;
import io.tva.io.bulk.Dialect;
import io.tva.io.bulk.NotForBulk;
import io.tva.io.bulk.ScannedTable;
import io.tva.io.history.Event;
import io.tva.io.history.Events;
import io.tva.io.report.BadRows;
import io.tva.io.report.Progress;
import io.tva.io.report.Refusal;
import io.tva.io.table.Encodings;
import io.tva.io.table.Input;
import io.tva.io.table.Layout;
import io.tva.io.table.TextFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tries to turn an import's tables into columns, from which an empty store is built without a commit for each time.
 * It reports nothing and writes nothing. Whatever it cannot vouch for, a warning or a bad row included, it leaves to the
 * ordinary path, which then says exactly what is wrong and where.
 */
final class BulkImport {
    private static final Logger LOG = LoggerFactory.getLogger(BulkImport.class);
    private static final int HEAD_BYTES = 1 << 18;
    private static final Set<Charset> EXTENDING_ASCII =
            Set.of(UTF_8, ISO_8859_1, StandardCharsets.US_ASCII, Encodings.WINDOWS_1252);

    /**
     * Below these sizes the ordinary path is as quick. Tests shrink them.
     *
     * @param pieceBytes how much text a thread takes at a time. One file at least must be longer
     */
    record Sizes(int pieceBytes, long fewestEvents) {
        static final Sizes DEFAULT = new Sizes(1 << 19, 20_000);
    }

    /** The rows, with the lines that say how each file and column is read. */
    record Result(BulkRows rows, List<String> description, boolean hasVertexRows) {}

    private record Scan(TableFile file, Layout layout, ScannedTable table) {}

    private final ImportOptions options;
    private final Sizes sizes;
    private final Progress progress;

    BulkImport(ImportOptions options, Sizes sizes, Progress progress) {
        this.options = options;
        this.sizes = sizes;
        this.progress = progress;
    }

    /** From rows that the ordinary path has read, in any format; null if they do not suit. */
    @Nullable
    Result fromEvents(TableImport tables) throws IOException {
        if (tables.events() < sizes.fewestEvents) {
            return null;
        }
        try {
            progress.begin("Loading", tables.events());
            List<Event.Source> sources =
                    tables.converters().stream().map(RowConverter::source).toList();
            BulkRows rows = BulkRows.ofEvents(tables.sorted(), sources, Budget.ofFreeHeap(), progress);
            return new Result(rows, tables.describe(), tables.hasVertexRows());
        } catch (NotForBulk e) {
            LOG.debug("The rows are stored commit by commit, because {}", e.getMessage());
            return null;
        }
    }

    /** From text that is read once, on all cores; null if it does not suit. See {@link ScannedTable}. */
    @Nullable
    Result fromText(OpenFiles files, Batch batch, TimeBounds bounds) {
        try (OpenFiles witnesses = new OpenFiles();
                TableImport explained =
                        new TableImport(options, BulkImport::giveUp, new BadRows(true, false, BulkImport::giveUp))) {
            if (!isLarge(files)) {
                return null;
            }
            checkOptions();
            Budget budget = Budget.ofFreeHeap();
            List<Scan> scans = new ArrayList<>();
            for (OpenFiles.File file : files.all()) {
                Scan scan = scan(file, budget);
                scans.add(scan);
                witnesses.add(file.file(), file.input().withBytes(scan.table.witnesses(), options.tempDir));
            }
            explained.read(witnesses, batch, bounds);
            List<BulkRows.Explained> tables = explain(scans, explained);
            return new Result(BulkRows.ofText(tables), explained.describe(), explained.hasVertexRows());
        } catch (NotForBulk | Refusal | BadOptions | IOException e) {
            LOG.debug("The files are read row by row, because {}", e.getMessage());
            return null;
        }
    }

    private static void giveUp(String message) {
        throw new NotForBulk(message);
    }

    private boolean isLarge(OpenFiles files) throws IOException {
        for (OpenFiles.File file : files.all()) {
            try (InputStream bytes = file.input().open("Opening")) {
                if (bytes.readNBytes(sizes.pieceBytes).length == sizes.pieceBytes) {
                    return true;
                }
            }
        }
        return false;
    }

    private void checkOptions() {
        NotForBulk.unless(!options.usesIdSpaces(), "an id depends on its row's label");
        NotForBulk.unless(options.ends != ImportOptions.Ends.INCLUSIVE, "an inclusive end depends on all the others");
        NotForBulk.unless(
                options.nulls.stream().noneMatch(text -> text.matches("-?\\d.*")), "a number stands for null");
    }

    private Scan scan(OpenFiles.File file, Budget budget) throws IOException {
        NotForBulk.unless(file.file().shape() == TableFile.Shape.TABLE, "a file is not one plain table");
        Layout layout = layoutOf(file);
        Dialect dialect = new Dialect(
                layout.separator().character(),
                layout.skippedLines() + (layout.headerIsFirstRow() ? 1 : 0),
                layout.names().size(),
                !options.noQuotes,
                options.timeFormat == null,
                options.zone.normalized().equals(ZoneOffset.UTC));
        try (InputStream bytes = file.input().open("Reading")) {
            return new Scan(file.file(), layout, new ScannedTable(bytes, dialect, sizes.pieceBytes, budget));
        }
    }

    /** Judged from the file's first lines, since finding a whole file's encoding would take a pass of its own. */
    private Layout layoutOf(OpenFiles.File file) throws IOException {
        byte[] head;
        try (InputStream bytes = file.input().open("Opening")) {
            head = bytes.readNBytes(HEAD_BYTES);
        }
        String text = new String(head, ISO_8859_1);
        NotForBulk.unless(text.indexOf('\0') < 0, "a file is not plain text");
        int length = head.length < HEAD_BYTES ? head.length : text.lastIndexOf('\n') + 1;
        try (Input lines = file.input().withBytes(new ByteArrayInputStream(head, 0, length), options.tempDir)) {
            Table table = new TableOpener(file.file(), lines, options, BulkImport::giveUp)
                    .tables()
                    .get(0);
            checkPlain(table);
            return table.origin().layout();
        }
    }

    private static void checkPlain(Table table) {
        TextFile text = table.origin().text();
        NotForBulk.unless(text != null && EXTENDING_ASCII.contains(text.charset()), "a file is not plain text");
        NotForBulk.unless(!table.isProjected() && table.origin().statedRows() < 0, "a file is not one plain table");
    }

    private static List<BulkRows.Explained> explain(List<Scan> scans, TableImport explained) throws IOException {
        IdentityHashMap<Event.Source, List<Event>> events = new IdentityHashMap<>();
        Events sorted = explained.sorted();
        for (Event event; (event = sorted.next()) != null; ) {
            events.computeIfAbsent(event.source(), source -> new ArrayList<>()).add(event);
        }
        List<RowConverter> converters = explained.converters();
        NotForBulk.unless(converters.size() == scans.size(), "a file is not one plain table");
        scans.sort(Comparator.comparing(scan -> scan.file.kind()));
        List<BulkRows.Explained> tables = new ArrayList<>();
        for (int i = 0; i < scans.size(); i++) {
            RowConverter converter = converters.get(i);
            Scan scan = scans.get(i);
            checkWitnessesSuffice(converter, scan.layout);
            converter.table().standsFor(scan.table.rows());
            tables.add(new BulkRows.Explained(
                    scan.table, roles(converter), events.getOrDefault(converter.source(), List.of())));
        }
        return tables;
    }

    /** Rules out what depends on how often a cell occurs, or on which cells share a row. */
    private static void checkWitnessesSuffice(RowConverter converter, Layout layout) {
        Table table = converter.table();
        checkPlain(table);
        NotForBulk.unless(table.origin().layout().equals(layout), "its layout is in doubt");
        NotForBulk.unless(converter.readsEachCellAlone(), "its cells have to be counted or compared");
        if (!converter.isTimed()) {
            // Where there are times, a repeat of the header is a witness, or another row with its time cell is bad.
            String first = layout.names().get(0);
            table.forEachRow(
                    "Examining", row -> NotForBulk.unless(!row.cells().get(0).equals(first), "the header may recur"));
        }
    }

    private static ScannedTable.Roles roles(RowConverter converter) {
        Header header = converter.table().header();
        List<Integer> columns = new ArrayList<>();
        for (Role role : List.of(Role.TIME, Role.END, Role.ID, Role.LABEL, Role.SOURCE, Role.TARGET)) {
            NotForBulk.unless(header.parts(role).size() <= 1, "a time is joined from several columns");
            Column column = header.column(role);
            columns.add(column == null ? ScannedTable.Roles.NONE : column.index());
        }
        converter.properties().forEach(column -> columns.add(column.index()));
        List<Integer> used = columns.stream()
                .filter(column -> column != ScannedTable.Roles.NONE)
                .toList();
        NotForBulk.unless(Set.copyOf(used).size() == used.size(), "a column has two uses");
        return new ScannedTable.Roles(
                columns.get(0),
                columns.get(1),
                columns.get(2),
                columns.get(3),
                columns.get(4),
                columns.get(5),
                columns.subList(6, columns.size()));
    }
}
