package io.tva.engine.read;

import java.util.List;
import java.util.Locale;

/** The things that have an id, a lifecycle and versioned properties. */
public enum ElementKind {
    VERTEX(0),
    EDGE(1),
    /** A graph variable: its name is the id, and its value is its only property. */
    VARIABLE(2);

    /** The order in which a commit writes the kinds, so that an edge comes after its ends. It is part of the file format. */
    public static final List<ElementKind> ENDS_FIRST = List.of(VARIABLE, VERTEX, EDGE);

    private static final ElementKind[] BY_CODE = values();

    private final int code;

    ElementKind(int code) {
        this.code = code;
    }

    public static ElementKind ofCode(int code) {
        return BY_CODE[code];
    }

    /** Its number in files. */
    public int code() {
        return code;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
