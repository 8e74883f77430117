package io.tva.io.history;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tva.engine.read.Direction;
import io.tva.engine.read.Snapshot;
import io.tva.engine.value.Ids;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What tells apart edges that have no ids of their own, besides their times. */
record EdgeContent(Object from, Object to, String label, Map<String, Object> values) {
    static EdgeContent of(Event row) {
        Map<String, Object> values = new HashMap<>();
        for (int i = 0; i < row.values().size(); i++) {
            Object value = row.values().get(i);
            if (value != null) {
                values.put(row.source().keys().get(i), comparable(value));
            }
        }
        return new EdgeContent(
                Ids.key(requireNonNull(row.from())),
                Ids.key(requireNonNull(row.to())),
                requireNonNullElse(row.label(), HistoryWriter.EDGE_LABEL),
                values);
    }

    static EdgeContent of(Snapshot snapshot, int edge, long at) {
        Map<String, Object> values = new HashMap<>();
        snapshot.edges()
                .properties(
                        edge, at, (key, value) -> values.put(snapshot.names().name(key), comparable(value)));
        return new EdgeContent(
                Ids.key(snapshot.vertices().id(snapshot.endpoint(edge, Direction.OUT))),
                Ids.key(snapshot.vertices().id(snapshot.endpoint(edge, Direction.IN))),
                snapshot.names().name(snapshot.edges().label(edge)),
                values);
    }

    EdgeContent withoutValues() {
        return new EdgeContent(from, to, label, Map.of());
    }

    static boolean alike(@Nullable Object a, @Nullable Object b) {
        return a == null ? b == null : b != null && comparable(a).equals(comparable(b));
    }

    /** A column's type depends on the other rows in its file, so 10, 10.0 and "10" may all come from the same cell. */
    private static Object comparable(Object value) {
        if (value instanceof Double || value instanceof Float) {
            return Double.isFinite(((Number) value).doubleValue())
                    ? comparable(new BigDecimal(value.toString()))
                    : value.toString();
        } else if (value instanceof BigDecimal number) {
            return number.stripTrailingZeros().toPlainString();
        } else if (value instanceof Number || value instanceof Boolean) {
            return value.toString();
        } else if (value instanceof List<?> items) {
            return items.stream()
                    .map(item -> item == null ? null : comparable(item))
                    .collect(Collectors.toList());
        }
        return value instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : value;
    }
}
