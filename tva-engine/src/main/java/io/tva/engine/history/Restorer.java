package io.tva.engine.history;

import static io.tva.engine.read.ElementKind.EDGE;
import static io.tva.engine.read.ElementKind.VERTEX;
import static io.tva.engine.read.Elements.NONE;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Moment;
import io.tva.engine.read.Names;
import io.tva.engine.read.ScanInterruptedException;
import io.tva.engine.read.Snapshot;
import io.tva.engine.tx.Transaction;
import io.tva.engine.value.Ids;
import io.tva.engine.value.Values;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;

/** Writes a past version back, by id, as ordinary writes of a transaction. It writes only what differs. */
public final class Restorer {
    private final Transaction tx;
    private final Moment past;
    private final Moment present;
    private final Map<ElementKind, Counts> counts = new EnumMap<>(ElementKind.class);

    /** The version is one that {@link Transaction#committed()} can read. */
    public Restorer(Transaction tx, long version) {
        this(tx, new Moment(tx.committed(), version));
    }

    /** The moment is one of {@link Transaction#committed()}, or of that history by time. */
    public Restorer(Transaction tx, Moment past) {
        this.tx = tx;
        this.past = past;
        present = new Moment(tx.present(), tx.present().version());
    }

    /** What it has written so far. */
    public Counts counts(ElementKind kind) {
        return counts.getOrDefault(kind, Counts.NONE);
    }

    /** Makes every vertex and edge what it was, over the transaction's earlier writes too. */
    public void everything() {
        List<Object> vertices = writtenHere(VERTEX);
        List<Object> edges = writtenHere(EDGE);
        // Whatever differs between the past and what the transaction reads differs between one of them and the present.
        for (Moment moment : List.of(past, new Moment(tx.history(), present.version() - 1))) {
            Snapshot history = moment.snapshot();
            for (Diff diff = new Diff(history, history.version(), moment.version()); diff.next(); ) {
                (diff.kind() == VERTEX ? vertices : edges).add(diff.id());
            }
        }
        vertices.forEach(id -> restore(VERTEX, id));
        edges.forEach(id -> restore(EDGE, id));
    }

    /**
     * Restores some vertices and then some edges.
     *
     * @throws IllegalArgumentException if an edge would lack an end; nothing is then written
     */
    public void some(List<Object> vertices, List<Object> edges) {
        Set<Object> returning = vertices.stream().map(Ids::key).collect(Collectors.toSet());
        edges.forEach(id -> requireEnds(id, returning));
        vertices.forEach(this::vertex);
        edges.forEach(id -> restore(EDGE, id));
    }

    /**
     * Makes a vertex what it was, or drops it if it did not exist. Each edge that it had comes back if its other end is
     * alive and its id is free. Edges that are there now stay as they are.
     *
     * @return its handle in the transaction, or {@code NONE}
     */
    public int vertex(Object id) {
        int handle = restore(VERTEX, id);
        if (handle != NONE) {
            forEachEdge(past, past.find(VERTEX, id), old -> {
                Object edge = past.id(EDGE, old);
                if (present.find(EDGE, edge) == NONE
                        && endNow(old, Direction.OUT) != NONE
                        && endNow(old, Direction.IN) != NONE) {
                    restore(EDGE, edge);
                }
            });
        }
        return handle;
    }

    /**
     * Makes an edge what it was, or drops it if it did not exist.
     *
     * @return its handle in the transaction, or {@code NONE}
     * @throws IllegalArgumentException if one of its ends is gone; nothing is then written
     */
    public int edge(Object id) {
        requireEnds(id, Set.of());
        return restore(EDGE, id);
    }

    private void requireEnds(Object id, Set<Object> returning) {
        int old = past.find(EDGE, id);
        for (Direction side : Direction.values()) {
            if (old != NONE && endNow(old, side) == NONE && !returning.contains(Ids.key(past.endId(old, side)))) {
                throw new IllegalArgumentException("Edge " + id + " cannot be restored, because its vertex "
                        + past.endId(old, side) + " is gone. Restore that vertex, which brings its edges back");
            }
        }
    }

    private int restore(ElementKind kind, Object id) {
        ScanInterruptedException.check();
        int old = past.find(kind, id);
        int now = present.find(kind, id);
        if (now != NONE && (old == NONE || !isSameShape(kind, old, now))) {
            drop(kind, now);
            now = NONE;
        }
        if (old != NONE && now == NONE) {
            now = add(kind, old);
            copyProperties(kind, old, now);
            count(kind, 1, 0, 0);
        } else if (old != NONE && copyProperties(kind, old, now)) {
            count(kind, 0, 1, 0);
        }
        return now;
    }

    private boolean isSameShape(ElementKind kind, int old, int now) {
        Snapshot snapshot = present.snapshot();
        return past.label(kind, old).equals(present.label(kind, now))
                && (kind == VERTEX
                        || (endNow(old, Direction.OUT) == snapshot.endpoint(now, Direction.OUT)
                                && endNow(old, Direction.IN) == snapshot.endpoint(now, Direction.IN)));
    }

    private int add(ElementKind kind, int old) {
        Object id = past.id(kind, old);
        String label = past.label(kind, old);
        return kind == VERTEX
                ? tx.addVertex(id, label)
                : tx.addEdge(id, label, endNow(old, Direction.OUT), endNow(old, Direction.IN));
    }

    private void drop(ElementKind kind, int handle) {
        if (kind == VERTEX) {
            forEachEdge(present, handle, edge -> drop(EDGE, edge));
        }
        tx.drop(kind, handle);
        count(kind, 0, 0, 1);
    }

    /** Returns whether any differed. */
    private boolean copyProperties(ElementKind kind, int old, int now) {
        Map<String, Object> left = present.properties(kind, now);
        boolean differed = false;
        for (Map.Entry<String, Object> property : past.properties(kind, old).entrySet()) {
            if (!Values.same(property.getValue(), left.remove(property.getKey()))) {
                tx.setProperty(kind, now, property.getKey(), property.getValue());
                differed = true;
            }
        }
        left.keySet().forEach(key -> tx.removeProperty(kind, now, key));
        return differed || !left.isEmpty();
    }

    private int endNow(int oldEdge, Direction side) {
        return present.find(VERTEX, past.endId(oldEdge, side));
    }

    /** The ids that the transaction has written to. It keeps no list to read, so this takes a scan. */
    private List<Object> writtenHere(ElementKind kind) {
        List<Object> ids = new ArrayList<>();
        if (tx.hasWrites()) {
            long version = present.version();
            ElementCursor living = present.snapshot().elements(kind).scan(Names.ANY, version, version + 1);
            while (living.next()) {
                ScanInterruptedException.check();
                if (living.start() == version) {
                    ids.add(present.id(kind, living.handle()));
                }
            }
            ElementCursor committed = tx.history().elements(kind).scan(Names.ANY, version - 1, version);
            while (committed.next()) {
                ScanInterruptedException.check();
                if (!tx.isAlive(kind, committed.handle())) {
                    ids.add(present.id(kind, committed.handle()));
                }
            }
        }
        return ids;
    }

    private void count(ElementKind kind, int added, int updated, int removed) {
        counts.put(kind, counts(kind).plus(added, updated, removed));
    }

    private static void forEachEdge(Moment moment, int vertex, IntConsumer action) {
        AdjacencyCursor edges = moment.snapshot().adjacency();
        for (Direction side : Direction.values()) {
            edges.open(vertex, side, Names.ANY, moment.version(), moment.version() + 1);
            while (edges.next()) {
                action.accept(edges.edge());
            }
        }
    }
}
