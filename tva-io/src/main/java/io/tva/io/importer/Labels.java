package io.tva.io.importer;

import io.tva.engine.read.ElementKind;
import io.tva.io.report.Words;
import io.tva.io.table.Row;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Examines a table's label column, for rows with several labels and for names that are taken for labels. */
final class Labels {
    /** With this many distinct labels, one for every other row is suspect. With fewer, only one for each row is. */
    private static final int MANY = 20;

    private static final int FEW = 3;
    private static final int MOST_COUNTED = 1000;

    private final Table table;
    private final @Nullable Column column;
    private final boolean areSplit;
    private final Set<String> distinct = new HashSet<>();
    private long rows;
    private long rowsWithSeveral;

    Labels(Table table) {
        this.table = table;
        this.column = table.header().column(Role.LABEL);
        this.areSplit = table.header().allowsSeveralLabels();
    }

    void add(Row row) {
        String cell = column == null ? "" : table.cell(row, column);
        if (cell.isEmpty()) {
            return;
        }
        rows++;
        if (distinct.size() < MOST_COUNTED) {
            distinct.add(cell);
        }
        if (areSplit && cell.indexOf(';') >= 0 && Column.items(cell).size() > 1) {
            rowsWithSeveral++;
        }
    }

    /** Whether a cell is split at its semicolons. */
    boolean areSplit() {
        return areSplit;
    }

    boolean hasSeveral() {
        return rowsWithSeveral > 0;
    }

    /** The key of the property that holds a vertex's labels after the first. */
    String key() {
        return table.header().unusedKey("labels");
    }

    void warn(ImportOptions options, Consumer<String> warnings) {
        if (column == null) {
            return;
        }
        if (hasSeveral()) {
            warnings.accept(table.name() + " has " + Words.count(rowsWithSeveral, "row") + " with several labels; the"
                    + " first is the label, and the others are in the property " + Words.quote(key()));
        }
        int count = distinct.size();
        boolean oneEach = count >= FEW && count == rows && table.file().kind() == ElementKind.VERTEX;
        boolean many = count == MOST_COUNTED || (count >= MANY && 2L * count >= rows);
        if ((oneEach || many) && column.isCalled("label") && options.labelColumn.isEmpty()) {
            warnings.accept(table.name() + ", "
                    + column.about((count == MOST_COUNTED ? "at least " : "")
                            + Words.count(count, "distinct label") + " in " + Words.count(rows, "row")
                            + "; if they are names, --label-column none keeps them as a property"));
        }
    }
}
