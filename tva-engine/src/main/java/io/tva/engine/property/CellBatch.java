package io.tva.engine.property;

import io.tva.engine.read.Cells;
import io.tva.engine.simd.Kernels;
import io.tva.engine.simd.Mask;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * One column's cells at one version, for a batch of rows. For one thread.
 *
 * <p>It copies the current cells, and only then looks for the rows that have changed since the version, whose old cells
 * it puts in their place. By {@link TemporalTable}'s publication rule, that also repairs any cell that the writer
 * overwrote during the copy.
 */
final class CellBatch {
    private static final int[] NO_INTS = {};
    private static final long[] NO_LONGS = {};

    /** The wanted places that have a value. The cells at other places mean nothing. */
    final Mask present = new Mask();

    int[] lows = NO_INTS;

    /** If false, each cell is its low half as a signed int, and the high halves are not loaded. */
    boolean wide;

    private final Kernels kernels;
    private final boolean skipping;
    private int[] highs = NO_INTS;
    private long[] joined = NO_LONGS;
    private @Nullable OldCells old;

    CellBatch(Kernels kernels, boolean skipping) {
        this.kernels = kernels;
        this.skipping = skipping;
    }

    void fetch(Column column, RowBatch rows, int at) {
        wide = column.wide || column.type == CellType.DOUBLE;
        lows = RowBatch.reserve(lows, rows.size());
        rows.load(column.current.lowHalves(), lows);
        if (wide) {
            highs = RowBatch.reserve(highs, rows.size());
            rows.load(column.current.highHalves(), highs);
        }
        present.setTo(rows.wanted);
        if (!rows.table().hasNoGap(column)) {
            rows.keepWithBit(column.stripe.exist, column.bit, present);
        }
        VarHandle.acquireFence();
        if (column.lastChange > at) {
            old = old == null ? new OldCells(kernels, skipping) : old;
            old.restore(column, rows, at, this);
        }
    }

    /** Replaces the cell at a place by the old one at an offset that {@link Stripe#locate} gave. */
    void restore(Column column, int place, int offset) {
        if (offset == Stripe.ABSENT) {
            present.remove(place);
        } else if (offset != Stripe.CURRENT) {
            long cell = column.buffer.get(offset);
            assert wide || cell == (int) cell || column.type == CellType.INT || column.type == CellType.FLOAT
                    : "A column must be marked wide before it holds a wide cell";
            present.add(place);
            lows[place] = (int) cell;
            if (wide) {
                highs[place] = (int) (cell >>> Integer.SIZE);
            }
        }
    }

    long cell(int place) {
        return wide ? (long) highs[place] << Integer.SIZE | Integer.toUnsignedLong(lows[place]) : lows[place];
    }

    /** The first {@code count} cells of a wide batch, whole. */
    long[] joined(int count) {
        joined = joined.length < count ? new long[RowBatch.roomFor(count)] : joined;
        kernels.join(highs, lows, count, joined);
        return joined;
    }

    /** Hands over the values that are present, but not their places. This uses up the cells. */
    void deliver(Column column, Cells into) {
        int count = present.count();
        if (count < present.size()) {
            present.compact(lows);
            if (wide) {
                present.compact(highs);
            }
        }
        into.kernels = kernels;
        if (column.type == CellType.INT) {
            into.start(Cells.Type.INT, count);
            System.arraycopy(lows, 0, into.ints, 0, count);
        } else if (column.type == CellType.LONG) {
            into.start(Cells.Type.LONG, count);
            if (wide) {
                kernels.join(highs, lows, count, into.longs);
            } else {
                kernels.widen(lows, count, into.longs);
            }
        } else if (column.type == CellType.DOUBLE) {
            deliverDoubles(count, into);
        } else if (column.type == CellType.TEXT && areCodes(column, count)) {
            deliverCodes(column, count, into);
        } else {
            into.start(Cells.Type.OBJECT, count);
            for (int i = 0; i < count; i++) {
                into.objects[i] = column.decode(cell(i));
            }
        }
    }

    private void deliverDoubles(int count, Cells into) {
        into.start(Cells.Type.DOUBLE, count);
        long[] bits = joined(count);
        double[] doubles = into.doubles;
        for (int i = 0; i < count; i++) {
            doubles[i] = Double.longBitsToDouble(bits[i]);
        }
    }

    private void deliverCodes(Column column, int count, Cells into) {
        into.start(Cells.Type.CODE, count);
        into.dictionary = column.text();
        int[] cells = lows;
        int[] codes = into.ints;
        for (int i = 0; i < count; i++) {
            codes[i] = cells[i] >>> 1;
        }
    }

    private boolean areCodes(Column column, int count) {
        int common = -1;
        for (int i = column.text().anyInHeap() ? 0 : count; i < count; i++) {
            common &= lows[i];
        }
        return TextCells.isCode(common);
    }
}
