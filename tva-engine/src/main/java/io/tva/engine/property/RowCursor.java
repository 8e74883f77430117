package io.tva.engine.property;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.Condition;
import io.tva.engine.simd.Kernels;
import io.tva.engine.simd.VersionSearch;
import io.tva.engine.time.Versions;
import java.lang.invoke.VarHandle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds versions in the rows of one {@link TemporalTable}, with version skipping: when it moves to the next row, it
 * gallops from the NextOffset of the version that it leaves. That is only a lower bound, from the time when that
 * version began, and the first version of a row has none.
 */
public final class RowCursor {
    private final TemporalTable table;
    private final Kernels kernels;
    private final boolean skipping;
    private int row = -2;
    private int at;
    private int @Nullable [] versions;
    private int index;

    RowCursor(TemporalTable table, Kernels kernels, boolean skipping) {
        this.table = table;
        this.kernels = kernels;
        this.skipping = skipping;
    }

    /** A property at a version, or null. It searches the row only if the key has changed since. */
    public @Nullable Object read(int row, int key, int at) {
        return table.read(row, key, at, table.changedAfter(key, at) ? seek(row, at) : TemporalTable.UNSOUGHT);
    }

    /** As {@link TemporalTable#changeAtOrBefore}. */
    public int changeAtOrBefore(int row, int at) {
        return seek(row, at) == 0 ? 0 : VersionRow.end(requireNonNull(versions), index - 1);
    }

    /** As {@link TemporalTable#changeAfter}. */
    public int changeAfter(int row, int at) {
        seek(row, at);
        return versions != null && index < VersionRow.size(versions)
                ? VersionRow.end(versions, index)
                : Versions.NARROW_OPEN;
    }

    /** Whether a row met all the conditions at a version. */
    public boolean meets(int row, int at, List<Condition> conditions) {
        for (int i = 0; i < conditions.size(); i++) {
            if (!conditions.get(i).accepts(read(row, conditions.get(i).key(), at))) {
                return false;
            }
        }
        return true;
    }

    /**
     * Which of some candidates, among the {@code count} rows from {@code block}, met all the conditions at a version.
     * Whole numbers that have not changed since are compared in their columns; only the other rows are read one by one.
     */
    public long select(int block, int count, int at, long candidates, List<Condition> conditions) {
        for (int i = 0; i < conditions.size() && candidates != 0; i++) {
            Condition condition = conditions.get(i);
            long passed = 0;
            long undecided = 0;
            for (Column column = table.columns(condition.key()); column != null; column = column.sibling) {
                long present = column.stripe.exist.withBit(block, count, column.bit);
                Condition.Range range = condition.wholeNumbers();
                long comparable = range == null ? 0 : present & column.fitInts(kernels, block, count);
                passed |=
                        range == null || comparable == 0 ? 0 : comparable & column.within(kernels, block, count, range);
                undecided |= present & ~comparable;
                VarHandle.acquireFence();
                if (column.lastChange > at) {
                    undecided |= column.stripe.lastChanges.within(kernels, block, count, at + 1, Versions.NARROW_OPEN);
                }
            }
            passed &= ~undecided;
            Column only = table.soleWholeNumberColumn(condition.key());
            for (long left = undecided & candidates; left != 0; left &= left - 1) {
                int row = block + Long.numberOfTrailingZeros(left);
                passed |= meets(row, at, condition, only) ? Long.lowestOneBit(left) : 0;
            }
            candidates &= passed;
        }
        return candidates;
    }

    /** An old whole number is compared as it lies in its buffer, with no box and no look at the current cell. */
    private boolean meets(int row, int at, Condition condition, @Nullable Column wholeNumbers) {
        Condition.Range range = condition.wholeNumbers();
        if (wholeNumbers != null && range != null) {
            seek(row, at);
            int offset =
                    versions == null ? Stripe.CURRENT : wholeNumbers.stripe.locate(versions, index, wholeNumbers.bit);
            if (offset >= 0) {
                long cell = wholeNumbers.buffer.get(offset);
                return range.contains(wholeNumbers.type == CellType.INT ? (int) cell : cell);
            }
        }
        return condition.accepts(read(row, condition.key(), at));
    }

    private int seek(int nextRow, int nextAt) {
        if (nextRow == row && nextAt == at) {
            return index;
        }
        int hint = VersionSearch.NO_HINT;
        if (nextRow == row) {
            hint = index;
        } else if (skipping && nextRow == row + 1 && versions != null && index > 0) {
            hint = VersionRow.nextOffset(versions, index - 1);
        }
        row = nextRow;
        at = nextAt;
        versions = table.versions(row);
        index = versions == null ? 0 : VersionRow.indexAt(kernels, versions, at, hint);
        return index;
    }
}
