package io.tva.io.jsonl;

import io.tva.engine.value.NullValue;
import io.tva.engine.value.PropertyList;
import io.tva.engine.value.Values;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.shaded.jackson.core.JsonGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Writes a stored value so that {@link TypedJsonReader} gives the same back. Text, booleans, null, longs, doubles and
 * lists are plain JSON; anything else is an object with one key, which names its type.
 */
final class TypedJsonWriter {
    static final String SET = "Set";
    static final String MAP = "Map";
    static final String VERTEX_PROPERTIES = "VertexProperties";
    /** The type name for a value that has no exact text form, and is written in the store's binary encoding. */
    static final String ENCODED = "Encoded";

    /** Larger longs are written as text, because many JSON tools hold every number as a double. */
    private static final long LARGEST_EXACT = 1L << 53;

    private final JsonGenerator json;

    TypedJsonWriter(JsonGenerator json) {
        this.json = json;
    }

    void write(@Nullable Object value) throws IOException {
        if (value == null || value == NullValue.INSTANCE) {
            json.writeNull();
        } else if (value instanceof String text) {
            json.writeString(text);
        } else if (value instanceof Boolean flag) {
            json.writeBoolean(flag);
        } else if (value instanceof Long number && number >= -LARGEST_EXACT && number <= LARGEST_EXACT) {
            json.writeNumber(number);
        } else if (value instanceof Double number && Double.isFinite(number)) {
            json.writeNumber(number);
        } else if (value instanceof List<?> list) {
            writeItems(list);
        } else {
            json.writeStartObject();
            writeTyped(value);
            json.writeEndObject();
        }
    }

    /** Writes a map whose keys are all text as a plain object. */
    void writeFields(Map<?, ?> fields) throws IOException {
        json.writeStartObject();
        for (Map.Entry<?, ?> field : fields.entrySet()) {
            json.writeFieldName(String.valueOf(field.getKey()));
            write(field.getValue());
        }
        json.writeEndObject();
    }

    private void writeTyped(Object value) throws IOException {
        Scalar scalar = Scalar.ofValue(value);
        if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
            json.writeNumberField(value.getClass().getSimpleName(), ((Number) value).intValue());
        } else if (value instanceof Set<?> set) {
            json.writeFieldName(SET);
            writeItems(set);
        } else if (value instanceof Map<?, ?> map) {
            writeMap(map);
        } else if (value instanceof PropertyList list) {
            writeVertexProperties(list);
        } else if (scalar == null && value.getClass().isArray()) {
            json.writeArrayFieldStart(value.getClass().getSimpleName());
            for (int i = 0; i < Array.getLength(value); i++) {
                write(Array.get(value, i));
            }
            json.writeEndArray();
        } else {
            String text = scalar == null ? null : scalar.exactText(value);
            if (scalar != null && text != null) {
                json.writeStringField(scalar.name(), text);
            } else {
                json.writeStringField(ENCODED, Base64.getEncoder().encodeToString(Values.encode(value)));
            }
        }
    }

    private void writeItems(Collection<?> items) throws IOException {
        json.writeStartArray();
        for (Object item : items) {
            write(item);
        }
        json.writeEndArray();
    }

    private void writeMap(Map<?, ?> map) throws IOException {
        json.writeFieldName(MAP);
        if (map.keySet().stream().allMatch(String.class::isInstance)) {
            writeFields(map);
            return;
        }
        json.writeStartArray();
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            writeItems(Arrays.asList(entry.getKey(), entry.getValue()));
        }
        json.writeEndArray();
    }

    private void writeVertexProperties(PropertyList list) throws IOException {
        json.writeArrayFieldStart(VERTEX_PROPERTIES);
        for (PropertyList.Entry entry : list.entries()) {
            json.writeStartObject();
            if (entry.id() != null) {
                json.writeFieldName("id");
                write(entry.id());
            }
            json.writeFieldName("value");
            write(entry.value());
            if (!entry.meta().isEmpty()) {
                json.writeFieldName("properties");
                writeFields(entry.meta());
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
