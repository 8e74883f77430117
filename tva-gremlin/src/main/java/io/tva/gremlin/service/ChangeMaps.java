package io.tva.gremlin.service;

import io.tva.engine.history.Diff;
import io.tva.engine.history.Moment;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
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
        boolean removed = diff.after() == Elements.NONE;
        Moment moment = removed ? diff.from() : diff.to();
        int handle = removed ? diff.before() : diff.after();
        ElementKind kind = diff.kind();
        Map<String, @Nullable Object> row = Results.row(
                "change", removed ? "removed" : diff.before() == Elements.NONE ? "added" : "updated",
                "type", kind.toString(),
                "id", diff.id(),
                "label", moment.label(kind, handle));
        if (kind == ElementKind.EDGE) {
            row.put("outV", moment.endId(handle, Direction.OUT));
            row.put("inV", moment.endId(handle, Direction.IN));
        }
        putProperties(row, "before", diff.from(), kind, diff.before());
        putProperties(row, "after", diff.to(), kind, diff.after());
        return row;
    }

    /** Several values look like one value that is a list, and cannot show meta-properties, so a detailed form goes with them. */
    private void putProperties(
            Map<String, @Nullable Object> row, String side, Moment moment, ElementKind kind, int handle) {
        if (handle == Elements.NONE) {
            row.put(side, null);
            return;
        }
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        Map<String, Object> detail = new LinkedHashMap<>();
        moment.properties(kind, handle).forEach((key, stored) -> {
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
