package io.tva.gremlin.element;

import io.tva.engine.read.ElementKind;
import io.tva.gremlin.access.ElementFilter;
import io.tva.gremlin.view.View;
import io.tva.gremlin.view.Window;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/** An edge in some view. */
public final class TvaEdge extends TvaElement implements Edge {
    /** Resolved from the start: listeners and serializers ask for them after the edge is dropped or the graph closed. */
    private final TvaVertex out;

    private final TvaVertex in;

    TvaEdge(View view, int handle, Object id, String label, TvaVertex out, TvaVertex in) {
        super(view, handle, id, label);
        this.out = out;
        this.in = in;
    }

    @Override
    public ElementKind kind() {
        return ElementKind.EDGE;
    }

    @Override
    public Vertex outVertex() {
        return view instanceof Window ? vertices(Direction.OUT).next() : out;
    }

    @Override
    public Vertex inVertex() {
        return view instanceof Window ? vertices(Direction.IN).next() : in;
    }

    /** In a window an end may have several versions, and each is given. */
    @Override
    public Iterator<Vertex> vertices(Direction direction) {
        return switch (direction) {
            case OUT -> versionsOf(out);
            case IN -> versionsOf(in);
            case BOTH -> IteratorUtils.flatMap(IteratorUtils.of(out, in), this::versionsOf);
        };
    }

    /** The end that is not the given vertex, unless both are. */
    public Iterator<Vertex> otherEnd(Vertex known) {
        return versionsOf(known.id().equals(out.id()) ? in : out);
    }

    @Override
    public <V> Property<V> property(String key, @Nullable V value) {
        Object stored = accept(key, value);
        store(key, stored);
        return stored == null ? Property.empty() : new TvaProperty<>(this, key, stored);
    }

    @Override
    public <V> Iterator<Property<V>> properties(String... keys) {
        List<Property<V>> properties = new ArrayList<>();
        forEachStored(keys, (key, stored) -> properties.add(new TvaProperty<>(this, key, stored)));
        return properties.iterator();
    }

    @Override
    public String toString() {
        return StringFactory.edgeString(this);
    }

    private Iterator<Vertex> versionsOf(TvaVertex end) {
        return view instanceof Window window
                ? new VertexVersions<>(window, end.handle, ElementFilter.NONE)
                : IteratorUtils.of(end);
    }
}
