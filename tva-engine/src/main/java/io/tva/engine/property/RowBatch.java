package io.tva.engine.property;

import static java.util.Objects.requireNonNull;

import io.tva.engine.array.PackedInts;
import io.tva.engine.simd.Kernels;
import io.tva.engine.simd.Mask;
import org.jspecify.annotations.Nullable;

/** Some rows of one table, which are consecutive or listed, with a mask of those that are wanted. For one thread. */
public final class RowBatch {
    private static final int[] NO_INTS = {};

    /** The places in the batch that a read looks at. A filter removes those that fail. */
    public final Mask wanted = new Mask();

    final Kernels kernels;
    private @Nullable TemporalTable table;
    private int first;
    private int @Nullable [] listed;
    private int[] loaded = NO_INTS;

    public RowBatch(Kernels kernels) {
        this.kernels = kernels;
    }

    /** An array for a batch of {@code size} items: this one, or a larger one that kernels can read in whole vectors. */
    public static int[] reserve(int[] array, int size) {
        return array.length >= size ? array : new int[roomFor(size)];
    }

    static int roomFor(int size) {
        return size <= 256 ? (size + 15) & -16 : Math.max(size, PackedInts.PAGE_SIZE);
    }

    /** Takes as many consecutive rows as {@link #wanted} has places. */
    public void setRun(TemporalTable of, int firstRow) {
        table = of;
        first = firstRow;
        listed = null;
    }

    /** Takes the first {@code count} rows of an array, at least one, and wants them all. */
    public void setList(TemporalTable of, int[] rows, int count) {
        table = of;
        listed = rows;
        wanted.setAll(count);
    }

    /** Sets a mask to the wanted rows that have been updated after a version. */
    public void findChanged(int at, Mask into) {
        findChanged(table().lastChanges(), at, into);
    }

    TemporalTable table() {
        return requireNonNull(table);
    }

    int size() {
        return wanted.size();
    }

    int row(int place) {
        return listed == null ? first + place : listed[place];
    }

    /** Copies each row's item. */
    void load(PackedInts byRow, int[] into) {
        if (listed == null) {
            byRow.copy(first, size(), into);
        } else {
            byRow.gather(listed, size(), into);
        }
    }

    /** Sets a mask to the wanted rows whose last change, which is 0 if they have had none, is after a version. */
    void findChanged(PackedInts lastChanges, int at, Mask into) {
        if (listed == null
                ? lastChanges.isKnownOutside(first, size(), at + 1, Integer.MAX_VALUE)
                : lastChanges.isBlank()) {
            into.setNone(size());
            return;
        }
        loaded = reserve(loaded, size());
        load(lastChanges, loaded);
        into.setTo(wanted);
        into.keepWithin(kernels, loaded, at + 1, Integer.MAX_VALUE);
    }

    /** Keeps in a mask the rows whose item has a bit. */
    void keepWithBit(PackedInts byRow, int bit, Mask mask) {
        int size = size();
        int[] items = reserve(loaded, size);
        loaded = items;
        load(byRow, items);
        for (int i = 0; i < size; i++) {
            items[i] &= bit;
        }
        mask.keepWithin(kernels, items, bit, bit);
    }
}
