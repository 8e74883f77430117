package io.tva.bench.system;

import io.tva.bench.data.Csr;
import io.tva.bench.data.History;
import io.tva.bench.data.Version;
import io.tva.engine.read.Direction;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the history itself, as plainly as possible. Every system's answers are compared with this one's. */
public final class Model implements ReaderContender {
    private final History history;
    private final Map<Direction, Csr> incident = new EnumMap<>(Direction.class);
    private int from;
    private int to;

    public Model(History history) {
        this.history = history;
    }

    @Override
    public void view(int from, int to) {
        this.from = from;
        this.to = to;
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
        return history.vertices().at(id, from) == null ? NONE : id;
    }

    @Override
    public @Nullable Object value(int vertex, String key) {
        Version version = history.vertices().at(vertex, from);
        return version == null ? null : version.values().get(key);
    }

    @Override
    public void versions(int vertex, String key, long from, long to, Visitor visitor) {
        visit(history.vertices().versions(vertex), vertex, key, from, to, visitor);
    }

    @Override
    public void edges(
            int vertex, Direction direction, String label, @Nullable String key, long from, long to, Visitor visitor) {
        Csr edges = incident.computeIfAbsent(direction, unused -> Csr.ofEdges(history, direction));
        for (int i = edges.offsets()[vertex]; i < edges.offsets()[vertex + 1]; i++) {
            int edge = edges.entries()[i];
            if (history.edges().label(edge).equals(label)) {
                visit(history.edges().versions(edge), history.neighbour(edge, direction), key, from, to, visitor);
            }
        }
    }

    @Override
    public void scan(String label, String key, Consumer<Object> visitor) {
        for (int vertex = 0; vertex < history.vertices().size(); vertex++) {
            if (history.vertices().label(vertex).equals(label)) {
                values(vertex, List.of(key), visitor);
            }
        }
    }

    private static void visit(
            List<Version> versions, int vertex, @Nullable String key, long from, long to, Visitor visitor) {
        for (Version version : versions) {
            if (version.overlaps(from, to)) {
                visitor.visit(
                        vertex,
                        version.start(),
                        version.end(),
                        key == null ? null : version.values().get(key));
            }
        }
    }
}
