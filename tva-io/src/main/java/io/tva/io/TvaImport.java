package io.tva.io;

import static java.util.Objects.requireNonNull;

import io.tva.gremlin.structure.TvaGraph;
import io.tva.io.importer.ImportOptions;
import io.tva.io.table.Separator;
import io.tva.io.value.DateOrder;
import io.tva.io.value.DecimalMark;
import io.tva.io.value.EpochUnit;
import io.tva.io.value.ValueType;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Consumer;

/**
 * Loads tables or a graph file into an open graph as history, as {@code tva import} does:
 *
 * <pre>{@code
 * ImportSummary summary = TvaImport.into(graph).edges("called", Path.of("calls.csv")).dateOrder("dmy").run();
 * }</pre>
 *
 * <p>Each of the command's flags is a method here, in camel case, and takes the same words; docs/import.md explains
 * them. Options apply to all the files. A builder is for one thread at a time. Each method changes it and returns it.
 */
public final class TvaImport {
    private final TvaGraph graph;
    private final ImportOptions options = new ImportOptions();
    private ProgressListener progress = (task, done, total) -> {};
    private Consumer<String> skippedRows = row -> {};

    private TvaImport(TvaGraph graph) {
        this.graph = requireNonNull(graph, "graph");
    }

    /** Starts an import. Name at least one file, and then call {@link #run}. */
    public static TvaImport into(TvaGraph graph) {
        return new TvaImport(graph);
    }

    /**
     * Imports the files, all or nothing.
     *
     * <p>The import commits by itself, outside the calling thread's transaction. Its versions become durable and visible
     * together, so no reader sees some of them without the rest. Readers never wait for it. Other commits wait until it
     * ends, and are then checked for conflicts with it as with any other commit. If the calling thread's transaction has
     * only read, it is rolled back, so that the thread sees the result.
     *
     * <p>Bad input, an interrupt, or an exception from a listener leaves the graph unchanged and fully usable. If the disk
     * or the heap fails, the graph refuses writes until it is reopened, as after any failed commit, and holds either the
     * whole import or none of it. Indexes that a history defines are created last, after its commit.
     *
     * @throws RefusedException if the input is bad or cannot be read, or the thread is interrupted
     * @throws IllegalArgumentException if the options contradict each other, or do not apply to the files
     */
    public ImportSummary run() {
        ImportSummary summary = new ImportRun(graph.store(), options, progress, skippedRows).runAndWait(false);
        if (graph.tx().isOpen() && !graph.engineTransaction().hasWrites()) {
            graph.tx().rollback();
        }
        return summary;
    }

    /** Makes every check that {@link #run} makes, and returns its summary, but changes nothing. Other commits wait for it too. */
    public ImportSummary dryRun() {
        return new ImportRun(graph.store(), options, progress, skippedRows).runAndWait(true);
    }

    /** Reports progress. A listener can stop the import by throwing. */
    public TvaImport onProgress(ProgressListener listener) {
        progress = requireNonNull(listener);
        return this;
    }

    /** Adds a table of vertices. */
    public TvaImport vertices(Path file) {
        options.vertices.add(new ImportOptions.File(pathOf(file), null));
        return given("--vertices");
    }

    /** As {@link #vertices(Path)}, with a label for the rows of this file that have no other. */
    public TvaImport vertices(String label, Path file) {
        options.vertices.add(new ImportOptions.File(pathOf(file), requireNonNull(label)));
        return given("--vertices");
    }

    /** Adds a table of edges. */
    public TvaImport edges(Path file) {
        options.edges.add(new ImportOptions.File(pathOf(file), null));
        return given("--edges");
    }

    /** As {@link #edges(Path)}, with a label for the rows of this file that have no other. */
    public TvaImport edges(String label, Path file) {
        options.edges.add(new ImportOptions.File(pathOf(file), requireNonNull(label)));
        return given("--edges");
    }

    /** Adds a file whose lines hold a vertex's id and then the ids that it has edges to. */
    public TvaImport adjacency(Path file) {
        options.adjacency.add(new ImportOptions.File(pathOf(file), null));
        return given("--adjacency");
    }

    /** As {@link #adjacency(Path)}, with a label for the rows of this file that have no other. */
    public TvaImport adjacency(String label, Path file) {
        options.adjacency.add(new ImportOptions.File(pathOf(file), requireNonNull(label)));
        return given("--adjacency");
    }

    /** Reads GraphML, GraphSON or an exported history, before any tables. One import takes one such file. */
    public TvaImport graph(Path file) {
        checkOnce("--graph");
        options.graph = pathOf(file);
        return given("--graph");
    }

    /** Reads every table of an LDBC SNB data set. Implies {@code idSpaces()} and {@code untimed("earliest")}. */
    public TvaImport ldbc(Path folder) {
        checkOnce("--ldbc");
        options.ldbc = Arguments.local(folder);
        return given("--ldbc");
    }

    /**
     * Names the columns of files that have no header; {@code "-"} leaves one out. Call it once for the edge files and
     * once for the vertex files. A name cannot contain a comma.
     */
    public TvaImport columns(String... names) {
        if (List.of(names).stream().anyMatch(name -> name.contains(","))) {
            throw new IllegalArgumentException("columns: pass each name as its own argument, without commas");
        }
        options.columns.add(String.join(",", names));
        return given("--columns");
    }

    /** Names the column of an edge's source vertex. Call it again if the files differ. */
    public TvaImport src(String column) {
        options.src.add(requireNonNull(column));
        return given("--src");
    }

    /** Names the column of an edge's target vertex. Call it again if the files differ. */
    public TvaImport dst(String column) {
        options.dst.add(requireNonNull(column));
        return given("--dst");
    }

    /** Names the column of a row's time, several as in {@code "Date+Time"}, or {@code "none"}. Call it again if the files differ. */
    public TvaImport time(String column) {
        options.time.add(requireNonNull(column));
        return given("--time");
    }

    /** Names the column of an element's end, or {@code "none"}. Call it again if the files differ. */
    public TvaImport end(String column) {
        options.end.add(requireNonNull(column));
        return given("--end");
    }

    /** Names the column of an element's id, or {@code "none"}. Call it again if the files differ. */
    public TvaImport id(String column) {
        options.id.add(requireNonNull(column));
        return given("--id");
    }

    /** Names the column of a row's label, or {@code "none"}. Call it again if the files differ. */
    public TvaImport labelColumn(String column) {
        options.labelColumn.add(requireNonNull(column));
        return given("--label-column");
    }

    /** Sets the label of rows that have no other. */
    public TvaImport label(String label) {
        options.label = requireNonNull(label);
        return given("--label");
    }

    /** Sets a column's type: text, boolean, byte, short, int, long, float, double, decimal, time, excel or uuid. */
    public TvaImport type(String column, String type) {
        ValueType named = ValueType.named(type);
        options.types.put(
                requireNonNull(column), named == null ? Arguments.choice("type", type, ValueType.values()) : named);
        return given("--type");
    }

    /** Adds a text that stands for an empty cell. This is the flag {@code --null}. */
    public TvaImport nullText(String text) {
        options.nulls.add(requireNonNull(text));
        return given("--null");
    }

    /** Says what an empty cell does to a property in an update: {@code remove} (the default) or {@code keep}. */
    public TvaImport emptyCells(String action) {
        options.emptyCells = Arguments.choice("emptyCells", action, ImportOptions.EmptyCells.values());
        return given("--empty-cells");
    }

    /** Says that ids are unique only within a label. They become {@code LABEL:ID}. */
    public TvaImport idSpaces() {
        options.idSpaces = true;
        return given("--id-spaces");
    }

    /** With {@link #idSpaces}, sets the label of source vertices. */
    public TvaImport srcSpace(String label) {
        options.srcSpace = requireNonNull(label);
        return given("--src-space");
    }

    /** With {@link #idSpaces}, sets the label of target vertices. */
    public TvaImport dstSpace(String label) {
        options.dstSpace = requireNonNull(label);
        return given("--dst-space");
    }

    /** Sets the unit of times that are numbers: {@code s}, {@code ms}, {@code us}, {@code ns}, {@code excel} or {@code year}. */
    public TvaImport timeUnit(String unit) {
        options.timeUnit = Arguments.choice("timeUnit", unit, EpochUnit.values());
        return given("--time-unit");
    }

    /** Reads times with a {@link java.time.format.DateTimeFormatter} pattern, such as {@code dd/MM/yy HH:mm}. */
    public TvaImport timeFormat(String pattern) {
        options.timeFormat = requireNonNull(pattern);
        return given("--time-format");
    }

    /** Says whether the day or the month comes first: {@code dmy} or {@code mdy}. */
    public TvaImport dateOrder(String order) {
        options.dateOrder = Arguments.choice("dateOrder", order, DateOrder.values());
        return given("--date-order");
    }

    /** Sets the zone of times that have no offset. The default is UTC. */
    public TvaImport zone(ZoneId zone) {
        options.zone = requireNonNull(zone);
        return given("--zone");
    }

    /** Dates the rows of files with no time column: {@code now} (the default), {@code earliest}, or a time as text. */
    public TvaImport untimed(String time) {
        options.untimed = requireNonNull(time);
        return given("--untimed");
    }

    /** Says whether an end is the first moment after a row, {@code exclusive} (the default), or its last, {@code inclusive}. */
    public TvaImport ends(String meaning) {
        options.ends = Arguments.choice("ends", meaning, ImportOptions.Ends.values());
        return given("--ends");
    }

    /** Says what to do with rows from before the last commit: {@code correct} the history (the default) or {@code refuse}. */
    public TvaImport late(String action) {
        options.late = Arguments.choice("late", action, ImportOptions.Late.values());
        return given("--late");
    }

    /**
     * Says what to do with rows that the graph already has: {@code skip} or {@code load}. The default is to skip them if
     * the import reaches back before the last commit, and otherwise to load them with a warning.
     */
    public TvaImport known(String action) {
        options.known = Arguments.choice("known", action, ImportOptions.Known.values());
        return given("--known");
    }

    /**
     * Says that the files are the whole state of their labels at the time given by {@link #untimed}. What differs is
     * updated, and what is missing is dropped.
     */
    public TvaImport snapshot() {
        options.snapshot = true;
        return given("--snapshot");
    }

    /** Names the sheet to read in a workbook. */
    public TvaImport sheet(String name) {
        options.sheet = requireNonNull(name);
        return given("--sheet");
    }

    /** Shortens an edge to the time in which both its vertices exist, instead of treating it as a bad row. */
    public TvaImport clipEdges() {
        options.clipEdges = true;
        return given("--clip-edges");
    }

    /** Sets the decimal mark: {@code point} or {@code comma}. */
    public TvaImport decimal(String mark) {
        options.decimal = Arguments.choice("decimal", mark, DecimalMark.values());
        return given("--decimal");
    }

    /** Sets the separator: {@code comma}, {@code semicolon}, {@code tab}, {@code pipe} or {@code space}. */
    public TvaImport separator(String name) {
        options.separator = Arguments.choice("separator", name, Separator.values());
        return given("--separator");
    }

    /** Sets the encoding of files that have no byte-order mark. */
    public TvaImport encoding(Charset charset) {
        options.encoding = requireNonNull(charset);
        return given("--encoding");
    }

    /** Reads quotes as plain text. */
    public TvaImport noQuotes() {
        options.noQuotes = true;
        return given("--no-quotes");
    }

    /** Keeps the apostrophe in {@code '=1+1}, which is otherwise taken for a spreadsheet's escape and removed. */
    public TvaImport keepApostrophes() {
        options.keepApostrophes = true;
        return given("--keep-apostrophes");
    }

    /** Says what rows that start with # or % are: {@code skip} or {@code data}. */
    public TvaImport comments(String treatment) {
        options.comments = Arguments.choice("comments", treatment, ImportOptions.Comments.values());
        return given("--comments");
    }

    /** Leaves out the first lines of each table. */
    public TvaImport skipLines(int count) {
        options.skipLines = count;
        return given("--skip-lines");
    }

    /**
     * Leaves out bad rows, instead of refusing the import. The listener gets each one's file, line and fault as a
     * sentence, on the import's thread, and must not write to the graph. If it throws, nothing is imported.
     */
    public TvaImport skipBadRows(Consumer<String> listener) {
        skippedRows = requireNonNull(listener);
        options.skipBadRows = true;
        return given("--skip-bad-rows");
    }

    /** Sets the folder for temporary files. The default is {@code java.io.tmpdir}. */
    public TvaImport tempDir(Path folder) {
        options.tempDir = Arguments.local(folder);
        return given("--temp-dir");
    }

    private TvaImport given(String flag) {
        options.given.add(flag);
        return this;
    }

    private void checkOnce(String flag) {
        if (options.given.contains(flag)) {
            throw new IllegalStateException(flag.substring(2) + "() can be called only once; run another import");
        }
    }

    /** Internally, a path that is just "-" stands for standard input. */
    private static String pathOf(Path file) {
        String path = Arguments.local(file).toString();
        return path.equals("-") ? file.toAbsolutePath().toString() : path;
    }
}
