package io.tva.engine.columnar;

import io.tva.engine.columnar.ElementBlock.PropertyColumn;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;

/** The columns that one key has in a block: one for each label and type, of first values and of updates. */
final class KeyColumns {
    private static final int UNSTARTED = -1;

    final ValueColumn[] sources;

    /** Whether one column has a value for each element, and no update changes any. Its indexes are then their places. */
    final boolean isDense;

    private final PropertyColumn[] columns;
    private final Int2ObjectMap<int[]> columnsOfLabel = new Int2ObjectOpenHashMap<>();

    /**
     * Where the rows of a batch stand in their block, counted as {@link PropertyColumn#places} are.
     *
     * @param elements each row's element, among those of its label
     * @param firstUpdates that element's first update, among those of its label
     * @param updateLimits the first of those updates that comes after the row's start
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Places(int[] labels, int[] elements, int[] firstUpdates, int[] updateLimits) {}

    KeyColumns(List<PropertyColumn> ofKey, int elements) {
        columns = ofKey.toArray(PropertyColumn[]::new);
        sources = ofKey.stream().map(PropertyColumn::values).toArray(ValueColumn[]::new);
        isDense = columns.length == 1 && !columns[0].ofUpdates() && columns[0].places().length == elements;
        for (int number = 0; number < columns.length; number++) {
            int[] others = columnsOfLabel.getOrDefault(columns[number].label(), IntArrays.EMPTY_ARRAY);
            int[] all = Arrays.copyOf(others, others.length + 1);
            all[others.length] = number;
            columnsOfLabel.put(columns[number].label(), all);
        }
    }

    /** For each row, the value that its element's latest update of the key has set, or else the element's first. */
    Picks pick(Places rows) {
        int size = rows.labels.length;
        int[] sourceOfRow = new int[size];
        int[] indexes = new int[size];
        int[] cursors = new int[columns.length];
        Arrays.fill(indexes, Picks.NONE);
        Arrays.fill(cursors, UNSTARTED);
        int[] candidates = IntArrays.EMPTY_ARRAY;
        for (int row = 0; row < size; row++) {
            if (row == 0 || rows.labels[row] != rows.labels[row - 1]) {
                candidates = columnsOfLabel.getOrDefault(rows.labels[row], IntArrays.EMPTY_ARRAY);
            }
            int latestUpdate = -1;
            for (int number : candidates) {
                PropertyColumn column = columns[number];
                int limit = column.ofUpdates() ? rows.updateLimits[row] : rows.elements[row] + 1;
                cursors[number] = countBelow(column.places(), limit, cursors[number]);
                int index = cursors[number] - 1;
                int place = index < 0 ? -1 : column.places()[index];
                boolean holds = column.ofUpdates()
                        ? place >= rows.firstUpdates[row] && place > latestUpdate
                        : place == rows.elements[row] && latestUpdate < 0;
                if (holds) {
                    latestUpdate = column.ofUpdates() ? place : -1;
                    sourceOfRow[row] = number;
                    indexes[row] = column.values().type() == ColumnType.REMOVED ? Picks.NONE : index;
                }
            }
        }
        return new Picks(sources, sourceOfRow, indexes);
    }

    private static int countBelow(int[] places, int limit, int countBefore) {
        if (countBefore == UNSTARTED) {
            int found = Arrays.binarySearch(places, limit);
            return found >= 0 ? found : ~found;
        }
        int count = countBefore;
        while (count < places.length && places[count] < limit) {
            count++;
        }
        return count;
    }
}
