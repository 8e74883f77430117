package io.tva.io.history;

import io.tva.engine.read.ElementKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A version of a vertex or an edge: it creates the element, or updates the living one that has its id.
 *
 * @param line where it stands in its source's file
 * @param time epoch microseconds
 * @param end when the element is dropped, unless a later event says otherwise; or {@link #OPEN} or {@link #UNSTATED}
 * @param id null for an edge that is always a new one
 * @param label null to keep the element's label, or give a new one the default
 * @param from an edge's source vertex; null for a vertex
 * @param values one for each of the source's keys; null where the version has no such property
 */
public record Event(
        Source source,
        long line,
        long time,
        long end,
        @Nullable Object id,
        @Nullable String label,
        @Nullable Object from,
        @Nullable Object to,
        List<@Nullable Object> values) {
    /** As an end: the element has no end, and any end from an earlier event is cancelled. */
    public static final long OPEN = Long.MAX_VALUE;
    /** As an end: this event says nothing about it, so any end from an earlier event still holds. */
    public static final long UNSTATED = Long.MIN_VALUE;

    /**
     * What all the events from one table have in common.
     *
     * @param fromLabel the label of a source vertex that an edge has to create; {@code toLabel} likewise
     * @param nullRemoves whether a null value removes the property that an earlier version had
     * @param endKey the index of the key that holds an end that is still to come, or {@link #NO_KEY}
     */
    public record Source(
            String file,
            ElementKind kind,
            List<String> keys,
            String fromLabel,
            String toLabel,
            boolean nullRemoves,
            int endKey) {
        public static final int NO_KEY = -1;

        public Source(
                String file,
                ElementKind kind,
                List<String> keys,
                String fromLabel,
                String toLabel,
                boolean nullRemoves) {
            this(file, kind, keys, fromLabel, toLabel, nullRemoves, NO_KEY);
        }
    }

    /** Roughly how many characters and values it holds. */
    public int weight() {
        int weight = weight(id) + weight(label) + weight(from) + weight(to);
        for (int i = 0; i < values.size(); i++) {
            weight += weight(values.get(i));
        }
        return weight;
    }

    private static int weight(@Nullable Object value) {
        if (value instanceof Several several) {
            return weight(several.values());
        }
        if (value instanceof List<?> items) {
            return items.stream().mapToInt(item -> weight(item)).sum();
        }
        return value instanceof String text ? text.length() + 1 : 1;
    }

    /** Its file and line, for a message. */
    public String place() {
        return source.file() + ", line " + line;
    }

    public Event during(long newTime, long newEnd) {
        return new Event(source, line, newTime, newEnd, id, label, from, to, values);
    }
}
