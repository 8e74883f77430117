package io.tva.engine.property;

import io.tva.engine.array.PackedInts;
import io.tva.engine.array.PagedRefs;
import io.tva.engine.simd.VersionSearch;

/**
 * Up to 32 columns of a {@link TemporalTable}, with their exist bitmaps and version rows. A version costs nothing in a
 * stripe that it did not touch, so a label may have any number of keys.
 */
final class Stripe {
    static final int WIDTH = Integer.SIZE;

    /** In place of an offset: the column had no value. */
    static final int ABSENT = -1;

    /** In place of an offset: the column has not changed since. */
    static final int CURRENT = -2;

    final PagedRefs<Column> columns = new PagedRefs<>();
    final PackedInts exist = new PackedInts(0);
    final PagedRefs<int[]> rows = new PagedRefs<>();

    /** By row: its last entry's version, so that a scan can tell 64 rows at a time which need their history. */
    final PackedInts lastChanges = new PackedInts(0);

    /** The offsets of entries that modified several columns, in bit order. One column's offset sits in its entry. */
    private final PackedInts offsetLists = new PackedInts(0);

    private int offsetListsSize;

    /** Where a column's value in a row's {@code index}th version is: an offset, ABSENT or CURRENT. */
    int locate(int[] versions, int index, int bit) {
        int entry = VersionRow.nextModifying(versions, index, bit);
        if (entry == VersionRow.NONE) {
            return CURRENT;
        }
        int modified = VersionRow.modified(versions, entry);
        int offset = VersionRow.offset(versions, entry);
        return modified == bit ? offset : offsetLists.get(offset + Integer.bitCount(modified & (bit - 1)));
    }

    /** Ends a row's current version, moving the present values of the modified columns to their buffers. */
    void archive(int row, int version, int modified, boolean nextRowExists) {
        int existing = exist.get(row);
        int offset = offsetListsSize;
        for (int left = modified; left != 0; left &= left - 1) {
            Column column = columns.require(Integer.numberOfTrailingZeros(left));
            int old = (existing & column.bit) == 0 ? ABSENT : column.buffer.append(column.current.get(row));
            if (modified == column.bit) {
                offset = old;
            } else {
                offsetLists.set(offsetListsSize, old);
                offsetListsSize = Math.incrementExact(offsetListsSize);
            }
            column.lastChange = Math.max(column.lastChange, version);
        }
        int[] nextRow = rows.get(row + 1);
        int nextOffset = !nextRowExists ? VersionSearch.NO_HINT : nextRow == null ? 0 : VersionRow.size(nextRow);
        int[] before = rows.get(row);
        int[] after = VersionRow.append(before, version, modified, offset, nextOffset);
        // Even storing the same reference would take its cache line from the readers.
        if (after != before) {
            rows.set(row, after);
        }
        lastChanges.set(row, version);
    }
}
