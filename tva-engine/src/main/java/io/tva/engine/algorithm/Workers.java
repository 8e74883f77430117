package io.tva.engine.algorithm;

import io.tva.engine.read.ScanInterruptedException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Works through a range of numbers in blocks. The caller works too, and never waits for a pool thread that has not begun,
 * so a busy pool only makes it slower.
 */
final class Workers {
    /** Small enough to even out hubs and to notice an interrupt soon. */
    static final int BLOCK = 1024;

    /** One thread's part of the work. */
    @FunctionalInterface
    interface Task {
        /** Does one block, which starts at a multiple of {@link #BLOCK}. */
        void run(int from, int to);
    }

    private final int size;
    private final Supplier<Task> tasks;
    private final AtomicInteger nextBlock = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final Phaser working = new Phaser(1);

    private Workers(int size, Supplier<Task> tasks) {
        this.size = size;
        this.tasks = tasks;
    }

    static int blocks(int size) {
        return (int) ((size + (BLOCK - 1L)) / BLOCK);
    }

    /**
     * Covers {@code [0, size)}, with a task of its own for each thread. When this returns or throws, all have stopped
     * and their writes are visible.
     */
    static void run(int size, boolean parallel, Supplier<Task> tasks) {
        Workers workers = new Workers(size, tasks);
        int threads = parallel ? Math.min(blocks(size), Runtime.getRuntime().availableProcessors()) : 1;
        for (int i = 1; i < threads; i++) {
            ForkJoinPool.commonPool().execute(workers::assist);
        }
        workers.work(true);
        workers.working.awaitAdvance(workers.working.arriveAndDeregister());
        Throwable failure = workers.failure.get();
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
    }

    private void assist() {
        if (working.register() >= 0) {
            work(false);
            working.arriveAndDeregister();
        }
    }

    private void work(boolean isCaller) {
        try {
            Task task = tasks.get();
            while (failure.get() == null) {
                if (isCaller) {
                    ScanInterruptedException.check();
                }
                long from = (long) nextBlock.getAndIncrement() * BLOCK;
                if (from >= size) {
                    return;
                }
                task.run((int) from, (int) Math.min(size, from + BLOCK));
            }
        } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
        }
    }
}
