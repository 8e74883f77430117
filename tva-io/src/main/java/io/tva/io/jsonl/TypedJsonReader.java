package io.tva.io.jsonl;

import io.tva.engine.read.ElementKind;
import io.tva.engine.value.Ids;
import io.tva.engine.value.NullValue;
import io.tva.engine.value.PropertyList;
import io.tva.engine.value.Values;
import io.tva.io.report.Words;
import java.lang.reflect.Array;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;

/** Reads what {@link TypedJsonWriter} writes. Anything else is an {@link IllegalArgumentException} that says why. */
final class TypedJsonReader {
    private static final Map<String, Class<?>> ARRAY_COMPONENTS = Stream.<Class<?>>of(
                    boolean.class,
                    short.class,
                    int.class,
                    long.class,
                    float.class,
                    double.class,
                    char.class,
                    String.class,
                    Boolean.class,
                    Byte.class,
                    Short.class,
                    Integer.class,
                    Long.class,
                    Float.class,
                    Double.class)
            .collect(Collectors.toMap(type -> type.getSimpleName() + "[]", type -> type));

    private TypedJsonReader() {}

    /** Reads the value, or the list of vertex properties, under one key, in the form that the store takes. */
    static Object property(JsonNode node, ElementKind owner) {
        if (owner != ElementKind.VERTEX || node.size() != 1 || !node.has(TypedJsonWriter.VERTEX_PROPERTIES)) {
            return NullValue.wrap(value(node));
        }
        List<PropertyList.Entry> entries = new ArrayList<>();
        for (JsonNode entry : items(node.get(TypedJsonWriter.VERTEX_PROPERTIES))) {
            allowOnly(entry, Set.of("id", "value", "properties"));
            Map<String, Object> meta = new LinkedHashMap<>();
            fields(entry.path("properties")).forEach((key, value) -> meta.put(checkName(key), NullValue.wrap(value)));
            Object id = entry.has("id") ? value(entry.get("id")) : null;
            entries.add(new PropertyList.Entry(
                    id == null ? null : Ids.require(id), NullValue.wrap(value(required(entry, "value"))), meta));
        }
        if (entries.isEmpty()) {
            throw new IllegalArgumentException(TypedJsonWriter.VERTEX_PROPERTIES + " needs at least one entry");
        }
        return new PropertyList(entries);
    }

    static @Nullable Object value(JsonNode node) {
        if (node.isNull()) {
            return null;
        } else if (node.isTextual()) {
            return node.textValue();
        } else if (node.isBoolean()) {
            return node.booleanValue();
        } else if (node.isIntegralNumber() && node.canConvertToLong()) {
            return node.longValue();
        } else if (node.isFloatingPointNumber() && Double.isFinite(node.doubleValue())) {
            return node.doubleValue();
        } else if (node.isNumber()) {
            throw new IllegalArgumentException(
                    "the number " + Words.quote(node) + " is too large; write it as {\"BigDecimal\":\"...\"}");
        } else if (node.isArray()) {
            return addItems(node, new ArrayList<>());
        } else if (node.size() != 1) {
            throw new IllegalArgumentException(
                    Words.quote(node) + " is no value: an object has one key, its type, as in {\"Map\":{...}}");
        }
        String type = node.fieldNames().next();
        return typed(type, node.get(type));
    }

    /** The values in a plain object; none if it is missing. */
    static Map<String, @Nullable Object> fields(JsonNode node) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        entries(node).forEach(field -> fields.put(field.getKey(), value(field.getValue())));
        return fields;
    }

    static Iterable<Map.Entry<String, JsonNode>> entries(JsonNode node) {
        if (!node.isObject() && !node.isMissingNode()) {
            throw new IllegalArgumentException(Words.quote(node) + " stands where an object belongs");
        }
        return node::fields;
    }

    static JsonNode items(JsonNode node) {
        if (!node.isArray() && !node.isMissingNode()) {
            throw new IllegalArgumentException(Words.quote(node) + " stands where a list belongs");
        }
        return node;
    }

    static JsonNode required(JsonNode object, String field) {
        if (!object.has(field)) {
            throw new IllegalArgumentException("the field '" + field + "' is missing");
        }
        return object.get(field);
    }

    static String text(JsonNode node) {
        if (!node.isTextual()) {
            throw new IllegalArgumentException(Words.quote(node) + " stands where text belongs");
        }
        return node.textValue();
    }

    static String checkName(String name) {
        if (name.isEmpty() || name.startsWith("~")) {
            throw new IllegalArgumentException(
                    Words.quote(name) + " is no label or key: those are not empty, and do not start with ~");
        }
        return name;
    }

    static void allowOnly(JsonNode object, Set<String> known) {
        for (Map.Entry<String, JsonNode> field : entries(object)) {
            if (!known.contains(field.getKey())) {
                throw new IllegalArgumentException("the field " + Words.quote(field.getKey()) + " is not one of "
                        + known.stream().sorted().toList());
            }
        }
    }

    private static @Nullable Object typed(String type, JsonNode body) {
        return switch (type) {
            case TypedJsonWriter.SET -> addItems(body, new LinkedHashSet<>());
            case TypedJsonWriter.MAP -> body.isObject() ? fields(body) : pairs(body);
            case TypedJsonWriter.ENCODED -> decode(text(body));
            default -> {
                Class<?> component = ARRAY_COMPONENTS.get(type);
                yield component == null ? scalar(type, body) : array(component, body);
            }
        };
    }

    private static Object scalar(String type, JsonNode body) {
        Scalar scalar = Scalar.named(type);
        if (scalar == null) {
            throw new IllegalArgumentException(
                    Words.quote(type) + " is no type of value here; a map is written as {\"Map\":{...}}");
        }
        try {
            return scalar.parse().apply(body.isIntegralNumber() ? body.asText() : text(body));
        } catch (IllegalArgumentException | DateTimeException e) {
            throw new IllegalArgumentException(
                    Words.quote(body) + " is no " + type + ": " + Words.quote(String.valueOf(e.getMessage())), e);
        }
    }

    private static Object array(Class<?> component, JsonNode body) {
        Object array = Array.newInstance(component, items(body).size());
        for (int i = 0; i < body.size(); i++) {
            Object item = value(body.get(i));
            try {
                Array.set(array, i, item);
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(Words.quote(body.get(i)) + " is no " + component.getSimpleName(), e);
            }
        }
        return array;
    }

    private static @Nullable Object decode(String base64) {
        try {
            Object value = Values.decode(Base64.getDecoder().decode(base64));
            if (value instanceof PropertyList) {
                throw new IllegalArgumentException("Vertex properties are never encoded");
            }
            return NullValue.unwrap(value);
        } catch (RuntimeException e) {
            throw new IllegalArgumentException(Words.quote(base64) + " is no encoded value", e);
        }
    }

    private static Object addItems(JsonNode body, Collection<@Nullable Object> into) {
        items(body).forEach(item -> into.add(value(item)));
        return into;
    }

    private static Object pairs(JsonNode body) {
        Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
        for (JsonNode pair : items(body)) {
            if (items(pair).size() != 2) {
                throw new IllegalArgumentException(Words.quote(pair) + " is no pair of a key and a value");
            }
            map.put(value(pair.get(0)), value(pair.get(1)));
        }
        return map;
    }
}
