package io.tva.io.importer;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.value.Ids;
import io.tva.io.history.Event;
import io.tva.io.history.EventSorter;
import io.tva.io.history.Events;
import io.tva.io.report.BadRows;
import io.tva.io.report.Progress;
import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import io.tva.io.table.Input;
import io.tva.io.value.BadValue;
import io.tva.io.value.Conventions;
import io.tva.io.value.TimeProfile;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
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
    private final List<Input> inputs = new ArrayList<>();
    private final List<RowConverter> converters = new ArrayList<>();
    private final EventSorter vertices;
    private final EventSorter edges;

    private long earliest = Long.MAX_VALUE;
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
     * @param stored what the store holds already
     */
    void read(Snapshot stored, InputStream standardInput, Progress progress) throws IOException {
        List<Table> tables = new ArrayList<>();
        for (TableFile file : TableFile.listedIn(options, warnings)) {
            inputs.add(Input.of(file.path(), standardInput, options.tempDir, progress));
            tables.addAll(Table.in(file, inputs.get(inputs.size() - 1), options, warnings));
        }
        tables.sort(Comparator.comparing(table -> table.file().kind()));
        OptionCheck.refuseUnused(options, tables);
        List<TableProfile> profiles = tables.stream()
                .map(table -> TableProfile.of(table, options, warnings))
                .filter(profile ->
                        profile.table().rows() > 0 || !profile.table().isProjected())
                .toList();
        RowConverter.Context context = new RowConverter.Context(
                options,
                new IdReader(ElementKind.VERTEX, profiles, stored),
                new IdReader(ElementKind.EDGE, profiles, stored),
                tables.stream()
                        .filter(table -> table.file().kind() == ElementKind.VERTEX)
                        .map(table -> table.file().label())
                        .filter(Objects::nonNull)
                        .toList(),
                TimeBounds.of(stored));
        profiles.forEach(profile -> converters.add(new RowConverter(profile, context)));
        converters.forEach(this::warnOfDoubts);
        convertAll(context);
    }

    /** The rows as events in order of time, with vertices before edges at each time. It may be called again. */
    Events sorted() throws IOException {
        return vertices.size() == 0 ? edges.sorted() : EventSorter.merge(List.of(vertices.sorted(), edges.sorted()));
    }

    private void warnOfDoubts(RowConverter converter) {
        Table table = converter.table();
        if (table.hasGuessedCodePage()) {
            warnings.accept(table.name() + " is not UTF-8, and is read as Windows-1252; --encoding names another");
        }
        if (table.rows() == 0) {
            warnings.accept(table.name() + " has no rows");
        }
        Column timeLike = converter.timeLikeProperty();
        if (timeLike != null && !converter.isTimed() && untimedChoice().equals("now") && options.time.isEmpty()) {
            warnings.accept(table.name() + " has no time column, so its rows take the time of the import; --time "
                    + Words.forShell(Words.printable(timeLike.name())) + " would load them as history");
        }
    }

    private void convertAll(RowConverter.Context context) throws IOException {
        long untimed = untimedTime(context.bounds());
        for (RowConverter converter : converters(ElementKind.VERTEX)) {
            convert(converter, untimed, UnaryOperator.identity(), vertices);
        }
        if (converters(ElementKind.EDGE).isEmpty()) {
            return;
        }
        Lives lives = new Lives(
                vertices.sorted(),
                context.vertexIds()::isStored,
                context.bounds().now());
        for (RowConverter converter : converters(ElementKind.EDGE)) {
            boolean waits = !converter.isTimed() && untimedChoice().equals(EARLIEST);
            UnaryOperator<Event> fit = edge -> {
                Event fitted = lives.fit(edge, waits || options.clipEdges, options.clipEdges);
                clipped += (!waits && fitted.time() != edge.time()) || fitted.end() != edge.end() ? 1 : 0;
                if (edge.id() instanceof Long id && id < Ids.GENERATED_BELOW) {
                    highestEdgeId = Math.max(highestEdgeId, id);
                }
                return fitted;
            };
            convert(converter, untimed, fit, edges);
        }
        if (clipped > 0) {
            warnings.accept("--clip-edges shortened " + Words.count(clipped, "edge"));
        }
    }

    private List<RowConverter> converters(ElementKind kind) {
        return converters.stream()
                .filter(converter -> converter.table().file().kind() == kind)
                .toList();
    }

    private void convert(RowConverter converter, long untimed, UnaryOperator<Event> check, EventSorter sorter) {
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
    }

    private String untimedChoice() {
        return Objects.requireNonNullElse(options.untimed, options.ldbc == null ? "now" : EARLIEST);
    }

    private long untimedTime(TimeBounds bounds) {
        String choice = untimedChoice();
        if (choice.equals("now") || converters.stream().allMatch(RowConverter::isTimed)) {
            return bounds.now();
        }
        if (choice.equals(EARLIEST)) {
            converters.stream().filter(RowConverter::isTimed).forEach(this::findEarliest);
            return Math.min(earliest, bounds.now());
        }
        return givenTime(choice, bounds);
    }

    /** The time of a snapshot that is imported ahead of the tables. */
    long snapshotTime(Snapshot stored) {
        if (EARLIEST.equals(options.untimed)) {
            throw new Refusal("With --graph, --untimed takes a time, such as --untimed 2024-05-01");
        }
        TimeBounds bounds = TimeBounds.of(stored);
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
        try (vertices;
                edges) {
            for (Input input : inputs) {
                input.close();
            }
        }
    }
}
