package io.tva.io.importer;

import io.tva.engine.read.ElementKind;
import io.tva.io.history.Event;
import io.tva.io.history.HistoryWriter;
import io.tva.io.importer.ImportOptions.EmptyCells;
import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import io.tva.io.table.Row;
import io.tva.io.table.TypedTable;
import io.tva.io.value.BadValue;
import io.tva.io.value.Formulas;
import io.tva.io.value.TimeReader;
import io.tva.io.value.TypedValues;
import io.tva.io.value.ValueReader;
import io.tva.io.value.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns the rows of one table into events. */
final class RowConverter {
    /** What the tables of one import share. */
    record Context(
            ImportOptions options,
            IdReader vertexIds,
            IdReader edgeIds,
            List<String> vertexLabels,
            TimeBounds bounds) {}

    private final Context context;
    private final TableProfile profile;
    private final Table table;
    private final Header header;
    private final ElementKind kind;
    private final TimeReader times;
    private final List<Column> properties;
    private final List<ValueReader> readers;
    private final @Nullable String fromSpace;
    private final @Nullable String toSpace;
    private final Event.Source source;
    private long unescaped;

    RowConverter(TableProfile profile, Context context) {
        this.context = context;
        this.profile = profile;
        table = profile.table();
        header = table.header();
        kind = table.file().kind();
        times = profile.timeReader();
        properties = profile.properties();
        readers = properties.stream().map(profile::valueReader).toList();
        fromSpace = space(Role.SOURCE, context.options().srcSpace);
        toSpace = space(Role.TARGET, context.options().dstSpace);
        source = new Event.Source(
                table.name(),
                kind,
                properties.stream().map(Column::name).toList(),
                Objects.requireNonNullElse(fromSpace, HistoryWriter.VERTEX_LABEL),
                Objects.requireNonNullElse(toSpace, HistoryWriter.VERTEX_LABEL),
                context.options().emptyCells == EmptyCells.REMOVE);
        refuseIdsThatMayCollide();
    }

    private @Nullable String space(Role endpoint, @Nullable String given) {
        Column column = header.column(endpoint);
        if (column == null || !context.options().usesIdSpaces()) {
            return null;
        }
        String named = Header.ldbcSpace(column);
        String space = named == null ? given : named;
        if (space == null) {
            throw new Refusal(table.name() + ", "
                    + column.about("with id spaces, say which label these ids belong to: call the column"
                            + " LABEL.id, or pass " + endpoint.option() + "-space LABEL"));
        }
        return context.vertexLabels().stream()
                .filter(space::equalsIgnoreCase)
                .findFirst()
                .orElse(space);
    }

    private void refuseIdsThatMayCollide() {
        Column from = header.column(Role.SOURCE);
        Column to = header.column(Role.TARGET);
        if (from == null
                || to == null
                || fromSpace != null
                || !context.options().src.isEmpty()) {
            return;
        }
        String fromLabel = Header.ldbcSpace(from);
        if (fromLabel != null && !fromLabel.equalsIgnoreCase(Header.ldbcSpace(to))) {
            throw new Refusal(table.name() + ": the same number may stand for different vertices in "
                    + Words.quote(from.name()) + " and " + Words.quote(to.name())
                    + ". If so pass --id-spaces; if not, name the columns with --src and --dst");
        }
    }

    Table table() {
        return table;
    }

    boolean isTimed() {
        return header.column(Role.TIME) != null;
    }

    /** The first property that could have been meant as the rows' time, or null. */
    @Nullable
    Column timeLikeProperty() {
        for (int i = 0; i < properties.size(); i++) {
            Column column = properties.get(i);
            boolean named = Column.fold(column.name()).matches("ts|t|date|datetime|epoch|unixtime|createdat|start");
            if (column.declared() == null && (named || readers.get(i).type() == ValueType.TIME)) {
                return column;
            }
        }
        return null;
    }

    /**
     * @param untimed the row's time if the table has no time column
     * @throws BadValue naming the column and the value
     */
    Event convert(Row row, long untimed) {
        long time = time(row, untimed);
        long end = end(row, time);
        String label = label(row);
        List<@Nullable Object> values = new ArrayList<>(properties.size());
        for (int i = 0; i < properties.size(); i++) {
            values.add(value(row, properties.get(i), readers.get(i)));
        }
        boolean spaced = context.options().usesIdSpaces();
        if (spaced && label == null && header.column(Role.ID) != null) {
            throw new BadValue("with id spaces a row needs a label; give the file one, as in LABEL=" + table.name());
        }
        return new Event(
                source,
                row.line(),
                time,
                end,
                id(row, Role.ID, spaced ? label : null),
                label,
                id(row, Role.SOURCE, fromSpace),
                id(row, Role.TARGET, toSpace),
                values);
    }

    long time(Row row, long untimed) {
        if (!table.hasAllCells(row)) {
            throw new BadValue(table.wrongWidth(row));
        }
        Column column = header.column(Role.TIME);
        if (column == null) {
            return untimed;
        }
        String cell = table.cell(row, column).strip();
        if (cell.isEmpty()) {
            throw empty(column, Role.TIME);
        }
        try {
            return context.bounds().checkStart(times.micros(cell));
        } catch (BadValue e) {
            throw located(column, cell, e);
        }
    }

    private long end(Row row, long time) {
        Column column = header.column(Role.END);
        if (column == null) {
            return Event.UNSTATED;
        }
        String cell = table.cell(row, column).strip();
        try {
            return cell.isEmpty() ? Event.OPEN : context.bounds().checkEnd(time, times.micros(cell));
        } catch (BadValue e) {
            throw located(column, cell, e);
        }
    }

    private @Nullable String label(Row row) {
        Column column = header.column(Role.LABEL);
        String cell = column == null ? "" : table.cell(row, column);
        if (column == null || cell.isBlank()) {
            return table.file().label();
        }
        try {
            return checkLabel(unescape(cell));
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
        String cell = table.cell(row, column);
        if (cell.isEmpty() || (reader.type() != ValueType.TEXT && cell.isBlank())) {
            return null;
        }
        try {
            Object typed = row.value(column.index());
            if (typed != null
                    && column.declared() == null
                    && (table.typing() == TypedTable.Typing.SCHEMA || TypedValues.hasNoText(typed))) {
                return TypedValues.stored(typed, context.options().zone);
            }
            return column.isList()
                    ? TableProfile.items(cell).stream().map(reader::read).toList()
                    : reader.read(reader.type() == ValueType.TEXT ? unescape(cell) : cell);
        } catch (BadValue e) {
            throw located(column, cell, e);
        }
    }

    // The apostrophe is removed only after the column's type is inferred, so that an escaped '-5 stays text.
    private String unescape(String cell) {
        String text = context.options().keepApostrophes ? cell : Formulas.unescape(cell);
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
            int index = properties.indexOf(column);
            return index < 0
                    ? "left out"
                    : "property: " + (column.isList() ? "list of " : "")
                            + readers.get(index).type().word();
        }
        return role.description()
                + switch (role) {
                    case LABEL -> "";
                    case TIME, END -> ": " + profile.describeTimes();
                    case ID, SOURCE, TARGET -> ": " + describeIds(role);
                };
    }

    private String describeIds(Role role) {
        if (!context.options().usesIdSpaces()) {
            return ids(role).type().word();
        }
        return "text, as " + (role == Role.ID ? "LABEL" : role == Role.SOURCE ? fromSpace : toSpace) + ":ID";
    }
}
