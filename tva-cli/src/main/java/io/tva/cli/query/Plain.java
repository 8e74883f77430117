package io.tva.cli.query;

import io.tva.cli.report.Refusal;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Date;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.traversal.util.Metrics;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalExplanation;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalMetrics;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.javatuples.Pair;
import org.jspecify.annotations.Nullable;

/** Reduces any result to what JSON has: null, text, numbers, booleans, lists, and maps with text keys. */
final class Plain {
    private static final int DEEPEST = 500;

    private Plain() {}

    static @Nullable Object of(@Nullable Object result) {
        return of(result, 0);
    }

    private static @Nullable Object of(@Nullable Object value, int depth) {
        checkDepth(depth);
        if (value == null || value instanceof Number || value instanceof Boolean) {
            return value;
        }
        Object parts = parts(value);
        if (parts instanceof Map<?, ?> map) {
            Map<String, @Nullable Object> plain = new LinkedHashMap<>();
            map.forEach((key, item) -> plain.put(uniqueKey(key, map, plain), of(item, depth + 1)));
            return plain;
        }
        Iterator<?> items = items(parts);
        if (items == null) {
            return scalarText(parts);
        }
        List<@Nullable Object> plain = new ArrayList<>();
        items.forEachRemaining(item -> plain.add(of(item, depth + 1)));
        return plain;
    }

    static void checkDepth(int depth) {
        if (depth > DEEPEST) {
            throw new Refusal("The result is nested more than " + DEEPEST + " deep; does it contain itself?");
        }
    }

    // Different keys can have the same text, such as T.id and a property called id, or two versions of one vertex.
    // Neither may overwrite the other.
    private static String uniqueKey(@Nullable Object key, Map<?, ?> original, Map<String, ?> taken) {
        String text = Text.of(key);
        if (key instanceof T && original.keySet().stream().anyMatch(text::equals)) {
            return "~" + text;
        }
        String unique = text;
        for (int copy = 2; taken.containsKey(unique); copy++) {
            unique = text + "#" + copy;
        }
        return unique;
    }

    /** The items of a value that is like a list, or null for any other value. */
    static @Nullable Iterator<?> items(Object value) {
        if (value instanceof Iterator<?> iterator) {
            return iterator;
        }
        if (value instanceof Iterable<?> iterable && !(value instanceof Path)) {
            return iterable.iterator();
        }
        if (value.getClass().isArray()) {
            return IntStream.range(0, Array.getLength(value))
                    .mapToObj(i -> Array.get(value, i))
                    .iterator();
        }
        return null;
    }

    /** Times always have seconds, which their own {@code toString} leaves out when they are zero. */
    @SuppressWarnings("JavaUtilDate") // Scripts may return one.
    static String scalarText(Object value) {
        if (value instanceof OffsetDateTime time) {
            return time.toInstant().toString();
        }
        if (value instanceof ZonedDateTime time) {
            return time.toInstant().toString();
        }
        return value instanceof Date date ? Instant.ofEpochMilli(date.getTime()).toString() : value.toString();
    }

    /** Turns Gremlin's own types into maps and lists, and returns anything else unchanged. */
    private static Object parts(Object value) {
        if (value instanceof VertexProperty<?> property) {
            Map<String, @Nullable Object> parts = map("key", property.key(), "value", property.value());
            if (property.properties().hasNext()) {
                parts.put("properties", properties(property));
            }
            return parts;
        }
        if (value instanceof Element element) {
            Map<String, @Nullable Object> parts = map("id", element.id(), "label", element.label());
            if (element instanceof Edge edge) {
                parts.putAll(
                        map("from", edge.outVertex().id(), "to", edge.inVertex().id()));
            }
            parts.put("properties", properties(element));
            return parts;
        }
        if (value instanceof Property<?> property) {
            return map("key", property.key(), "value", property.orElse(null));
        }
        if (value instanceof Map.Entry<?, ?> entry) {
            Map<@Nullable Object, @Nullable Object> single = new LinkedHashMap<>();
            single.put(entry.getKey(), entry.getValue());
            return single;
        }
        if (value instanceof TraversalMetrics profile) {
            return map("millis", millis(profile.getDuration(TimeUnit.NANOSECONDS)), "steps", profile.getMetrics());
        }
        if (value instanceof Metrics step) {
            Map<String, @Nullable Object> parts =
                    map("step", step.getName(), "millis", millis(step.getDuration(TimeUnit.NANOSECONDS)));
            parts.putAll(step.getCounts());
            parts.putAll(step.getAnnotations());
            parts.put("steps", step.getNested());
            return parts;
        }
        return value instanceof TraversalExplanation explanation ? explanation(explanation) : value;
    }

    private static Object explanation(TraversalExplanation explanation) {
        String last = explanation.getOriginalTraversal().toString();
        List<Object> strategies = new ArrayList<>();
        for (Pair<?, ?> applied : explanation.getStrategyTraversals()) {
            last = applied.getValue1().toString();
            strategies.add(map("strategy", applied.getValue0().toString(), "traversal", last));
        }
        Map<String, @Nullable Object> parts =
                map("original", explanation.getOriginalTraversal().toString(), "strategies", strategies);
        parts.put("final", last);
        return parts;
    }

    /** A key with several values maps to a list of them. */
    private static Map<String, @Nullable Object> properties(Element element) {
        Map<String, List<@Nullable Object>> byKey = new LinkedHashMap<>();
        element.properties()
                .forEachRemaining(property -> byKey.computeIfAbsent(property.key(), key -> new ArrayList<>())
                        .add(property.value()));
        Map<String, @Nullable Object> properties = new LinkedHashMap<>();
        byKey.forEach((key, values) -> properties.put(key, values.size() == 1 ? values.get(0) : values));
        return properties;
    }

    private static double millis(long nanos) {
        return nanos / 1e6;
    }

    private static Map<String, @Nullable Object> map(
            String key, @Nullable Object value, String otherKey, @Nullable Object otherValue) {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        map.put(key, value);
        map.put(otherKey, otherValue);
        return map;
    }
}
