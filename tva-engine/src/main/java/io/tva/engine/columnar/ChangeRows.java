package io.tva.engine.columnar;

import io.tva.engine.value.PropertyChanges;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/** Turns a block's columns of properties back into rows: the values that an element starts with, or an update's changes. */
public final class ChangeRows {
    private final List<ElementBlock.PropertyColumn> columns;

    private final Int2ObjectMap<Group> groups = new Int2ObjectOpenHashMap<>();

    /** Takes either the columns of updates or the others. */
    public ChangeRows(List<ElementBlock.PropertyColumn> all, boolean ofUpdates) {
        columns = all.stream().filter(column -> column.ofUpdates() == ofUpdates).toList();
        for (int number = 0; number < columns.size(); number++) {
            groups.computeIfAbsent(columns.get(number).label(), label -> new Group())
                    .members
                    .add(number);
        }
        groups.values().forEach(Group::transpose);
    }

    /** Replaces the content of {@code into} by the next row of a label. */
    public PropertyChanges next(int label, PropertyChanges into) {
        into.clear();
        Group group = groups.get(label);
        if (group != null && group.place < group.limits.length) {
            for (int limit = group.limits[group.place++]; group.cell < limit; group.cell++) {
                ElementBlock.PropertyColumn column = columns.get(group.columnOfCell[group.cell]);
                into.add(column.key(), column.get(group.indexOfCell[group.cell]));
            }
        }
        return into;
    }

    /** The values of one label, sorted by place, so that a row costs nothing for the keys that it lacks. */
    private final class Group {
        final IntArrayList members = new IntArrayList();

        /** By place: the end of its cells. */
        int[] limits = {};

        int[] columnOfCell = {};
        int[] indexOfCell = {};
        int place;
        int cell;

        void transpose() {
            int rows = 0;
            for (int number : members.toIntArray()) {
                int[] places = columns.get(number).places();
                rows = Math.max(rows, places[places.length - 1] + 1);
            }
            limits = new int[rows];
            members.forEach((int number) -> {
                for (int row : columns.get(number).places()) {
                    limits[row]++;
                }
            });
            int total = 0;
            for (int row = 0; row < rows; row++) {
                int count = limits[row];
                limits[row] = total;
                total += count;
            }
            columnOfCell = new int[total];
            indexOfCell = new int[total];
            members.forEach((int number) -> {
                int[] places = columns.get(number).places();
                for (int index = 0; index < places.length; index++) {
                    int at = limits[places[index]]++;
                    columnOfCell[at] = number;
                    indexOfCell[at] = index;
                }
            });
        }
    }
}
