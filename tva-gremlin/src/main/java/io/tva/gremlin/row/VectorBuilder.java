package io.tva.gremlin.row;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Gathers values into a {@link Vector}. They stay unboxed until two of different types meet. */
public final class VectorBuilder {
    private static final int FIRST_CAPACITY = 8;

    /** Holds the values so far, with room for more. */
    private Vector gathered = Vector.EMPTY;

    private int capacity;
    private int size;

    public int size() {
        return size;
    }

    public void add(Vector from, int row) {
        prepare(from, 1);
        switch (gathered.type) {
            case LONG -> gathered.longs[size] = from.longs[row];
            case DOUBLE -> gathered.doubles[size] = from.doubles[row];
            case OBJECT -> gathered.objects[size] = from.get(row);
            default -> gathered.ints[size] = from.ints[row];
        }
        size++;
    }

    public void addRange(Vector from, int start, int end) {
        int count = end - start;
        prepare(from, count);
        switch (gathered.type) {
            case LONG -> System.arraycopy(from.longs, start, gathered.longs, size, count);
            case DOUBLE -> System.arraycopy(from.doubles, start, gathered.doubles, size, count);
            case OBJECT -> {
                for (int i = 0; i < count; i++) {
                    gathered.objects[size + i] = from.get(start + i);
                }
            }
            default -> System.arraycopy(from.ints, start, gathered.ints, size, count);
        }
        size += count;
    }

    public void addObject(@Nullable Object value) {
        prepare(Vector.EMPTY, 1);
        gathered.objects[size++] = value;
    }

    /** The values so far. Later additions do not disturb them. */
    public Vector build() {
        return gathered;
    }

    private void prepare(Vector from, int count) {
        boolean fits = size == 0
                ? capacity > 0 && gathered.isLike(from)
                : gathered.type == Vector.Type.OBJECT || gathered.isLike(from);
        if (fits && size + count <= capacity) {
            return;
        }
        capacity = Math.max(FIRST_CAPACITY, Math.max(Math.addExact(size, count), size + (size >> 1) * 2));
        Vector model = size == 0 ? from : gathered;
        if (size > 0 && !fits) {
            @Nullable Object[] boxed = new Object[capacity];
            for (int i = 0; i < size; i++) {
                boxed[i] = gathered.get(i);
            }
            gathered = Vector.ofObjects(boxed);
            return;
        }
        gathered = switch (model.type) {
            case LONG -> Vector.ofLongs(Arrays.copyOf(gathered.longs, capacity));
            case DOUBLE -> Vector.ofDoubles(Arrays.copyOf(gathered.doubles, capacity));
            case OBJECT -> Vector.ofObjects(Arrays.copyOf(gathered.objects, capacity));
            default -> model.withInts(Arrays.copyOf(gathered.ints, capacity));
        };
    }
}
