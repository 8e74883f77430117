package io.tva.gremlin.computer;

import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.jspecify.annotations.Nullable;

/**
 * One value of a vertex's key.
 *
 * @param stored the property in the store, or null if a program has set the value
 * @param serial tells apart the values that programs have given to one key of one vertex
 * @param meta the meta-properties of a value that a program has set
 */
record Entry(
        @Nullable Object value, @Nullable VertexProperty<?> stored, int serial, Map<String, @Nullable Object> meta) {
    static Entry computed(@Nullable Object value, int serial) {
        return new Entry(value, null, serial, Map.of());
    }

    static Entry of(VertexProperty<?> stored) {
        return new Entry(stored.value(), stored, -1, Map.of());
    }

    boolean isSameProperty(Entry other) {
        return stored == null
                ? other.serial == serial
                : other.stored != null && other.stored.id().equals(stored.id());
    }

    Entry withMeta(String key, @Nullable Object metaValue) {
        Map<String, @Nullable Object> more = new LinkedHashMap<>(meta);
        more.put(key, metaValue);
        return new Entry(value, null, serial, more);
    }
}
