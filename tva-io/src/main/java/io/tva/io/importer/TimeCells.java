package io.tva.io.importer;

import io.tva.io.table.Row;
import io.tva.io.value.SplitTimes;
import java.util.ArrayList;
import java.util.List;

/** The text of a row's time or end, which is in one column or is joined from several. */
final class TimeCells {
    private final Table table;
    private final List<Column> parts;
    private final boolean hasFormat;
    /** Whether the first part is a date that the start has too, and so does not show that the row has an end. */
    private final boolean borrowsDate;

    private int clockDigits;

    TimeCells(Table table, Role role, ImportOptions options) {
        this.table = table;
        this.parts = table.header().parts(role);
        this.hasFormat = options.timeFormat != null;
        this.borrowsDate = role == Role.END
                && parts.size() > 1
                && table.header().parts(Role.TIME).contains(parts.get(0));
        if (parts.size() > 1 && !table.sample(last()).stream().allMatch(SplitTimes::isClock)) {
            table.forEachRow(
                    "Examining",
                    row -> clockDigits =
                            Math.max(clockDigits, table.cell(row, last()).length()));
        }
    }

    /** If the time or the end is a time of day, and one other column clearly holds its date, joins the two. */
    static void joinClocksToDates(Table table) {
        Header header = table.header();
        List<Column> others = header.properties();
        for (Role role : List.of(Role.TIME, Role.END)) {
            List<Column> own = header.parts(role);
            if (own.size() != 1 || others.isEmpty()) {
                continue;
            }
            List<String> clocks = table.sample(own.get(0));
            if (clocks.isEmpty() || !clocks.stream().allMatch(SplitTimes::isClock)) {
                continue;
            }
            List<Column> dates = dates(table, others);
            if (dates.size() == 1) {
                header.join(role, List.of(dates.get(0), own.get(0)));
            }
        }
    }

    /** Those of the columns that hold dates; only the one called date or day, if there is one. */
    static List<Column> dates(Table table, List<Column> columns) {
        List<Column> dates = columns.stream()
                .filter(column -> !table.sample(column).isEmpty()
                        && table.sample(column).stream().allMatch(SplitTimes::isDate))
                .toList();
        List<Column> named = dates.stream()
                .filter(column -> column.isCalled("date") || column.isCalled("day"))
                .toList();
        return named.isEmpty() ? dates : named;
    }

    boolean exists() {
        return !parts.isEmpty();
    }

    /** The column that messages name. */
    Column last() {
        return parts.get(parts.size() - 1);
    }

    /** Empty if the row, or the table, has none. */
    String text(Row row) {
        if (parts.size() <= 1) {
            return parts.isEmpty() ? "" : table.cell(row, parts.get(0)).strip();
        }
        List<String> cells = new ArrayList<>(parts.size());
        parts.forEach(part -> cells.add(table.cell(row, part).strip()));
        if (cells.get(0).isEmpty()
                || (borrowsDate && cells.get(cells.size() - 1).isEmpty())) {
            return "";
        }
        return hasFormat ? String.join(" ", cells) : SplitTimes.join(cells, clockDigits);
    }
}
