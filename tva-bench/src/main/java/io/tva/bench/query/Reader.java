package io.tva.bench.query;

import io.tva.engine.read.Direction;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** What a system without a query language offers. For one thread; a visitor may call back into its reader. */
public interface Reader {
    int NONE = -1;

    /** Receives a version of a vertex, or of an edge along with the vertex at its far end. */
    @FunctionalInterface
    interface Visitor {
        void visit(int vertex, long start, long end, @Nullable Object value);
    }

    /** Makes later reads see the times {@code [from, to)}. */
    void view(int from, int to);

    /** The start of the view in the reader's own unit of time. Every other start and end here is in that unit too. */
    long from();

    long to();

    /** The reader's own number for a vertex, or {@link #NONE} if it does not exist at the start of the view. */
    int find(int id);

    /** A vertex's value at the start of the view. */
    @Nullable
    Object value(int vertex, String key);

    /** A vertex's values for some keys at the start of the view, leaving out the keys that it lacks. */
    default void values(int vertex, List<String> keys, Consumer<Object> answer) {
        for (String key : keys) {
            Object value = value(vertex, key);
            if (value != null) {
                answer.accept(value);
            }
        }
    }

    void versions(int vertex, String key, long from, long to, Visitor visitor);

    void edges(
            int vertex, Direction direction, String label, @Nullable String key, long from, long to, Visitor visitor);

    default void neighbours(int vertex, Direction direction, String label, IntConsumer visitor) {
        edges(
                vertex,
                direction,
                label,
                null,
                from(),
                to(),
                (neighbour, start, end, value) -> visitor.accept(neighbour));
    }

    /** One value of every vertex with a label, at the start of the view. */
    void scan(String label, String key, Consumer<Object> visitor);
}
