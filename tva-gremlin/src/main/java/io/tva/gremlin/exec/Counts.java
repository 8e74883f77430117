package io.tva.gremlin.exec;

import io.tva.gremlin.row.Bulks;
import io.tva.gremlin.row.KeyTable;
import io.tva.gremlin.row.Rows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** {@code groupCount()}: how often each object occurs. */
final class Counts extends Reduction {
    /** A batch of at least this many values is worth a histogram. */
    private static final int MANY = 512;

    private final KeyTable keys;
    private long[] counts = {};
    private int[] slots = {};
    /** The values that are not yet in the other counts, and have needed no lookup. */
    private @Nullable Histogram histogram;

    Counts(Run run) {
        keys = new KeyTable(run.reading);
    }

    @Override
    void add(Rows rows, int start, int end) {
        int left = start;
        if (rows.bulks() == null && end - start >= MANY && Histogram.suits(rows.values)) {
            histogram = histogram == null ? new Histogram(rows.values, start, end) : histogram;
            left = histogram.add(rows.values, start, end);
        }
        addByKey(rows, left, end);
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
        if (histogram != null) {
            Rows counted = histogram.rows();
            addByKey(counted, 0, counted.size);
            histogram = null;
        }
    }

    @Override
    void absorb(Reduction reduction) {
        Counts other = (Counts) reduction;
        other.emptyHistogram();
        addByKey(new Rows(other.keys.keys(), other.keys.size()).withBulks(other.counts), 0, other.keys.size());
    }

    @Override
    Object result() {
        emptyHistogram();
        return Groups.toMap(keys, Expression.each(keys.size(), slot -> Bulks.exact(counts[slot])));
    }
}
