package io.tva.io.importer;

import io.tva.io.table.Row;
import io.tva.io.value.DecimalMark;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A table whose last column is a list that runs on past the header, as feature vectors do in research data. */
final class TrailingList {
    private static final Pattern NAME_OF_LIST = Pattern.compile(".*(list|features|feats|vector|embeddings?|values).*");

    private TrailingList() {}

    /**
     * The table with those cells as one list, or unchanged. One extra cell is more often a stray comma or a header that
     * lacks a name, so it takes either a name that says so or several extra numbers in every row.
     */
    static Table adapt(Table table, Consumer<String> warnings) {
        List<Column> columns = table.header().columns();
        Column last = columns.get(columns.size() - 1);
        if (!table.header().properties().contains(last) || last.written().isEmpty() || last.isList()) {
            return table;
        }
        List<Row> sample = table.sample();
        boolean numbers = sample.stream()
                .flatMap(row -> row.cells().stream().skip(last.index()))
                .allMatch(cell -> cell.isEmpty() || DecimalMark.POINT.normalise(cell) != null);
        boolean named = NAME_OF_LIST.matcher(Column.fold(last.name())).matches()
                && sample.stream().anyMatch(row -> row.filledWidth() > columns.size());
        boolean regular =
                numbers && !sample.isEmpty() && sample.stream().allMatch(row -> row.filledWidth() > columns.size() + 1);
        if (!named && !regular) {
            return table;
        }
        warnings.accept(table.name() + ", " + last.about("the cells past the header are read with it, as a list"));
        List<String> names = new ArrayList<>(table.names());
        String type = last.declared() != null ? last.declared().word() : numbers ? "double" : "text";
        names.set(last.index(), last.written() + ":" + type + "[]");
        return table.reshaped(names, cells -> List.of(gather(cells, last.index())));
    }

    private static List<String> gather(List<String> cells, int first) {
        if (cells.size() <= first) {
            return cells;
        }
        List<String> gathered = new ArrayList<>(cells.subList(0, first));
        gathered.add(cells.subList(first, cells.size()).stream()
                .map(cell -> cell.replace(";", "\\;"))
                .collect(Collectors.joining(";")));
        return gathered;
    }
}
