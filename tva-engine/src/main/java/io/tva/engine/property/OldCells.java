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

    // Of the changed rows. The long ones come first, in the order of the batch.
    private int[] places = {};
    private int[][] histories = {};
    private int[] indexes = {};

    // For putting the long rows in order.
    private int[] order = {};
    private int[] starts = {};

    /** Receives what was loaded only to bring it into the cache, so that the compiler keeps the loads. */
    int touched;

    OldCells(Kernels kernels, boolean skipping) {
        this.kernels = kernels;
        this.skipping = skipping;
    }

    /** Puts the cells that a column had at a version into a batch, wherever they differ from the current ones. */
    void restore(Column column, RowBatch rows, int at, CellBatch into) {
        Stripe stripe = column.stripe;
        rows.findChanged(stripe.lastChanges, at, changed);
        int count = changed.count();
        if (places.length < count) {
            places = new int[Math.max(count, 2 * places.length)];
            histories = new int[places.length][];
            indexes = new int[places.length];
            order = new int[places.length];
        }
        int longRows = 0;
        int firstShort = count;
        for (int word = 0; word < changed.wordCount(); word++) {
            for (long left = changed.word(word); left != 0; left &= left - 1) {
                int place = word * Kernels.BLOCK + Long.numberOfTrailingZeros(left);
                // Null while a row's first change is being written, which has not touched its cells yet.
                int[] history = stripe.rows.get(rows.row(place));
                if (history != null && (VersionRow.changed(history) & column.bit) != 0) {
                    int isLong = VersionRow.isLong(history) ? 1 : 0;
                    firstShort -= 1 - isLong;
                    int slot = firstShort + ((longRows - firstShort) & -isLong);
                    longRows += isLong;
                    places[slot] = place;
                    histories[slot] = history;
                }
            }
        }
        for (int i = firstShort; i < count; i++) {
            int index = VersionRow.indexAt(kernels, histories[i], at, VersionSearch.NO_HINT);
            into.restore(column, places[i], stripe.locate(histories[i], index, column.bit));
        }
        if (skipping && longRows >= SHORTEST_CHAIN && orderByRow(rows, longRows)) {
            followHints(longRows, at);
        } else {
            search(longRows, at);
        }
        for (int i = 0; i < longRows; i++) {
            into.restore(column, places[i], stripe.locate(histories[i], indexes[i], column.bit));
        }
    }

    /** Lists the long rows in ascending order, if they are so dense that most then follow each other. */
    private boolean orderByRow(RowBatch rows, int count) {
        int least = Integer.MAX_VALUE;
        int greatest = 0;
        boolean ascending = true;
        for (int i = 0; i < count; i++) {
            int row = rows.row(places[i]);
            ascending &= row >= greatest;
            least = Math.min(least, row);
            greatest = Math.max(greatest, row);
            order[i] = i;
        }
        int width = greatest - least + 1;
        if (width > count + count / 4) {
            return false;
        }
        if (!ascending) {
            starts = starts.length > width ? starts : new int[2 * width];
            Arrays.fill(starts, 0, width + 1, 0);
            for (int i = 0; i < count; i++) {
                starts[rows.row(places[i]) - least + 1]++;
            }
            for (int i = 1; i < width; i++) {
                starts[i] += starts[i - 1];
            }
            for (int i = 0; i < count; i++) {
                order[starts[rows.row(places[i]) - least]++] = i;
            }
        }
        return true;
    }

    private void search(int count, int at) {
        for (int first = 0; first < count; first += CHAINS) {
            int end = Math.min(count, first + CHAINS);
            for (int i = first; i < end; i++) {
                indexes[i] = VersionRow.groupAt(kernels, histories[i], at);
            }
            int sum = 0;
            for (int i = first; i < end; i++) {
                int[] history = histories[i];
                sum += VersionRow.touch(history, indexes[i] + 3)
                        + VersionRow.touch(history, indexes[i] + 7)
                        + VersionRow.touch(history, indexes[i] + 11)
                        + VersionRow.touch(history, indexes[i] + 15);
            }
            touched += sum;
            for (int i = first; i < end; i++) {
                indexes[i] = VersionRow.indexInGroup(histories[i], VersionRow.size(histories[i]), indexes[i], at);
            }
        }
    }

    /** After a gap in the rows, a hint is about the wrong row. That only costs time, as any wrong hint does. */
    private void followHints(int count, int at) {
        int length = Math.max(SHORTEST_CHAIN, (count + CHAINS - 1) / CHAINS);
        for (int next = 0; next < count; next += length) {
            indexes[order[next]] = VersionRow.indexAt(kernels, histories[order[next]], at, VersionSearch.NO_HINT);
        }
        for (int step = 1; step < length; step++) {
            int sum = 0;
            for (int next = step; next < count; next += length) {
                int before = order[next - 1];
                int i = order[next];
                int hint = Math.max(0, VersionRow.nextOffset(histories[before], Math.max(0, indexes[before] - 1)));
                indexes[i] = hint;
                sum += VersionRow.touch(histories[i], hint) + VersionRow.touch(histories[i], hint + 3);
            }
            touched += sum;
            for (int next = step; next < count; next += length) {
                int i = order[next];
                indexes[i] = VersionRow.indexAt(kernels, histories[i], at, indexes[i]);
            }
        }
    }
}
