package io.tva.bench.system;

import io.tva.engine.Store;
import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** TVA through the engine's API. It reads a store that someone else owns. */
public final class TvaEngine implements ReaderContender {
    private final Store store;
    private final List<AdjacencyCursor> idleCursors = new ArrayList<>();
    private Snapshot snapshot;
    private long from;
    private long to;

    public TvaEngine(Store store) {
        this.store = store;
        snapshot = store.snapshot();
    }

    @Override
    public void view(int from, int to) {
        Snapshot latest = store.snapshot();
        if (latest.version() != snapshot.version()) {
            snapshot = latest;
            idleCursors.clear();
        }
        this.from = snapshot.versionAt(from * Replay.MICROS_PER_TICK);
        this.to = 1 + (to == from + 1 ? this.from : snapshot.versionAt(to * Replay.MICROS_PER_TICK - 1));
    }

    @Override
    public long from() {
        return from;
    }

    @Override
    public long to() {
        return to;
    }

    @Override
    public int find(int id) {
        return snapshot.vertices().find((long) id, from);
    }

    @Override
    public @Nullable Object value(int vertex, String key) {
        return snapshot.vertices().property(vertex, code(key), from);
    }

    @Override
    public void versions(int vertex, String key, long from, long to, Visitor visitor) {
        int code = code(key);
        Elements vertices = snapshot.vertices();
        for (ElementCursor cursor = vertices.versions(vertices.id(vertex), from, to); cursor.next(); ) {
            visitor.visit(vertex, cursor.start(), cursor.end(), cursor.property(code));
        }
    }

    @Override
    public void edges(
            int vertex, Direction direction, String label, @Nullable String key, long from, long to, Visitor visitor) {
        int code = key == null ? Names.UNKNOWN : code(key);
        AdjacencyCursor cursor = open(vertex, direction, label, from, to);
        while (cursor.next()) {
            Object value =
                    key == null ? null : snapshot.edges().property(cursor.edge(), code, Math.max(from, cursor.start()));
            visitor.visit(cursor.neighbour(), cursor.start(), cursor.end(), value);
        }
        idleCursors.add(cursor);
    }

    @Override
    public void neighbours(int vertex, Direction direction, String label, IntConsumer visitor) {
        AdjacencyCursor cursor = open(vertex, direction, label, from, to);
        while (cursor.next()) {
            visitor.accept(cursor.neighbour());
        }
        idleCursors.add(cursor);
    }

    @Override
    public void scan(String label, String key, Consumer<Object> visitor) {
        int code = code(key);
        for (ElementCursor cursor = snapshot.vertices().scan(code(label), from, from + 1); cursor.next(); ) {
            Object value = cursor.property(code);
            if (value != null) {
                visitor.accept(value);
            }
        }
    }

    private AdjacencyCursor open(int vertex, Direction direction, String label, long from, long to) {
        AdjacencyCursor cursor =
                idleCursors.isEmpty() ? snapshot.adjacency() : idleCursors.remove(idleCursors.size() - 1);
        cursor.open(vertex, direction, code(label), from, to);
        return cursor;
    }

    private int code(String name) {
        return snapshot.names().find(name);
    }
}
