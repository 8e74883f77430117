package io.tva.engine.read;

import static java.util.Objects.requireNonNull;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The values of one key for a batch of elements, unboxed where they all have one type. Elements that lack the key are
 * left out. A reader fills it, and uses the arrays that it already has if they are large enough; a caller that keeps the
 * arrays passes a new instance each time.
 */
public final class Cells {
    private static final int[] NO_INTS = {};
    private static final long[] NO_LONGS = {};
    private static final double[] NO_DOUBLES = {};
    private static final Object[] NO_OBJECTS = {};

    /** Which array holds the values. */
    public enum Type {
        /** Integers, in {@link #ints}. */
        INT,
        /** Longs, in {@link #longs}. */
        LONG,
        /** Doubles, in {@link #doubles}. */
        DOUBLE,
        /** Text, as codes of the {@link #dictionary} in {@link #ints}. */
        CODE,
        /** Anything, as {@link Elements#property} gives it, in {@link #objects}. */
        OBJECT
    }

    public Type type = Type.OBJECT;
    public int count;
    /** For each value, the position of its element in the batch. Not filled if every element has a value. */
    public int[] places = NO_INTS;

    public int[] ints = NO_INTS;
    public long[] longs = NO_LONGS;
    public double[] doubles = NO_DOUBLES;
    public Object[] objects = NO_OBJECTS;
    /** Codes are small and dense. Two batches have comparable codes if they have the very same dictionary. */
    public @Nullable IntFunction<String> dictionary;

    /** One value, boxed. */
    public Object get(int index) {
        return switch (type) {
            case INT -> Integer.valueOf(ints[index]);
            case LONG -> Long.valueOf(longs[index]);
            case DOUBLE -> Double.valueOf(doubles[index]);
            case CODE -> requireNonNull(dictionary).apply(ints[index]);
            case OBJECT -> objects[index];
        };
    }

    /** The totals of at least one value of the type {@code INT} or {@code LONG}; null if the sum overflows. */
    public @Nullable Totals totals() {
        long sum = 0;
        long least = Long.MAX_VALUE;
        long greatest = Long.MIN_VALUE;
        for (int i = 0; i < count; i++) {
            long value = type == Type.INT ? ints[i] : longs[i];
            long next = sum + value;
            if (((sum ^ next) & (value ^ next)) < 0) {
                return null;
            }
            sum = next;
            least = Math.min(least, value);
            greatest = Math.max(greatest, value);
        }
        return new Totals(sum, least, greatest);
    }

    /** Starts a batch of boxed values. */
    void startObjects(int capacity) {
        type = Type.OBJECT;
        count = 0;
        objects = objects.length < capacity ? new Object[capacity] : objects;
        places = places.length < capacity ? new int[capacity] : places;
    }

    void addObject(int place, @Nullable Object value) {
        if (value != null) {
            places[count] = place;
            objects[count++] = value;
        }
    }

    /** The sum and the extremes of some whole numbers. */
    public record Totals(long sum, long least, long greatest) {}
}
