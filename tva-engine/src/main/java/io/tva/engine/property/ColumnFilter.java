package io.tva.engine.property;

import io.tva.engine.read.Condition;
import io.tva.engine.simd.Kernels;
import io.tva.engine.simd.VersionSearch;
import io.tva.engine.time.Versions;
import java.lang.invoke.VarHandle;

/** Tests a condition on a block of rows at once, for a {@link RowCursor}. */
final class ColumnFilter {
    private final TemporalTable table;
    private final Kernels kernels;
    private final RowCursor cursor;
    private final int[] offsets = new int[Kernels.BLOCK];
    private final int[][] fetched = new int[Kernels.BLOCK][];

    /** The rows of the present block that passed, and those that have yet to be read one by one. */
    private long passed;

    private long undecided;

    ColumnFilter(TemporalTable table, Kernels kernels, RowCursor cursor) {
        this.table = table;
        this.kernels = kernels;
        this.cursor = cursor;
    }

    /** A mask of the {@code count} rows from {@code block} that is right for the candidates. */
    long select(int block, int count, int at, long candidates, Condition condition) {
        Condition.Range range = condition.wholeNumbers();
        long changed = testCurrentCells(block, count, at, condition) & candidates;
        Column only = table.soleWholeNumberColumn(condition.key());
        if (only == null || range == null) {
            undecided |= changed;
        } else if (changed != 0) {
            testOldCells(block, count, at, changed, only, range);
        }
        passed &= ~undecided;
        for (long left = undecided & candidates; left != 0; left &= left - 1) {
            int row = block + Long.numberOfTrailingZeros(left);
            passed |= condition.accepts(cursor.read(row, condition.key(), at)) ? Long.lowestOneBit(left) : 0;
        }
        return passed;
    }

    /** Returns the rows that have changed since, for which the verdict may not hold. */
    private long testCurrentCells(int block, int count, int at, Condition condition) {
        Condition.Range range = condition.wholeNumbers();
        long changed = 0;
        passed = 0;
        undecided = 0;
        for (Column column = table.columns(condition.key()); column != null; column = column.sibling) {
            long present = column.stripe.exist.withBit(block, count, column.bit);
            long comparable = range == null ? 0 : present & column.fitInts(kernels, block, count);
            passed |= range == null || comparable == 0 ? 0 : comparable & column.within(kernels, block, count, range);
            undecided |= present & ~comparable;
            VarHandle.acquireFence();
            if (column.lastChange > at) {
                changed |= column.stripe.lastChanges.within(kernels, block, count, at + 1, Versions.NARROW_OPEN);
            }
        }
        return changed;
    }

    /** An old whole number is compared as it lies, with no box. Where there is none, the current cell's verdict stands. */
    private void testOldCells(int block, int count, int at, long rows, Column column, Condition.Range range) {
        // Short rows are searched apart from long ones, which spares a branch that could not be predicted.
        long longRows = 0;
        // This loop is so short that its cache misses overlap.
        for (long left = rows; left != 0; left &= left - 1) {
            int place = Long.numberOfTrailingZeros(left);
            int[] entries = table.versions(block + place);
            if (entries == null) {
                // Its first change is being written, and has not touched the cell that was tested.
                rows ^= 1L << place;
            } else {
                fetched[place] = entries;
                longRows |= (VersionRow.isLong(entries) ? 1L : 0L) << place;
            }
        }
        for (long left = rows & ~longRows; left != 0; left &= left - 1) {
            int place = Long.numberOfTrailingZeros(left);
            int index = VersionRow.indexAt(kernels, fetched[place], at, VersionSearch.NO_HINT);
            offsets[place] = column.stripe.locate(fetched[place], index, column.bit);
        }
        for (long left = longRows; left != 0; left &= left - 1) {
            int place = Long.numberOfTrailingZeros(left);
            offsets[place] = cursor.locate(column, block + place, fetched[place], at);
        }
        long old = rows & ~kernels.within(offsets, 0, count, Stripe.CURRENT, Stripe.CURRENT);
        passed = (passed & ~old) | column.oldWithin(kernels, offsets, count, old, range);
        undecided &= ~old;
    }
}
