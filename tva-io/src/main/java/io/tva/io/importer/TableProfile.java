package io.tva.io.importer;

import io.tva.io.report.Refusal;
import io.tva.io.table.Row;
import io.tva.io.table.Separator;
import io.tva.io.value.BadValue;
import io.tva.io.value.ColumnProfile;
import io.tva.io.value.DecimalMark;
import io.tva.io.value.TimeProfile;
import io.tva.io.value.TimeReader;
import io.tva.io.value.ValueReader;
import io.tva.io.value.ValueType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
    private final List<Column> timeColumns = new ArrayList<>();
    private final List<Column> valueColumns = new ArrayList<>();
    /** By column index. */
    private final List<ColumnProfile> profiles = new ArrayList<>();
    /** The time and end columns share one profile, so that they cannot be read in different units. */
    private final TimeProfile times;

    private final boolean[] filled;
    private @Nullable Row last;

    static TableProfile of(Table table, ImportOptions options, Consumer<String> warnings) {
        TableProfile all = new TableProfile(table, options, warnings, row -> true);
        TableProfile profile = all;
        if (options.skipBadRows && !all.timeColumns.isEmpty()) {
            // Rows that will be skipped, such as a row of units, are left out so that they do not turn numeric columns
            // into text.
            TimeReader reader = all.settle(all.timeColumns.get(0), () -> all.times.reader(givenLater -> {}));
            profile = new TableProfile(table, options, warnings, row -> all.hasReadableTimes(row, reader));
        }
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
        this.filled = new boolean[table.header().columns().size()];
        for (Column column : table.header().columns()) {
            Role role = table.header().roleOf(column);
            profiles.add(new ColumnProfile(options.conventions(), column.declared()));
            if (role == Role.TIME || role == Role.END) {
                timeColumns.add(column);
            } else if (role != Role.LABEL && !column.isLeftOut()) {
                valueColumns.add(column);
            }
            if (role == Role.TIME
                    || (role != null && role.isRequiredFor(table.file().kind()))) {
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
            for (Column column : timeColumns) {
                String cell = table.cell(row, column).strip();
                if (!cell.isEmpty()) {
                    reader.micros(cell);
                }
            }
            return true;
        } catch (BadValue reportedWhenTheRowIsRead) {
            return false;
        }
    }

    private void add(Row row) {
        last = row;
        for (Column column : timeColumns) {
            String cell = table.cell(row, column).strip();
            if (!cell.isEmpty()) {
                times.add(cell, row.line());
            }
        }
        for (Column column : valueColumns) {
            String cell = table.cell(row, column);
            filled[column.index()] |= !cell.isEmpty();
            if (column.isList()) {
                items(cell).forEach(item -> profile(column).add(item, row.line()));
            } else {
                profile(column).add(cell, row.line());
            }
        }
    }

    static List<String> items(String listCell) {
        return Arrays.stream(listCell.split(";", -1))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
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
                .filter(column -> filled[column.index()] || !column.written().isEmpty())
                .toList();
    }

    TimeReader timeReader() {
        Column first = timeColumns.isEmpty() ? table.header().columns().get(0) : timeColumns.get(0);
        return settle(first, () -> times.reader(warningsAbout(first)));
    }

    String describeTimes() {
        return times.describe();
    }

    ValueReader valueReader(Column column) {
        if (profile(column).mayBeDayNumbers()
                && NAME_OF_DATE.matcher(column.name()).find()) {
            warningsAbout(column)
                    .accept(
                            "read as numbers; if these are a spreadsheet's day numbers, --type COLUMN=excel reads them as times");
        }
        // Semicolons are what spreadsheets use where the comma is the decimal mark.
        boolean pointInDoubt = proves(DecimalMark.COMMA)
                || (table.layout().separator() == Separator.SEMICOLON && !proves(DecimalMark.POINT));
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
