package io.tva.engine.columnar;

import org.jspecify.annotations.Nullable;

/** A list of values of one {@link ColumnType}, unboxed where the type allows. Nobody changes its arrays. */
public final class ValueColumn {
    private static final long[] NO_CELLS = {};
    private static final Object[] NO_OBJECTS = {};

    static final ValueColumn REMOVALS = new ValueColumn(ColumnType.REMOVED, NO_CELLS, NO_OBJECTS, null);

    private final ColumnType type;
    private final long[] cells;
    private final Object[] objects;

    /** If not null, the objects are a dictionary, and these are each value's place in it. */
    private final int @Nullable [] codes;

    private ValueColumn(ColumnType type, long[] cells, Object[] objects, int @Nullable [] codes) {
        this.type = type;
        this.cells = cells;
        this.objects = objects;
        this.codes = codes;
    }

    public static ValueColumn ofCells(ColumnType type, long[] cells) {
        return new ValueColumn(type, cells, NO_OBJECTS, null);
    }

    public static ValueColumn ofObjects(ColumnType type, Object[] objects) {
        return new ValueColumn(type, NO_CELLS, objects, null);
    }

    static ValueColumn ofTexts(String[] distinct, int[] codes) {
        return new ValueColumn(ColumnType.TEXT, NO_CELLS, distinct, codes);
    }

    public ColumnType type() {
        return type;
    }

    /** How many values it has; none if it is of removals. */
    public int size() {
        return codes != null ? codes.length : cells.length + objects.length;
    }

    /** See {@link ColumnType#cell}. Empty unless the type has cells. */
    public long[] cells() {
        return cells;
    }

    public Object get(int index) {
        return type.hasCells() ? type.value(cells[index]) : objects[code(index)];
    }

    /** A number below {@link #codeCount}. Values with the same code are equal. */
    public int code(int index) {
        return codes == null ? index : codes[index];
    }

    public int codeCount() {
        return cells.length + objects.length;
    }
}
