package io.tva.gremlin.computer;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What programs have put under one key, for each vertex. A vertex's part is written only by the worker that has that vertex. */
final class Column {
    private final @Nullable List<Entry>[] entries;

    @SuppressWarnings("unchecked") // Java makes no arrays of a generic type.
    Column(int vertices) {
        this((List<Entry>[]) new List<?>[vertices]);
    }

    private Column(@Nullable List<Entry>[] entries) {
        this.entries = entries;
    }

    Column copy() {
        return new Column(entries.clone());
    }

    /** A list that never changes. It is null if the vertex has its stored values, and empty if it has none. */
    @Nullable
    List<Entry> get(int vertex) {
        return entries[vertex];
    }

    void set(int vertex, List<Entry> values) {
        entries[vertex] = values;
    }

    void setSingle(int vertex, Object value) {
        entries[vertex] = List.of(Entry.computed(value, 0));
    }

    /** The first value that has been put here for a vertex, or null. */
    @Nullable
    Object first(int vertex) {
        List<Entry> values = entries[vertex];
        return values == null || values.isEmpty() ? null : values.get(0).value();
    }
}
