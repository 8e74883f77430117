package io.tva.engine.read;

import io.tva.engine.value.Ids;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The graph at one version, read by ids and names, which stay the same when an element is dropped and added again. */
public record Moment(Snapshot snapshot, long version) {
    /** The handle of the element with an id, or {@link Elements#NONE}. */
    public int find(ElementKind kind, Object id) {
        return snapshot.elements(kind).find(id, version);
    }

    public Object id(ElementKind kind, int handle) {
        return snapshot.elements(kind).id(handle);
    }

    public String label(ElementKind kind, int handle) {
        return snapshot.names().name(snapshot.elements(kind).label(handle));
    }

    public Object endId(int edge, Direction direction) {
        return id(ElementKind.VERTEX, snapshot.endpoint(edge, direction));
    }

    /** An element's properties, with their values as the engine stores them. */
    public Map<String, Object> properties(ElementKind kind, int handle) {
        Map<String, Object> properties = new LinkedHashMap<>();
        snapshot.elements(kind)
                .properties(
                        handle,
                        version,
                        (key, value) -> properties.put(snapshot.names().name(key), value));
        return properties;
    }

    /** What no update can change: the id, the label, and an edge's ends. */
    List<Object> shape(ElementKind kind, int handle) {
        Object id = Ids.key(id(kind, handle));
        int label = snapshot.elements(kind).label(handle);
        return kind != ElementKind.EDGE
                ? List.of(id, label)
                : List.of(
                        id,
                        label,
                        shape(ElementKind.VERTEX, snapshot.endpoint(handle, Direction.OUT)),
                        shape(ElementKind.VERTEX, snapshot.endpoint(handle, Direction.IN)));
    }

    /** The element here with the id and shape that one has at another moment, or {@link Elements#NONE}. */
    public int counterpart(ElementKind kind, Moment other, int handle) {
        int own = find(kind, other.id(kind, handle));
        return own != Elements.NONE && shape(kind, own).equals(other.shape(kind, handle)) ? own : Elements.NONE;
    }
}
