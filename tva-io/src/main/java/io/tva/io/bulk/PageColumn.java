package io.tva.io.bulk;

import static java.util.Objects.requireNonNull;

import io.tva.engine.columnar.ColumnType;
import io.tva.engine.columnar.ValueColumn;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One column of a {@link Page}. A value is a cell if its {@link ColumnType} has cells, and an index into a list if not. */
final class PageColumn {
    private static final ColumnType[] TYPES = ColumnType.values();
    private static final byte ABSENT = code(ColumnType.REMOVED);

    final long[] cells;

    /** Many columns may share this list. */
    final List<@Nullable Object> objects;

    private final byte[] types;

    /** The type that every row has, or null. It spares a reader a second cache miss for each row. */
    private @Nullable ColumnType onlyType;

    PageColumn(byte[] types, long[] cells, List<@Nullable Object> objects) {
        this.types = types;
        this.cells = cells;
        this.objects = objects;
    }

    @SuppressWarnings("EnumOrdinal") // These codes never leave the process.
    static byte code(ColumnType type) {
        return (byte) type.ordinal();
    }

    /** Call it when the first {@code count} rows have been set. */
    PageColumn complete(int count) {
        int differences = 0;
        for (int row = 0; row < count; row++) {
            differences |= types[row] ^ types[0];
        }
        onlyType = differences == 0 && count > 0 ? TYPES[types[0]] : null;
        return this;
    }

    boolean isAll(ColumnType type) {
        return onlyType == type;
    }

    boolean hasAbsent(int count) {
        for (int row = 0; onlyType == null && row < count; row++) {
            if (types[row] == ABSENT) {
                return true;
            }
        }
        return onlyType == ColumnType.REMOVED;
    }

    /** {@link ColumnType#REMOVED} if the row has no value. */
    ColumnType type(int row) {
        return onlyType != null ? onlyType : TYPES[types[row]];
    }

    @Nullable
    Object get(int row) {
        ColumnType type = type(row);
        return type == ColumnType.REMOVED
                ? null
                : type.hasCells() ? type.value(cells[row]) : objects.get((int) cells[row]);
    }

    /** Whether every row of both has one type, and equal cells mean equal values. */
    @SuppressWarnings("ReferenceEquality") // Only one and the same list is sure to stay alike.
    boolean isLike(PageColumn other) {
        return onlyType != null
                && onlyType == other.onlyType
                && (onlyType.hasCells() || onlyType == ColumnType.REMOVED || objects == other.objects);
    }

    /** The values of cells from this column, or from ones that are {@link #isLike like} it. */
    ValueColumn decode(ColumnType type, long[] picked) {
        if (type.hasCells()) {
            return ValueColumn.ofCells(type, picked);
        }
        Object[] values = new Object[picked.length];
        Arrays.setAll(values, i -> requireNonNull(objects.get((int) picked[i])));
        return ValueColumn.ofObjects(type, values);
    }

    void add(int row, @Nullable Object value) {
        ColumnType type = ColumnType.of(value);
        types[row] = code(type);
        if (value != null && type.hasCells()) {
            cells[row] = type.cell(value);
        } else if (value != null) {
            cells[row] = objects.size();
            objects.add(value);
        }
    }
}
