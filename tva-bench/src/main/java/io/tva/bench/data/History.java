package io.tva.bench.data;

import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A graph's history, in a form that favours no system. Times are ticks, from {@link #FIRST}. An element's number is its
 * id. Vertices are never dropped, and a tick holds either creations or one change.
 */
public final class History {
    public static final int FIRST = 1;

    /** Sets a property or, with no value, drops the element. */
    public record Change(
            int time,
            ElementKind kind,
            int element,
            String key,
            @Nullable Object value) {}

    private final Lives vertices = new Lives();
    private final Lives edges = new Lives();
    private final IntList sources = new IntArrayList();
    private final IntList targets = new IntArrayList();
    private final List<Change> changes = new ArrayList<>();
    private int now = FIRST;

    public Lives vertices() {
        return vertices;
    }

    public Lives edges() {
        return edges;
    }

    /** The vertex that an edge leaves ({@code OUT}) or reaches ({@code IN}). */
    public int endpoint(int edge, Direction direction) {
        return (direction == Direction.OUT ? sources : targets).getInt(edge);
    }

    /** The endpoint that is reached by following an edge in a direction. */
    public int neighbour(int edge, Direction direction) {
        return (direction == Direction.OUT ? targets : sources).getInt(edge);
    }

    public List<Change> changes() {
        return changes;
    }

    public int lastTime() {
        return now;
    }

    public void tick() {
        now++;
    }

    public int addVertex(String label, Map<String, Object> values) {
        return vertices.add(label, now, values);
    }

    public int addEdge(String label, int source, int target, Map<String, Object> values) {
        sources.add(source);
        targets.add(target);
        return edges.add(label, now, values);
    }

    public void set(ElementKind kind, int element, String key, Object value) {
        (kind == ElementKind.VERTEX ? vertices : edges).update(element, now, key, value);
        changes.add(new Change(now, kind, element, key, value));
    }

    public void dropEdge(int edge) {
        edges.end(edge, now);
        changes.add(new Change(now, ElementKind.EDGE, edge, "", null));
    }

    /** How many vertices, edges and changes there are. */
    public long size() {
        return (long) vertices.size() + edges.size() + changes.size();
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%,d vertices and %,d edges ever created, %,d updates and drops, %,d times",
                vertices.size(),
                edges.size(),
                changes.size(),
                now);
    }
}
