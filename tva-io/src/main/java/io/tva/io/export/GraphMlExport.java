package io.tva.io.export;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.ElementKind;
import io.tva.io.xml.XmlWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * Writes GraphML, with labels under the keys that TinkerPop reads. If a property's values differ in type, it declares a
 * key for each type. TinkerPop's writer would declare the first value's type for all of them.
 */
final class GraphMlExport {
    private static final String NAMESPACE = "http://graphml.graphdrawing.org/xmlns";
    private static final Map<Class<?>, String> TYPES = Map.of(
            String.class, "string",
            Boolean.class, "boolean",
            Integer.class, "int",
            Long.class, "long",
            Float.class, "float",
            Double.class, "double");

    private record Key(ElementKind kind, String name, String type) {}

    private final FlatGraph graph;
    private final Losses losses;
    private final Map<Key, String> keyIds = new LinkedHashMap<>();
    private final Set<ElementKind> retypedIds = new HashSet<>();
    private final XmlWriter xml;

    private GraphMlExport(FlatGraph graph, Losses losses, XmlWriter xml) {
        this.graph = graph;
        this.losses = losses;
        this.xml = xml;
    }

    static void write(FlatGraph graph, Losses losses, OutputStream out) throws IOException {
        new GraphMlExport(graph, losses, new XmlWriter(out, NAMESPACE)).write();
    }

    private void write() throws IOException {
        for (ElementKind kind : ElementKind.values()) {
            examine(kind);
        }
        xml.start("graphml", "xmlns", NAMESPACE).newLine();
        declare("labelV", new Key(ElementKind.VERTEX, "labelV", "string"));
        declare("labelE", new Key(ElementKind.EDGE, "labelE", "string"));
        for (Map.Entry<Key, String> key : keyIds.entrySet()) {
            declare(key.getValue(), key.getKey());
        }
        xml.start("graph", "id", "G", "edgedefault", "directed").newLine();
        graph.forEach(ElementKind.VARIABLE, losses, this::writeProperties);
        graph.forEach(ElementKind.VERTEX, losses, this::writeElement);
        graph.forEach(ElementKind.EDGE, losses, this::writeElement);
        xml.end().newLine().finish();
    }

    private void examine(ElementKind kind) throws IOException {
        graph.examine(
                kind,
                item -> item.properties()
                        .forEach((name, value) -> keyIds.putIfAbsent(key(item, name, value), "d" + keyIds.size())));
        if (kind != ElementKind.VARIABLE && graph.textChangesIds(kind)) {
            retypedIds.add(kind);
        }
    }

    private static Key key(FlatGraph.Item item, String name, Object value) {
        String type = isNarrow(value) ? "int" : TYPES.getOrDefault(value.getClass(), "string");
        return new Key(
                item.kind(), item.kind() == ElementKind.VARIABLE ? item.id().toString() : name, type);
    }

    private static boolean isNarrow(Object value) {
        return value instanceof Byte || value instanceof Short;
    }

    private void declare(String id, Key key) throws IOException {
        String domain = key.kind() == ElementKind.VARIABLE ? "graph" : tag(key.kind());
        xml.start("key", "id", id, "for", domain, "attr.name", XmlText.name(key.name()), "attr.type", key.type())
                .end()
                .newLine();
    }

    private static String tag(ElementKind kind) {
        return kind == ElementKind.VERTEX ? "node" : "edge";
    }

    private void writeElement(FlatGraph.Item item) throws IOException {
        String id = XmlText.name(item.id());
        if (retypedIds.contains(item.kind())) {
            losses.add("ids have no type, and read back as all numbers or all text", item.kind(), item.id(), null);
        }
        if (item.kind() == ElementKind.VERTEX) {
            xml.start("node", "id", id);
        } else {
            xml.start("edge", "id", id, "source", String.valueOf(item.from()), "target", String.valueOf(item.to()));
        }
        writeData(item.kind() == ElementKind.VERTEX ? "labelV" : "labelE", XmlText.name(item.label()));
        writeProperties(item);
        xml.end().newLine();
    }

    private void writeProperties(FlatGraph.Item item) throws IOException {
        for (Map.Entry<String, Object> property : item.properties().entrySet()) {
            String name = property.getKey();
            Object value = property.getValue();
            String text = TYPES.containsKey(value.getClass()) || isNarrow(value)
                    ? value.toString()
                    : losses.asText(value, item.kind(), item.id(), name);
            if (isNarrow(value)) {
                losses.add("Byte and Short values are written as int", item.kind(), item.id(), name);
            }
            writeData(requireNonNull(keyIds.get(key(item, name, value))), XmlText.value(text, item, name, losses));
        }
    }

    private void writeData(String key, String text) throws IOException {
        xml.start("data", "key", key).text(text).end();
    }
}
