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
}
