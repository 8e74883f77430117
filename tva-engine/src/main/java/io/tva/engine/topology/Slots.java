package io.tva.engine.topology;

import io.tva.engine.time.Versions;
import java.util.Arrays;

/**
 * The layout of edge versions that sparse arrays, hopscotch buckets and spill runs share: one int array, in columns so
 * that SIMD can filter lifecycles and a scan of neighbours touches nothing else.
 *
 * <pre>
 * header | neighbours[capacity] | edges[capacity] | starts[capacity] | ends[capacity]
 * </pre>
 *
 * The edge's handle is also the pointer to its properties.
 *
 * <p>Publication rule: slots are filled and ended in place without fences. That is safe because every such write carries a version above
 * any reader's snapshot: a half-written slot has not started, and a new end still reads as open.
 */
final class Slots {
    /** Ints that belong to {@link SparseArray}. */
    static final int HEADER = 6;

    private static final int COLUMNS = 4;

    private Slots() {}

    static int[] allocate(int capacity) {
        return new int[Math.toIntExact(HEADER + (long) COLUMNS * capacity)];
    }

    /** Allocates slots that no range overlaps. */
    static int[] allocateVacant(int capacity) {
        int[] slots = allocate(capacity);
        Arrays.fill(slots, startsAt(slots), endsAt(slots), Versions.NARROW_OPEN);
        return slots;
    }

    /** A larger copy of the header and the first {@code count} slots. */
    static int[] copy(int[] slots, int count, int capacity) {
        int[] larger = allocate(capacity);
        System.arraycopy(slots, 0, larger, 0, HEADER);
        for (int column = 0; column < COLUMNS; column++) {
            System.arraycopy(slots, HEADER + column * capacity(slots), larger, HEADER + column * capacity, count);
        }
        return larger;
    }

    static int capacity(int[] slots) {
        return (slots.length - HEADER) >>> 2;
    }

    static int neighboursAt() {
        return HEADER;
    }

    static int edgesAt(int[] slots) {
        return HEADER + capacity(slots);
    }

    static int startsAt(int[] slots) {
        return HEADER + 2 * capacity(slots);
    }

    static int endsAt(int[] slots) {
        return HEADER + 3 * capacity(slots);
    }

    static int neighbour(int[] slots, int slot) {
        return slots[HEADER + slot];
    }

    static int edge(int[] slots, int slot) {
        return slots[edgesAt(slots) + slot];
    }

    static int start(int[] slots, int slot) {
        return slots[startsAt(slots) + slot];
    }

    static int end(int[] slots, int slot) {
        return slots[endsAt(slots) + slot];
    }

    static void set(int[] slots, int slot, int neighbour, int edge, int start, int end) {
        slots[HEADER + slot] = neighbour;
        slots[edgesAt(slots) + slot] = edge;
        slots[startsAt(slots) + slot] = start;
        slots[endsAt(slots) + slot] = end;
    }

    /** Ends a version that was open. */
    static void setEnd(int[] slots, int slot, int end) {
        assert end(slots, slot) == Versions.NARROW_OPEN : "An end that readers may have seen must not change";
        slots[endsAt(slots) + slot] = end;
    }

    static void vacate(int[] slots, int slot) {
        set(slots, slot, 0, 0, Versions.NARROW_OPEN, 0);
    }
}
