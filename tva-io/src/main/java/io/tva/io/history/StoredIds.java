package io.tva.io.history;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Snapshot;
import io.tva.io.value.Numbers;
import io.tva.io.value.ValueReader;
import java.util.UUID;

/** The ids of one kind of element that a store holds now. */
public record StoredIds(Snapshot stored, ElementKind kind) {
    public boolean holds(Object id) {
        return stored.version() > 0 && stored.elements(kind).find(id, stored.version()) != Elements.NONE;
    }

    /** An id from a file that has no types, as the store has it, so that 7 here is never a stranger to "7" there. */
    public Object resolve(Object id) {
        if (stored.version() == 0 || holds(id)) {
            return id;
        }
        Object twin = twin(id);
        return holds(twin) ? twin : id;
    }

    /** The id of another type that is spelled like this one, or this one if there is none. */
    public static Object twin(Object id) {
        return id instanceof String text ? typed(text) : id.toString();
    }

    private static Object typed(String text) {
        if (Numbers.isPlainLong(text)) {
            return Long.valueOf(text);
        }
        return ValueReader.isUuid(text) ? UUID.fromString(text) : text;
    }
}
