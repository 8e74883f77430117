package io.tva.engine.topology;

import io.tva.engine.simd.Kernels;
import io.tva.engine.simd.VersionSearch;
import io.tva.engine.storage.Tuning;
import io.tva.engine.time.Versions;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * A cold vertex's edges of one label and direction: {@link Slots} in the order of (start, edge), behind this header.
 *
 * <pre>
 * size | label | earliest end | latest start | living edges | queued for migration
 * </pre>
 *
 * It gives right answers at any size, so a vertex that outgrows it loses only speed while it waits for migration.
 *
 * <p>Publication rule: the writer publishes a slot by a release store of the size, and replaces a full array by a larger copy.
 */
final class SparseArray {
    private static final int SIZE = 0;
    private static final int LABEL = 1;
    private static final int EARLIEST_END = 2;
    private static final int LATEST_START = 3;
    private static final int DEGREE = 4;
    private static final int QUEUED = 5;
    private static final VarHandle WORD = MethodHandles.arrayElementVarHandle(int[].class);

    private SparseArray() {}

    static int[] create(int label) {
        int[] array = Slots.allocate(1);
        array[LABEL] = label;
        array[EARLIEST_END] = Versions.NARROW_OPEN;
        return array;
    }

    /** Puts the header on slots that are all in use, and in order. */
    static int[] ofFullSlots(int[] array, int label) {
        int size = Slots.capacity(array);
        int earliestEnd = Versions.NARROW_OPEN;
        int degree = 0;
        for (int at = Slots.endsAt(array); at < array.length; at++) {
            earliestEnd = Math.min(earliestEnd, array[at]);
            degree += array[at] == Versions.NARROW_OPEN ? 1 : 0;
        }
        array[SIZE] = size;
        array[LABEL] = label;
        array[EARLIEST_END] = earliestEnd;
        array[LATEST_START] = size == 0 ? 0 : Slots.start(array, size - 1);
        array[DEGREE] = degree;
        return array;
    }

    static int size(int[] array) {
        return (int) WORD.getAcquire(array, SIZE);
    }

    static int label(int[] array) {
        return array[LABEL];
    }

    /** Whether no version had ended at {@code version}, so that a scan from there needs no filter. */
    static boolean noneEndedBy(int[] array, int version) {
        return array[EARLIEST_END] > version;
    }

    /** How many slots started at or before a version. */
    static int startedBy(Kernels kernels, int[] array, int version, int hint) {
        int size = size(array);
        return array[LATEST_START] <= version
                ? size
                : VersionSearch.countAtMost(kernels, array, Slots.startsAt(array), size, version, hint);
    }

    /** Adds a version. Returns the array to publish, which is a new one if this was full. */
    static int[] append(int[] old, int neighbour, int edge, int start, int end) {
        int size = old[SIZE];
        assert size == 0 || order(old, size - 1) < order(start, edge) : "Slots must ascend by start and edge";
        int[] array = size < Slots.capacity(old) ? old : Slots.copy(old, size, size + 2 + size / 3);
        Slots.set(array, size, neighbour, edge, start, end);
        array[LATEST_START] = start;
        array[EARLIEST_END] = Math.min(array[EARLIEST_END], end);
        array[DEGREE] += end == Versions.NARROW_OPEN ? 1 : 0;
        WORD.setRelease(array, SIZE, size + 1);
        return array;
    }

    /** Ends the version of an edge that began at {@code start}, and returns its slot. */
    static int close(int[] array, int edge, int start, int end) {
        int low = 0;
        int high = array[SIZE] - 1;
        long wanted = order(start, edge);
        while (low < high && order(array, high) != wanted) {
            int middle = (low + high) >>> 1;
            if (order(array, middle) < wanted) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        if (order(array, high) != wanted) {
            throw new IllegalStateException("Edge " + edge + " has no slot for its version " + start);
        }
        Slots.setEnd(array, high, end);
        array[EARLIEST_END] = Math.min(array[EARLIEST_END], end);
        array[DEGREE]--;
        return high;
    }

    /** Whether the array has just passed a threshold for migration. It is true only the first time. */
    static boolean turnsHot(int[] array, Tuning tuning) {
        int degree = array[DEGREE];
        if (array[QUEUED] != 0
                || (degree <= tuning.degreeThreshold() && array[SIZE] - degree <= tuning.versionThreshold())) {
            return false;
        }
        array[QUEUED] = 1;
        return true;
    }

    private static long order(int[] array, int slot) {
        return order(Slots.start(array, slot), Slots.edge(array, slot));
    }

    private static long order(int start, int edge) {
        return (long) start << Integer.SIZE | edge;
    }
}
