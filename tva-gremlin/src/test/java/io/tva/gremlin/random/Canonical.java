package io.tva.gremlin.random;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;

/** Prints results so that they can be compared: what is in an open order is sorted, and numbers show their type. */
final class Canonical {
    /** The last digits of a floating-point sum depend on the order of its terms. */
    private static final MathContext DIGITS = new MathContext(10);

    private Canonical() {}

    static String text(Object value, Type type) {
        Type item = type.item() == null ? Type.UNKNOWN : type.item();
        if (value instanceof Collection<?> items) {
            return (value instanceof Set<?> ? "set" : "")
                    + join(items.stream().map(each -> text(each, item)), type.ordered());
        } else if (value instanceof Map<?, ?> map) {
            return "map" + join(map.entrySet().stream().map(entry -> text(entry, type)), type.ordered());
        } else if (value instanceof Map.Entry<?, ?> entry) {
            return text(entry.getKey(), type.key() == null ? Type.UNKNOWN : type.key()) + "="
                    + text(entry.getValue(), type.fields().getOrDefault(String.valueOf(entry.getKey()), item));
        } else if (value instanceof Path path) {
            return "path" + text(path.objects(), Type.list(item, true))
                    + text(path.labels(), Type.list(Type.UNKNOWN, true));
        } else if (value instanceof Graph graph) {
            return "graph" + text(IteratorUtils.list(graph.edges()), Type.UNKNOWN);
        } else if (value instanceof VertexProperty<?> property) {
            return "vp" + text(List.of(property.id(), property.key(), property.value()), Type.list(Type.UNKNOWN, true));
        } else if (value instanceof Object[] array) {
            return "array" + text(List.of(array), type);
        } else if (value instanceof Double number && Double.isFinite(number)) {
            return BigDecimal.valueOf(number).round(DIGITS).stripTrailingZeros().toPlainString() + "d";
        } else if (value instanceof Number && !(value instanceof Integer)) {
            return value + value.getClass().getSimpleName().substring(0, 1);
        }
        return Term.text(value);
    }

    private static String join(Stream<String> texts, boolean ordered) {
        return (ordered ? texts : texts.sorted()).collect(Collectors.joining(", ", "[", "]"));
    }
}
