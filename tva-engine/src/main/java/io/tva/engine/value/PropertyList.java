package io.tva.engine.value;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one key of a vertex holds when a plain value will not do: several values, ids chosen by the user, or
 * meta-properties. It is stored and versioned whole, like any other value.
 *
 * @param entries one or more, in the order in which they were added
 */
public record PropertyList(List<Entry> entries) {
    public PropertyList {
        entries = List.copyOf(entries);
    }

    /**
     * One vertex property.
     *
     * @param id null for the default id, which is derived from the vertex and the key
     * @param value the value, with null as {@link NullValue}
     * @param meta its meta-properties, with null as {@link NullValue}
     */
    public record Entry(@Nullable Object id, Object value, Map<String, Object> meta) {}
}
