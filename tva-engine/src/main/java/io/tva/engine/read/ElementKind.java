package io.tva.engine.read;

import java.util.Locale;

/** The things that have an id, a lifecycle and versioned properties. */
public enum ElementKind {
    VERTEX(0),
    EDGE(1),
    /** A graph variable: its name is the id, and its value is its only property. */
    VARIABLE(2);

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
