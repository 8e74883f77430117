package io.tva.engine.memory;

import io.tva.engine.array.PackedInts;
import io.tva.engine.columnar.ElementBlock.PropertyColumn;
import io.tva.engine.property.ColumnLoader;
import io.tva.engine.property.TemporalTable;
import io.tva.engine.value.PropertyChanges;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** The elements that have one label: their properties by row, and the handle of each row. */
final class LabelTable {
    final TemporalTable properties;
    /** Ascending, since rows and handles are both given out in order of creation. */
    final PackedInts handles = new PackedInts(0);

    private final AtomicInteger size = new AtomicInteger();

    /** The handle of row 0. */
    final int firstHandle;

    /**
     * The rows below this number have consecutive handles. It only grows, and a reader that sees an older value merely
     * looks its rows up, so it needs no fence.
     */
    int consecutiveRows;

    LabelTable(TemporalTable properties, int firstHandle) {
        this.firstHandle = firstHandle;
        this.properties = properties;
    }

    /** How many rows have a handle below a limit. */
    int rowsBelow(int handleLimit) {
        return handles.countAtMost(size.get(), handleLimit - 1);
    }

    /** As {@link #add} for each of the first {@code count} handles, and returns the first row. */
    int addAll(int[] added, int count, List<PropertyColumn> columns) {
        int firstRow = ColumnLoader.addRows(properties, count, columns);
        handles.setAll(firstRow, added, count);
        int consecutive = 0;
        while (consecutive < count && added[consecutive] == firstHandle + firstRow + consecutive) {
            consecutive++;
        }
        if (consecutive > 0) {
            consecutiveRows = firstRow + consecutive;
        }
        size.setRelease(firstRow + count);
        return firstRow;
    }

    int add(int handle, PropertyChanges values) {
        int row = properties.insert(values);
        assert row == size.get() && (row == 0 || handles.get(row - 1) < handle) : "Rows must ascend with handles";
        handles.set(row, handle);
        if (handle == firstHandle + row) {
            consecutiveRows = row + 1;
        }
        size.setRelease(row + 1);
        return row;
    }
}
