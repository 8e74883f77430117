package io.tva.engine.array;

import io.tva.engine.simd.Kernels;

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

    /** The mask of the items from 0 to {@link Integer#MAX_VALUE} in a block, as in {@link PackedInts#within}. */
    public long fitInts(Kernels kernels, int index, int count) {
        return high.within(kernels, index, count, 0, 0) & low.within(kernels, index, count, 0, Integer.MAX_VALUE);
    }

    /** The mask of the items in a block whose low halves, as signed ints, lie in a range. */
    public long lowHalvesWithin(Kernels kernels, int index, int count, long from, long to) {
        long least = Math.max(from, Integer.MIN_VALUE);
        long greatest = Math.min(to, Integer.MAX_VALUE);
        return least > greatest ? 0 : low.within(kernels, index, count, (int) least, (int) greatest);
    }
}
