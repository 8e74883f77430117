package io.tva.server.memory;

import io.tva.gremlin.computer.HelperThreads;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Holds each running query to a budget of memory, from a thread of its own, so that no step has to count anything.
 *
 * <p>A query cannot hold more than its threads have allocated. So only after it has allocated a good deal is its
 * {@link Footprint} measured, and a long query that holds little is left alone. What no root leads to, such as a Groovy
 * script's variables or uncommitted writes, shows in the heap as a whole: when that is nearly full, the likeliest query
 * is stopped.
 */
public final class MemoryWatch {
    private static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(10);
    private static final int TICKS_BEFORE_SLEEP = 200;
    private static final int QUICK_SAMPLE = 32;
    private static final int CAREFUL_SAMPLE = 4096;
    private static final double NEARLY_FULL = 0.8;
    private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private static final com.sun.management.ThreadMXBean THREADS =
            (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();

    private final long budget;
    private final long heap = Runtime.getRuntime().maxMemory();
    private final Set<Account> accounts = ConcurrentHashMap.newKeySet();
    private final Thread thread = new Thread(this::watch, "tva-memory-watch");

    /** Where the collector keeps what has lived long. Only that pool supports a threshold. */
    private final Optional<MemoryPoolMXBean> tenured = ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
            .findFirst();

    private volatile boolean asleep;
    private volatile boolean used;

    /** One query's use of memory, from when it starts on the calling thread until this is closed. */
    public final class Account implements AutoCloseable {
        private final long threadId = Thread.currentThread().getId();
        private final long allocatedBefore = THREADS.getCurrentThreadAllocatedBytes();
        private final long started = System.nanoTime();
        private final Consumer<String> stop;

        /** By the id of each thread that a GraphComputer has started for the query, the bytes that it has allocated. */
        private final Map<Long, Long> helpers = new ConcurrentHashMap<>();

        private volatile @Nullable Object work;
        private volatile @Nullable Object results;

        // Only the watching thread uses these.
        private long allocated;
        private long allocatedWhenMeasured;
        private long held;
        private long lowestTenured = Long.MAX_VALUE;
        private boolean stopped;
        private long stoppedAt;

        private Account(Consumer<String> stop) {
            this.stop = stop;
            HelperThreads.observe(helper -> helpers.put(helper.getId(), 0L));
        }

        /** Names the traversal or iterator that is running. */
        public void runs(Object running) {
            work = running;
        }

        /** Names the collection in which results are being gathered. */
        public void gathers(Object collection) {
            results = collection;
        }

        /** A thread that has ended reports -1, and keeps its last count. */
        private long allocatedByHelpers() {
            helpers.replaceAll((id, before) -> Math.max(before, THREADS.getThreadAllocatedBytes(id)));
            return helpers.values().stream().mapToLong(Long::longValue).sum();
        }

        private long unmeasured() {
            return allocated - allocatedWhenMeasured;
        }

        private long measure(int sample) {
            return Math.min(allocated, Footprint.of(Arrays.asList(work, results), sample));
        }

        private void stop(String reason) {
            // If this fails for want of memory, the next tick tries again.
            stop.accept(reason);
            stopped = true;
            stoppedAt = System.nanoTime();
        }

        @Override
        public void close() {
            accounts.remove(this);
            HelperThreads.observe(null);
        }
    }

    public MemoryWatch(long budget) {
        this.budget = budget;
        thread.setDaemon(true);
        thread.start();
    }

    /** Starts to watch the calling thread. Another thread calls {@code stop}, with the reason to give the client. */
    public Account open(Consumer<String> stop) {
        Account account = new Account(stop);
        accounts.add(account);
        used = true;
        if (asleep) {
            LockSupport.unpark(thread);
        }
        return account;
    }

    private void watch() {
        for (int idleTicks = 0; ; idleTicks++) {
            if (used || !accounts.isEmpty()) {
                used = false;
                idleTicks = 0;
            } else if (idleTicks > TICKS_BEFORE_SLEEP) {
                asleep = true;
                if (accounts.isEmpty()) {
                    LockSupport.park();
                }
                asleep = false;
            }
            LockSupport.parkNanos(TICK_NANOS);
            try {
                check();
            } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
                LoggerFactory.getLogger(MemoryWatch.class).debug("A check of memory failed", e);
            }
        }
    }

    /**
     * Queries that fill the heap leave this thread little time between collections. So the heap, which is cheap to check,
     * comes first, and only the query that has allocated the most since it was measured is measured in one tick.
     */
    private void check() {
        List<Account> running = new ArrayList<>();
        boolean isFreeing = false;
        Account busiest = null;
        long total = 0;
        for (Account account : accounts) {
            if (account.stopped) {
                isFreeing |= System.nanoTime() - account.stoppedAt < PATIENCE_NANOS;
                continue;
            }
            // A JVM that does not count allocation reports -1, and its queries are then measured in turn.
            long allocated = THREADS.getThreadAllocatedBytes(account.threadId);
            account.allocated = allocated < 0
                    ? account.allocated + budget
                    : allocated - account.allocatedBefore + account.allocatedByHelpers();
            running.add(account);
            total += account.held;
            if (busiest == null || account.unmeasured() > busiest.unmeasured()) {
                busiest = account;
            }
        }
        if (busiest == null || (!isFreeing && tenured.isPresent() && relieve(tenured.get(), running))) {
            return;
        }
        if (total > Math.max(budget, heap / 3)) {
            Account largest = Collections.max(running, Comparator.comparingLong(account -> account.held));
            long others = total - largest.held;
            largest.held = largest.measure(CAREFUL_SAMPLE);
            if (others + largest.held > Math.max(budget, heap / 3)) {
                largest.stop(largest.held > budget ? overBudget() : shortage("held the most"));
            }
        } else if (busiest.unmeasured() >= Math.min(budget / 8, heap / 128)) {
            checkBudget(busiest);
        }
    }

    private void checkBudget(Account account) {
        account.allocatedWhenMeasured = account.allocated;
        account.held = account.measure(QUICK_SAMPLE);
        if (account.held > budget) {
            account.held = account.measure(CAREFUL_SAMPLE);
        }
        if (account.held > budget) {
            account.stop(overBudget());
        }
    }

    private String overBudget() {
        return "The query holds more than its memory budget of " + Sizes.format(budget) + ". Hold less at once in steps"
                + " such as fold(), group(), order(), dedup() and path(), or raise the server's --query-memory";
    }

    /** Returns whether it stopped a query. */
    private boolean relieve(MemoryPoolMXBean pool, List<Account> running) {
        if (suspect(pool.getUsage(), running) == null) {
            return false;
        }
        // The pool may be full of garbage, which only a full collection can tell.
        System.gc();
        Account suspect = suspect(pool.getUsage(), running);
        if (suspect != null) {
            suspect.stop(shortage("was the likeliest cause"));
        }
        return suspect != null;
    }

    /** If the pool is nearly full, a query in whose time it lost most of its room, and which can have taken that. */
    private @Nullable Account suspect(MemoryUsage usage, List<Account> running) {
        long size = usage.getMax() > 0 ? usage.getMax() : heap;
        running.forEach(account -> account.lowestTenured = Math.min(account.lowestTenured, usage.getUsed()));
        if (usage.getUsed() < NEARLY_FULL * size) {
            return null;
        }
        return running.stream()
                .filter(account -> accounts.contains(account)
                        && usage.getUsed() - account.lowestTenured > (size - account.lowestTenured) / 2
                        && account.allocated > (size - account.lowestTenured) / 4)
                // First one that is seen to hold much, then one that cannot be seen into, then the latest to start.
                .max(Comparator.<Account>comparingLong(account -> account.held > heap / 16 ? account.held : 0)
                        .thenComparing(account -> account.work == null)
                        .thenComparingLong(account -> account.started))
                .orElse(null);
    }

    private static String shortage(String why) {
        return "The server is running out of memory, and stopped this query, which " + why
                + ". Read or write less at once, or give the server more, as in JAVA_OPTS=-Xmx16g";
    }
}
