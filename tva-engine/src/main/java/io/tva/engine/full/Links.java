package io.tva.engine.full;

import io.tva.engine.time.Versions;
import java.util.Arrays;

/** Some {@link Link}s, packed into ints. */
final class Links {
    private static final int EDGE = 0;
    private static final int NEIGHBOUR = 1;
    private static final int CREATED = 2;
    private static final int DROPPED = 3;
    private static final int UPDATED = 4;
    private static final int INTS = 5;

    private int[] data = {};
    private int size;

    int size() {
        return size;
    }

    int bytes() {
        return data.length * Integer.BYTES;
    }

    int edge(int index) {
        return data[index * INTS + EDGE];
    }

    int neighbour(int index) {
        return data[index * INTS + NEIGHBOUR];
    }

    int created(int index) {
        return data[index * INTS + CREATED];
    }

    long dropped(int index) {
        int dropped = data[index * INTS + DROPPED];
        return dropped == Versions.NARROW_OPEN ? Versions.OPEN : dropped;
    }

    boolean wasUpdated(int index) {
        return data[index * INTS + UPDATED] != 0;
    }

    boolean overlaps(int index, long from, long to) {
        return data[index * INTS + CREATED] < to && data[index * INTS + DROPPED] > from;
    }

    void add(Link link) {
        int at = size++ * INTS;
        if (at == data.length) {
            data = Arrays.copyOf(data, Math.max(8 * INTS, 2 * at));
        }
        data[at + EDGE] = link.edge();
        data[at + NEIGHBOUR] = link.neighbour();
        data[at + CREATED] = Math.toIntExact(link.created());
        data[at + DROPPED] = (int) Math.min(link.dropped(), Versions.NARROW_OPEN);
        data[at + UPDATED] = link.updated() ? 1 : 0;
    }

    void trim() {
        data = Arrays.copyOf(data, size * INTS);
    }
}
