package io.tva.engine.read;

import static java.util.Objects.requireNonNull;

import io.tva.engine.simd.Kernels;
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

    /** What {@link #totals} runs on. A reader sets its store's. */
    public Kernels kernels = Kernels.select(false);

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
        Kernels.Summary summary = type == Type.INT ? kernels.summarize(ints, count) : kernels.summarize(longs, count);
        boolean exact = type == Type.INT || summary.staysWithin(Long.MAX_VALUE, count) || !overflows();
        return exact ? new Totals(summary.sum(), summary.least(), summary.greatest()) : null;
    }

    private boolean overflows() {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            long next = sum + longs[i];
            if (((sum ^ next) & (longs[i] ^ next)) < 0) {
                return true;
            }
            sum = next;
        }
        return false;
    }

    /** For readers: starts a batch of {@code size} values, which the reader then stores in the type's array. */
    public void start(Type of, int size) {
        type = of;
        count = size;
        switch (of) {
            case INT, CODE -> ints = ints.length < size ? new int[size] : ints;
            case LONG -> longs = longs.length < size ? new long[size] : longs;
            case DOUBLE -> doubles = doubles.length < size ? new double[size] : doubles;
            case OBJECT -> objects = objects.length < size ? new Object[size] : objects;
        }
    }

    /** For readers: {@link #places}, with room for {@code size} of them. */
    public int[] reservePlaces(int size) {
        places = places.length < size ? new int[size] : places;
        return places;
    }

    /** For readers: starts a batch of boxed values, which {@link #addObject} fills. */
    public void startObjects(int capacity) {
        start(Type.OBJECT, capacity);
        reservePlaces(capacity);
        count = 0;
    }

    /** Adds a value, unless it is null. */
    public void addObject(int place, @Nullable Object value) {
        if (value != null) {
            places[count] = place;
            objects[count++] = value;
        }
    }

    /** The sum and the extremes of some whole numbers. */
    public record Totals(long sum, long least, long greatest) {}
}
