package io.tva.io.export;

import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.value.Ids;
import io.tva.engine.value.NullValue;
import io.tva.engine.value.PropertyList;
import io.tva.io.history.StoredIds;
import io.tva.io.report.Progress;
import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One version of the graph, simplified for GraphML and CSV, which have text ids and one value for each key. */
public final class FlatGraph {
    /**
     * An element.
     *
     * @param from an edge's source vertex, and otherwise null; {@code to} likewise
     */
    record Item(
            ElementKind kind,
            Object id,
            String label,
            @Nullable Object from,
            @Nullable Object to,
            Map<String, Object> properties) {}

    interface Visitor {
        void visit(Item item) throws IOException;
    }

    private final Snapshot history;
    private final long version;
    private final Progress progress;

    public FlatGraph(Snapshot history, long version, Progress progress) {
        this.history = history;
        this.version = version;
        this.progress = progress;
    }

    public long count(ElementKind kind) {
        long count = 0;
        for (ElementCursor at = scan(kind); at.next(); ) {
            count++;
        }
        return count;
    }

    private ElementCursor scan(ElementKind kind) {
        return history.elements(kind).scan(Names.ANY, version, version + 1);
    }

    /** A first pass over the elements. It records no losses, since the pass that writes them will. */
    void examine(ElementKind kind, Visitor visitor) throws IOException {
        forEach(kind, "Examining", new Losses(), visitor);
    }

    void forEach(ElementKind kind, Losses losses, Visitor visitor) throws IOException {
        forEach(kind, "Writing", losses, visitor);
    }

    private void forEach(ElementKind kind, String activity, Losses losses, Visitor visitor) throws IOException {
        Elements elements = history.elements(kind);
        boolean isEdge = kind == ElementKind.EDGE;
        progress.begin(activity + " each " + kind, count(kind));
        for (ElementCursor at = scan(kind); at.next(); progress.advance(1)) {
            int handle = at.handle();
            Object id = elements.id(handle);
            Map<String, Object> properties = new LinkedHashMap<>();
            elements.properties(handle, version, (code, stored) -> {
                String key = history.names().name(code);
                Object value = flatten(stored, loss -> losses.add(loss, kind, id, key));
                if (value != null) {
                    properties.put(key, value);
                }
            });
            visitor.visit(new Item(
                    kind,
                    id,
                    history.names().name(elements.label(handle)),
                    isEdge ? history.vertices().id(history.endpoint(handle, Direction.OUT)) : null,
                    isEdge ? history.vertices().id(history.endpoint(handle, Direction.IN)) : null,
                    properties));
        }
    }

    private static @Nullable Object flatten(Object stored, Consumer<String> losses) {
        if (stored == NullValue.INSTANCE) {
            losses.accept("null values are left out");
            return null;
        }
        if (!(stored instanceof PropertyList list)) {
            return stored;
        }
        List<@Nullable Object> values = new ArrayList<>();
        for (PropertyList.Entry entry : list.entries()) {
            values.add(NullValue.unwrap(entry.value()));
            if (!entry.meta().isEmpty()) {
                losses.accept("meta-properties are left out");
            }
            if (entry.id() != null) {
                losses.accept("the ids of vertex properties are left out");
            }
        }
        if (values.size() == 1) {
            return flatten(list.entries().get(0).value(), losses);
        }
        losses.accept("several values under one key are written as one JSON list");
        return ValueText.of(values);
    }

    /** Records a loss for each graph variable, for a format that has no place for them. */
    public void leaveOutVariables(Losses losses) throws IOException {
        examine(ElementKind.VARIABLE, item -> losses.add("graph variables are left out", item.kind(), item.id(), null));
    }

    /** The types of the ids, with any whole number as Long. Refuses two ids that would be the same as text. */
    Set<Class<?>> idTypes(ElementKind kind) {
        Elements elements = history.elements(kind);
        Set<Class<?>> types = new HashSet<>();
        for (ElementCursor at = scan(kind); at.next(); ) {
            Object id = Ids.key(elements.id(at.handle()));
            types.add(id.getClass());
            if (types.size() > 1) {
                refuseTwins(kind, id);
            }
        }
        return types;
    }

    private void refuseTwins(ElementKind kind, Object id) {
        Object twin = StoredIds.twin(id);
        if (!twin.equals(id)
                && twin.toString().equals(id.toString())
                && history.elements(kind).find(twin, version) != Elements.NONE) {
            throw new Refusal("This format cannot tell the " + kind + " with the text id " + Words.quote(id)
                    + " from the one whose id only looks the same; export as GraphSON, or with --history");
        }
    }
}
