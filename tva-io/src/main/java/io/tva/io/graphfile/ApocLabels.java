package io.tva.io.graphfile;

import io.tva.engine.read.ElementKind;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The labels in the GraphML that Neo4j's APOC exports. A node has {@code labels=":Artist:Person"} and an edge
 * {@code label="PLAYS"}, each as an attribute, as data, or both.
 */
final class ApocLabels {
    private boolean hasSeenNode;

    /** The name of the attribute, and of the key. */
    static String attribute(ElementKind kind) {
        return kind == ElementKind.VERTEX ? "labels" : "label";
    }

    /** An element's labels. The data that only repeats them is removed from its properties. */
    List<String> take(ElementKind kind, @Nullable String attribute, Map<String, Object> properties) {
        String labels = attribute;
        if (labels == null
                && kind == ElementKind.VERTEX
                && properties.get("labels") instanceof String data
                && data.startsWith(":")) {
            labels = data;
        }
        if (labels == null) {
            return List.of();
        }
        properties.remove(attribute(kind), labels);
        // APOC's flavour for Gephi has them under this key as well.
        properties.remove("TYPE", labels);
        hasSeenNode |= kind == ElementKind.VERTEX;
        return kind == ElementKind.VERTEX ? List.of(labels.split(":", -1)) : List.of(labels);
    }

    /**
     * Labels an edge that has its type only as data. Call it after the whole file is read, since in a file without APOC's
     * nodes, such as Gephi's, that data is a caption.
     */
    GraphContent.Item withTypeFromData(GraphContent.Item item) {
        if (!hasSeenNode
                || item.kind() != ElementKind.EDGE
                || item.label() != null
                || !(item.properties().get("label") instanceof String type)
                || type.isBlank()) {
            return item;
        }
        item.properties().remove("label");
        String label = GraphContent.checkName("label", type.strip());
        return new GraphContent.Item(
                item.kind(), item.line(), item.id(), label, item.from(), item.to(), item.properties());
    }
}
