package io.tva.engine.index;

import io.tva.engine.read.ElementKind;
import org.jspecify.annotations.Nullable;

/**
 * An index on one property key of vertices or of edges. It serves lookups whatever the label, and all the definitions
 * on one key share its contents.
 *
 * @param unique whether no two living elements may have the same value
 * @param label the only label among whose elements values must be unique, or null for all
 */
public record IndexDefinition(
        ElementKind kind,
        String key,
        boolean unique,
        @Nullable String label) {
    public IndexDefinition {
        if (label != null && !unique) {
            throw new IllegalArgumentException(
                    "Only a unique index takes a label. Any index serves lookups for every label, so leave it out");
        }
    }

    /** An index that is not unique. */
    public IndexDefinition(ElementKind kind, String key) {
        this(kind, key, false, null);
    }

    /** The definition that stands for the contents of this one. */
    IndexDefinition plain() {
        return unique ? new IndexDefinition(kind, key) : this;
    }
}
