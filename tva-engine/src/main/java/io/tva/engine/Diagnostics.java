package io.tva.engine;

import io.tva.engine.memory.MemoryStorage;

/** Figures about a store's inner structures, for benchmarks. */
public final class Diagnostics {
    private Diagnostics() {}

    /**
     * Counts the edge versions in hopscotch tables by how far they hopped, from 0 to 16. No commit may run meanwhile.
     *
     * @throws IllegalArgumentException in the full mode, which has no hopscotch tables
     */
    public static long[] hopDistances(Store store) {
        if (store.storage().base() instanceof MemoryStorage memory) {
            return memory.hopDistances();
        }
        throw new IllegalArgumentException("The " + store.mode() + " storage mode has no hopscotch tables");
    }
}
