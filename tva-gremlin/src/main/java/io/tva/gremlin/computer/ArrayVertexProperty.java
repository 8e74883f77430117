package io.tva.gremlin.computer;

import io.tva.gremlin.element.DerivedIds;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;

/** A stored or a computed value of a vertex of an {@link ArrayGraph}. */
final class ArrayVertexProperty<V> extends ArrayElement implements VertexProperty<V> {
    private final ArrayVertex vertex;
    private final String key;
    private Entry entry;

    ArrayVertexProperty(ArrayVertex vertex, String key, Entry entry) {
        super(vertex.graph);
        this.vertex = vertex;
        this.key = key;
        this.entry = entry;
    }

    Entry entry() {
        return entry;
    }

    @Override
    public Object id() {
        VertexProperty<?> stored = entry.stored();
        // No stored key is hidden, so no stored property has this id.
        return stored != null ? stored.id() : new DerivedIds(vertex.id()).of(Graph.Hidden.hide(key), entry.serial());
    }

    @Override
    public String key() {
        return key;
    }

    @Override
    @SuppressWarnings({"unchecked", "NullAway"
    }) // TinkerPop's signature: the caller names the type, and it may be null.
    public V value() {
        return (V) entry.value();
    }

    @Override
    public boolean isPresent() {
        return true;
    }

    @Override
    public Vertex element() {
        return vertex;
    }

    @Override
    @SuppressWarnings({"unchecked", "NullAway"}) // As for the value.
    public <U> Iterator<Property<U>> properties(String... keys) {
        VertexProperty<?> stored = entry.stored();
        if (stored != null) {
            return adopt(stored.<U>properties(keys));
        }
        return entry.meta().entrySet().stream()
                .filter(meta -> ElementHelper.keyExists(meta.getKey(), keys))
                .<Property<U>>map(meta -> new ArrayProperty<>(this, meta.getKey(), (U) meta.getValue()))
                .iterator();
    }

    @Override
    public <U> Property<U> property(String metaKey, U value) {
        if (entry.stored() != null) {
            throw ArrayGraph.readOnly();
        }
        ElementHelper.validateProperty(metaKey, value);
        Column column = graph.forWriting(key);
        List<Entry> entries = new ArrayList<>(vertex.entries(key));
        for (int i = 0; i < entries.size(); i++) {
            if (entry.isSameProperty(entries.get(i))) {
                entry = entries.get(i).withMeta(metaKey, value);
                entries.set(i, entry);
            }
        }
        column.set(vertex.number, entries);
        return new ArrayProperty<>(this, metaKey, value);
    }

    @Override
    public void remove() {
        Column column = graph.forWriting(key);
        List<Entry> entries = vertex.entries(key);
        column.set(
                vertex.number,
                entries.size() == 1 && entry.isSameProperty(entries.get(0))
                        ? List.of()
                        : entries.stream()
                                .filter(other -> !entry.isSameProperty(other))
                                .toList());
    }

    @Override
    public String toString() {
        return StringFactory.propertyString(this);
    }
}
