package io.tva.gremlin.computer;

import java.util.Objects;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** A property of an edge, or a meta-property, in an {@link ArrayGraph}. */
record ArrayProperty<V>(Element element, String key, V value) implements Property<V> {
    @Override
    public boolean isPresent() {
        return true;
    }

    @Override
    public void remove() {
        throw ArrayGraph.readOnly();
    }

    /** By key and value, as TinkerPop has it. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Property<?> property
                && property.isPresent()
                && property.key().equals(key)
                && Objects.equals(property.value(), value);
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
