package io.tva.io.bulk;

import io.tva.engine.thread.Tasks;
import java.io.IOException;
import java.util.Arrays;

/** A stable sort of rows by time. It deals them by their leading bits, and sorts the resulting buckets on all cores. */
final class TimeSort {
    private static final int MOST_BITS = 11;
    private static final int FEW = 32;
    private static final int WORTH_THREADS = 1 << 16;

    private long[] spareTimes = {};
    private int[] spareRows = {};

    private TimeSort() {}

    /** Sorts the times, and moves the rows with them. */
    static void sort(long[] times, int[] rows) throws IOException {
        int[] limits = new TimeSort().deal(times, rows, 0, times.length);
        int shares = times.length < WORTH_THREADS ? 1 : 32;
        Tasks.run("tva-import", shares, share -> {
            TimeSort sort = new TimeSort();
            for (int bucket = limits.length * share / shares; bucket < limits.length * (share + 1) / shares; bucket++) {
                sort.sort(times, rows, bucket == 0 ? 0 : limits[bucket - 1], limits[bucket]);
            }
        });
    }

    private void sort(long[] times, int[] rows, int from, int to) {
        if (to - from <= FEW) {
            insert(times, rows, from, to);
            return;
        }
        int start = from;
        for (int limit : deal(times, rows, from, to)) {
            if (limit - start > 1) {
                sort(times, rows, start, limit);
            }
            start = limit;
        }
    }

    /** Returns where each bucket ends; no buckets if the range is in order already. */
    private int[] deal(long[] times, int[] rows, int from, int to) {
        int ordered = from + 1;
        while (ordered < to && times[ordered - 1] <= times[ordered]) {
            ordered++;
        }
        if (ordered >= to) {
            return new int[0];
        }
        long least = Long.MAX_VALUE;
        long greatest = Long.MIN_VALUE;
        for (int i = from; i < to; i++) {
            least = times[i] < least ? times[i] : least;
            greatest = times[i] > greatest ? times[i] : greatest;
        }
        int count = to - from;
        int bits = Math.min(MOST_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(count));
        int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(greatest - least) - bits);
        if (spareTimes.length < count) {
            spareTimes = Arrays.copyOfRange(times, from, to);
            spareRows = Arrays.copyOfRange(rows, from, to);
        } else {
            System.arraycopy(times, from, spareTimes, 0, count);
            System.arraycopy(rows, from, spareRows, 0, count);
        }
        int[] next = starts(count, from, least, shift, 1 << bits);
        scatter(count, least, shift, next, times, rows);
        return next;
    }

    private int[] starts(int count, int from, long least, int shift, int buckets) {
        int[] starts = new int[buckets];
        for (int i = 0; i < count; i++) {
            starts[(int) ((spareTimes[i] - least) >>> shift)]++;
        }
        for (int bucket = 0, start = from; bucket < buckets; bucket++) {
            int size = starts[bucket];
            starts[bucket] = start;
            start += size;
        }
        return starts;
    }

    private void scatter(int count, long least, int shift, int[] next, long[] times, int[] rows) {
        for (int i = 0; i < count; i++) {
            int at = next[(int) ((spareTimes[i] - least) >>> shift)]++;
            times[at] = spareTimes[i];
            rows[at] = spareRows[i];
        }
    }

    private static void insert(long[] times, int[] rows, int from, int to) {
        for (int i = from + 1; i < to; i++) {
            long time = times[i];
            int row = rows[i];
            int at = i;
            for (; at > from && times[at - 1] > time; at--) {
                times[at] = times[at - 1];
                rows[at] = rows[at - 1];
            }
            times[at] = time;
            rows[at] = row;
        }
    }
}
