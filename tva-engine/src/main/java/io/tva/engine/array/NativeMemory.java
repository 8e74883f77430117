package io.tva.engine.array;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * Counts the native memory that chunks hold in all stores, and limits it. Without a limit the operating system would
 * kill the process; with one, a commit fails as it does on a full heap, and the store goes on serving reads.
 *
 * <p>The limit is {@code -XX:MaxDirectMemorySize}, but the count is separate from the JDK's count of direct buffers, so
 * a full store does not leave a server without network buffers.
 */
final class NativeMemory {
    private static final AtomicLong USED = new AtomicLong();
    private static final long FIRST_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

    /** Each pause is twice the last, so they add up to about a second. */
    private static final int PAUSES = 10;

    private NativeMemory() {}

    static long used() {
        return USED.get();
    }

    /** Counts bytes that are about to be allocated, or throws an {@link OutOfMemoryError}. */
    static void reserve(int bytes) {
        if (!tryToReserve(bytes) && !reserveAfterCollecting(bytes)) {
            throw new OutOfMemoryError("Stored values have filled the " + (Limit.BYTES >> 20)
                    + " MiB of native memory that they may use. Raise -XX:MaxDirectMemorySize, purge old history, or"
                    + " use the pointer storage mode");
        }
    }

    static void release(int bytes) {
        long left = USED.addAndGet(-bytes);
        assert left >= 0 : "more was released than reserved";
    }

    private static boolean tryToReserve(int bytes) {
        long most = Limit.BYTES - bytes;
        return USED.getAndUpdate(used -> used <= most ? used + bytes : used) <= most;
    }

    /** The chunks of a closed or purged store are freed by a cleaner thread, once a collection has found them dead. */
    private static boolean reserveAfterCollecting(int bytes) {
        System.gc();
        boolean interrupted = false;
        boolean reserved = false;
        for (int pauses = 0; pauses < PAUSES && !reserved; pauses++) {
            interrupted |= Thread.interrupted();
            LockSupport.parkNanos(FIRST_PAUSE_NANOS << pauses);
            reserved = tryToReserve(bytes);
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return reserved;
    }

    /** A class of its own, so that the management classes load only when native memory is first used. */
    private static final class Limit {
        static final long BYTES = find();

        /** By default as much as the heap, but at most a third of the machine, which fits beside a heap of 60%. */
        private static long find() {
            long heap = Runtime.getRuntime().maxMemory();
            try {
                long chosen = Long.parseLong(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                        .getVMOption("MaxDirectMemorySize")
                        .getValue());
                long machine = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class)
                        .getTotalMemorySize();
                return chosen > 0 ? chosen : Math.min(heap, machine / 3);
            } catch (RuntimeException | LinkageError notHotSpot) {
                return heap;
            }
        }
    }
}
