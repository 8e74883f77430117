package io.tva.io.graphfile;

import io.tva.engine.read.ElementKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A GEXF node or edge as the file has it. Its times are still text, since their unit follows from all of them.
 *
 * @param from an edge's source vertex, and otherwise null; {@code to} likewise
 * @param spells when it exists; none means always
 */
record GexfElement(
        ElementKind kind,
        long line,
        @Nullable String id,
        @Nullable String from,
        @Nullable String to,
        List<Spell> spells,
        List<Value> values) {

    /** The key under which the label stands among the values. No property can have this name. */
    static final String LABEL = "~label";

    /**
     * A period. Null leaves an end open.
     *
     * @param isTimestamp whether it is one moment, given as its start
     * @param endIsOpen whether the file says that the end is not part of it
     */
    record Spell(
            long line, @Nullable String start, @Nullable String end, boolean isTimestamp, boolean endIsOpen) {}

    /** @param spell null if it always holds */
    record Value(String key, Object value, @Nullable Spell spell) {}
}
