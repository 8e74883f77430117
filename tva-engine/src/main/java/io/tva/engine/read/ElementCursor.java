package io.tva.engine.read;

import org.jspecify.annotations.Nullable;

/** Steps through versions of elements, allocating nothing for each. For one thread. */
public interface ElementCursor {
    /** Moves to the next version; false when there is none. */
    boolean next();

    int handle();

    long start();

    long end();

    /** A property of this version, or null if it is absent. Quicker than asking by handle: a scan skips versions. */
    @Nullable
    Object property(int key);

    /** Counts what remains, and ends the scan. */
    default long count() {
        long count = 0;
        for (; next(); count++) {
            ScanInterruptedException.check();
        }
        return count;
    }

    /**
     * Before the first {@link #next}: keeps only one of some equal shares of the scan, for one of several threads.
     *
     * @return false, having changed nothing, if this cursor cannot be divided
     */
    default boolean keepShare(int share, int shares) {
        return false;
    }

    /**
     * Moves on in bulk, storing handles from the start of an array of any length above zero. It may stop short of the
     * array's end.
     *
     * @return how many were stored; 0 at the end
     */
    default int nextHandles(int[] into) {
        int count = 0;
        while (count < into.length && next()) {
            into[count++] = handle();
        }
        return count;
    }

    /**
     * Moves on in bulk, reading one key of as many versions as suits the cursor. The cells' places mean nothing.
     *
     * @return false at the end; otherwise true, even if none of those versions has the key
     */
    default boolean nextCells(int key, Cells into) {
        int most = 256;
        into.startObjects(most);
        int read = 0;
        for (; read < most && next(); read++) {
            into.addObject(read, property(key));
        }
        return read > 0;
    }
}
