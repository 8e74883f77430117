package io.tva.bench.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Runs operations side by side. */
public final class Threads implements AutoCloseable {
    private final ExecutorService pool = Executors.newCachedThreadPool();

    /** Repeats each operation on a thread of its own for about a given time, and returns how often each ran in a second. */
    public double[] rates(List<Runnable> operations, double nanos) {
        List<CompletableFuture<Long>> counts = new ArrayList<>();
        long began = System.nanoTime();
        long deadline = began + (long) nanos;
        for (Runnable operation : operations) {
            counts.add(CompletableFuture.supplyAsync(() -> repeatUntil(operation, deadline), pool));
        }
        long[] done = counts.stream().mapToLong(CompletableFuture::join).toArray();
        double seconds = (System.nanoTime() - began) / 1e9;
        return Arrays.stream(done).mapToDouble(count -> count / seconds).toArray();
    }

    public double totalRate(List<Runnable> operations, double nanos) {
        return Arrays.stream(rates(operations, nanos)).sum();
    }

    @Override
    public void close() {
        pool.shutdown();
    }

    /** All threads share one deadline. Otherwise one that had waited for a core would finish alone, and look too quick. */
    private static long repeatUntil(Runnable operation, long deadline) {
        long done = 0;
        do {
            for (long end = done + 1 + Math.min(done / 64, 64); done < end; done++) {
                operation.run();
            }
        } while (System.nanoTime() < deadline);
        return done;
    }
}
