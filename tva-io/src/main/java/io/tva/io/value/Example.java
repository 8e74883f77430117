package io.tva.io.value;

import io.tva.io.report.Words;
import org.jspecify.annotations.Nullable;

/** A cell that a message points to as evidence. */
record Example(String text, long line) {
    static Example first(@Nullable Example known, String text, long line) {
        return known == null ? new Example(text, line) : known;
    }

    @Override
    public String toString() {
        return Words.quote(text) + " on line " + line;
    }
}
