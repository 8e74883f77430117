package io.tva.cli.query;

import java.util.Iterator;
import java.util.Map;
import java.util.StringJoiner;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalExplanation;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.jspecify.annotations.Nullable;

/** A result as people read it, much as the Gremlin Console shows it. */
public final class Text {
    private static final int EXPLANATION_WIDTH = 200;

    private Text() {}

    public static String of(@Nullable Object result) {
        return of(result, 0);
    }

    private static String of(@Nullable Object value, int depth) {
        Plain.checkDepth(depth);
        if (value == null) {
            return "null";
        }
        if (value instanceof Map<?, ?> map) {
            return map.isEmpty() ? "[:]" : list("[", map.entrySet().iterator(), depth);
        }
        if (value instanceof Map.Entry<?, ?> entry) {
            return of(entry.getKey(), depth + 1) + ":" + of(entry.getValue(), depth + 1);
        }
        // A property's own toString truncates a long value.
        if (value instanceof Property<?> property && property.isPresent()) {
            String prefix = property instanceof VertexProperty<?> ? "vp[" : "p[";
            return prefix + property.key() + "->" + of(property.value(), depth + 1) + "]";
        }
        if (value instanceof TraversalExplanation explanation) {
            return explanation.prettyPrint(EXPLANATION_WIDTH);
        }
        Iterator<?> items = Plain.items(value);
        return items == null ? Plain.scalarText(value) : list(value instanceof Path ? "path[" : "[", items, depth);
    }

    private static String list(String opening, Iterator<?> items, int depth) {
        StringJoiner text = new StringJoiner(", ", opening, "]");
        items.forEachRemaining(item -> text.add(of(item, depth + 1)));
        return text.toString();
    }
}
