package io.tva.gremlin.row;

import io.tva.engine.read.Elements;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/**
 * Numbers distinct values from 0 in the order in which they first appear. Two values are the same if they are equal in
 * Java, whether they come as handles, codes, unboxed numbers or objects.
 */
public final class KeyTable {
    private final Reading reading;
    private final VectorBuilder keys = new VectorBuilder();
    /** By the ordinal of a {@link Vector.Type}. */
    private final @Nullable IntSlots[] small = new IntSlots[Vector.Type.values().length];

    private @Nullable Map<IntFunction<String>, IntSlots> byDictionary;
    private @Nullable Object2IntOpenHashMap<@Nullable Object> others;

    public KeyTable(Reading reading) {
        this.reading = reading;
    }

    public int size() {
        return keys.size();
    }

    /** The distinct values, by number. */
    public Vector keys() {
        return keys.build();
    }

    /** Writes the number of each value from {@code start} up to {@code end} at the same place of {@code slots}. */
    public void number(Vector values, int start, int end, int[] slots) {
        switch (values.type) {
            case VERTEX, EDGE, INT -> {
                IntSlots table = small(values.type);
                for (int row = start; row < end; row++) {
                    int key = values.ints[row];
                    slots[row] = key < 0 ? ofObject(values, row) : ofSmall(table, key, values, row);
                }
            }
            case LONG -> {
                IntSlots table = small(values.type);
                for (int row = start; row < end; row++) {
                    long key = values.longs[row];
                    slots[row] = isSmall(key) ? ofSmall(table, (int) key, values, row) : ofObject(values, row);
                }
            }
            case CODE -> numberCodes(values, start, end, slots);
            default -> {
                for (int row = start; row < end; row++) {
                    slots[row] = ofAny(values, row);
                }
            }
        }
    }

    private void numberCodes(Vector values, int start, int end, int[] slots) {
        byDictionary = byDictionary == null ? new IdentityHashMap<>(2) : byDictionary;
        IntSlots table = byDictionary.computeIfAbsent(values.dictionary(), unused -> new IntSlots());
        for (int row = start; row < end; row++) {
            slots[row] = table.get(values.ints[row]);
            if (slots[row] == IntSlots.ABSENT) {
                slots[row] = ofObject(values, row);
                table.put(values.ints[row], slots[row]);
            }
        }
    }

    private int ofAny(Vector values, int row) {
        Object value = values.get(row);
        if (value instanceof String) {
            return ofObject(values, row);
        } else if (value instanceof Integer number && number >= 0) {
            return ofSmall(small(Vector.Type.INT), number, values, row);
        } else if (value instanceof Long number && isSmall(number)) {
            return ofSmall(small(Vector.Type.LONG), number.intValue(), values, row);
        }
        int handle = reading.handleOf(value);
        return handle == Elements.NONE
                ? ofObject(values, row)
                : ofSmall(small(value instanceof Vertex ? Vector.Type.VERTEX : Vector.Type.EDGE), handle, values, row);
    }

    private int ofSmall(IntSlots table, int key, Vector values, int row) {
        int slot = table.get(key);
        if (slot == IntSlots.ABSENT) {
            slot = size();
            table.put(key, slot);
            keys.add(values, row);
        }
        return slot;
    }

    private int ofObject(Vector values, int row) {
        if (others == null) {
            others = new Object2IntOpenHashMap<>();
            others.defaultReturnValue(IntSlots.ABSENT);
        }
        int slot = others.putIfAbsent(values.get(row), size());
        if (slot == IntSlots.ABSENT) {
            slot = size();
            keys.add(values, row);
        }
        return slot;
    }

    private IntSlots small(Vector.Type type) {
        @SuppressWarnings("EnumOrdinal") // It never leaves this object.
        int index = type.ordinal();
        IntSlots table = small[index];
        if (table == null) {
            table = new IntSlots();
            small[index] = table;
        }
        return table;
    }

    private static boolean isSmall(long number) {
        return number >= 0 && number <= Integer.MAX_VALUE;
    }
}
