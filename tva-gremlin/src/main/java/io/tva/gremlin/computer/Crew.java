package io.tva.gremlin.computer;

import io.tva.engine.thread.Daemons;
import io.tva.gremlin.view.Caller;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.jspecify.annotations.Nullable;

/** The threads of one job. The thread that makes it is its first worker, and the others start when there is work for them. */
final class Crew implements AutoCloseable {
    static final String THREAD_NAME = "tva-computer";

    /** How many vertices {@link #inBlocks} hands out at once. */
    static final int BLOCK = 1024;

    private static final int MOST_ITEMS_AT_ONCE = 256;
    private static final int TURNS_FOR_A_WORKER = 16;

    private final int size;
    private final List<Thread> helpers = new ArrayList<>();
    private @Nullable ExecutorService pool;
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    /** What each worker does with its share of the items. */
    @FunctionalInterface
    interface Work {
        void run(int worker, Share share);
    }

    /** The work on the items from {@code from} up to {@code to}. */
    @FunctionalInterface
    interface BlockWork {
        void run(int worker, int from, int to);
    }

    /** One worker's items. The first few are its own, and it takes the others as it becomes free. */
    final class Share {
        private final AtomicLong untaken;
        private final int count;
        private final int atOnce;
        private long next;
        private long end;

        private Share(int worker, AtomicLong untaken, int count, int atOnce) {
            this.untaken = untaken;
            this.count = count;
            this.atOnce = atOnce;
            next = (long) worker * atOnce;
            end = next + atOnce;
        }

        /** The next item, or -1 if there is none. */
        int next() {
            checkpoint();
            if (next == end) {
                next = untaken.getAndAdd(atOnce);
                end = next + atOnce;
            }
            return next < count ? (int) next++ : -1;
        }
    }

    Crew(int size) {
        this.size = size;
    }

    int size() {
        return size;
    }

    /** How many workers {@link #spread} gives some items to. */
    int workersFor(int count) {
        return Math.max(1, Math.min(size, count));
    }

    /** Throws if this thread has been interrupted, or another worker has failed. */
    void checkpoint() {
        if (Thread.interrupted() || failure.get() != null) {
            throw new TraversalInterruptedException();
        }
    }

    /** Covers the items from 0 up to a count. When it returns, all that the workers wrote is visible. */
    void spread(int count, Work work) {
        int workers = workersFor(count);
        int atOnce = Math.max(1, Math.min(MOST_ITEMS_AT_ONCE, count / workers / TURNS_FOR_A_WORKER));
        AtomicLong untaken = new AtomicLong((long) workers * atOnce);
        IntConsumer shift = worker -> {
            try {
                work.run(worker, new Share(worker, untaken, count, atOnce));
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            }
        };
        List<Future<?>> shifts = new ArrayList<>();
        for (int i = 1; i < workers; i++) {
            int worker = i;
            shifts.add(pool().submit(() -> shift.accept(worker)));
        }
        shift.accept(0);
        await(shifts);
        Throwable failed = failure.get();
        if (failed instanceof Error error) {
            throw error;
        } else if (failed != null) {
            throw failed instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(failed);
        }
    }

    /** As {@link #spread}, for work on each item that is too small to hand out by itself. */
    void inBlocks(int count, BlockWork work) {
        spread(blocks(count), (worker, share) -> {
            for (int block = share.next(); block >= 0; block = share.next()) {
                work.run(worker, block * BLOCK, (int) Math.min(count, (block + 1L) * BLOCK));
            }
        });
    }

    static int blocks(int count) {
        return (int) ((count + BLOCK - 1L) / BLOCK);
    }

    /** After a failure it does not wait, since {@link #close} stops the workers. */
    private void await(List<Future<?>> shifts) {
        try {
            for (int i = 0; i < shifts.size() && failure.get() == null; i++) {
                shifts.get(i).get();
            }
        } catch (InterruptedException e) {
            failure.compareAndSet(null, new TraversalInterruptedException());
        } catch (ExecutionException e) {
            // Groovy code can throw a checked exception that it has not declared.
            failure.compareAndSet(null, e.getCause());
        }
    }

    private ExecutorService pool() {
        if (pool == null) {
            pool = Executors.newFixedThreadPool(size - 1, task -> {
                Thread helper = newThread(task);
                helpers.add(helper);
                return helper;
            });
        }
        return pool;
    }

    /** A thread that works for the calling one, and may do no more than that may. */
    @SuppressWarnings("try") // The caller only has to be entered.
    static Thread newThread(Runnable task) {
        Caller caller = Caller.current();
        Thread thread = Daemons.named(THREAD_NAME).newThread(() -> {
            try (Caller unused = Caller.enter(caller.login(), caller.isReadOnly())) {
                task.run();
            }
        });
        HelperThreads.announce(thread);
        return thread;
    }

    /** Stops the other workers, and waits until their threads have ended. */
    @Override
    public void close() {
        if (pool == null) {
            return;
        }
        failure.compareAndSet(null, new CancellationException());
        pool.shutdownNow();
        boolean interrupted = false;
        while (!helpers.isEmpty()) {
            try {
                helpers.get(0).join();
                helpers.remove(0);
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
