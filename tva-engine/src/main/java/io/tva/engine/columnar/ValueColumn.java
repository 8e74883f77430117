package io.tva.engine.columnar;

/** A list of values of one {@link ColumnType}, unboxed where the type allows. Nobody changes its arrays. */
public final class ValueColumn {
    private static final long[] NO_CELLS = {};
    private static final Object[] NO_OBJECTS = {};

    static final ValueColumn REMOVALS = new ValueColumn(ColumnType.REMOVED, NO_CELLS, NO_OBJECTS);

    private final ColumnType type;
    private final long[] cells;
    private final Object[] objects;

    private ValueColumn(ColumnType type, long[] cells, Object[] objects) {
        this.type = type;
        this.cells = cells;
        this.objects = objects;
    }

    public static ValueColumn ofCells(ColumnType type, long[] cells) {
        return new ValueColumn(type, cells, NO_OBJECTS);
    }

    public static ValueColumn ofObjects(ColumnType type, Object[] objects) {
        return new ValueColumn(type, NO_CELLS, objects);
    }

    public ColumnType type() {
        return type;
    }

    /** How many values it has; none if it is of removals. */
    public int size() {
        return cells.length + objects.length;
    }

    /** See {@link ColumnType#cell}. Empty unless the type has cells. */
    public long[] cells() {
        return cells;
    }

    public Object get(int index) {
        return type.hasCells() ? type.value(cells[index]) : objects[index];
    }
}
