package io.tva.engine.property;

import io.tva.engine.simd.Kernels;
import io.tva.engine.simd.Mask;
import io.tva.engine.simd.VersionSearch;
import java.util.Arrays;

/**
 * Searches the histories of the rows in a batch that have changed since a version. For one thread.
 *
 * <p>The cost is in cache misses, so each step of the search is a short loop over many rows, in which the misses overlap.
 * NextOffset saves most of a long row's misses, but makes each row wait for the one before. So a batch is cut into
 * several chains of rows, which advance in turn.
 */
final class OldCells {
    private static final int CHAINS = 32;
    private static final int SHORTEST_CHAIN = 8;

    private final Kernels kernels;
    private final boolean skipping;
    private final Mask changed = new Mask();

    // Of the changed rows, in the order of the batch.
    private int[] places = {};
    private int[][] histories = {};
    private int[] indexes = {};

    // Positions in those arrays.
    private int[] shortRows = {};
    private int[] longRows = {};
    private int[] spare = {};

    /** For putting the long rows in order. */
    private int[] starts = {};

    /** For each chain, the hint for its next row. */
    private final int[] hints = new int[CHAINS];

    /** Receives what was loaded only to bring it into the cache, so that the compiler keeps the loads. */
    int touched;

    OldCells(Kernels kernels, boolean skipping) {
        this.kernels = kernels;
        this.skipping = skipping;
    }

    /** Puts the cells that a column had at a version into a batch, wherever they differ from the current ones. */
    void restore(Column column, RowBatch rows, int at, CellBatch into) {
        int count = findHistories(column.stripe, rows, at);
        int shortCount = 0;
        int longCount = 0;
        for (int i = 0; i < count; i++) {
            if ((VersionRow.changed(histories[i]) & column.bit) != 0) {
                int isLong = VersionRow.isLong(histories[i]) ? 1 : 0;
                shortRows[shortCount] = i;
                longRows[longCount] = i;
                shortCount += 1 - isLong;
                longCount += isLong;
            }
        }
        searchShort(shortCount, at);
        put(column, shortRows, shortCount, into);
        if (skipping && longCount >= SHORTEST_CHAIN && orderByRow(rows, longCount)) {
            search(spare, followHints(longCount, at), at);
        } else {
            search(longRows, longCount, at);
        }
        put(column, longRows, longCount, into);
    }

    /** Lists the rows that have changed, and returns how many there are. */
    private int findHistories(Stripe stripe, RowBatch rows, int at) {
        rows.findChanged(stripe.lastChanges, at, changed);
        int most = changed.count();
        if (places.length < most) {
            places = new int[Math.max(most, 2 * places.length)];
            histories = new int[places.length][];
            indexes = new int[places.length];
            shortRows = new int[places.length];
            longRows = new int[places.length];
            spare = new int[places.length];
        }
        int count = 0;
        for (int word = 0; word < changed.wordCount(); word++) {
            for (long left = changed.word(word); left != 0; left &= left - 1) {
                int place = word * Kernels.BLOCK + Long.numberOfTrailingZeros(left);
                // Null while a row's first change is being written, which has not touched its cells yet.
                int[] history = stripe.rows.get(rows.row(place));
                if (history != null) {
                    places[count] = place;
                    histories[count++] = history;
                }
            }
        }
        return count;
    }

    private void put(Column column, int[] some, int count, CellBatch into) {
        for (int next = 0; next < count; next++) {
            int i = some[next];
            into.restore(column, places[i], column.stripe.locate(histories[i], indexes[i], column.bit));
        }
    }

    /** Puts the long rows in ascending order, if they are so dense that most then follow each other. */
    private boolean orderByRow(RowBatch rows, int count) {
        int least = Integer.MAX_VALUE;
        int greatest = 0;
        boolean ascending = true;
        for (int next = 0; next < count; next++) {
            int row = rows.row(places[longRows[next]]);
            ascending &= row >= greatest;
            least = Math.min(least, row);
            greatest = Math.max(greatest, row);
        }
        int width = greatest - least + 1;
        if (width > count + count / 4) {
            return false;
        }
        if (!ascending) {
            starts = starts.length > width ? starts : new int[2 * width];
            Arrays.fill(starts, 0, width + 1, 0);
            for (int next = 0; next < count; next++) {
                starts[rows.row(places[longRows[next]]) - least + 1]++;
            }
            for (int i = 1; i < width; i++) {
                starts[i] += starts[i - 1];
            }
            for (int next = 0; next < count; next++) {
                spare[starts[rows.row(places[longRows[next]]) - least]++] = longRows[next];
            }
            System.arraycopy(spare, 0, longRows, 0, count);
        }
        return true;
    }

    private void searchShort(int count, int at) {
        for (int next = 0; next < count; next++) {
            int i = shortRows[next];
            indexes[i] = VersionRow.indexAt(kernels, histories[i], at, VersionSearch.NO_HINT);
        }
    }

    /** Searches long rows without hints. */
    private void search(int[] some, int count, int at) {
        for (int first = 0; first < count; first += CHAINS) {
            int end = Math.min(count, first + CHAINS);
            int sum = 0;
            for (int next = first; next < end; next++) {
                sum += VersionRow.touchMilestones(histories[some[next]]);
            }
            for (int next = first; next < end; next++) {
                indexes[some[next]] = VersionRow.groupAt(kernels, histories[some[next]], at);
            }
            for (int next = first; next < end; next++) {
                int[] history = histories[some[next]];
                int group = indexes[some[next]];
                sum += VersionRow.touch(history, group + 3)
                        + VersionRow.touch(history, group + 7)
                        + VersionRow.touch(history, group + 11)
                        + VersionRow.touch(history, group + 15);
            }
            touched += sum;
            for (int next = first; next < end; next++) {
                int i = some[next];
                indexes[i] = VersionRow.indexInGroup(histories[i], VersionRow.size(histories[i]), indexes[i], at);
            }
        }
    }

    /**
     * Finds the long rows' versions near their hints. Where a version is not there, as after a gap in the rows, searching
     * for it at once would hold up all the chains. So the chain goes on from the nearest entry, and the row is put off.
     *
     * @return how many rows were put off, which are listed in {@link #spare}
     */
    private int followHints(int count, int at) {
        int length = Math.max(SHORTEST_CHAIN, (count + CHAINS - 1) / CHAINS);
        int chains = 0;
        for (int next = 0; next < count; next += length) {
            spare[chains++] = longRows[next];
        }
        search(spare, chains, at);
        for (int chain = 0; chain < chains; chain++) {
            hints[chain] = VersionRow.hintFrom(histories[spare[chain]], indexes[spare[chain]]);
        }
        int putOff = 0;
        for (int step = 1; step < length; step++) {
            int sum = 0;
            for (int chain = 0, next = step; next < count; chain++, next += length) {
                int[] history = histories[longRows[next]];
                sum += VersionRow.touch(history, Math.max(0, hints[chain] - 1))
                        + VersionRow.touch(history, hints[chain] + 3);
            }
            touched += sum;
            for (int chain = 0, next = step; next < count; chain++, next += length) {
                int i = longRows[next];
                int near = VersionRow.indexNear(histories[i], at, hints[chain]);
                indexes[i] = near ^ (near >> 31);
                hints[chain] = VersionRow.hintFrom(histories[i], indexes[i]);
                spare[putOff] = i;
                putOff += near >>> 31;
            }
        }
        return putOff;
    }
}
