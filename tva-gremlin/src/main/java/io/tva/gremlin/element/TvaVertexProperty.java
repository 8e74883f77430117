package io.tva.gremlin.element;

import io.tva.engine.value.PropertyList;
import io.tva.gremlin.view.PresentView;
import io.tva.gremlin.view.View;
import io.tva.gremlin.view.Viewed;
import io.tva.gremlin.view.Window;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** One value of a vertex's key, as it was when it was read. Its meta-properties are read when they are asked for. */
public final class TvaVertexProperty<V> implements VertexProperty<V>, Viewed {
    private final TvaVertex vertex;
    private final String key;
    private final PropertyList.Entry entry;
    private @Nullable Object id;

    TvaVertexProperty(TvaVertex vertex, String key, PropertyList.Entry entry) {
        this.vertex = vertex;
        this.key = key;
        this.entry = entry;
    }

    @Override
    public Object id() {
        if (id == null) {
            id = entries().idOf(entry);
        }
        return id;
    }

    @Override
    public String key() {
        return key;
    }

    @Override
    @SuppressWarnings({"unchecked", "NullAway"
    }) // TinkerPop's signature: the caller names the type, and it may be null.
    public V value() {
        return (V) view().userValue(entry.value());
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
    public View view() {
        return vertex.view;
    }

    @Override
    public Viewed in(View other) {
        return new TvaVertexProperty<>((TvaVertex) vertex.in(other), key, entry);
    }

    @Override
    public Object versionIdentity() {
        return List.of(vertex.id(), key, id(), entry.meta());
    }

    @Override
    public <U> Property<U> property(String metaKey, @Nullable U value) {
        Object stored = vertex.accept(metaKey, value);
        if (!entries().setMeta(id(), metaKey, stored)) {
            throw new IllegalStateException("VertexProperty with id " + id() + " was removed.");
        }
        return stored == null ? Property.empty() : new TvaProperty<>(this, metaKey, stored);
    }

    @Override
    public <U> Iterator<Property<U>> properties(String... keys) {
        boolean mayHaveChanged = view() instanceof PresentView;
        Object stored = mayHaveChanged ? vertex.stored(key) : null;
        PropertyList.Entry now = !mayHaveChanged
                ? entry
                : stored instanceof PropertyList ? entries().find(id()) : null;
        if (now == null || now.meta().isEmpty()) {
            return Collections.emptyIterator();
        }
        List<Property<U>> properties = new ArrayList<>();
        now.meta().forEach((metaKey, value) -> {
            if (ElementHelper.keyExists(metaKey, keys)) {
                properties.add(new TvaProperty<>(this, metaKey, value));
            }
        });
        return properties.iterator();
    }

    @Override
    public void remove() {
        entries().remove(id());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        if (other instanceof TvaVertexProperty<?> property) {
            return property.id().equals(id()) && property.key.equals(key) && property.vertex.equals(vertex);
        }
        return !(view() instanceof Window) && ElementHelper.areEqual((Element) this, other);
    }

    @Override
    public int hashCode() {
        return id().hashCode() + vertex.viewHash();
    }

    @Override
    public String toString() {
        return StringFactory.propertyString(this);
    }

    PropertyEntries entries() {
        return new PropertyEntries(vertex, key);
    }
}
