package io.tva.io.importer;

import io.tva.io.report.Refusal;
import io.tva.io.table.Row;
import io.tva.io.table.Separator;
import io.tva.io.table.TypedTable;
import io.tva.io.value.BadValue;
import io.tva.io.value.ColumnProfile;
import io.tva.io.value.DecimalMark;
import io.tva.io.value.Forever;
import io.tva.io.value.TimeProfile;
import io.tva.io.value.TimeReader;
import io.tva.io.value.TypedValues;
import io.tva.io.value.ValueReader;
import io.tva.io.value.ValueType;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The first pass over a table, which infers how to read each column. */
final class TableProfile {
    /**
     * Column names that suggest a date. Under other names, five-digit numbers are more likely salaries or postcodes
     * than day numbers.
     */
    private static final Pattern NAME_OF_DATE = Pattern.compile(
            "(?i:date|datum|fecha|day\\b|time|birth|born|\\bdob\\b|since|until|due|deadline|expir|start|\\bend\\b|when"
                    + "|(?:creat|updat|modifi|join|open|clos|hir|issu|shipp|register|found)ed|[_ ](?:at|on)$)|[a-z](?:At|On)$");

    private final Table table;
    private final Consumer<String> warnings;
    private final List<Column> required = new ArrayList<>();
    private final List<Column> valueColumns = new ArrayList<>();
    /** By column index. */
    private final List<ColumnProfile> profiles = new ArrayList<>();
    /** The time and end columns share one profile, so that they cannot be read in different units. */
    private final TimeProfile times;

    private final TimeCells starts;
    private final TimeCells ends;
    /** By column index, the first cell that is not empty. */
    private final List<@Nullable String> firstCells;
    /** By column index, the first value that is not empty, in a table with typed cells. */
    private final List<@Nullable Object> firstValues;

    private final boolean[] hasNonText;
    private final Map<Column, ValueReader> readers = new HashMap<>();
    private final Labels labels;
    private @Nullable Row last;

    static TableProfile of(Table table, ImportOptions options, Consumer<String> warnings) {
        TimeCells.joinClocksToDates(table);
        TableProfile all = new TableProfile(table, options, warnings, row -> true);
        TableProfile profile = all;
        if (options.skipBadRows && (all.starts.exists() || all.ends.exists())) {
            // Rows that will be skipped, such as a row of units, are left out so that they do not turn numeric columns
            // into text.
            TimeReader reader = all.settle(all.timeColumn(), () -> all.times.reader(givenLater -> {}));
            profile = new TableProfile(table, options, warnings, row -> all.hasReadableTimes(row, reader));
        }
        profile.labels.warn(options, warnings);
        Row last = profile.last;
        if (last != null && last.cells().get(0).matches("(?i)(grand |sub)?totals?:?|sum:?")) {
            warnings.accept(table.name() + ", line " + last.line()
                    + ": this looks like a row of totals, but is read as data; remove it if so");
        }
        return profile;
    }

    private TableProfile(Table table, ImportOptions options, Consumer<String> warnings, Predicate<Row> counts) {
        this.table = table;
        this.warnings = warnings;
        this.times = new TimeProfile(options.conventions());
        this.starts = new TimeCells(table, Role.TIME, options);
        this.ends = new TimeCells(table, Role.END, options);
        this.labels = new Labels(table);
        int width = table.header().columns().size();
        this.firstCells = new ArrayList<>(Collections.nCopies(width, null));
        this.firstValues = new ArrayList<>(firstCells);
        this.hasNonText = new boolean[width];
        for (Column column : table.header().columns()) {
            Role role = table.header().roleOf(column);
            profiles.add(new ColumnProfile(options.conventions(), column.declared()));
            if (role != Role.TIME && role != Role.END && role != Role.LABEL && !column.isLeftOut()) {
                valueColumns.add(column);
            }
            if (role != null && role.isRequiredFor(table.file().kind())) {
                required.add(column);
            }
        }
        table.forEachRow("Examining", row -> {
            if (isWhole(row) && counts.test(row)) {
                add(row);
            }
        });
    }

    private boolean isWhole(Row row) {
        for (Column column : required) {
            if (table.cell(row, column).isEmpty()) {
                return false;
            }
        }
        return table.hasAllCells(row);
    }

    private boolean hasReadableTimes(Row row, TimeReader reader) {
        try {
            String start = starts.text(row);
            String end = ends.text(row);
            if (!start.isEmpty()) {
                reader.micros(start);
            }
            if (!end.isEmpty() && !Forever.isSpelled(end)) {
                reader.micros(end);
            }
            return true;
        } catch (BadValue reportedWhenTheRowIsRead) {
            return false;
        }
    }

    private void add(Row row) {
        String start = starts.text(row);
        if (!start.isEmpty()) {
            times.add(start, row.line());
        } else if (starts.exists() && !table.hasOptionalTimes()) {
            return;
        }
        String end = ends.text(row);
        if (!end.isEmpty()) {
            times.addEnd(end, row.line());
        }
        last = row;
        labels.add(row);
        for (int i = 0; i < valueColumns.size(); i++) {
            add(row, valueColumns.get(i));
        }
    }

    private void add(Row row, Column column) {
        String cell = table.cell(row, column);
        if (cell.isEmpty()) {
            return;
        }
        Object value = row.value(column.index());
        if (firstCells.get(column.index()) == null) {
            firstCells.set(column.index(), cell);
            firstValues.set(column.index(), value);
        }
        hasNonText[column.index()] |= !(value instanceof String);
        if (column.isList()) {
            Column.items(cell).forEach(item -> profile(column).add(item, row.line()));
        } else if (value == null
                || !TypedValues.hasNoText(value)
                || required.contains(column)
                || column.equals(table.header().column(Role.ID))) {
            profile(column).add(cell, row.line());
        }
    }

    TimeCells starts() {
        return starts;
    }

    TimeCells ends() {
        return ends;
    }

    Labels labels() {
        return labels;
    }

    boolean hasCounter() {
        return times.isCounter();
    }

    @Nullable
    String firstCell(Column column) {
        return firstCells.get(column.index());
    }

    Table table() {
        return table;
    }

    private ColumnProfile profile(Column column) {
        return profiles.get(column.index());
    }

    /** The property columns, apart from those with neither a name nor a value. */
    List<Column> properties() {
        return table.header().properties().stream()
                .filter(column -> firstCell(column) != null || !column.written().isEmpty())
                .toList();
    }

    TimeReader timeReader() {
        return settle(timeColumn(), () -> times.reader(warningsAbout(timeColumn())));
    }

    private Column timeColumn() {
        return starts.exists()
                ? starts.last()
                : ends.exists() ? ends.last() : table.header().columns().get(0);
    }

    String describeTimes() {
        return times.describe();
    }

    /** Whether a column's values are stored as the file has them, rather than read from their text. */
    boolean keepsValues(Column column) {
        return column.declared() == null && table.origin().has(TypedTable.Typing.SCHEMA);
    }

    /** The type of a property column's values, or null if the file's own type has no name here. */
    @Nullable
    ValueType type(Column column) {
        Object first = firstValues.get(column.index());
        if (first != null && (keepsValues(column) || (column.declared() == null && TypedValues.hasNoText(first)))) {
            return ValueType.of(TypedValues.stored(first, ZoneOffset.UTC));
        }
        ValueType type = valueReader(column).type();
        return type == ValueType.EXCEL ? ValueType.TIME : type;
    }

    boolean hasNoMixedColumn() {
        return profiles.stream().noneMatch(ColumnProfile::isMixed);
    }

    boolean isTime(Column column) {
        return type(column) == ValueType.TIME;
    }

    boolean holdsCodes(Column column) {
        return profile(column).isCodes();
    }

    /** Whether a column can be read as a type with nothing lost. One whose type was not inferred has only that. */
    boolean canRead(Column column, ValueType type) {
        return type == type(column)
                || (column.declared() == null
                        && !keepsValues(column)
                        && profile(column).fits(valueReader(column).type(), type));
    }

    void readAs(Column column, ValueType type) {
        if (type != type(column)) {
            readers.put(column, valueReader(column).as(type));
        }
    }

    ValueReader valueReader(Column column) {
        return readers.computeIfAbsent(column, this::inferReader);
    }

    private ValueReader inferReader(Column column) {
        boolean isQuoted = column.declared() == null
                && table.origin().has(TypedTable.Typing.CELLS)
                && !hasNonText[column.index()]
                && !profile(column).isDates();
        if (isQuoted && profile(column).isNumbersOrBooleans()) {
            warningsAbout(column)
                    .accept(
                            "read as text, since its values are in quotes; --type COLUMN=TYPE reads them as long, double or boolean");
        }
        if (isQuoted || keepsValues(column)) {
            return profile(column).textReader();
        }
        if (profile(column).mayBeDayNumbers()
                && NAME_OF_DATE.matcher(column.name()).find()) {
            warningsAbout(column)
                    .accept(
                            "read as numbers; if these are a spreadsheet's day numbers, --type COLUMN=excel reads them as times");
        }
        // Semicolons are what spreadsheets use where the comma is the decimal mark.
        boolean pointInDoubt = proves(DecimalMark.COMMA)
                || (table.origin().layout().separator() == Separator.SEMICOLON && !proves(DecimalMark.POINT));
        return settle(column, () -> profile(column).reader(pointInDoubt, warningsAbout(column)));
    }

    private boolean proves(DecimalMark mark) {
        return profiles.stream().anyMatch(profile -> profile.proves(mark));
    }

    /** The type that this column alone would give its ids. */
    ValueType idType(Column column) {
        ValueType declared = column.declared();
        if (declared != null) {
            return switch (declared) {
                case BYTE, SHORT, INT, LONG -> ValueType.LONG;
                case TEXT, UUID -> declared;
                default -> throw new Refusal(table.name() + ", " + column.about("ids are of type long, text or uuid"));
            };
        }
        return settle(column, () -> {
            profile(column).checkAsIds();
            profile(column).explainText(warningsAbout(column));
            return profile(column).isAllPlainLongs() ? ValueType.LONG : ValueType.TEXT;
        });
    }

    private Consumer<String> warningsAbout(Column column) {
        return warning -> warnings.accept(table.name() + ", " + column.about(warning));
    }

    private <T> T settle(Column column, Supplier<T> decision) {
        try {
            return decision.get();
        } catch (BadValue e) {
            throw new Refusal(table.name() + ", " + column.about(String.valueOf(e.getMessage())), e);
        }
    }
}
