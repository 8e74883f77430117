package io.tva.io.bulk;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Limits the memory that the fast path's rows take to a share of the heap that is free. Beyond that the ordinary path is
 * the safer one, since it sorts on disk.
 */
public final class Budget {
    /** What sorting a row and resolving its ends take. */
    static final int BYTES_FOR_A_ROW = 48;

    static final int BYTES_FOR_A_CELL = 9;

    private final AtomicLong left;

    Budget(long bytes) {
        left = new AtomicLong(bytes);
    }

    public static Budget ofFreeHeap() {
        Runtime runtime = Runtime.getRuntime();
        return new Budget((runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory()) / 3);
    }

    void spend(long bytes) {
        NotForBulk.unless(left.addAndGet(-bytes) >= 0, "the rows need too much memory");
    }
}
