package io.tva.io.export;

import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Versions;
import io.tva.engine.value.Ids;
import io.tva.io.history.StoredIds;
import io.tva.io.report.Progress;
import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import io.tva.io.value.Numbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One moment of the graph, or every version of its elements, simplified for formats that have ids of one type and one
 * value for each key.
 */
public final class FlatGraph {
    /** As an item's end: it still lasts. */
    static final long OPEN = Long.MAX_VALUE;

    /**
     * A version of an element.
     *
     * @param from an edge's source vertex, and otherwise null; {@code to} likewise
     * @param start in epoch microseconds, as is {@code end}
     */
    record Item(
            ElementKind kind,
            Object id,
            String label,
            @Nullable Object from,
            @Nullable Object to,
            long start,
            long end,
            Map<String, Object> properties) {}

    interface Visitor<T> {
        void visit(T visited) throws IOException;
    }

    private final Snapshot history;
    private final long from;
    private final long to;
    private final boolean isHistory;
    private final boolean hasLists;
    private final Progress progress;

    private FlatGraph(Snapshot history, long from, long to, boolean isHistory, boolean hasLists, Progress progress) {
        this.history = history;
        this.from = from;
        this.to = to;
        this.isHistory = isHistory;
        this.hasLists = hasLists;
        this.progress = progress;
    }

    static FlatGraph at(Snapshot history, long version, Progress progress) {
        return new FlatGraph(history, version, version + 1, false, false, progress);
    }

    static FlatGraph allVersions(Snapshot history, Progress progress) {
        return new FlatGraph(history, history.horizon().version(), history.version() + 1, true, false, progress);
    }

    /** The same for a format that has lists, in which a key's several values are a List, and not JSON text. */
    FlatGraph withLists() {
        return new FlatGraph(history, from, to, isHistory, true, progress);
    }

    boolean isHistory() {
        return isHistory;
    }

    long count(ElementKind kind) {
        return scan(kind).count();
    }

    private ElementCursor scan(ElementKind kind) {
        return history.elements(kind).scan(Names.ANY, from, to);
    }

    /** A first pass over the elements. It records no losses, since the pass that writes them will. */
    void examine(ElementKind kind, Visitor<Item> visitor) throws IOException {
        forEach(kind, "Examining", new Losses(), visitor);
    }

    void forEach(ElementKind kind, Losses losses, Visitor<Item> visitor) throws IOException {
        forEach(kind, "Writing", losses, visitor);
    }

    private void forEach(ElementKind kind, String activity, Losses losses, Visitor<Item> visitor) throws IOException {
        progress.begin(activity + " each " + kind, count(kind));
        for (ElementCursor at = scan(kind); at.next(); progress.advance(1)) {
            visitor.visit(item(kind, at, losses));
        }
    }

    /** Visits each id once, with the versions of all its lives, oldest first. */
    void forEachId(ElementKind kind, String activity, Losses losses, Visitor<List<Item>> visitor) throws IOException {
        Elements elements = history.elements(kind);
        BitSet visited = new BitSet();
        progress.begin(activity + " each " + kind, count(kind));
        for (ElementCursor at = scan(kind); at.next(); progress.advance(1)) {
            if (!visited.get(at.handle())) {
                List<Item> versions = new ArrayList<>();
                for (ElementCursor version = elements.versions(elements.id(at.handle()), from, to); version.next(); ) {
                    visited.set(version.handle());
                    versions.add(item(kind, version, losses));
                }
                visitor.visit(versions);
            }
        }
    }

    private Item item(ElementKind kind, ElementCursor at, Losses losses) {
        Elements elements = history.elements(kind);
        boolean isEdge = kind == ElementKind.EDGE;
        int handle = at.handle();
        Object id = elements.id(handle);
        Map<String, Object> properties = new LinkedHashMap<>();
        elements.properties(handle, Math.max(from, at.start()), (code, stored) -> {
            String key = history.names().name(code);
            Object value = FlatValues.flatten(stored, hasLists, loss -> losses.add(loss, kind, id, key));
            if (value != null) {
                properties.put(key, value);
            }
        });
        return new Item(
                kind,
                id,
                history.names().name(elements.label(handle)),
                isEdge ? history.vertices().id(history.endpoint(handle, Direction.OUT)) : null,
                isEdge ? history.vertices().id(history.endpoint(handle, Direction.IN)) : null,
                isHistory ? start(at) : 0,
                isHistory && at.end() != Versions.OPEN ? history.timeOf(at.end()) : OPEN,
                properties);
    }

    // What outlived a purge starts where the purge cut. With its true start, an edge could precede its vertices' rows.
    private long start(ElementCursor at) {
        return history.timeOf(Math.max(from, at.start()));
    }

    /** Records a loss for each graph variable, for a format that has no place for them. */
    void leaveOutVariables(Losses losses) throws IOException {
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

    /** Whether an import, which infers one type from the ids' text, would give any of them another type. */
    boolean textChangesIds(ElementKind kind) {
        Set<Class<?>> types = idTypes(kind);
        boolean allLookLong = true;
        for (ElementCursor at = scan(kind); allLookLong && at.next(); ) {
            allLookLong =
                    Numbers.isPlainLong(history.elements(kind).id(at.handle()).toString());
        }
        return !types.equals(Set.of(allLookLong ? Long.class : String.class));
    }

    private void refuseTwins(ElementKind kind, Object id) {
        Object twin = StoredIds.twin(id);
        if (!twin.equals(id)
                && twin.toString().equals(id.toString())
                && history.elements(kind).versions(twin, from, to).next()) {
            throw new Refusal("This format cannot tell the " + kind + " with the text id " + Words.quote(id)
                    + " from the one whose id only looks the same; export as GraphSON, or the history as .jsonl");
        }
    }
}
