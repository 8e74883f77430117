package io.tva.gremlin.computer;

import io.tva.engine.read.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.util.FastNoSuchElementException;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/** A vertex of an {@link ArrayGraph}. */
final class ArrayVertex extends ArrayElement implements Vertex {
    final int number;

    ArrayVertex(ArrayGraph graph, int number) {
        super(graph);
        this.number = number;
    }

    @Override
    public Object id() {
        return graph.shape.moment.id(number);
    }

    @Override
    public String label() {
        return stored().label();
    }

    @Override
    public Iterator<Edge> edges(Direction direction, String... labels) {
        return new Slots<>(direction, labels) {
            @Override
            Edge at(Adjacency edges, int slot) {
                return new ArrayEdge(graph, edges, number, slot);
            }
        };
    }

    @Override
    public Iterator<Vertex> vertices(Direction direction, String... labels) {
        return new Slots<>(direction, labels) {
            @Override
            Vertex at(Adjacency edges, int slot) {
                return graph.vertex(edges.neighbours[slot]);
            }
        };
    }

    @Override
    public Edge addEdge(String label, Vertex inVertex, Object... keyValues) {
        throw ArrayGraph.readOnly();
    }

    @Override
    public <V> VertexProperty<V> property(String key) {
        List<Entry> entries = entries(key);
        if (entries.size() > 1) {
            throw Vertex.Exceptions.multiplePropertiesExistForProvidedKey(key);
        }
        return entries.isEmpty() ? VertexProperty.empty() : new ArrayVertexProperty<>(this, key, entries.get(0));
    }

    @Override
    public <V> Iterator<VertexProperty<V>> properties(String @Nullable ... keys) {
        List<VertexProperty<V>> found = new ArrayList<>();
        Collection<String> named;
        if (keys == null || keys.length == 0) {
            named = graph.columns.keySet();
            if (graph.showsStored) {
                stored().properties().forEachRemaining(property -> {
                    if (!graph.columns.containsKey(property.key())) {
                        found.add(new ArrayVertexProperty<>(this, property.key(), Entry.of(property)));
                    }
                });
            }
        } else {
            named = keys.length == 1 ? Arrays.asList(keys) : new LinkedHashSet<>(Arrays.asList(keys));
        }
        for (String key : named) {
            for (Entry entry : entries(key)) {
                found.add(new ArrayVertexProperty<>(this, key, entry));
            }
        }
        return found.iterator();
    }

    @Override
    public <V> VertexProperty<V> property(String key, V value, Object... keyValues) {
        return property(VertexProperty.Cardinality.single, key, value, keyValues);
    }

    @Override
    public <V> VertexProperty<V> property(
            VertexProperty.Cardinality cardinality, String key, @Nullable V value, Object... keyValues) {
        Column column = graph.forWriting(key);
        ElementHelper.legalPropertyKeyValueArray(keyValues);
        List<Entry> kept = cardinality == VertexProperty.Cardinality.single ? List.of() : entries(key);
        if (value == null && !graph.features().vertex().supportsNullPropertyValues()) {
            column.set(number, kept);
            return VertexProperty.empty();
        }
        Entry entry = null;
        int serial = 0;
        for (Entry other : kept) {
            boolean repeats = cardinality == VertexProperty.Cardinality.set && Objects.equals(other.value(), value);
            entry = repeats ? other : entry;
            serial = Math.max(serial, other.serial() + 1);
        }
        if (entry == null) {
            entry = Entry.computed(value, serial);
            column.set(
                    number,
                    kept.isEmpty()
                            ? List.of(entry)
                            : Stream.concat(kept.stream(), Stream.of(entry)).toList());
        }
        VertexProperty<V> property = new ArrayVertexProperty<>(this, key, entry);
        ElementHelper.attachProperties(property, keyValues);
        return property;
    }

    /** The values of a key: those that a program has set, or else the stored ones. */
    List<Entry> entries(@Nullable String key) {
        if (key == null) {
            return List.of();
        }
        Column column = graph.columns.get(key);
        List<Entry> computed = column == null ? null : column.get(number);
        if (computed != null) {
            return computed;
        }
        boolean mayBeStored =
                Graph.Hidden.isHidden(key) || graph.shape.moment.names().find(key) != Names.UNKNOWN;
        return graph.showsStored && mayBeStored
                ? IteratorUtils.list(IteratorUtils.map(stored().properties(key), Entry::of))
                : List.of();
    }

    private Vertex stored() {
        return graph.shape.moment.storedVertex(number);
    }

    @Override
    public String toString() {
        return StringFactory.vertexString(this);
    }

    /** Goes through this vertex's slots that have one of some labels, the outgoing ones first. */
    private abstract class Slots<E> implements Iterator<E> {
        private final IntPredicate hasLabel;
        private Adjacency edges;
        private boolean incomingFollow;
        private int slot;
        private int end;

        Slots(Direction direction, String[] labels) {
            hasLabel = Incidence.labelTest(graph.shape.moment, Arrays.asList(labels));
            incomingFollow = direction == Direction.BOTH;
            edges = graph.shape.adjacency(incomingFollow ? Direction.OUT : direction);
            slot = edges.starts[number];
            end = edges.starts[number + 1];
        }

        abstract E at(Adjacency edges, int slot);

        @Override
        public final boolean hasNext() {
            while (slot < end && !hasLabel.test(edges.edges[slot])) {
                slot++;
            }
            if (slot < end || !incomingFollow) {
                return slot < end;
            }
            incomingFollow = false;
            edges = graph.shape.adjacency(Direction.IN);
            slot = edges.starts[number];
            end = edges.starts[number + 1];
            return hasNext();
        }

        @Override
        public final E next() {
            if (!hasNext()) {
                throw FastNoSuchElementException.instance();
            }
            return at(edges, slot++);
        }
    }
}
