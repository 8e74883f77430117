package io.tva.io.history;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Snapshot;
import io.tva.io.value.Numbers;
import io.tva.io.value.ValueReader;
import java.util.UUID;

/** The ids of one kind of element that a store holds. */
public record StoredIds(Snapshot stored, ElementKind kind) {
    public boolean holds(Object id) {
        return stored.version() > 0 && stored.elements(kind).find(id, stored.version()) != Elements.NONE;
    }

    /**
     * Matches an untyped id from a file to the store. If the store has the text "7" but not the number 7, or the
     * reverse, it returns the stored one.
     */
    public Object resolve(Object id) {
        if (stored.version() == 0 || holds(id)) {
            return id;
        }
        Object twin = twin(id);
        if (twin.equals(id)) {
            return id;
        }
        return holds(twin) || (hasHeld(twin) && !hasHeld(id)) ? twin : id;
    }

    private boolean hasHeld(Object id) {
        Snapshot history = stored.byTime();
        return history.elements(kind)
                .versions(id, history.horizon().version(), history.version() + 1)
                .next();
    }

    /** The id with the same spelling and another type, such as "7" for 7. It is the id itself if there is none. */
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
