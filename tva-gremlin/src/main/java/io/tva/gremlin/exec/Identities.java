package io.tva.gremlin.exec;

import io.tva.gremlin.row.Nested;
import io.tva.gremlin.view.Viewed;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedProperty;
import org.apache.tinkerpop.gremlin.structure.util.reference.ReferenceFactory;
import org.jspecify.annotations.Nullable;

/**
 * What elements are compared by in a traversal that meets several views. Equality in Java covers the view too, and
 * TinkerPop's predicates test the hash, which covers the window, before they look at the id.
 */
final class Identities {
    private Identities() {}

    /** The object, with references that have no view in place of its elements and properties. */
    static @Nullable Object byId(@Nullable Object object) {
        return Nested.replace(object, Identities::reference);
    }

    /** The object, with a token for the version in place of each element and property. */
    static @Nullable Object byVersion(@Nullable Object object) {
        return Nested.replace(object, viewed -> new Version(viewed.versionIdentity()));
    }

    private static Object reference(Viewed viewed) {
        if (viewed instanceof Element element) {
            return ReferenceFactory.detach(element);
        }
        Property<?> property = (Property<?>) viewed;
        return new DetachedProperty<>(property.key(), property.value());
    }

    /** Equals no value of a user's. */
    private record Version(Object identity) {}
}
