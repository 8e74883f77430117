package io.tva.bench.measure;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;

/**
 * The heap's young generation. The first write to each of its pages is a fault, which in a virtual machine can make code
 * that allocates four times as slow. A lasting process pays that once, so it is kept out of the timings.
 */
final class Eden {
    /** The collector resizes it over the first few. */
    private static final int COLLECTIONS = 3;

    private static final int PIECE_BYTES = 1 << 16;

    @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the allocation.
    private static volatile byte[] garbage = {};

    private Eden() {}

    /** Fills it with garbage until it has been collected a few times. */
    static void touch() {
        for (long enough = collections() + COLLECTIONS; collections() < enough; ) {
            garbage = new byte[PIECE_BYTES];
        }
    }

    private static long collections() {
        return ManagementFactory.getGarbageCollectorMXBeans().stream()
                .mapToLong(GarbageCollectorMXBean::getCollectionCount)
                .sum();
    }
}
