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
 * size | capacity | changed | (end, modify, offset, NextOffset)[capacity] | milestones | summaries
 * </pre>
 *
 * Entry {@code i} archives the element's {@code i}th version, which lasted from the end of the entry before until its own
 * {@code end}. The current version has no entry; its index is {@code size}. {@code modify} has a bit for each column
 * that changed at that end, and the offset leads to those columns' old values only. {@code changed} is the union of all
 * the bitmaps.
 *
 * <p>A row of more than 16 entries has a <em>milestone</em> for each full group of 16: the end of its last. A search runs
 * on those, which are few enough to stay in the cache, and then reads one group, whose lines it can fetch all at once.
 *
 * <p>A column's value in version {@code i} is the one archived by the first entry from {@code i} on that has its bit.
 * The summaries keep that search logarithmic: each word is the union of 16 bitmaps in the level below.
 *
 * <p>Publication rule: entries never change. The writer fills one, then publishes it by a release store of the size; a full row is
 * replaced by a larger copy.
 */
final class VersionRow {
    static final int NONE = -1;

    private static final int SIZE = 0;
    private static final int CAPACITY = 1;
    private static final int CHANGED = 2;
    private static final int ENTRIES = 3;

    private static final int END = 0;
    private static final int MODIFY = 1;
    private static final int OFFSET = 2;
    private static final int NEXT_OFFSET = 3;
    private static final int ENTRY_INTS = 4;

    private static final int NEAR = 5;
    private static final int FAN_BITS = 4;
    private static final int FAN = 1 << FAN_BITS;
    private static final VarHandle WORD = MethodHandles.arrayElementVarHandle(int[].class);

    private VersionRow() {}

    static int size(int[] row) {
        return (int) WORD.getAcquire(row, SIZE);
    }

    /** Whether the row has more than one group. Only then does it have milestones, or gain from a NextOffset hint. */
    static boolean isLong(int[] row) {
        return size(row) > FAN;
    }

    static int changed(int[] row) {
        return row[CHANGED];
    }

    static int end(int[] row, int entry) {
        return row[entryAt(entry) + END];
    }

    static int modified(int[] row, int entry) {
        return row[modifyAt(entry)];
    }

    static int modifyAt(int entry) {
        return entryAt(entry) + MODIFY;
    }

    static int offset(int[] row, int entry) {
        return row[entryAt(entry) + OFFSET];
    }

    /** The index of the next row's current version at the time when this entry was written. */
    static int nextOffset(int[] row, int entry) {
        return row[entryAt(entry) + NEXT_OFFSET];
    }

    static void setNextOffset(int[] row, int entry, int nextOffset) {
        row[entryAt(entry) + NEXT_OFFSET] = nextOffset;
    }

    /** The index of the version that was alive at {@code at}. A wrong or missing hint only costs time. */
    static int indexAt(Kernels kernels, int[] row, int at, int hint) {
        int size = size(row);
        if (size <= FAN) {
            return indexInGroup(row, size, 0, at);
        }
        if (hint == VersionSearch.NO_HINT) {
            return indexInGroup(row, size, groupAt(kernels, row, at), at);
        }
        int near = indexNear(row, at, hint);
        if (near >= 0) {
            return near;
        }
        int group =
                VersionSearch.countAtMost(kernels, row, milestonesAt(row), size >>> FAN_BITS, at, hint >>> FAN_BITS);
        return indexInGroup(row, size, group << FAN_BITS, at);
    }

    /**
     * As {@link #indexAt} for a long row, if five entries around a hint settle it. Otherwise it returns the complement of the
     * nearest index that it looked at, which is negative. It has no branches.
     */
    static int indexNear(int[] row, int at, int hint) {
        int last = size(row) - NEAR;
        int first = Math.max(0, Math.min(hint - 1, last));
        int ends = entryAt(first) + END;
        // Minus the number of the entries that had not ended.
        int minusOpen = ((at - row[ends]) >> 31)
                + ((at - row[ends + ENTRY_INTS]) >> 31)
                + ((at - row[ends + 2 * ENTRY_INTS]) >> 31)
                + ((at - row[ends + 3 * ENTRY_INTS]) >> 31)
                + ((at - row[ends + 4 * ENTRY_INTS]) >> 31);
        // Negative if all had ended and more follow, or if none had and more come before.
        int beyond = (~minusOpen & (first - last)) | ((minusOpen + NEAR - 1) & -first);
        return (first + NEAR + minusOpen) ^ (beyond >> 31);
    }

    /** Where to look in the next row, for a time at which this one's version had an index. */
    static int hintFrom(int[] row, int index) {
        return Math.max(0, nextOffset(row, Math.max(0, index - 1)));
    }

    /** Loads a long row's milestones, so that they are cached for {@link #groupAt}. The result means nothing. */
    static int touchMilestones(int[] row) {
        int first = milestonesAt(row);
        int count = size(row) >>> FAN_BITS;
        return row[first] + row[first + (count >>> 1)] + row[first + count - 1];
    }

    /** Loads an entry, which need not exist, so that it is cached for a later search. The result means nothing. */
    static int touch(int[] row, int entry) {
        return row[Math.min(entryAt(entry), row.length - 1)];
    }

    /** The first half of a search of a long row: the first index of the group that holds the answer. */
    static int groupAt(Kernels kernels, int[] row, int at) {
        return VersionSearch.countAtMost(kernels, row, milestonesAt(row), size(row) >>> FAN_BITS, at) << FAN_BITS;
    }

    /** The second half, and all of a short row's search. It has no branches, and its loads come in two rounds. */
    static int indexInGroup(int[] row, int size, int first, int at) {
        int last = size - 1;
        int index = first
                + 4
                        * (ended(row, first + 3, last, at)
                                + ended(row, first + 7, last, at)
                                + ended(row, first + 11, last, at)
                                + ended(row, first + 15, last, at));
        index += ended(row, index, last, at) + ended(row, index + 1, last, at) + ended(row, index + 2, last, at);
        return Math.min(index, size);
    }

    /** 1 if an entry had ended at a version, or else 0. An index past the end reads the last entry. */
    private static int ended(int[] row, int entry, int last, int at) {
        return ~(at - end(row, Math.min(entry, last))) >>> 31;
    }

    /** The first entry from {@code entry} on that modified a column, or {@link #NONE}. */
    static int nextModifying(int[] row, int entry, int bit) {
        int size = size(row);
        if (entry >= size) {
            return NONE;
        }
        return (modified(row, entry) & bit) != 0
                ? entry
                : search(row, modifyAt(0), ENTRY_INTS, summariesAt(row), row[CAPACITY], size, entry, bit);
    }

    /** Looks through the rest of a group, and asks the level above for the next group that has the bit. */
    private static int search(
            int[] row, int levelAt, int stride, int aboveAt, int capacity, int used, int from, int bit) {
        int found = firstInGroup(row, levelAt, stride, used, from, bit);
        int nextGroup = (from >>> FAN_BITS) + 1;
        if (found != NONE || nextGroup >= groups(used)) {
            return found;
        }
        int group = search(row, aboveAt, 1, aboveAt + groups(capacity), groups(capacity), groups(used), nextGroup, bit);
        return group == NONE ? NONE : firstInGroup(row, levelAt, stride, used, group << FAN_BITS, bit);
    }

    private static int firstInGroup(int[] row, int levelAt, int stride, int used, int from, int bit) {
        int limit = Math.min(used, (from | (FAN - 1)) + 1);
        for (int i = from; i < limit; i++) {
            if ((row[levelAt + i * stride] & bit) != 0) {
                return i;
            }
        }
        return NONE;
    }

    /** Adds an entry. Returns the row to publish, which is a new array if there was none or it was full. */
    static int[] append(int @Nullable [] old, int end, int modified, int offset, int nextOffset) {
        int[] row = old == null ? allocate(1) : old[SIZE] == old[CAPACITY] ? grown(old) : old;
        int entry = row[SIZE];
        assert entry == 0 || end(row, entry - 1) < end : "A row's versions must end in ascending order";
        row[entryAt(entry) + END] = end;
        row[entryAt(entry) + MODIFY] = modified;
        row[entryAt(entry) + OFFSET] = offset;
        setNextOffset(row, entry, nextOffset);
        summarize(row, entry);
        WORD.setRelease(row, SIZE, entry + 1);
        return row;
    }

    private static void summarize(int[] row, int entry) {
        int modified = modified(row, entry);
        row[CHANGED] |= modified;
        if (row[CAPACITY] > FAN) {
            row[milestonesAt(row) + (entry >>> FAN_BITS)] = end(row, entry);
            int levelAt = summariesAt(row);
            for (int capacity = groups(row[CAPACITY]); levelAt < row.length; capacity = groups(capacity)) {
                entry >>>= FAN_BITS;
                row[levelAt + entry] |= modified;
                levelAt += capacity;
            }
        }
    }

    private static int[] grown(int[] old) {
        int size = old[SIZE];
        int[] row = allocate(size + 1 + size / 3);
        System.arraycopy(old, ENTRIES, row, ENTRIES, ENTRY_INTS * size);
        for (int entry = 0; entry < size; entry++) {
            summarize(row, entry);
        }
        row[SIZE] = size;
        return row;
    }

    private static int[] allocate(int capacity) {
        long length = ENTRIES + (long) ENTRY_INTS * capacity + (capacity > FAN ? groups(capacity) : 0);
        for (int level = capacity; level > FAN; level = groups(level)) {
            length += groups(level);
        }
        int[] row = new int[Math.toIntExact(length)];
        row[CAPACITY] = capacity;
        return row;
    }

    private static int entryAt(int entry) {
        return ENTRIES + ENTRY_INTS * entry;
    }

    private static int milestonesAt(int[] row) {
        return entryAt(row[CAPACITY]);
    }

    private static int summariesAt(int[] row) {
        return milestonesAt(row) + groups(row[CAPACITY]);
    }

    private static int groups(int words) {
        return (words + FAN - 1) >>> FAN_BITS;
    }
}
