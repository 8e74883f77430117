package io.tva.engine.time;

import io.tva.engine.error.TvaException;

/**
 * Versions are 64-bit in the API and on disk, and ints in memory, which halves every lifecycle and doubles the SIMD
 * lanes. A commit that would not fit is refused before anything is written.
 */
public final class Versions {
    /** The end of a version that is still current. */
    public static final long OPEN = Long.MAX_VALUE;

    /** {@link #OPEN} in memory, above every real version. */
    public static final int NARROW_OPEN = Integer.MAX_VALUE;

    /** Leaves room for the exclusive end of a range, and for a transaction's own pending version. */
    public static final int LAST = NARROW_OPEN - 3;

    private Versions() {}

    /**
     * A new commit's version in its in-memory form.
     *
     * @throws TvaException if the store is full
     */
    public static int narrowNew(long version) {
        if (version > LAST) {
            throw new TvaException("A store holds up to " + LAST + " commits, and this one is full");
        }
        return (int) version;
    }

    /** The end of a version as a snapshot sees it: {@link #OPEN} if it ended after that snapshot. */
    public static long endSeenFrom(int snapshot, int end) {
        return end > snapshot ? OPEN : end;
    }
}
