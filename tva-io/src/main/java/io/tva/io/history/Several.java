package io.tva.io.history;

import io.tva.engine.value.PropertyList;
import io.tva.engine.value.Values;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * In an {@link Event}, the values of a vertex's multi-property. They are added to those that earlier rows at the same
 * time gave it, and for a row with no time of its own, to those that the vertex has.
 *
 * @param distinct whether a value that is there already is left out
 */
public record Several(List<Object> values, boolean distinct) {
    /** The stored form of {@code earlier} with these values added, or null if there are none at all. */
    @Nullable
    Object addedTo(@Nullable Object earlier, Object vertexId, String key) {
        List<PropertyList.Entry> entries = new ArrayList<>(entries(earlier));
        for (Object value : values) {
            boolean repeated = holds(entries, value);
            if (!repeated || !distinct) {
                // A vertex property's default id follows from its value, so a repeat needs one of its own.
                long seed = ((long) (vertexId + "/" + key).hashCode() << Integer.SIZE) + entries.size();
                entries.add(
                        new PropertyList.Entry(repeated ? HashCommon.murmurHash3(seed) >>> 1 : null, value, Map.of()));
            }
        }
        if (entries.size() == 1
                && entries.get(0).id() == null
                && entries.get(0).meta().isEmpty()) {
            return entries.get(0).value();
        }
        return entries.isEmpty() ? null : new PropertyList(entries);
    }

    /** Whether a stored value has all of these. */
    boolean areIn(@Nullable Object stored) {
        return values.stream().allMatch(value -> holds(entries(stored), value));
    }

    private static List<PropertyList.Entry> entries(@Nullable Object stored) {
        if (stored instanceof PropertyList list) {
            return list.entries();
        }
        return stored == null ? List.of() : List.of(new PropertyList.Entry(null, stored, Map.of()));
    }

    private static boolean holds(List<PropertyList.Entry> entries, Object value) {
        return entries.stream().anyMatch(entry -> Values.same(entry.value(), value));
    }
}
