package io.tva.engine.array;

/**
 * An unbounded long array, zero until set, kept as two {@link PackedInts}. The high halves are mostly equal, so a value
 * usually costs four bytes. A read that races with a set of the same item may mix the two values' halves.
 */
public final class PackedLongs {
    private final PackedInts low = new PackedInts(0);
    private final PackedInts high = new PackedInts(0);

    public long get(int index) {
        return (long) high.get(index) << Integer.SIZE | Integer.toUnsignedLong(low.get(index));
    }

    public void set(int index, long value) {
        low.set(index, (int) value);
        high.set(index, (int) (value >>> Integer.SIZE));
    }

    /** As {@link PackedInts#setAll}. */
    public void setAll(int index, long[] values, int count) {
        int[] halves = new int[count];
        for (int i = 0; i < count; i++) {
            halves[i] = (int) values[i];
        }
        low.setAll(index, halves, count);
        for (int i = 0; i < count; i++) {
            halves[i] = (int) (values[i] >>> Integer.SIZE);
        }
        high.setAll(index, halves, count);
    }

    /** The low 32 bits of each item, for reading in batches. */
    public PackedInts lowHalves() {
        return low;
    }

    public PackedInts highHalves() {
        return high;
    }
}
