package io.tva.engine.topology;

import static java.util.Objects.requireNonNull;

import io.tva.engine.simd.Kernels;
import io.tva.engine.storage.Tuning;
import io.tva.engine.thread.Daemons;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Turns sparse arrays into hopscotch tables on a background thread.
 *
 * <p>It builds the table from a copy of the array while commits go on, and catches up in further rounds. Only the last,
 * short round holds the writer's latch; it ends with one store to the vertex map. A reader has either the array or the
 * table, and both hold everything up to its snapshot.
 */
final class Migrator implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Migrator.class);
    private static final int ROUNDS_WITHOUT_LATCH = 8;
    private static final int SHORT_ROUND = 4096;

    private final Kernels kernels;
    private final Tuning tuning;
    private final Lock latch;
    private final ThreadPoolExecutor worker;
    /** Touched only by the worker. */
    private final IntSet hot = new IntOpenHashSet();

    Migrator(Kernels kernels, Tuning tuning, Lock latch) {
        this.kernels = kernels;
        this.tuning = tuning;
        this.latch = latch;
        this.worker = new ThreadPoolExecutor(
                1, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Daemons.named("tva-migration"));
        worker.allowCoreThreadTimeOut(true);
    }

    void schedule(VertexMap map, int vertex, int label) {
        worker.execute(() -> {
            try {
                if (!worker.isShutdown()) {
                    migrate(map, vertex, label);
                }
            } catch (RuntimeException | OutOfMemoryError e) {
                LOG.warn("A vertex stays in its sparse array, which is slower but complete", e);
            }
        });
    }

    int[] awaitHotVertices() {
        try {
            return CompletableFuture.supplyAsync(hot::toIntArray, worker).join();
        } catch (RejectedExecutionException retired) {
            return new int[0];
        }
    }

    @Override
    public void close() {
        worker.shutdown();
    }

    /** Runs on the worker, except in tests that have to control its thread. */
    void migrate(VertexMap map, int vertex, int label) {
        Copy copy = new Copy(new HopscotchTable(kernels, tuning, label));
        for (int round = 1; ; round++) {
            copy.catchUp(sparse(map, vertex, label));
            latch.lock();
            try {
                int[] array = sparse(map, vertex, label);
                if (SparseArray.size(array) - copy.size <= SHORT_ROUND || round == ROUNDS_WITHOUT_LATCH) {
                    copy.catchUp(array);
                    copy.table.markPublished();
                    map.put(vertex, copy.table);
                    hot.add(vertex);
                    return;
                }
            } finally {
                latch.unlock();
            }
        }
    }

    private static int[] sparse(VertexMap map, int vertex, int label) {
        return (int[]) requireNonNull(map.list(vertex, label));
    }

    /** A table under construction, and the end that it has for each slot of the array, so that later ends are noticed. */
    private static final class Copy {
        final HopscotchTable table;
        int size;
        private int[] ends = {};

        Copy(HopscotchTable table) {
            this.table = table;
        }

        void catchUp(int[] array) {
            int newSize = SparseArray.size(array);
            int[] newEnds = Arrays.copyOfRange(array, Slots.endsAt(array), Slots.endsAt(array) + newSize);
            for (int slot = 0; slot < newSize; slot++) {
                int neighbour = Slots.neighbour(array, slot);
                if (slot >= size) {
                    table.add(neighbour, Slots.edge(array, slot), Slots.start(array, slot), newEnds[slot]);
                } else if (newEnds[slot] != ends[slot]) {
                    table.close(neighbour, Slots.edge(array, slot), Slots.start(array, slot), newEnds[slot]);
                }
            }
            size = newSize;
            ends = newEnds;
        }
    }
}
