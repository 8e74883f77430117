package io.tva.gremlin.element;

import io.tva.gremlin.view.View;
import io.tva.gremlin.view.Viewed;
import java.util.Map;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** A property of an edge, or a meta-property, as it was when it was read. */
public final class TvaProperty<V> implements Property<V>, Viewed {
    private final Viewed owner;
    private final String key;
    private final Object stored;

    TvaProperty(Viewed owner, String key, Object stored) {
        this.owner = owner;
        this.key = key;
        this.stored = stored;
    }

    @Override
    public String key() {
        return key;
    }

    @Override
    @SuppressWarnings({"unchecked", "NullAway"
    }) // TinkerPop's signature: the caller names the type, and it may be null.
    public V value() {
        return (V) view().userValue(stored);
    }

    @Override
    public boolean isPresent() {
        return true;
    }

    @Override
    public Element element() {
        return (Element) owner;
    }

    @Override
    public View view() {
        return owner.view();
    }

    @Override
    public Viewed in(View other) {
        return new TvaProperty<>(owner.in(other), key, stored);
    }

    @Override
    public Object versionIdentity() {
        return Map.entry(key, stored);
    }

    @Override
    public void remove() {
        if (owner instanceof TvaVertexProperty<?> property) {
            property.entries().setMeta(property.id(), key, null);
        } else {
            ((TvaEdge) owner).store(key, null);
        }
    }

    /** By key and value, as TinkerPop has it, but never across views. */
    @Override
    public boolean equals(@Nullable Object other) {
        if (other instanceof TvaProperty<?> property && !TvaElement.isSameView(property.view(), view())) {
            return false;
        }
        return other instanceof Property<?> property
                && property.isPresent()
                && property.key().equals(key)
                && Objects.equals(property.value(), value());
    }

    @Override
    public int hashCode() {
        return ElementHelper.hashCode(this);
    }

    @Override
    public String toString() {
        return StringFactory.propertyString(this);
    }
}
