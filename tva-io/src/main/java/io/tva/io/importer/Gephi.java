package io.tva.io.importer;

import io.tva.engine.read.ElementKind;
import io.tva.io.report.Words;
import io.tva.io.table.Row;
import io.tva.io.value.BadValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gephi's tables of nodes and edges. A node's Label is its caption there, and one cell lists an element's periods. */
final class Gephi {
    private static final Pattern NAME_OF_PERIODS = Pattern.compile("timeset|(time)?interval|timestamps?");
    private static final Pattern PERIODS = Pattern.compile("<\\s*[\\[(].*[\\])]\\s*>|<empty>");
    private static final Pattern PERIOD = Pattern.compile("[\\[(]([^\\])]*)[\\])]");
    private static final Pattern DIRECTION = Pattern.compile("(?i)(un)?directed|mixed|mutual");
    private static final int FEWEST_CAPTIONS = 3;

    private final ImportOptions options;
    private final Consumer<String> warnings;

    Gephi(ImportOptions options, Consumer<String> warnings) {
        this.options = options;
        this.warnings = warnings;
    }

    /** Replaces those of an import's tables that are Gephi's by ones in the usual form. */
    void adapt(List<Table> tables) {
        boolean certain = tables.stream().anyMatch(table -> directions(table) != null || periods(table) != null);
        boolean likely = tables.stream().anyMatch(table -> table.names().containsAll(List.of("Source", "Target")));
        tables.forEach(this::warnIfUndirected);
        tables.replaceAll(table -> {
            boolean hasCaptions = table.file().kind() == ElementKind.VERTEX
                    && (certain || (likely && table.names().contains("Label") && hasDistinctLabels(table)));
            return withPeriods(hasCaptions ? withNames(table) : table);
        });
    }

    private static @Nullable Column directions(Table table) {
        return table.file().kind() == ElementKind.EDGE ? column(table, Pattern.compile("type"), DIRECTION) : null;
    }

    private static @Nullable Column periods(Table table) {
        return column(table, NAME_OF_PERIODS, PERIODS);
    }

    /** The column with such a name whose first cells, of which there is at least one, all have such a form. */
    private static @Nullable Column column(Table table, Pattern name, Pattern form) {
        for (Column column : table.header().columns()) {
            if (column.declared() == null
                    && name.matcher(Column.fold(column.name())).matches()) {
                List<String> cells = table.sample(column);
                if (!cells.isEmpty() && cells.stream().allMatch(form.asMatchPredicate())) {
                    return column;
                }
            }
        }
        return null;
    }

    private void warnIfUndirected(Table table) {
        Column directions = directions(table);
        if (directions == null) {
            return;
        }
        long[] undirected = {0};
        table.forEachRow(
                "Examining",
                row -> undirected[0] += table.cell(row, directions).equalsIgnoreCase("undirected") ? 1 : 0);
        if (undirected[0] > 0) {
            warnings.accept(table.name() + " has " + Words.count(undirected[0], "undirected edge")
                    + "; each is stored once, from its source to its target, so traverse them with both()");
        }
    }

    private static boolean hasDistinctLabels(Table table) {
        Column label = table.header().column(Role.LABEL);
        List<String> labels = label == null ? List.of() : table.sample(label);
        return labels.size() >= FEWEST_CAPTIONS && labels.stream().distinct().count() == labels.size();
    }

    private Table withNames(Table table) {
        Column label = table.header().columns().stream()
                .filter(column -> column.isCalled("label"))
                .findFirst()
                .orElse(null);
        if (label == null
                || options.labelColumn.stream()
                        .anyMatch(name -> label.isCalled(name) || name.equals(Header.NO_COLUMN))) {
            return table;
        }
        boolean taken = table.header().columns().stream()
                .anyMatch(column -> column.name().equals("name"));
        List<String> names = new ArrayList<>(table.names());
        names.set(label.index(), (taken ? label.written() : "name") + ":text(single)");
        return table.reshaped(names, null);
    }

    private Table withPeriods(Table table) {
        Column periods = periods(table);
        if (periods == null || !options.time.stream().allMatch(periods::isCalled)) {
            return table;
        }
        // Intervals and a list of moments differ only in that an interval always has two entries.
        boolean[] moments = {Column.fold(periods.name()).startsWith("timestamp")};
        table.forEachRow(
                "Examining",
                row -> moments[0] |= bounds(table.cell(row, periods)).stream().anyMatch(period -> period.size() != 2));
        List<String> names = new ArrayList<>(table.names());
        names.set(periods.index(), periods.written() + (moments[0] ? ":text(single)" : ""));
        if (moments[0]) {
            warnings.accept(table.name() + ", "
                    + periods.about("each element starts at the first of its timestamps,"
                            + " and does not end; they are kept as text"));
        } else if (options.time.isEmpty()) {
            names.set(periods.index(), Column.LEFT_OUT);
        }
        int width = names.size();
        names.addAll(moments[0] ? List.of("~start") : List.of("~start", "~end"));
        return table.reshaped(names, cells -> {
                    if (!table.hasAllCells(new Row(0, cells, false))) {
                        throw new BadValue(table.wrongWidth(new Row(0, cells, false)));
                    }
                    return rowForEachPeriod(cells, width, cells.get(periods.index()), moments[0]);
                })
                .withOptionalTimes();
    }

    private static List<List<String>> rowForEachPeriod(List<String> cells, int width, String cell, boolean moments) {
        if (!cell.isEmpty() && !PERIODS.matcher(cell).matches()) {
            throw new BadValue(Words.quote(cell) + " is no list of periods, such as <[2020-01-01, 2021-01-01]>");
        }
        List<List<String>> periods = bounds(cell);
        List<List<String>> rows = new ArrayList<>();
        for (List<String> period :
                periods.isEmpty() ? List.of(List.of("", "")) : moments ? periods.subList(0, 1) : periods) {
            List<String> row = new ArrayList<>(cells.subList(0, Math.min(width, cells.size())));
            while (row.size() < width) {
                row.add("");
            }
            row.add(period.get(0).matches("(?i)-inf(inity)?") ? "" : period.get(0));
            if (!moments) {
                row.add(period.get(1));
            }
            rows.add(row);
        }
        return rows;
    }

    private static List<List<String>> bounds(String cell) {
        List<List<String>> periods = new ArrayList<>();
        for (Matcher period = PERIOD.matcher(cell); period.find(); ) {
            periods.add(Arrays.stream(period.group(1).split(",", -1))
                    .map(bound -> bound.replace("\"", "").strip())
                    .toList());
        }
        return periods;
    }
}
