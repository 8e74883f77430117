package io.tva.io.importer;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.tx.Batch;
import io.tva.engine.value.Ids;
import io.tva.io.history.DumpLabels;
import io.tva.io.history.Event;
import io.tva.io.history.EventSorter;
import io.tva.io.history.Events;
import io.tva.io.history.HistoryWriter;
import io.tva.io.report.BadRows;
import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import io.tva.io.value.BadValue;
import io.tva.io.value.Conventions;
import io.tva.io.value.TimeProfile;
import io.tva.io.value.ValueType;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * Reads the tables of one import in two passes. The first infers each column's type, and the second converts the rows
 * to checked, sorted events.
 */
final class TableImport implements Closeable {
    private static final String EARLIEST = "earliest";

    private final ImportOptions options;
    private final Consumer<String> warnings;
    private final BadRows badRows;
    private final List<RowConverter> converters = new ArrayList<>();
    private final EventSorter vertices;
    private final EventSorter edges;

    private long earliest = Long.MAX_VALUE;
    private boolean datesFromEarliest;
    private long untimed;
    private long clipped;
    private long highestEdgeId = -1;

    TableImport(ImportOptions options, Consumer<String> warnings, BadRows badRows) {
        this.options = options;
        this.warnings = warnings;
        this.badRows = badRows;
        this.vertices = new EventSorter(options.tempDir);
        this.edges = new EventSorter(options.tempDir);
    }

    /**
     * Reads and checks every row.
     *
     * @param batch where the rows will go, for what the store holds already
     */
    void read(OpenFiles files, Batch batch, TimeBounds bounds) throws IOException {
        Snapshot stored = batch.snapshot();
        List<Table> tables = new ArrayList<>();
        for (OpenFiles.File file : files.all()) {
            tables.addAll(new TableOpener(file.file(), file.input(), options, warnings).tables());
        }
        tables.sort(Comparator.comparing(table -> table.file().kind()));
        new Gephi(options, warnings).adapt(tables);
        OptionCheck.refuseUnused(options, tables);
        datesFromEarliest = options.ldbc != null || tables.stream().anyMatch(Table::hasOptionalTimes);
        List<TableProfile> profiles = tables.stream()
                .map(table -> TableProfile.of(table, options, warnings))
                .filter(profile ->
                        profile.table().rows() > 0 || !profile.table().isProjected())
                .toList();
        new KeyTypes(stored.byTime(), warnings).settle(profiles);
        RowConverter.Context context = new RowConverter.Context(
                options,
                new IdReader(ElementKind.VERTEX, profiles, stored),
                new IdReader(ElementKind.EDGE, profiles, stored),
                new IdSpaces(
                        options,
                        tables.stream()
                                .filter(table -> table.file().kind() == ElementKind.VERTEX)
                                .map(Table::defaultLabel)
                                .filter(Objects::nonNull)
                                .toList()),
                bounds);
        profiles.forEach(profile -> converters.add(new RowConverter(profile, context)));
        profiles.forEach(this::warnOfDoubts);
        untimed = untimedTime(bounds);
        convertVertices();
        if (!converters(ElementKind.EDGE).isEmpty()) {
            convertEdges(context, new Lives(vertices.sorted(), batch, bounds.now()));
        }
    }

    /** The time of the rows that have none. */
    long untimed() {
        return untimed;
    }

    /** The labels that the files stand for, whatever rows they have. */
    DumpLabels labels() {
        DumpLabels labels = new DumpLabels();
        for (RowConverter converter : converters) {
            Table table = converter.table();
            ElementKind kind = table.file().kind();
            String label = table.fixedLabel();
            if (label != null) {
                labels.add(kind, label);
            } else if (table.rows() == 0 && table.header().column(Role.LABEL) == null) {
                labels.add(kind, kind == ElementKind.EDGE ? HistoryWriter.EDGE_LABEL : HistoryWriter.VERTEX_LABEL);
            }
        }
        return labels;
    }

    /** The rows as events in order of time, with vertices before edges at each time. It may be called again. */
    Events sorted() throws IOException {
        return vertices.size() == 0 ? edges.sorted() : EventSorter.merge(List.of(vertices.sorted(), edges.sorted()));
    }

    private void warnOfDoubts(TableProfile profile) {
        Table table = profile.table();
        if (table.hasGuessedCodePage()) {
            warnings.accept(table.name() + " is not UTF-8, and is read as Windows-1252; --encoding names another");
        }
        if (table.rows() == 0) {
            warnings.accept(table.name() + " has no rows");
        }
        if (!options.snapshot) {
            new TimeHints(profile, options).warn(untimedChoice().equals("now"), warnings);
        }
    }

    private void convertVertices() {
        List<RowConverter> tables = converters(ElementKind.VERTEX);
        SharedIds shared = tables.size() < 2 || options.usesIdSpaces() ? null : new SharedIds(warnings);
        for (RowConverter converter : tables) {
            UnaryOperator<Event> check = row -> {
                if (shared != null && !converter.table().isProjected()) {
                    shared.addVertex(row, converter.isTimed());
                }
                return row;
            };
            convert(converter, check, vertices);
        }
    }

    private void convertEdges(RowConverter.Context context, Lives lives) {
        for (RowConverter converter : converters(ElementKind.EDGE)) {
            boolean mayWait = !converter.isAlwaysTimed() && untimedChoice().equals(EARLIEST);
            boolean mayCollide = context.vertexIds().type() == ValueType.LONG
                    && context.spaces().nameDifferentThings(converter.table());
            SharedIds shared = mayCollide ? new SharedIds(warnings) : null;
            UnaryOperator<Event> fit = edge -> {
                if (shared != null) {
                    shared.addEndpoints(edge, converter.table());
                }
                boolean waits = mayWait && edge.time() == untimed;
                Event fitted = options.snapshot ? edge : lives.fit(edge, waits || options.clipEdges, options.clipEdges);
                clipped += (!waits && fitted.time() != edge.time()) || fitted.end() != edge.end() ? 1 : 0;
                if (edge.id() instanceof Long id && id < Ids.GENERATED_BELOW) {
                    highestEdgeId = Math.max(highestEdgeId, id);
                }
                return fitted;
            };
            convert(converter, fit, edges);
        }
        if (clipped > 0) {
            warnings.accept("--clip-edges shortened " + Words.count(clipped, "edge"));
        }
    }

    /** One for each table, with those of vertices first. */
    List<RowConverter> converters() {
        return converters;
    }

    private List<RowConverter> converters(ElementKind kind) {
        return converters.stream()
                .filter(converter -> converter.table().file().kind() == kind)
                .toList();
    }

    private void convert(RowConverter converter, UnaryOperator<Event> check, EventSorter sorter) {
        Table table = converter.table();
        long examined = table.rows();
        table.forEachRow("Reading", row -> {
            try {
                sorter.add(check.apply(converter.convert(row, untimed)));
            } catch (BadValue e) {
                badRows.report(table.name(), row.line(), String.valueOf(e.getMessage()));
            }
        });
        if (table.rows() != examined) {
            throw new Refusal(table.name() + " changed while it was being read; import it once it is complete");
        }
        converter.warnOfFutureEnds(warnings);
    }

    private String untimedChoice() {
        return Objects.requireNonNullElse(options.untimed, datesFromEarliest ? EARLIEST : "now");
    }

    private long untimedTime(TimeBounds bounds) {
        String choice = untimedChoice();
        if (choice.equals("now") || converters.stream().allMatch(RowConverter::isAlwaysTimed)) {
            return bounds.now();
        }
        if (choice.equals(EARLIEST)) {
            converters.stream().filter(RowConverter::isTimed).forEach(this::findEarliest);
            return Math.min(earliest, bounds.now());
        }
        return givenTime(choice, bounds);
    }

    /** The time of a snapshot that is imported ahead of the tables. */
    long snapshotTime(TimeBounds bounds) {
        if (EARLIEST.equals(options.untimed)) {
            throw new Refusal("With --graph, --untimed takes a time, such as --untimed 2024-05-01");
        }
        return options.untimed == null || options.untimed.equals("now")
                ? bounds.now()
                : givenTime(options.untimed, bounds);
    }

    private long givenTime(String choice, TimeBounds bounds) {
        try {
            TimeProfile profile = new TimeProfile(new Conventions(options.zone, null, null, options.dateOrder, null));
            profile.add(choice, 1);
            return bounds.checkStart(profile.reader(warnings).micros(choice));
        } catch (BadValue e) {
            throw new Refusal("--untimed " + Words.quote(choice) + " " + e.getMessage(), e);
        }
    }

    private void findEarliest(RowConverter converter) {
        converter.table().forEachRow("Dating", row -> {
            try {
                earliest = Math.min(earliest, converter.time(row, earliest));
            } catch (BadValue reportedWhenTheRowIsRead) {
                // The row is reported later, when it is converted. It does not count towards the earliest time.
            }
        });
    }

    long events() {
        return vertices.size() + edges.size();
    }

    /** The highest id of an edge row that a generated id could collide with, or -1. */
    long highestEdgeId() {
        return highestEdgeId;
    }

    boolean hasVertexRows() {
        return vertices.size() > 0;
    }

    /** Lines that say how each file and column is read, for the files that have been examined so far. */
    List<String> describe() {
        List<String> lines = new ArrayList<>();
        for (RowConverter converter : converters) {
            lines.add(converter.describe());
            List<Column> columns = converter.table().header().columns();
            int width = columns.stream().mapToInt(c -> c.name().length()).max().orElse(1);
            for (Column column : columns) {
                lines.add(String.format(
                        "  %-" + width + "s  %s", Words.printable(column.name()), converter.describe(column)));
            }
        }
        return lines;
    }

    @Override
    public void close() throws IOException {
        try (vertices) {
            edges.close();
        }
    }
}
