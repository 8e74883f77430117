package io.tva.engine.topology;

import static java.util.Objects.requireNonNull;

import io.tva.engine.disk.BlockReader;
import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.simd.Kernels;
import io.tva.engine.storage.Tuning;
import io.tva.engine.time.Versions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Lock;

/** Every version of every edge, reachable from both its ends. The writer holds the latch; readers hold nothing. */
public final class Topology implements AutoCloseable {
    private final Kernels kernels;
    private final Tuning tuning;
    private final VertexMap outgoing = new VertexMap();
    private final VertexMap incoming = new VertexMap();
    private final Migrator migrator;
    private final EdgeQueue queue = new EdgeQueue();
    private final EdgeQueue.Adder adder = this::add;
    private final List<Runnable> dueAfterRestore = new ArrayList<>();

    /** Creates a topology whose writer holds {@code latch} for the whole of a commit. */
    public Topology(Kernels kernels, Tuning tuning, Lock latch) {
        this.kernels = kernels;
        this.tuning = tuning;
        this.migrator = new Migrator(kernels, tuning, latch);
    }

    /** A cursor that sees nothing after the given version. */
    public AdjacencyCursor cursor(int snapshot) {
        return new TopologyCursor(kernels, tuning.versionSkipping(), outgoing, incoming, snapshot);
    }

    /** Begins a version of an edge, by the next {@link #flush}. Within a commit, edges must come in ascending order. */
    public void add(int edge, int label, int out, int in, int start) {
        if (queue.offer(edge, label, out, in, start)) {
            flush();
        }
    }

    /** Completes the additions so far. The writer calls this before it lets go of the latch. */
    public void flush() {
        queue.drain(outgoing, incoming, adder);
    }

    /** Ends the version of an edge that began at {@code start}. */
    public void end(int edge, int label, int out, int in, int start, int end) {
        flush();
        end(outgoing, out, label, in, edge, start, end);
        end(incoming, in, label, out, edge, start, end);
    }

    /** Reads a vertex's lists from a checkpoint of format 1, before anything else uses this topology. */
    public void restoreLists(BlockReader in, int vertex) throws IOException {
        for (Direction direction : List.of(Direction.OUT, Direction.IN)) {
            for (int[] array = ListCodec.read(in); array != null; array = ListCodec.read(in)) {
                restoreList(direction, vertex, array);
            }
        }
    }

    /** Takes a whole list, before anything else uses this topology. Each direction may have a thread of its own. */
    void restoreList(Direction direction, int vertex, int[] array) {
        VertexMap map = direction == Direction.OUT ? outgoing : incoming;
        map.put(vertex, array);
        if (SparseArray.turnsHot(array, tuning)) {
            int label = SparseArray.label(array);
            synchronized (dueAfterRestore) {
                dueAfterRestore.add(() -> migrator.schedule(map, vertex, label));
            }
        }
    }

    /** Starts the migrations that were held back so as not to slow the restore down. */
    public void migrateRestoredLists() {
        dueAfterRestore.forEach(Runnable::run);
        dueAfterRestore.clear();
    }

    /** The vertices that have a hopscotch table, once the migrations that are due have finished. */
    public int[] hotVertices() {
        return migrator.awaitHotVertices();
    }

    @Override
    public void close() {
        migrator.close();
    }

    private void add(VertexMap map, int vertex, int label, int neighbour, int edge, int start) {
        Object list = map.list(vertex, label);
        if (list instanceof HopscotchTable table) {
            table.add(neighbour, edge, start, Versions.NARROW_OPEN);
            return;
        }
        int[] before = list == null ? SparseArray.create(label) : (int[]) list;
        int[] array = SparseArray.append(before, neighbour, edge, start, Versions.NARROW_OPEN);
        if (array != list) {
            map.put(vertex, array);
        }
        migrateIfHot(map, vertex, array);
    }

    private void end(VertexMap map, int vertex, int label, int neighbour, int edge, int start, int end) {
        Object list = requireNonNull(map.list(vertex, label));
        if (list instanceof int[] array) {
            SparseArray.close(array, edge, start, end);
            migrateIfHot(map, vertex, array);
        } else {
            ((HopscotchTable) list).close(neighbour, edge, start, end);
        }
    }

    private void migrateIfHot(VertexMap map, int vertex, int[] array) {
        if (SparseArray.turnsHot(array, tuning)) {
            migrator.schedule(map, vertex, SparseArray.label(array));
        }
    }

    /** Counts the versions in hopscotch tables by their distance from the version before, or from their home. */
    public long[] hopDistances() {
        long[] counts = new long[Kernels.CONTROL_WINDOW + 1];
        for (int vertex : hotVertices()) {
            for (VertexMap map : List.of(outgoing, incoming)) {
                map.forEachList(vertex, list -> {
                    if (list instanceof HopscotchTable table) {
                        table.countHopDistances(counts);
                    }
                });
            }
        }
        return counts;
    }
}
