package io.tva.gremlin.fusion;

import io.tva.engine.read.ElementKind;

/** What passes from one operation to the next: the handles of one kind of element, or any objects. */
public enum Shape {
    VERTEX,
    EDGE,
    VALUE;

    /** Not for {@link #VALUE}. */
    public ElementKind kind() {
        return switch (this) {
            case VERTEX -> ElementKind.VERTEX;
            case EDGE -> ElementKind.EDGE;
            case VALUE -> throw new IllegalStateException("A value is no element");
        };
    }
}
