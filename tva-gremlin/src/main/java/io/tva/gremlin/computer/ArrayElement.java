package io.tva.gremlin.computer;

import java.util.Iterator;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/** An element of an {@link ArrayGraph}. Elements are equal if their ids are, since such a graph has one version of each. */
abstract class ArrayElement implements Element {
    final ArrayGraph graph;

    ArrayElement(ArrayGraph graph) {
        this.graph = graph;
    }

    @Override
    public final Graph graph() {
        return graph;
    }

    @Override
    public void remove() {
        throw ArrayGraph.readOnly();
    }

    /** Stored properties, as those of this element. */
    final <V> Iterator<Property<V>> adopt(Iterator<? extends Property<V>> stored) {
        return IteratorUtils.map(stored, property -> new ArrayProperty<>(this, property.key(), property.value()));
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return ElementHelper.areEqual(this, other);
    }

    @Override
    public final int hashCode() {
        return id().hashCode();
    }
}
