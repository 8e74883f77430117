package io.tva.bench.measure;

import com.sun.management.HotSpotDiagnosticMXBean;
import io.tva.engine.array.Chunk;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.function.Supplier;

/** Something that was built, how long that took, and the memory that it keeps: the live heap, and TVA's native chunks. */
public record Loaded<V>(V value, double nanos, long bytes) {
    private static final long CLEANER_MILLIS = 20;

    static {
        // The forced collections would otherwise shrink the heap, and what runs next would pay to grow it again.
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class).setVMOption("MaxHeapFreeRatio", "100");
    }

    @SuppressWarnings("ReachabilityFenceUsage") // After a failure there is nothing to weigh.
    public static <V> Loaded<V> of(Supplier<V> loader) {
        long before = bytesInUse();
        long start = System.nanoTime();
        V value = loader.get();
        long nanos = System.nanoTime() - start;
        long bytes = bytesInUse() - before;
        // The loader's input was in the first count of bytes, so it must stay reachable until the second.
        Reference.reachabilityFence(loader);
        return new Loaded<>(value, (double) nanos, bytes);
    }

    private static long bytesInUse() {
        System.gc();
        long heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
        // A cleaner thread frees the chunks that the collection found dead.
        long chunks;
        do {
            chunks = Chunk.nativeBytes();
            try {
                Thread.sleep(CLEANER_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IllegalStateException(e);
            }
        } while (chunks != Chunk.nativeBytes());
        return heap + chunks;
    }
}
