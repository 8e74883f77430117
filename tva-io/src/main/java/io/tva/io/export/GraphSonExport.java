package io.tva.io.export;

import io.tva.engine.read.ElementKind;
import io.tva.engine.value.NullValue;
import io.tva.engine.value.Values;
import io.tva.io.graphfile.GraphSon;
import io.tva.io.report.Progress;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.shaded.jackson.core.JsonGenerator;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.apache.tinkerpop.shaded.jackson.databind.SerializationFeature;
import org.jspecify.annotations.Nullable;

/**
 * Writes GraphSON 3, a vertex with its edges on each line. TinkerPop's mapper writes the values. Its writer is not used,
 * since it turns types that it does not know into their {@code toString()} in silence.
 */
final class GraphSonExport {
    private static final Set<Class<?>> ALWAYS_CARRIED =
            Set.of(String.class, Boolean.class, Integer.class, Long.class, Double.class, UUID.class);

    private final ObjectMapper mapper = GraphSon.newMapper().disable(SerializationFeature.FLUSH_AFTER_WRITE_VALUE);
    private final Graph graph;
    private final Losses losses;
    private final Progress progress;

    GraphSonExport(Graph graph, Losses losses, Progress progress) {
        this.graph = graph;
        this.losses = losses;
        this.progress = progress;
    }

    void write(OutputStream out) throws IOException {
        try (JsonGenerator json = mapper.getFactory().createGenerator(out).setRootValueSeparator(null)) {
            for (Iterator<Vertex> vertices = graph.vertices(); vertices.hasNext(); progress.advance(1)) {
                Vertex vertex = vertices.next();
                json.writeStartObject();
                json.writeObjectField("id", vertex.id());
                json.writeStringField("label", vertex.label());
                writeEdges(json, vertex, Direction.IN);
                writeEdges(json, vertex, Direction.OUT);
                writeVertexProperties(json, vertex);
                json.writeEndObject();
                json.writeRaw('\n');
            }
        }
    }

    private void writeEdges(JsonGenerator json, Vertex vertex, Direction direction) throws IOException {
        boolean out = direction == Direction.OUT;
        writeGroups(json, out ? "outE" : "inE", vertex.edges(direction), edge -> {
            json.writeObjectField(out ? "inV" : "outV", (out ? edge.inVertex() : edge.outVertex()).id());
            // Each edge is written under both its vertices, but its losses must be counted only once.
            writeProperties(json, edge, edge, out ? losses : new Losses());
        });
    }

    private void writeVertexProperties(JsonGenerator json, Vertex vertex) throws IOException {
        writeGroups(json, "properties", vertex.properties(), property -> {
            json.writeObjectField("value", carried(property, vertex, losses));
            writeProperties(json, property, vertex, losses);
        });
    }

    private interface Fields<E> {
        void write(E element) throws IOException;
    }

    /** Writes an object with a list of elements under each label. */
    private static <E extends Element> void writeGroups(
            JsonGenerator json, String name, Iterator<E> elements, Fields<E> fields) throws IOException {
        Map<String, List<E>> groups = new TreeMap<>();
        elements.forEachRemaining(element -> groups.computeIfAbsent(element.label(), label -> new ArrayList<>())
                .add(element));
        if (groups.isEmpty()) {
            return;
        }
        json.writeObjectFieldStart(name);
        for (Map.Entry<String, List<E>> group : groups.entrySet()) {
            json.writeArrayFieldStart(group.getKey());
            for (E element : group.getValue()) {
                json.writeStartObject();
                json.writeObjectField("id", element.id());
                fields.write(element);
                json.writeEndObject();
            }
            json.writeEndArray();
        }
        json.writeEndObject();
    }

    private void writeProperties(JsonGenerator json, Element element, Element owner, Losses noted) throws IOException {
        Iterator<? extends Property<Object>> properties = element.properties();
        if (properties.hasNext()) {
            json.writeObjectFieldStart("properties");
            while (properties.hasNext()) {
                Property<Object> property = properties.next();
                json.writeObjectField(property.key(), carried(property, owner, noted));
            }
            json.writeEndObject();
        }
    }

    private @Nullable Object carried(Property<?> property, Element owner, Losses noted) {
        Object value = property.value();
        if (value == null || ALWAYS_CARRIED.contains(value.getClass()) || readsBack(value)) {
            return value;
        }
        ElementKind kind = owner instanceof Edge ? ElementKind.EDGE : ElementKind.VERTEX;
        return noted.asText(value, kind, owner.id(), property.key());
    }

    private boolean readsBack(Object value) {
        try {
            Object read = mapper.readValue(mapper.writeValueAsBytes(value), Object.class);
            return Values.same(Values.detach(value), NullValue.wrap(read));
        } catch (IOException | RuntimeException notCarried) {
            return false;
        }
    }
}
