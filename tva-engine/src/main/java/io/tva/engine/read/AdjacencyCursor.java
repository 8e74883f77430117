package io.tva.engine.read;

/** Steps through the versions of a vertex's edges, in no promised order, allocating nothing. For one thread. */
public interface AdjacencyCursor {
    /** Starts on the edges with a label or {@link Names#ANY} whose versions overlap {@code [from, to)}. */
    default void open(int vertex, Direction direction, int label, long from, long to) {
        openTowards(vertex, Elements.NONE, direction, label, from, to);
    }

    /** As {@link #open}, for the edges to or from one neighbour, which are found without a scan of the others. */
    void openTowards(int vertex, int neighbour, Direction direction, int label, long from, long to);

    /**
     * Makes every later scan leave out the edges whose handles are below one.
     *
     * @return false, having changed nothing, if this cursor cannot do that
     */
    default boolean skipEdgesBelow(int firstEdge) {
        return false;
    }

    /**
     * Says that the vertices from {@code first} up to {@code end} in an array are about to be opened. In a graph that is
     * larger than the processor's cache, fetching a few dozen lists at once is much quicker than waiting for each in turn.
     */
    default void prefetch(int[] vertices, int first, int end, Direction direction, int label) {}

    /** Moves to the next edge version; false when there is none. */
    boolean next();

    int edge();

    int neighbour();

    long start();

    long end();

    /** Counts what remains, and ends the scan. */
    default long count() {
        long count = 0;
        while (next()) {
            count++;
        }
        return count;
    }

    /**
     * Moves on in bulk, storing neighbours, or else edges, in an array from {@code at} up to at most {@code limit}.
     *
     * @return the position after the last one stored, which is below {@code limit} only if the scan has ended
     */
    default int fill(boolean neighbours, int[] into, int at, int limit) {
        int position = at;
        while (position < limit && next()) {
            into[position++] = neighbours ? neighbour() : edge();
        }
        return position;
    }
}
