package io.tva.gremlin.exec;

import io.tva.engine.read.Cells;
import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.Vector;
import java.util.Arrays;

/** Counts the values of one kind that lie close together, in an array: whole numbers, or the codes of one dictionary. */
final class Histogram {
    private static final int BINS = 4096;

    private final Vector model;
    /** The value of the first bin. */
    private final long base;

    private final long[] bins = new long[BINS];

    /** For values like those of a batch that {@link #suits} it. Its bins start at 0, or else are centred on the batch's values. */
    Histogram(Vector values, int start, int end) {
        model = values;
        Cells.Totals totals = start == 0 ? values.totals(end) : null;
        boolean centres = totals != null
                && totals.least() > Long.MIN_VALUE / 2
                && totals.greatest() < Long.MAX_VALUE / 2
                && (totals.least() < 0 || totals.greatest() >= BINS);
        base = totals != null && centres ? (totals.least() + totals.greatest() + 1) / 2 - BINS / 2 : 0;
    }

    static boolean suits(Vector values) {
        return values.type == Vector.Type.INT || values.type == Vector.Type.LONG || values.type == Vector.Type.CODE;
    }

    /** Counts some values, and returns the place of the first that it has no bin for, or the end. */
    int add(Vector values, int start, int end) {
        if (!model.isLike(values)) {
            return start;
        }
        // The kernels find the extremes of a column's batch much sooner than a test of each value would.
        Cells.Totals totals = start == 0 ? values.totals(end) : null;
        boolean fits = totals != null && hasBin(totals.least()) && hasBin(totals.greatest());
        int limit = fits ? end : firstWithoutBin(values, start, end);
        long[] counts = bins;
        int first = (int) base;
        // The mask changes no index, but spares each one a check of its bounds.
        int mask = counts.length - 1;
        if (values.type == Vector.Type.LONG) {
            long[] longs = values.longs;
            for (int row = start; row < limit; row++) {
                counts[((int) longs[row] - first) & mask]++;
            }
        } else {
            int[] ints = values.ints;
            for (int row = start; row < limit; row++) {
                counts[(ints[row] - first) & mask]++;
            }
        }
        return limit;
    }

    /** Each value that has been counted, with its count as its bulk. */
    Rows rows() {
        int size = 0;
        for (long count : bins) {
            size += count > 0 ? 1 : 0;
        }
        long[] longs = new long[size];
        long[] counts = new long[size];
        for (int bin = 0, i = 0; i < size; bin++) {
            if (bins[bin] > 0) {
                longs[i] = base + bin;
                counts[i++] = bins[bin];
            }
        }
        if (model.type == Vector.Type.LONG) {
            return new Rows(Vector.ofLongs(longs), size).withBulks(counts);
        }
        int[] ints = new int[size];
        Arrays.setAll(ints, i -> (int) longs[i]);
        return new Rows(model.withInts(ints), size).withBulks(counts);
    }

    private int firstWithoutBin(Vector values, int start, int end) {
        int row = start;
        while (row < end && hasBin(values.type == Vector.Type.LONG ? values.longs[row] : values.ints[row])) {
            row++;
        }
        return row;
    }

    private boolean hasBin(long value) {
        return value >= base && value < base + BINS;
    }
}
