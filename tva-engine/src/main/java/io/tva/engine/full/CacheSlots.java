package io.tva.engine.full;

/**
 * The slots of a cache that is kept by handle, and when what lies in each may last have changed.
 *
 * <p>Publication rule: the writer notes a change before it publishes the commit. So a reader sees every note up to its
 * snapshot without a fence, and a later note only costs it a read of the database.
 */
final class CacheSlots {
    /** One slot for each 16 KiB of the heap's limit, within these bounds. A slot's records take under 1 KiB. */
    static final int SIZE = (int) Long.highestOneBit(
            Math.max(1 << 13, Math.min(1 << 17, Runtime.getRuntime().maxMemory() >> 14)));

    private final int[] lastChanges;

    /** The size is a power of two. */
    CacheSlots(int size) {
        lastChanges = new int[size];
    }

    int of(int handle) {
        return handle & (lastChanges.length - 1);
    }

    void noteChange(int handle, long version) {
        assert lastChanges[of(handle)] <= version : "Changes must be noted in order of version";
        lastChanges[of(handle)] = Math.toIntExact(version);
    }

    /** Whether a record that was read after {@code knownUpTo} had been applied has all the changes up to a version. */
    boolean holds(int handle, long knownUpTo, long wanted) {
        return knownUpTo >= wanted || lastChanges[of(handle)] <= knownUpTo;
    }
}
