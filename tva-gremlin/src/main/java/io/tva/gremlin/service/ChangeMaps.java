package io.tva.gremlin.service;

import io.tva.engine.history.Diff;
import io.tva.engine.read.CorrectedChange;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Moment;
import io.tva.engine.time.Micros;
import io.tva.engine.value.PropertyList;
import io.tva.gremlin.view.View;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A change as {@code tva.diff} and {@code tva.changes} emit it: with all that is needed to apply it elsewhere. */
final class ChangeMaps {
    private final View view;

    ChangeMaps(View view) {
        this.view = view;
    }

    /** The change at the current position of a diff. */
    Map<String, @Nullable Object> of(Diff diff) {
        return of(diff.kind(), diff.from(), diff.before(), diff.to(), diff.after());
    }

    /** The change from an element at one moment to one at another. One of the two handles may be {@link Elements#NONE}. */
    Map<String, @Nullable Object> of(ElementKind kind, Moment from, int before, Moment to, int after) {
        boolean removed = after == Elements.NONE;
        Moment moment = removed ? from : to;
        int handle = removed ? before : after;
        Map<String, @Nullable Object> row = Results.row(
                "change", removed ? "removed" : before == Elements.NONE ? "added" : "updated",
                "type", kind.toString(),
                "id", moment.id(kind, handle),
                "label", moment.label(kind, handle));
        if (kind == ElementKind.EDGE) {
            row.put("outV", moment.endId(handle, Direction.OUT));
            row.put("inV", moment.endId(handle, Direction.IN));
        }
        putProperties(row, "before", before == Elements.NONE ? null : from.properties(kind, before));
        putProperties(row, "after", removed ? null : to.properties(kind, after));
        return row;
    }

    /** A change to the past, with the period for which it holds. */
    Map<String, @Nullable Object> of(CorrectedChange change) {
        Map<String, @Nullable Object> row = Results.row(
                "change", change.after() == null ? "removed" : change.before() == null ? "added" : "updated",
                "type", change.kind().toString(),
                "id", change.id(),
                "label", change.label());
        if (change.kind() == ElementKind.EDGE) {
            row.put("outV", change.out());
            row.put("inV", change.in());
        }
        putProperties(row, "before", change.before());
        putProperties(row, "after", change.after());
        putPeriod(row, change.from(), change.to());
        return row;
    }

    static void putPeriod(Map<String, @Nullable Object> row, long from, @Nullable Long to) {
        row.put("effectiveFrom", Micros.toDateTime(from));
        row.put("effectiveTo", to == null ? null : Micros.toDateTime(to));
    }

    /** Several values look like one value that is a list, and cannot show meta-properties, so a detailed form goes with them. */
    private void putProperties(
            Map<String, @Nullable Object> row, String side, @Nullable Map<String, Object> properties) {
        if (properties == null) {
            row.put(side, null);
            return;
        }
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        Map<String, Object> detail = new LinkedHashMap<>();
        properties.forEach((key, stored) -> {
            if (stored instanceof PropertyList list) {
                List<@Nullable Object> several = new ArrayList<>();
                list.entries().forEach(entry -> several.add(view.userValue(entry.value())));
                values.put(key, several.size() == 1 ? several.get(0) : several);
                detail.put(key, list.entries().stream().map(this::detail).toList());
            } else {
                values.put(key, view.userValue(stored));
            }
        });
        row.put(side, values);
        if (!detail.isEmpty()) {
            row.put(side + "Detail", detail);
        }
    }

    private Map<String, @Nullable Object> detail(PropertyList.Entry entry) {
        Map<String, @Nullable Object> meta = new LinkedHashMap<>();
        entry.meta().forEach((key, stored) -> meta.put(key, view.userValue(stored)));
        return Results.row("id", entry.id(), "value", view.userValue(entry.value()), "properties", meta);
    }
}
