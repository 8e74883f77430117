package io.tva.io.graphfile;

import io.tva.engine.read.ElementKind;
import io.tva.engine.value.Ids;
import io.tva.engine.value.NullValue;
import io.tva.engine.value.PropertyList;
import io.tva.engine.value.Values;
import io.tva.io.jsonl.JsonFile;
import io.tva.io.report.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.jspecify.annotations.Nullable;

/**
 * Reads GraphSON's adjacency lists: a vertex on each line, or all of them in {@code {"vertices":[...]}}. TinkerPop's
 * mapper reads the values; its reader is not used, since it commits as it goes and drops edges listed on one side only.
 */
final class GraphSonReader {
    private static final Set<String> VERTEX_FIELDS = Set.of("id", "label", "type", "properties", "outE", "inE");
    private static final Set<String> OUT_FIELDS = Set.of("id", "inV", "properties");
    private static final Set<String> IN_FIELDS = Set.of("id", "outV", "properties");
    private static final Set<String> PROPERTY_FIELDS = Set.of("id", "value", "properties");
    /**
     * The vertex property ids that TVA generates have 63 bits, so an id below this almost certainly came from another
     * graph.
     */
    private static final long SMALL_IDS = 1L << 32;

    private final ObjectMapper mapper = GraphSon.newMapper();
    private final JsonFile file;
    private final GraphContent content;

    GraphSonReader(JsonFile file, GraphContent content) {
        this.file = file;
        this.content = content;
    }

    void read() {
        file.read(parser -> {
            parser.setCodec(mapper);
            do {
                Object value = mapper.readValue(new TypeCheckingParser(parser), Object.class);
                Object wrapped = value instanceof Map<?, ?> map && map.size() == 1 ? map.get("vertices") : value;
                for (Object vertex : wrapped instanceof List<?> list ? list : Collections.singletonList(value)) {
                    readVertex(fields(vertex, VERTEX_FIELDS));
                }
            } while (file.nextValue());
        });
    }

    private void readVertex(Map<?, ?> vertex) {
        Object id = id(vertex, "id");
        Map<String, Object> properties = new LinkedHashMap<>();
        map(vertex.get("properties")).forEach((key, entries) -> {
            if (!list(entries).isEmpty()) {
                properties.put(text(key), vertexProperties(list(entries)));
            }
        });
        String label = vertex.get("label") == null ? null : text(vertex.get("label"));
        content.add(new GraphContent.Item(ElementKind.VERTEX, file.line(), id, label, null, null, properties));
        map(vertex.get("outE"))
                .forEach((name, edges) -> list(edges).forEach(listed -> {
                    Map<?, ?> edge = fields(listed, OUT_FIELDS);
                    readEdge(edge, text(name), id, id(edge, "inV"));
                }));
        map(vertex.get("inE"))
                .forEach((name, edges) -> list(edges).forEach(listed -> {
                    Map<?, ?> edge = fields(listed, IN_FIELDS);
                    readEdge(edge, text(name), id(edge, "outV"), id);
                }));
    }

    private Object vertexProperties(List<?> listed) {
        List<PropertyList.Entry> entries = new ArrayList<>();
        for (Object item : listed) {
            Map<?, ?> property = fields(item, PROPERTY_FIELDS);
            if (!property.containsKey("value")) {
                throw new IllegalArgumentException("a vertex property needs the field 'value'");
            }
            Object id = property.get("id") == null ? null : id(property, "id");
            entries.add(new PropertyList.Entry(id, stored(property.get("value")), properties(property)));
        }
        PropertyList.Entry first = entries.get(0);
        if (entries.size() > 1
                || !first.meta().isEmpty()
                || first.id() instanceof String
                || first.id() instanceof UUID) {
            return new PropertyList(entries);
        }
        // Other graphs number every vertex property. A property with an explicit id cannot be stored in a compact typed
        // column, so the id is dropped.
        if (first.id() instanceof Number id && id.longValue() < SMALL_IDS) {
            content.warn(file.line(), "a single vertex property with no meta-properties gets a new id for its number");
        }
        return first.value();
    }

    private void readEdge(Map<?, ?> edge, String label, Object from, Object to) {
        Object id = id(edge, "id");
        Map<String, Object> properties = properties(edge);
        GraphContent.Item known = content.find(ElementKind.EDGE, id);
        if (known == null) {
            content.add(new GraphContent.Item(
                    ElementKind.EDGE, file.line(), id, label, Ids.key(from), Ids.key(to), properties));
        } else if (!label.equals(known.label())
                || !Ids.key(from).equals(known.from())
                || !Ids.key(to).equals(known.to())
                || !Values.same(properties, known.properties())) {
            throw new IllegalArgumentException(
                    "edge " + Words.quote(id) + " differs from the edge with that id on line " + known.line());
        }
    }

    private static Map<String, Object> properties(Map<?, ?> owner) {
        Map<String, Object> properties = new LinkedHashMap<>();
        map(owner.get("properties"))
                .forEach((key, value) -> properties.put(GraphContent.checkName("key", text(key)), stored(value)));
        return properties;
    }

    private static Object stored(@Nullable Object value) {
        refuseUnreadTypes(value);
        return Values.detach(NullValue.wrap(value));
    }

    // The mapper returns a plain map for a typed value that it does not recognise, which would store the wrong value.
    private static void refuseUnreadTypes(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            if (map.containsKey("@class") || (map.containsKey("@type") && map.containsKey("@value"))) {
                throw new IllegalArgumentException(
                        Words.quote(map) + " is of a type that cannot be read; write the file as GraphSON 3");
            }
            map.values().forEach(GraphSonReader::refuseUnreadTypes);
        } else if (value instanceof Collection<?> items) {
            items.forEach(GraphSonReader::refuseUnreadTypes);
        }
    }

    private static Object id(Map<?, ?> owner, String field) {
        Object id = owner.get(field);
        if (id == null) {
            throw new IllegalArgumentException("the field '" + field + "' is missing from " + Words.quote(owner));
        }
        return Ids.require(id);
    }

    private static Map<?, ?> fields(@Nullable Object value, Set<String> known) {
        for (Object field : map(value).keySet()) {
            if (!known.contains(text(field))) {
                throw new IllegalArgumentException("the field " + Words.quote(field) + " is not one of "
                        + known.stream().sorted().toList()
                        + "; GraphSON is read as g.io() writes it, and rows of JSON by --vertices and --edges");
            }
        }
        return map(value);
    }

    private static Map<?, ?> map(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            return map;
        }
        if (value != null) {
            throw misplaced(value, "an object");
        }
        return Map.of();
    }

    private static List<?> list(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return list;
        }
        throw misplaced(value, "a list");
    }

    private static String text(@Nullable Object value) {
        if (value instanceof String text) {
            return text;
        }
        throw misplaced(value, "text");
    }

    private static IllegalArgumentException misplaced(@Nullable Object value, String expected) {
        return new IllegalArgumentException(
                Words.quote(String.valueOf(value)) + " stands where GraphSON has " + expected);
    }
}
