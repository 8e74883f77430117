package io.tva.gremlin.exec;

import io.tva.gremlin.row.Bulks;
import io.tva.gremlin.row.KeyTable;
import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.Vector;
import java.util.Arrays;

/** {@code groupCount()}: how often each object occurs. */
final class Counts extends Reduction {
    /** A batch of at least this many integers is worth a histogram. */
    private static final int MANY = 256;

    private static final int HISTOGRAM = 4096;

    private final KeyTable keys;
    private long[] counts = {};
    private int[] slots = {};
    /** By value, the small integers that are not yet in the other counts. They need no lookup. */
    private long[] histogram = {};

    Counts(Run run) {
        keys = new KeyTable(run.reading);
    }

    @Override
    void add(Rows rows, int start, int end) {
        boolean plain = rows.values.type == Vector.Type.INT && rows.bulks() == null && end - start >= MANY;
        addByKey(rows, plain ? addSmall(rows.values.ints, start, end) : start, end);
    }

    /** Returns the place of the first integer that is not small, or the end. */
    private int addSmall(int[] values, int start, int end) {
        histogram = histogram.length == 0 ? new long[HISTOGRAM] : histogram;
        long[] bins = histogram;
        int row = start;
        for (; row < end && values[row] >= 0 && values[row] < bins.length; row++) {
            bins[values[row]]++;
        }
        return row;
    }

    private void addByKey(Rows rows, int start, int end) {
        if (start == end) {
            return;
        }
        slots = slots.length < end ? new int[end] : slots;
        keys.number(rows.values, start, end, slots);
        counts = counts.length < keys.size() ? Arrays.copyOf(counts, 2 * keys.size()) : counts;
        for (int row = start; row < end; row++) {
            counts[slots[row]] = Bulks.plus(counts[slots[row]], rows.bulk(row));
        }
    }

    private void emptyHistogram() {
        int[] values = new int[histogram.length];
        int size = 0;
        for (int value = 0; value < histogram.length; value++) {
            values[size] = value;
            histogram[size] = histogram[value];
            size += histogram[value] > 0 ? 1 : 0;
        }
        addByKey(new Rows(Vector.ofInts(values), size).withBulks(histogram), 0, size);
        histogram = new long[0];
    }

    @Override
    void absorb(Reduction reduction) {
        Counts other = (Counts) reduction;
        other.emptyHistogram();
        addByKey(new Rows(other.keys.keys(), other.keys.size()).withBulks(other.counts), 0, other.keys.size());
    }

    @Override
    Object result() {
        if (histogram.length > 0) {
            emptyHistogram();
        }
        return Groups.toMap(keys, Expression.each(keys.size(), slot -> Bulks.exact(counts[slot])));
    }
}
