package io.tva.gremlin.element;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.value.PropertyList;
import io.tva.gremlin.access.Hop;
import io.tva.gremlin.view.PastView;
import io.tva.gremlin.view.PresentView;
import io.tva.gremlin.view.View;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** A vertex in some view. */
public final class TvaVertex extends TvaElement implements Vertex {
    TvaVertex(View view, int handle, Object id, String label) {
        super(view, handle, id, label);
    }

    @Override
    public ElementKind kind() {
        return ElementKind.VERTEX;
    }

    @Override
    public Edge addEdge(String label, @Nullable Vertex inVertex, Object... keyValues) {
        if (inVertex == null) {
            throw Graph.Exceptions.argumentCanNotBeNull("inVertex");
        }
        int out = handleAsEnd();
        PresentView present = view.graph().presentView();
        if (inVertex instanceof TvaVertex ours && ours.graph() == graph()) {
            return NewElements.addEdge(present, label, out, ours.handleAsEnd(), keyValues);
        }
        Iterator<Vertex> attached = graph().vertices(inVertex.id());
        if (!attached.hasNext()) {
            throw new IllegalArgumentException(
                    "There is no vertex with id " + inVertex.id() + " for the edge to reach");
        }
        return addEdge(label, attached.next(), keyValues);
    }

    @Override
    public <V> VertexProperty<V> property(
            VertexProperty.Cardinality cardinality, String key, @Nullable V value, Object... keyValues) {
        Object stored = accept(key, value);
        ElementHelper.legalPropertyKeyValueArray(keyValues);
        if (stored == null) {
            if (cardinality == VertexProperty.Cardinality.single) {
                store(key, null);
            }
            return VertexProperty.empty();
        }
        return new TvaVertexProperty<>(this, key, new PropertyEntries(this, key).add(cardinality, stored, keyValues));
    }

    @Override
    public <V> Iterator<VertexProperty<V>> properties(String... keys) {
        List<VertexProperty<V>> properties = new ArrayList<>();
        forEachStored(keys, (key, stored) -> {
            for (PropertyList.Entry entry : PropertyEntries.of(stored)) {
                properties.add(new TvaVertexProperty<>(this, key, entry));
            }
        });
        return properties.iterator();
    }

    @Override
    public Iterator<Edge> edges(Direction direction, String... labels) {
        return new Neighbourhood<>(this, Hop.toEdges(direction, labels));
    }

    @Override
    public Iterator<Vertex> vertices(Direction direction, String... labels) {
        return new Neighbourhood<>(this, Hop.toVertices(direction, labels));
    }

    @Override
    public String toString() {
        return StringFactory.vertexString(this);
    }

    /** A vertex that was looked up with an effective time may be the end of an edge that is then added at that time. */
    private int handleAsEnd() {
        if (view instanceof PastView past && past.leadsUpTo(view.graph().engineTransaction())) {
            return new TvaVertex(view.graph().presentView(), Elements.NONE, id(), label()).livingHandle();
        }
        return livingHandle();
    }
}
