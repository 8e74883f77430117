package io.tva.bench.measure;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;

/**
 * The heap's young generation. The first write to each of its pages is a fault, which in a virtual machine can make code
 * that allocates four times as slow. A long-running process pays that once, so it is kept out of the timings.
 */
final class Eden {
    /** The collector resizes the young generation during the first few collections. */
    private static final int COLLECTIONS = 3;

    private static final int PIECE_BYTES = 1 << 16;

    @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the allocation.
    private static volatile byte[] garbage = {};

    private static long touchedHeap;
    private static long touchedEden;

    private Eden() {}

    /** If the heap or its young generation has grown since the last call, allocates garbage until a few collections have run. */
    static void touch() {
        if (committed("") > touchedHeap || committed("Eden") > touchedEden) {
            for (long enough = collections() + COLLECTIONS; collections() < enough; ) {
                garbage = new byte[PIECE_BYTES];
            }
            touchedHeap = committed("");
            touchedEden = Math.max(touchedEden, committed("Eden"));
        }
    }

    /** The committed bytes of the heap's pools whose names contain the given text. */
    private static long committed(String pools) {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool ->
                        pool.getType() == MemoryType.HEAP && pool.getName().contains(pools))
                .mapToLong(pool -> pool.getUsage().getCommitted())
                .sum();
    }

    private static long collections() {
        return ManagementFactory.getGarbageCollectorMXBeans().stream()
                .mapToLong(GarbageCollectorMXBean::getCollectionCount)
                .sum();
    }
}
