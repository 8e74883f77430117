package io.tva.io.importer;

import io.tva.engine.read.ElementKind;
import io.tva.engine.time.Micros;
import io.tva.io.history.Event;
import io.tva.io.history.HistoryWriter;
import io.tva.io.history.Several;
import io.tva.io.importer.ImportOptions.EmptyCells;
import io.tva.io.report.Words;
import io.tva.io.table.Row;
import io.tva.io.value.BadValue;
import io.tva.io.value.Formulas;
import io.tva.io.value.TypedValues;
import io.tva.io.value.ValueReader;
import io.tva.io.value.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns the rows of one table into events. */
final class RowConverter {
    /** What the tables of one import share. */
    record Context(ImportOptions options, IdReader vertexIds, IdReader edgeIds, IdSpaces spaces, TimeBounds bounds) {}

    private final Context context;
    private final TableProfile profile;
    private final Table table;
    private final Header header;
    private final ElementKind kind;
    private final RowTimes times;
    private final List<Column> properties;
    private final List<ValueReader> readers;
    private final @Nullable String defaultLabel;
    private final @Nullable String ownSpace;
    private final @Nullable String fromSpace;
    private final @Nullable String toSpace;
    private final boolean hasSeveralLabels;
    /** The key under which an end in the future is kept, or null if the table has no end column. */
    private final @Nullable String endKey;

    private final Event.Source source;
    private long unescaped;
    private long futureEnds;

    RowConverter(TableProfile profile, Context context) {
        this.context = context;
        this.profile = profile;
        table = profile.table();
        header = table.header();
        kind = table.file().kind();
        times = new RowTimes(profile, context.options(), context.bounds());
        properties = profile.properties();
        readers = properties.stream().map(profile::valueReader).toList();
        defaultLabel = table.defaultLabel();
        Column id = header.column(Role.ID);
        ownSpace = id == null || id.field() == null ? null : id.field().space();
        fromSpace = context.spaces().of(table, Role.SOURCE);
        toSpace = context.spaces().of(table, Role.TARGET);
        context.spaces().refuseIdsThatMayCollide(table);
        List<String> keys =
                new ArrayList<>(properties.stream().map(Column::name).toList());
        hasSeveralLabels = profile.labels().hasSeveral();
        if (hasSeveralLabels) {
            keys.add(profile.labels().key());
        }
        endKey = profile.ends().exists()
                ? header.unusedKey(profile.ends().last().name().replaceFirst("^~", ""))
                : null;
        if (endKey != null) {
            keys.add(endKey);
        }
        source = new Event.Source(
                table.name(),
                kind,
                List.copyOf(keys),
                Objects.requireNonNullElse(fromSpace, HistoryWriter.VERTEX_LABEL),
                Objects.requireNonNullElse(toSpace, HistoryWriter.VERTEX_LABEL),
                context.options().emptyCells == EmptyCells.REMOVE,
                endKey == null ? Event.Source.NO_KEY : keys.size() - 1);
    }

    Table table() {
        return table;
    }

    boolean isAlwaysTimed() {
        return isTimed() && !table.hasOptionalTimes();
    }

    Event.Source source() {
        return source;
    }

    /** The columns of the source's first keys. */
    List<Column> properties() {
        return properties;
    }

    /** Whether the table's warnings and its description would be the same if some of its cells were repeated or moved. */
    boolean readsEachCellAlone() {
        return unescaped == 0 && !context.spaces().nameDifferentThings(table) && profile.hasNoMixedColumn();
    }

    boolean isTimed() {
        return header.column(Role.TIME) != null;
    }

    /**
     * @param untimed the row's time if it has none of its own
     * @throws BadValue naming the column and the value
     */
    Event convert(Row row, long untimed) {
        long time = times.start(row, untimed);
        long end = times.end(row, time);
        List<@Nullable Object> values = new ArrayList<>(source.keys().size());
        for (int i = 0; i < properties.size(); i++) {
            values.add(value(row, properties.get(i), readers.get(i)));
        }
        String label = label(row, values);
        if (endKey != null) {
            boolean future = end != Event.OPEN && context.bounds().isFuture(end);
            values.add(future ? Micros.toDateTime(times.writtenEnd(row)) : null);
            futureEnds += future ? 1 : 0;
            end = future ? Event.OPEN : end;
        }
        boolean spaced = context.options().usesIdSpaces() && ownSpace == null;
        if (spaced && label == null && header.column(Role.ID) != null) {
            throw new BadValue("with id spaces a row needs a label; give the file one, as in LABEL=" + table.name());
        }
        return new Event(
                source,
                row.line(),
                time,
                end,
                id(row, Role.ID, spaced ? label : ownSpace),
                label,
                id(row, Role.SOURCE, fromSpace),
                id(row, Role.TARGET, toSpace),
                values);
    }

    long time(Row row, long untimed) {
        return times.start(row, untimed);
    }

    /** Call it when all the rows have been converted. */
    void warnOfFutureEnds(Consumer<String> warnings) {
        if (futureEnds > 0) {
            warnings.accept(
                    table.name() + " has " + Words.count(futureEnds, "end") + " still to come, kept as the property "
                            + Words.quote(String.valueOf(endKey)) + "; nothing is dropped when that time comes");
        }
    }

    /** The row's label. If the table has rows with several, the others are added to {@code values}. */
    private @Nullable String label(Row row, List<@Nullable Object> values) {
        Column column = header.column(Role.LABEL);
        if (column == null) {
            return defaultLabel;
        }
        String cell = table.cell(row, column);
        try {
            if (!profile.labels().areSplit()) {
                return cell.isBlank() ? defaultLabel : checkLabel(unescape(cell));
            }
            String text = unescape(cell);
            List<String> labels = text.indexOf(';') < 0 && !text.isBlank() ? List.of(text) : Column.items(text);
            if (hasSeveralLabels) {
                values.add(new Several(
                        labels.stream()
                                .skip(1)
                                .<Object>map(RowConverter::checkLabel)
                                .toList(),
                        true));
            }
            return labels.isEmpty() ? defaultLabel : checkLabel(labels.get(0));
        } catch (BadValue e) {
            throw located(column, cell, e);
        }
    }

    static String checkLabel(String label) {
        if (label.isBlank() || label.startsWith("~")) {
            throw new BadValue("is no label: a label is not blank, and does not start with ~");
        }
        return IdReader.name(label);
    }

    private @Nullable Object id(Row row, Role role, @Nullable String space) {
        Column column = header.column(role);
        if (column == null) {
            return null;
        }
        String cell = table.cell(row, column);
        if (cell.isBlank()) {
            if (role.isRequiredFor(kind)) {
                throw empty(column, role);
            }
            return null;
        }
        try {
            return ids(role).read(unescape(cell), space);
        } catch (BadValue e) {
            throw located(column, cell, e);
        }
    }

    private IdReader ids(Role role) {
        return role == Role.ID && kind == ElementKind.EDGE ? context.edgeIds() : context.vertexIds();
    }

    private @Nullable Object value(Row row, Column column, ValueReader reader) {
        Object value = singleValue(row, column, reader);
        if (kind != ElementKind.VERTEX || !column.hasSeveralValues()) {
            return value;
        }
        List<Object> values =
                value == null ? List.of() : value instanceof List<?> items ? List.copyOf(items) : List.of(value);
        return new Several(values, column.cardinality() == Column.Cardinality.SET);
    }

    private @Nullable Object singleValue(Row row, Column column, ValueReader reader) {
        String cell = table.cell(row, column);
        if (cell.isEmpty() || (reader.type() != ValueType.TEXT && cell.isBlank())) {
            return null;
        }
        try {
            Object typed = row.value(column.index());
            if (typed != null
                    && column.declared() == null
                    && (profile.keepsValues(column) || TypedValues.hasNoText(typed))) {
                return TypedValues.stored(typed, context.options().zone);
            }
            if (typed instanceof List<?> items) {
                return items.stream()
                        .filter(Objects::nonNull)
                        .map(item -> reader.read(item.toString()))
                        .toList();
            }
            return column.isList()
                    ? Column.items(cell).stream().map(reader::read).toList()
                    : reader.read(reader.type() == ValueType.TEXT ? unescape(cell) : cell);
        } catch (BadValue e) {
            throw located(column, cell, e);
        }
    }

    // The apostrophe is removed only after the column's type is inferred, so that an escaped '-5 stays text.
    private String unescape(String cell) {
        String text =
                context.options().keepApostrophes || table.origin().typed() != null ? cell : Formulas.unescape(cell);
        unescaped += cell.length() - text.length();
        return text;
    }

    /** How the file was read, for the summary. */
    String describe() {
        return table.describe()
                + (unescaped == 0
                        ? ""
                        : "; " + Words.count(unescaped, "apostrophe")
                                + " before formulas removed (see --keep-apostrophes)");
    }

    private static BadValue empty(Column column, Role role) {
        return new BadValue(column.about("the cell is empty, but a row needs its " + role.description()));
    }

    private static BadValue located(Column column, String cell, BadValue problem) {
        return new BadValue(column.about(Words.quote(cell) + " " + problem.getMessage()));
    }

    /** How a column is read, for the summary. */
    String describe(Column column) {
        Role role = header.roleOf(column);
        if (role == null) {
            if (!properties.contains(column)) {
                return "left out";
            }
            ValueType type = profile.type(column);
            boolean several = kind == ElementKind.VERTEX && column.hasSeveralValues();
            return "property: " + (several ? "several of " : column.isList() ? "list of " : "")
                    + (type == null ? "as in the file" : type.word());
        }
        return role.description()
                + switch (role) {
                    case LABEL -> "";
                    case TIME, END -> ": " + profile.describeTimes();
                    case ID, SOURCE, TARGET -> ": " + describeIds(role);
                };
    }

    private String describeIds(Role role) {
        String space = role == Role.SOURCE ? fromSpace : role == Role.TARGET ? toSpace : ownSpace;
        if (space == null && !context.options().usesIdSpaces()) {
            return ids(role).type().word();
        }
        return "text, as " + (space == null ? "LABEL" : space) + ":ID";
    }
}
