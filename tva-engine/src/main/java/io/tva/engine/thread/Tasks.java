package io.tva.engine.thread;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Runs independent tasks on all cores, for work that an interrupt must not cut short. */
public final class Tasks {
    /** One of a number of tasks. */
    public interface Task {
        void run(int number) throws IOException;
    }

    private final int count;
    private final Task task;
    private final AtomicInteger next = new AtomicInteger();
    private volatile @Nullable Throwable failure;

    private Tasks(int count, Task task) {
        this.count = count;
        this.task = task;
    }

    /**
     * Starts the tasks from 0 to {@code count - 1} in order. The calling thread takes part, and runs a single task by
     * itself. When this returns or throws, all have stopped and their writes are visible. After a failure no more start.
     */
    public static void run(String threadName, int count, Task task) throws IOException {
        Tasks tasks = new Tasks(count, task);
        List<Thread> helpers = new ArrayList<>();
        try {
            for (int i = Math.min(count, Runtime.getRuntime().availableProcessors()); i > 1; i--) {
                Thread helper = Daemons.named(threadName).newThread(tasks::work);
                helpers.add(helper);
                helper.start();
            }
        } catch (OutOfMemoryError noMoreThreads) {
            // The threads that did start, and this one, do all the work.
        }
        tasks.work();
        join(helpers);
        Throwable failure = tasks.failure;
        if (failure instanceof IOException checked) {
            throw checked;
        } else if (failure instanceof Error error) {
            throw error;
        } else if (failure != null) {
            throw (RuntimeException) failure;
        }
    }

    private void work() {
        try {
            for (int number; failure == null && (number = next.getAndIncrement()) < count; ) {
                task.run(number);
            }
        } catch (IOException | RuntimeException | Error e) {
            failure = e;
        }
    }

    private static void join(List<Thread> threads) {
        boolean interrupted = false;
        for (int i = 0; i < threads.size(); ) {
            try {
                threads.get(i).join();
                i++;
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
