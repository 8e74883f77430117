package io.tva.engine.memory;

import io.tva.engine.property.RowBatch;

/** Turns a batch of handles into batches of rows, one for each label among them. For one thread. */
final class LabelGroups {
    private static final int[] NO_INTS = {};

    /** The present group. */
    final RowBatch batch;

    /** The place among the handles of each of the group's rows. Not filled if there is only one group. */
    int[] places = NO_INTS;

    private final ElementTable table;
    private int[] handles = NO_INTS;
    private int[] rows = NO_INTS;
    private int[] labels = NO_INTS;

    /** The places that are in no group yet. */
    private int[] remaining = NO_INTS;

    private int remainingCount;

    LabelGroups(ElementTable table) {
        this.table = table;
        batch = new RowBatch(table.kernels);
    }

    /**
     * Starts on the first {@code count} handles, at least one.
     *
     * @return true if they have one label, and {@link #batch} is all of them; otherwise {@link #next} gives the groups
     */
    boolean start(int[] all, int count) {
        rows = RowBatch.reserve(rows, count);
        int label = table.labels.get(all[0]);
        LabelTable first = table.byLabel.require(label);
        if (!subtractFirstHandle(first, all, count)) {
            labels = RowBatch.reserve(labels, count);
            table.labels.gather(all, count, labels);
            int differences = 0;
            for (int i = 0; i < count; i++) {
                differences |= labels[i] ^ label;
            }
            if (differences != 0) {
                startGroups(all, count);
                return false;
            }
            table.rows.gather(all, count, rows);
        }
        batch.setList(first.properties, rows, count);
        return true;
    }

    /** Moves to the next group; false when there is none. */
    boolean next() {
        if (remainingCount == 0) {
            return false;
        }
        int label = labels[remaining[0]];
        int taken = 0;
        int left = 0;
        for (int i = 0; i < remainingCount; i++) {
            int place = remaining[i];
            int matches = labels[place] == label ? 1 : 0;
            places[taken] = place;
            rows[taken] = handles[place];
            remaining[left] = place;
            taken += matches;
            left += 1 - matches;
        }
        remainingCount = left;
        table.rows.gather(rows, taken, rows);
        batch.setList(table.byLabel.require(label).properties, rows, taken);
        return true;
    }

    /** Finds the rows without a lookup, if all the handles are among a label's first, consecutive ones. */
    private boolean subtractFirstHandle(LabelTable label, int[] all, int count) {
        int[] into = rows;
        int base = label.firstHandle;
        int last = label.consecutiveRows - 1;
        int outside = 0;
        for (int i = 0; i < count; i++) {
            int row = all[i] - base;
            into[i] = row;
            outside |= row | (last - row);
        }
        return outside >= 0;
    }

    private void startGroups(int[] all, int count) {
        handles = all;
        places = RowBatch.reserve(places, count);
        remaining = RowBatch.reserve(remaining, count);
        remainingCount = count;
        for (int i = 0; i < count; i++) {
            remaining[i] = i;
        }
    }
}
