package io.tva.bench.system;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/**
 * Writes results as text that is equal when two systems gave the same answer. It leaves out what Gremlin leaves open: the
 * order of results that were not sorted, the width of a number, and the last digits of a sum of doubles.
 */
public final class Canonical {
    private static final MathContext DIGITS = new MathContext(10);

    private final boolean ordered;

    private Canonical(boolean ordered) {
        this.ordered = ordered;
    }

    /**
     * One text for each result. An array stands for a row of a table, and equals a path with the same objects.
     *
     * @param ordered whether the order of the results, and of the lists inside them, is part of the answer
     */
    public static List<String> of(List<?> results, boolean ordered) {
        return new Canonical(ordered).each(results, ordered);
    }

    private List<String> each(Collection<?> values, boolean keepOrder) {
        Stream<String> texts = values.stream().map(this::text);
        return (keepOrder ? texts : texts.sorted()).toList();
    }

    private String text(@Nullable Object value) {
        if (value instanceof Vertex vertex) {
            return "v[" + vertex.id() + "]";
        } else if (value instanceof Edge edge) {
            return "e[" + edge.id() + "]";
        } else if (value instanceof Property<?> property) {
            return "p[" + property.key() + "=" + text(property.value()) + "]";
        } else if (value instanceof Path path) {
            return "path" + each(path.objects(), true);
        } else if (value instanceof Object[] row) {
            return "path" + each(Arrays.asList(row), true);
        } else if (value instanceof Map<?, ?> map) {
            return "map" + each(map.entrySet(), false);
        } else if (value instanceof Map.Entry<?, ?> entry) {
            return text(entry.getKey()) + "=" + text(entry.getValue());
        } else if (value instanceof Collection<?> values) {
            return each(values, ordered && !(values instanceof Set)).toString();
        } else if (value instanceof Graph graph) {
            return "graph"
                    + each(IteratorUtils.list(graph.vertices()), false)
                    + each(IteratorUtils.list(graph.edges()), false);
        } else if (value instanceof Double number && Double.isFinite(number)) {
            return new BigDecimal(number, DIGITS).stripTrailingZeros().toPlainString();
        }
        return value instanceof String ? "'" + value + "'" : String.valueOf(value);
    }
}
