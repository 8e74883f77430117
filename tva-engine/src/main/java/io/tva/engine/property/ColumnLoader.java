package io.tva.engine.property;

import io.tva.engine.columnar.ColumnType;
import io.tva.engine.columnar.ElementBlock.PropertyColumn;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Adds many rows to a {@link TemporalTable} column by column, before any reader has it. The result is that of
 * {@link TemporalTable#insert} for each row.
 */
public final class ColumnLoader {
    private ColumnLoader() {}

    /**
     * Adds rows with their first values, and returns the number of the first.
     *
     * @param columns those of one label. The ones of updates only take their place in the order of the table's keys
     */
    public static int addRows(TemporalTable table, int count, List<PropertyColumn> columns) {
        int firstRow = table.addRows(count);
        Map<Stripe, int[]> existing = new LinkedHashMap<>();
        for (PropertyColumn source : columns) {
            ColumnType type = source.values().type();
            if (type == ColumnType.REMOVED) {
                continue;
            }
            Column column = table.columnFor(source.key(), source.values().get(0));
            if (source.ofUpdates()) {
                continue;
            }
            int[] places = source.places();
            if (type.hasCells()) {
                setCells(column, firstRow, places, source.values().cells());
            } else {
                for (int i = 0; i < places.length; i++) {
                    column.set(firstRow + places[i], source.values().get(i));
                }
            }
            markExisting(column, firstRow, places, existing.computeIfAbsent(column.stripe, stripe -> new int[count]));
        }
        existing.forEach((stripe, bitmaps) -> stripe.exist.setAll(firstRow, bitmaps, count));
        return firstRow;
    }

    private static void markExisting(Column column, int firstRow, int[] places, int[] bitmaps) {
        int withoutGap = 0;
        for (int i = 0; i < places.length; i++) {
            bitmaps[places[i]] |= column.bit;
            withoutGap += places[i] == i ? 1 : 0;
        }
        if (column.rowsWithoutGap == firstRow) {
            column.rowsWithoutGap += withoutGap;
        }
    }

    private static void setCells(Column column, int firstRow, int[] places, long[] cells) {
        boolean halfCells = column.type == CellType.INT || column.type == CellType.FLOAT;
        int count = places[places.length - 1] + 1;
        int[] low = new int[count];
        int[] high = new int[halfCells ? 0 : count];
        long beyondInt = 0;
        for (int i = 0; i < places.length; i++) {
            low[places[i]] = (int) cells[i];
        }
        for (int i = 0; !halfCells && i < places.length; i++) {
            high[places[i]] = (int) (cells[i] >>> Integer.SIZE);
            beyondInt |= cells[i] ^ (int) cells[i];
        }
        column.wide |= beyondInt != 0;
        column.current.lowHalves().setAll(firstRow, low, count);
        column.current.highHalves().setAll(firstRow, high, high.length);
    }
}
