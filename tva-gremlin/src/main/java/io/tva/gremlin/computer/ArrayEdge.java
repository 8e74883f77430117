package io.tva.gremlin.computer;

import java.util.Iterator;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;

/** An edge of an {@link ArrayGraph}. */
final class ArrayEdge extends ArrayElement implements Edge {
    final int handle;
    final int out;
    final int in;

    /** The edge in one of a vertex's slots. */
    ArrayEdge(ArrayGraph graph, Adjacency edges, int vertex, int slot) {
        super(graph);
        handle = edges.edges[slot];
        out = edges.side == Direction.OUT ? vertex : edges.neighbours[slot];
        in = edges.side == Direction.OUT ? edges.neighbours[slot] : vertex;
    }

    @Override
    public Object id() {
        return graph.shape.moment.edgeId(handle);
    }

    @Override
    public String label() {
        Moment moment = graph.shape.moment;
        return moment.names().name(moment.edgeLabel(handle));
    }

    @Override
    public Vertex outVertex() {
        return graph.vertex(out);
    }

    @Override
    public Vertex inVertex() {
        return graph.vertex(in);
    }

    @Override
    public Iterator<Vertex> vertices(Direction direction) {
        return switch (direction) {
            case OUT -> IteratorUtils.of(outVertex());
            case IN -> IteratorUtils.of(inVertex());
            case BOTH -> IteratorUtils.of(outVertex(), inVertex());
        };
    }

    @Override
    public <V> Iterator<Property<V>> properties(String... keys) {
        return adopt(graph.shape.moment.storedEdge(handle).<V>properties(keys));
    }

    @Override
    public <V> Property<V> property(String key, V value) {
        throw ArrayGraph.readOnly();
    }

    @Override
    public String toString() {
        return StringFactory.edgeString(this);
    }
}
