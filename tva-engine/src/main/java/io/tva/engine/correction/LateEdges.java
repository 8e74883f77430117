package io.tva.engine.correction;

import io.tva.engine.time.Versions;
import java.util.Arrays;

/**
 * The corrected edges at one vertex in one direction, each with the period that the stored list lacks.
 *
 * <p>Most corrected edges merely began earlier than they were stored, and then the stored list is right as far as it goes.
 * Once an edge is not where or when the stored list has it, the list is <em>masked</em>: readers leave every corrected edge out
 * of it, and take those from here alone.
 *
 * <p>Publication rule: one thread writes. An entry is complete before {@code size} counts it, and a larger array is published
 * before that. An entry is retired in place, with a version above every snapshot's.
 */
final class LateEdges {
    static final int STRIDE = 5;
    static final int FROM = 0;
    static final int UNTIL = 1;

    /** The refs of the edge, in the high half, and of the neighbour. */
    static final int REFS = 2;

    /** The version that added the entry, in the high half, and the label. */
    static final int ADDED = 3;

    /** The version that replaced the entry. Its high half never changes, so a torn read does no harm. */
    static final int RETIRED = 4;

    private volatile long[] entries = new long[2 * STRIDE];
    private volatile int size;
    private volatile int maskedFrom = Versions.NARROW_OPEN;

    /** Read this before {@link #entries}. */
    int size() {
        return size;
    }

    long[] entries() {
        return entries;
    }

    boolean isMasked(long known) {
        return maskedFrom <= known;
    }

    void mask(int version) {
        maskedFrom = Math.min(maskedFrom, version);
    }

    /** Returns the entry's number. */
    int add(int version, int edge, int label, int neighbour, long from, long until) {
        int entry = size;
        int at = entry * STRIDE;
        if (at == entries.length) {
            entries = Arrays.copyOf(entries, Math.multiplyExact(STRIDE, entry + 1 + entry / 2));
        }
        long[] target = entries;
        target[at + FROM] = from;
        target[at + UNTIL] = until;
        target[at + REFS] = (long) edge << Integer.SIZE | Integer.toUnsignedLong(neighbour);
        target[at + ADDED] = (long) version << Integer.SIZE | label;
        target[at + RETIRED] = Versions.NARROW_OPEN;
        size = entry + 1;
        return entry;
    }

    void retire(int entry, int version) {
        entries[entry * STRIDE + RETIRED] = version;
    }
}
