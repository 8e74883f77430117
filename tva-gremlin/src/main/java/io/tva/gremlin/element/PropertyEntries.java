package io.tva.gremlin.element;

import io.tva.engine.value.PropertyList;
import io.tva.engine.value.Values;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.jspecify.annotations.Nullable;

/**
 * The vertex properties under one key of one vertex.
 *
 * <p>The usual one, alone and bare, is stored as its plain value, in a typed column. Its id is not stored, but derived
 * from the vertex's id, the key and the value, so setting the value that a key already has changes nothing. Anything
 * more is stored as a {@link PropertyList}.
 */
final class PropertyEntries {
    private final TvaVertex vertex;
    private final String key;

    PropertyEntries(TvaVertex vertex, String key) {
        this.vertex = vertex;
        this.key = key;
    }

    static List<PropertyList.Entry> of(@Nullable Object stored) {
        if (stored instanceof PropertyList list) {
            return list.entries();
        }
        return stored == null ? List.of() : List.of(new PropertyList.Entry(null, stored, Map.of()));
    }

    Object idOf(PropertyList.Entry entry) {
        return entry.id() != null ? entry.id() : derivedId(entry.value());
    }

    /** The entry with an id, as the vertex's view has it now. */
    PropertyList.@Nullable Entry find(Object id) {
        for (PropertyList.Entry entry : of(vertex.stored(key))) {
            if (idOf(entry).equals(id)) {
                return entry;
            }
        }
        return null;
    }

    PropertyList.Entry add(VertexProperty.Cardinality cardinality, Object value, Object... keyValues) {
        Object id = NewElements.checkedId(keyValues, VertexProperty.Exceptions::userSuppliedIdsOfThisTypeNotSupported);
        List<PropertyList.Entry> entries =
                new ArrayList<>(cardinality == VertexProperty.Cardinality.single ? List.of() : of(vertex.stored(key)));
        int position = entries.size();
        int equalValues = 0;
        for (int i = entries.size() - 1; i >= 0; i--) {
            if (Values.same(entries.get(i).value(), value)) {
                equalValues++;
                position = cardinality == VertexProperty.Cardinality.set ? i : position;
            }
        }
        if (position == entries.size()) {
            Object chosen = id == null && equalValues > 0 ? unusedId(entries, value) : id;
            boolean derivable = chosen == null || chosen.equals(derivedId(value));
            entries.add(new PropertyList.Entry(derivable ? null : chosen, value, Map.of()));
        }
        for (int i = 0; i < keyValues.length; i += 2) {
            if (keyValues[i] instanceof String metaKey) {
                entries.set(
                        position, withMeta(entries.get(position), metaKey, vertex.accept(metaKey, keyValues[i + 1])));
            }
        }
        store(entries);
        return entries.get(position);
    }

    /** Sets a meta-property; null removes it. Returns false if the vertex property is gone. */
    boolean setMeta(Object id, String metaKey, @Nullable Object value) {
        return edit(id, entries -> index -> entries.set(index, withMeta(entries.get(index), metaKey, value)));
    }

    void remove(Object id) {
        edit(id, entries -> entries::remove);
    }

    private boolean edit(Object id, Function<List<PropertyList.Entry>, IntConsumer> change) {
        vertex.view.forWriting();
        List<PropertyList.Entry> entries = new ArrayList<>(of(vertex.stored(key)));
        for (int i = 0; i < entries.size(); i++) {
            if (idOf(entries.get(i)).equals(id)) {
                change.apply(entries).accept(i);
                store(entries);
                return true;
            }
        }
        return false;
    }

    private void store(List<PropertyList.Entry> entries) {
        boolean plain = entries.size() == 1
                && entries.get(0).id() == null
                && entries.get(0).meta().isEmpty();
        vertex.store(key, entries.isEmpty() ? null : plain ? entries.get(0).value() : new PropertyList(entries));
    }

    private static PropertyList.Entry withMeta(PropertyList.Entry entry, String metaKey, @Nullable Object value) {
        Map<String, Object> meta = new LinkedHashMap<>(entry.meta());
        meta.compute(metaKey, (unused, old) -> value);
        return new PropertyList.Entry(entry.id(), entry.value(), meta);
    }

    /** For a value that the list already has. */
    private Long unusedId(List<PropertyList.Entry> entries, Object value) {
        long derived = derivedId(value);
        Set<Object> taken = new HashSet<>();
        for (PropertyList.Entry entry : entries) {
            taken.add(entry.id() != null ? entry.id() : Values.same(entry.value(), value) ? Long.valueOf(derived) : "");
        }
        long id = derived;
        while (taken.contains(id)) {
            id++;
        }
        return id;
    }

    private Long derivedId(Object value) {
        return new DerivedIds(vertex.id()).of(key, value);
    }
}
