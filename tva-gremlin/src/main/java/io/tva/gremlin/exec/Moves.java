package io.tva.gremlin.exec;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.gremlin.access.Hop;
import io.tva.gremlin.element.TvaEdge;
import io.tva.gremlin.element.TvaVertex;
import io.tva.gremlin.row.Found;
import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.Trail;
import io.tva.gremlin.row.Vector;
import io.tva.gremlin.text.Suggestions;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** The steps that move from an edge to its ends, from a collection to its items, and from an element to another time. */
public final class Moves {
    public static final Operation UNFOLD =
            Expanding.operation(() -> "unfold", run -> (rows, row) -> items(rows.get(row)));

    /** Splits each row into as many as its bulk, for a step that would count it once. */
    public static final Operation UNBULK = Operation.of(() -> "", (run, input) -> new Expanding(run, input) {
        private long made;

        @Override
        Iterator<?> expand() {
            throw new IllegalStateException("Rows are copied, not expanded");
        }

        @Override
        Rows produce() {
            int[] places = new int[capacity];
            int count = 0;
            while (row < rows.size && count < places.length) {
                places[count++] = row;
                if (++made == rows.bulk(row)) {
                    made = 0;
                    row++;
                }
            }
            adaptCapacity(count);
            return rows.pick(places, count).withBulks(null);
        }

        @Override
        void leaveRow() {
            made = 0;
        }
    });

    /** {@code otherV()}. In a range the other end may have several versions. */
    public static final Operation OTHER_END = Operation.of(() -> "otherV", (run, input) -> new Expanding(run, input) {
        @Override
        Iterator<?> expand() {
            Edge edge = require(Edge.class, rows.get(row), "otherV() takes an edge");
            Vertex known = (Vertex) requireNonNull(vertexBefore(rows, row).object());
            return edge instanceof TvaEdge ours
                    ? ours.otherEnd(known)
                    : edge.vertices(known.id().equals(edge.outVertex().id()) ? Direction.IN : Direction.OUT);
        }

        @Override
        Rows produce() {
            if (rows.values.type != Vector.Type.EDGE || row > 0) {
                return super.produce();
            }
            int[] ends = new int[rows.size];
            for (int i = 0; i < rows.size; i++) {
                Trail known = rows.trailBeforeCurrent(i);
                if (known == null || known.values.type != Vector.Type.VERTEX) {
                    return super.produce();
                }
                int out = endpoint(run, rows.values.ints[i], Direction.OUT);
                ends[i] = known.values.ints[known.row] == out ? endpoint(run, rows.values.ints[i], Direction.IN) : out;
            }
            row = rows.size;
            return rows.moveTo(Found.all(Vector.ofHandles(run.reading, ElementKind.VERTEX, ends), rows.size));
        }
    });

    private Moves() {}

    /** {@code outV()}, {@code inV()} or {@code bothV()}. */
    public static Operation ends(Direction direction) {
        return Operation.of(
                () -> direction.name().toLowerCase(Locale.ROOT) + "V", true, (run, input) -> new Expanding(run, input) {
                    @Override
                    Iterator<?> expand() {
                        return require(Edge.class, rows.get(row), "outV(), inV() and bothV() take an edge")
                                .vertices(direction);
                    }

                    @Override
                    Rows produce() {
                        if (rows.values.type != Vector.Type.EDGE) {
                            return super.produce();
                        }
                        List<io.tva.engine.read.Direction> sides = Hop.sides(direction);
                        if (sides.size() == 1 && row == 0) {
                            int[] ends = new int[rows.size];
                            run.snapshot().endpoints(rows.values.ints, rows.size, sides.get(0), ends);
                            row = rows.size;
                            return rows.moveTo(
                                    Found.all(Vector.ofHandles(run.reading, ElementKind.VERTEX, ends), rows.size));
                        }
                        int[] ends = new int[(rows.size - row) * sides.size()];
                        int[] places = new int[ends.length];
                        for (int count = 0; row < rows.size; row++) {
                            for (int side = 0; side < sides.size(); side++) {
                                ends[count] = run.snapshot().endpoint(rows.values.ints[row], sides.get(side));
                                places[count++] = row;
                            }
                        }
                        return rows.moveTo(
                                Vector.ofHandles(run.reading, ElementKind.VERTEX, ends), places, ends.length);
                    }
                });
    }

    /** A step that moves each object to whatever a function gives. */
    public static Operation flatMap(Supplier<String> description, Function<@Nullable Object, Iterator<?>> function) {
        return Expanding.operation(description, run -> (rows, row) -> function.apply(rows.get(row)));
    }

    /** The rows with handles in place of their objects, if all of those are vertices of the run's own view. */
    static Rows asHandles(Run run, Rows rows) {
        if (rows.values.type != Vector.Type.OBJECT || !run.usesHandles()) {
            return rows;
        }
        int[] handles = new int[rows.size];
        for (int row = 0; row < rows.size; row++) {
            handles[row] = rows.get(row) instanceof TvaVertex vertex && vertex.graph() == run.reading.view.graph()
                    ? run.reading.handleOf(vertex)
                    : Elements.NONE;
            if (handles[row] == Elements.NONE) {
                return rows;
            }
        }
        return rows.withValues(Vector.ofHandles(run.reading, ElementKind.VERTEX, handles));
    }

    /** The object as the type that a step takes. The exception's class is the one that TinkerPop's steps throw. */
    public static <T> T require(Class<T> type, @Nullable Object object, String expectation) {
        if (!type.isInstance(object)) {
            throw new ClassCastException(expectation + ", not " + Suggestions.describe(object));
        }
        return requireNonNull(type.cast(object));
    }

    private static int endpoint(Run run, int edge, Direction direction) {
        return run.snapshot().endpoint(edge, Hop.sides(direction).get(0));
    }

    private static Trail vertexBefore(Rows rows, int row) {
        for (Trail entry = rows.trailBeforeCurrent(row); entry != null; entry = entry.previous) {
            if (entry.object() instanceof Vertex) {
                return entry;
            }
        }
        throw new IllegalStateException("otherV() needs a vertex before the edge, and the path has none: "
                + Trail.toPath(rows.recorded().trail(row)));
    }

    private static Iterator<?> items(@Nullable Object object) {
        if (object instanceof Iterator<?> iterator) {
            return iterator;
        } else if (object instanceof Iterable<?> iterable) {
            return iterable.iterator();
        } else if (object instanceof Map<?, ?> map) {
            return map.entrySet().iterator();
        } else if (object != null && object.getClass().isArray()) {
            return IntStream.range(0, java.lang.reflect.Array.getLength(object))
                    .mapToObj(i -> java.lang.reflect.Array.get(object, i))
                    .iterator();
        }
        return Collections.singleton(object).iterator();
    }
}
