package io.tva.gremlin.row;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.Cells;
import io.tva.engine.read.ElementKind;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One value for each row of a batch, unboxed where all have one type. Vertices and edges of the execution's own view are
 * handles. It never changes once it is made, so batches share it freely. Its array may be longer than the batch.
 */
public final class Vector {
    private static final int[] NO_INTS = {};
    private static final long[] NO_LONGS = {};
    private static final double[] NO_DOUBLES = {};
    private static final Object[] NO_OBJECTS = {};

    public static final Vector EMPTY = ofObjects(NO_OBJECTS);

    /** Which array holds the values. */
    public enum Type {
        /** Handles, in {@link #ints}. */
        VERTEX,
        /** Handles, in {@link #ints}. */
        EDGE,
        INT,
        LONG,
        DOUBLE,
        /** Text, as codes of the {@link #dictionary} in {@link #ints}. */
        CODE,
        OBJECT
    }

    public final Type type;
    public final int[] ints;
    public final long[] longs;
    public final double[] doubles;
    public final @Nullable Object[] objects;
    /** The {@link Reading} of handles, or the dictionary of codes. */
    private final @Nullable Object decoder;

    /** The cells that it shares its array with, which can add it up with the store's kernels. */
    private @Nullable Cells cells;

    private Vector(
            Type type,
            int[] ints,
            long[] longs,
            double[] doubles,
            @Nullable Object[] objects,
            @Nullable Object decoder) {
        this.type = type;
        this.ints = ints;
        this.longs = longs;
        this.doubles = doubles;
        this.objects = objects;
        this.decoder = decoder;
    }

    public static Vector ofHandles(Reading reading, ElementKind kind, int[] handles) {
        return new Vector(
                kind == ElementKind.VERTEX ? Type.VERTEX : Type.EDGE,
                handles,
                NO_LONGS,
                NO_DOUBLES,
                NO_OBJECTS,
                reading);
    }

    public static Vector ofInts(int[] values) {
        return new Vector(Type.INT, values, NO_LONGS, NO_DOUBLES, NO_OBJECTS, null);
    }

    public static Vector ofLongs(long[] values) {
        return new Vector(Type.LONG, NO_INTS, values, NO_DOUBLES, NO_OBJECTS, null);
    }

    public static Vector ofDoubles(double[] values) {
        return new Vector(Type.DOUBLE, NO_INTS, NO_LONGS, values, NO_OBJECTS, null);
    }

    public static Vector ofObjects(@Nullable Object[] values) {
        return new Vector(Type.OBJECT, NO_INTS, NO_LONGS, NO_DOUBLES, values, null);
    }

    public static Vector of(@Nullable Object only) {
        return ofObjects(new Object[] {only});
    }

    /** Shares the cells' array. Objects stay in their stored form. */
    public static Vector ofCells(Cells cells) {
        Vector values = switch (cells.type) {
            case INT -> ofInts(cells.ints);
            case LONG -> ofLongs(cells.longs);
            case DOUBLE -> ofDoubles(cells.doubles);
            case CODE -> ofCodes(requireNonNull(cells.dictionary), cells.ints);
            case OBJECT -> ofObjects(cells.objects);
        };
        values.cells = cells;
        return values;
    }

    public static Vector ofCodes(IntFunction<String> dictionary, int[] codes) {
        return new Vector(Type.CODE, codes, NO_LONGS, NO_DOUBLES, NO_OBJECTS, dictionary);
    }

    /** The totals of the first {@code count} values, if they are all of a column's whole numbers; otherwise null. */
    public Cells.@Nullable Totals totals(int count) {
        return cells != null && count > 0 && cells.count == count && (type == Type.INT || type == Type.LONG)
                ? cells.totals()
                : null;
    }

    public boolean holdsHandles() {
        return type == Type.VERTEX || type == Type.EDGE;
    }

    /** Only for handles. */
    public ElementKind kind() {
        return type == Type.VERTEX ? ElementKind.VERTEX : ElementKind.EDGE;
    }

    /** Only for codes. Equal codes mean equal text only within the very same dictionary. */
    @SuppressWarnings("unchecked") // The type decides the decoder's class.
    public IntFunction<String> dictionary() {
        return (IntFunction<String>) requireNonNull(decoder);
    }

    /** One value, as a user sees it. */
    public @Nullable Object get(int row) {
        return switch (type) {
            case VERTEX, EDGE -> reading().element(kind(), ints[row]);
            case INT -> Integer.valueOf(ints[row]);
            case LONG -> Long.valueOf(longs[row]);
            case DOUBLE -> Double.valueOf(doubles[row]);
            case CODE -> dictionary().apply(ints[row]);
            case OBJECT -> objects[row];
        };
    }

    /** The values at some places, in the order given. */
    public Vector pick(int[] places, int count) {
        return switch (type) {
            case LONG -> ofLongs(Places.pick(longs, places, count));
            case DOUBLE -> {
                double[] picked = new double[count];
                for (int i = 0; i < count; i++) {
                    picked[i] = doubles[places[i]];
                }
                yield ofDoubles(picked);
            }
            case OBJECT -> ofObjects(Places.pick(objects, places, count, new Object[count]));
            default -> withInts(Places.pick(ints, places, count));
        };
    }

    /** Other values of this type, which keeps them in {@link #ints}. */
    public Vector withInts(int[] others) {
        return new Vector(type, others, NO_LONGS, NO_DOUBLES, NO_OBJECTS, decoder);
    }

    /** Whether the two arrays' items mean the same. */
    public boolean isLike(Vector other) {
        return type == other.type && decoder == other.decoder;
    }

    Reading reading() {
        return (Reading) requireNonNull(decoder);
    }
}
