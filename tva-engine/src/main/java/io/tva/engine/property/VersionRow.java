package io.tva.engine.property;

import io.tva.engine.simd.Kernels;
import io.tva.engine.simd.VersionSearch;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The layout of one element's version entries, in one int array.
 *
 * <pre>
 * size | capacity | changed | ends[capacity] | (offset, NextOffset)[capacity] | modify[capacity] | summaries
 * </pre>
 *
 * Entry {@code i} archives the element's {@code i}th version, which lasted from the end of the entry before until
 * {@code ends[i]}. The current version has no entry; its index is {@code size}. {@code modify[i]} has a bit for each
 * column that changed at {@code ends[i]}, and the offset leads to those columns' old values only. {@code changed} is
 * the union of all the bitmaps.
 *
 * <p>A column's value in version {@code i} is the one archived by the first entry from {@code i} on that has its bit.
 * The summaries keep that search logarithmic: each word is the union of 16 words in the level below.
 *
 * <p>Entries never change. The writer fills one, then publishes it by a release store of the size; a full row is
 * replaced by a larger copy.
 */
final class VersionRow {
    static final int NONE = -1;

    private static final int SIZE = 0;
    private static final int CAPACITY = 1;
    private static final int CHANGED = 2;
    private static final int ENDS = 3;
    private static final int FAN_BITS = 4;
    private static final int FAN = 1 << FAN_BITS;
    private static final VarHandle WORD = MethodHandles.arrayElementVarHandle(int[].class);

    private VersionRow() {}

    static int size(int[] row) {
        return (int) WORD.getAcquire(row, SIZE);
    }

    static int changed(int[] row) {
        return row[CHANGED];
    }

    static int end(int[] row, int entry) {
        return row[ENDS + entry];
    }

    static int offset(int[] row, int entry) {
        return row[ENDS + row[CAPACITY] + 2 * entry];
    }

    /** The index of the next row's current version at the time when this entry was written. */
    static int nextOffset(int[] row, int entry) {
        return row[ENDS + row[CAPACITY] + 2 * entry + 1];
    }

    static void setNextOffset(int[] row, int entry, int nextOffset) {
        row[ENDS + row[CAPACITY] + 2 * entry + 1] = nextOffset;
    }

    static int modified(int[] row, int entry) {
        return row[modifyAt(row) + entry];
    }

    /** The index of the version that was alive at {@code at}. */
    static int indexAt(Kernels kernels, int[] row, int at, int hint) {
        int size = size(row);
        return end(row, size - 1) <= at ? size : VersionSearch.countAtMost(kernels, row, ENDS, size, at, hint);
    }

    /** The first entry from {@code entry} on that modified a column, or {@link #NONE}. */
    static int nextModifying(int[] row, int entry, int bit) {
        int size = size(row);
        if (entry >= size) {
            return NONE;
        }
        return (modified(row, entry) & bit) != 0 ? entry : search(row, modifyAt(row), row[CAPACITY], size, entry, bit);
    }

    /** Looks through the rest of a group, and asks the level above for the next group that has the bit. */
    private static int search(int[] row, int levelAt, int levelCapacity, int used, int from, int bit) {
        int found = firstInGroup(row, levelAt, used, from, bit);
        int nextGroup = (from >>> FAN_BITS) + 1;
        if (found != NONE || nextGroup >= groups(used)) {
            return found;
        }
        int group = search(row, levelAt + levelCapacity, groups(levelCapacity), groups(used), nextGroup, bit);
        return group == NONE ? NONE : firstInGroup(row, levelAt, used, group << FAN_BITS, bit);
    }

    private static int firstInGroup(int[] row, int levelAt, int used, int from, int bit) {
        int limit = Math.min(used, (from | (FAN - 1)) + 1);
        for (int i = from; i < limit; i++) {
            if ((row[levelAt + i] & bit) != 0) {
                return i;
            }
        }
        return NONE;
    }

    /** Adds an entry. Returns the row to publish, which is a new array if there was none or it was full. */
    static int[] append(int @Nullable [] old, int end, int modified, int offset, int nextOffset) {
        int[] row = old == null ? allocate(1) : old[SIZE] == old[CAPACITY] ? grown(old) : old;
        int entry = row[SIZE];
        row[ENDS + entry] = end;
        row[ENDS + row[CAPACITY] + 2 * entry] = offset;
        setNextOffset(row, entry, nextOffset);
        mark(row, entry, modified);
        WORD.setRelease(row, SIZE, entry + 1);
        return row;
    }

    private static void mark(int[] row, int entry, int modified) {
        row[CHANGED] |= modified;
        int levelAt = modifyAt(row);
        for (int capacity = row[CAPACITY]; levelAt < row.length; capacity = groups(capacity)) {
            row[levelAt + entry] |= modified;
            levelAt += capacity;
            entry >>>= FAN_BITS;
        }
    }

    private static int[] grown(int[] old) {
        int size = old[SIZE];
        int[] row = allocate(size + 1 + size / 3);
        System.arraycopy(old, ENDS, row, ENDS, size);
        System.arraycopy(old, ENDS + size, row, ENDS + row[CAPACITY], 2 * size);
        for (int entry = 0; entry < size; entry++) {
            mark(row, entry, modified(old, entry));
        }
        row[SIZE] = size;
        return row;
    }

    private static int[] allocate(int capacity) {
        long length = ENDS + 4L * capacity;
        for (int level = capacity; level > FAN; level = groups(level)) {
            length += groups(level);
        }
        int[] row = new int[Math.toIntExact(length)];
        row[CAPACITY] = capacity;
        return row;
    }

    private static int modifyAt(int[] row) {
        return ENDS + 3 * row[CAPACITY];
    }

    private static int groups(int words) {
        return (words + FAN - 1) >>> FAN_BITS;
    }
}
