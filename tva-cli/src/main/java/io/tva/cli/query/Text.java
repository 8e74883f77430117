package io.tva.cli.query;

import io.tva.gremlin.view.Viewed;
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

    private final boolean showsPeriods;

    private Text(boolean showsPeriods) {
        this.showsPeriods = showsPeriods;
    }

    public static String of(@Nullable Object result) {
        return of(result, false);
    }

    /** With periods, an element or a property from a range is followed by its window. */
    public static String of(@Nullable Object result, boolean showsPeriods) {
        return new Text(showsPeriods).write(result, 0);
    }

    private String write(@Nullable Object value, int depth) {
        String text = withoutPeriod(value, depth);
        return showsPeriods && value instanceof Viewed viewed ? text + viewed.period() : text;
    }

    private String withoutPeriod(@Nullable Object value, int depth) {
        Plain.checkDepth(depth);
        if (value == null) {
            return "null";
        }
        if (value instanceof Map<?, ?> map) {
            return map.isEmpty() ? "[:]" : list("[", map.entrySet().iterator(), depth);
        }
        if (value instanceof Map.Entry<?, ?> entry) {
            return write(entry.getKey(), depth + 1) + ":" + write(entry.getValue(), depth + 1);
        }
        // A property's own toString truncates a long value.
        if (value instanceof Property<?> property && property.isPresent()) {
            String prefix = property instanceof VertexProperty<?> ? "vp[" : "p[";
            return prefix + property.key() + "->" + write(property.value(), depth + 1) + "]";
        }
        if (value instanceof TraversalExplanation explanation) {
            return explanation.prettyPrint(EXPLANATION_WIDTH);
        }
        Iterator<?> items = Plain.items(value);
        return items == null ? Plain.scalarText(value) : list(value instanceof Path ? "path[" : "[", items, depth);
    }

    private String list(String opening, Iterator<?> items, int depth) {
        StringJoiner text = new StringJoiner(", ", opening, "]");
        items.forEachRemaining(item -> text.add(write(item, depth + 1)));
        return text.toString();
    }
}
