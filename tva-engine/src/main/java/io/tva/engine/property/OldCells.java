package io.tva.engine.property;

import io.tva.engine.simd.Kernels;
import io.tva.engine.simd.Mask;
import io.tva.engine.simd.VersionSearch;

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
        if (skipping && mostlyFollowEachOther(rows, longRows)) {
            followHints(rows, longRows, at);
        } else {
            search(longRows, at);
        }
        for (int i = 0; i < longRows; i++) {
            into.restore(column, places[i], stripe.locate(histories[i], indexes[i], column.bit));
        }
    }

    private boolean mostlyFollowEachOther(RowBatch rows, int count) {
        int following = 0;
        for (int i = 1; i < count; i++) {
            following += rows.row(places[i]) == rows.row(places[i - 1]) + 1 ? 1 : 0;
        }
        return count >= SHORTEST_CHAIN && following >= count * 3 / 4;
    }

    private void search(int count, int at) {
        for (int first = 0; first < count; first += Kernels.BLOCK) {
            int end = Math.min(count, first + Kernels.BLOCK);
            for (int i = first; i < end; i++) {
                indexes[i] = VersionRow.groupAt(kernels, histories[i], at);
            }
            for (int i = first; i < end; i++) {
                indexes[i] = VersionRow.indexInGroup(histories[i], VersionRow.size(histories[i]), indexes[i], at);
            }
        }
    }

    private void followHints(RowBatch rows, int count, int at) {
        int length = Math.max(SHORTEST_CHAIN, (count + CHAINS - 1) / CHAINS);
        for (int step = 0; step < length; step++) {
            for (int i = step; i < count; i += length) {
                boolean follows = step > 0 && indexes[i - 1] > 0 && rows.row(places[i]) == rows.row(places[i - 1]) + 1;
                int hint =
                        follows ? VersionRow.nextOffset(histories[i - 1], indexes[i - 1] - 1) : VersionSearch.NO_HINT;
                indexes[i] = VersionRow.indexAt(kernels, histories[i], at, hint);
            }
        }
    }
}
