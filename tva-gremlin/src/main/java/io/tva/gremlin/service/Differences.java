package io.tva.gremlin.service;

import io.tva.engine.history.Diff;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Moment;
import io.tva.engine.read.Snapshot;
import io.tva.engine.value.Ids;
import io.tva.engine.value.Values;
import io.tva.gremlin.view.PastView;
import io.tva.gremlin.view.View;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The changes that lead from the graph at one moment to that at another. Each moment is given by a time or by a version. */
final class Differences {
    private final Moment from;
    private final Moment to;
    private final ChangeMaps maps;

    /** Reads the parameters of {@code tva.diff}. An end that is left out goes by time or by version, as the other does. */
    Differences(View view, Snapshot stored, Arguments arguments) {
        Moment start = given(view, stored, arguments, "from");
        Moment end = given(view, stored, arguments, "to");
        Snapshot history = start != null ? start.snapshot() : end != null ? end.snapshot() : stored.byTime();
        from = start != null ? start : new Moment(history, history.horizon().version());
        to = end != null ? end : new Moment(history, history.version());
        maps = new ChangeMaps(view);
    }

    /** Of the whole graph, in an order in which they can be applied. */
    @SuppressWarnings("ReferenceEquality") // The very same history.
    Iterator<?> all() {
        if (from.snapshot() != to.snapshot()) {
            return Results.interruptibly(this::acrossHistories).iterator();
        }
        Diff diff = new Diff(from.snapshot(), from.version(), to.version());
        return Results.stream(() -> diff.next() ? maps.of(diff) : null);
    }

    /** Of one id: none, one, or two if it came back with another label or other ends. */
    List<Map<String, @Nullable Object>> of(ElementKind kind, Object id) {
        int before = from.find(kind, id);
        int after = to.find(kind, id);
        if (before != Elements.NONE
                && after != Elements.NONE
                && shape(from, kind, before).equals(shape(to, kind, after))) {
            return Values.differingKeys(from.properties(kind, before), to.properties(kind, after))
                            .isEmpty()
                    ? List.of()
                    : List.of(maps.of(kind, from, before, to, after));
        }
        List<Map<String, @Nullable Object>> changes = new ArrayList<>(2);
        if (before != Elements.NONE) {
            changes.add(maps.of(kind, from, before, to, Elements.NONE));
        }
        if (after != Elements.NONE) {
            changes.add(maps.of(kind, from, Elements.NONE, to, after));
        }
        return changes;
    }

    /**
     * From a time in the corrected history to a stored version, or the other way. Both histories end in the same present,
     * so whatever differs between the two moments differs between one of them and the present.
     */
    private List<Map<String, @Nullable Object>> acrossHistories() {
        Set<Map.Entry<ElementKind, Object>> suspects = new LinkedHashSet<>();
        for (Moment moment : List.of(from, to)) {
            for (Diff diff = new Diff(
                            moment.snapshot(),
                            moment.version(),
                            moment.snapshot().version());
                    diff.next(); ) {
                suspects.add(Map.entry(diff.kind(), Ids.key(diff.id())));
            }
        }
        return suspects.stream()
                .flatMap(suspect -> of(suspect.getKey(), suspect.getValue()).stream())
                .sorted(Comparator.comparingInt(Differences::phase))
                .toList();
    }

    /** Removed edges, removed vertices, the other vertices, the other edges. */
    private static int phase(Map<String, @Nullable Object> change) {
        boolean edge = change.containsKey("outV");
        return change.get("after") == null ? (edge ? 0 : 1) : (edge ? 3 : 2);
    }

    /** What no update can change. */
    private static List<Object> shape(Moment moment, ElementKind kind, int handle) {
        List<Object> shape = new ArrayList<>(List.of(Ids.key(moment.id(kind, handle)), moment.label(kind, handle)));
        for (Direction side : kind == ElementKind.EDGE ? Direction.values() : new Direction[0]) {
            shape.add(shape(moment, ElementKind.VERTEX, moment.snapshot().endpoint(handle, side)));
        }
        return shape;
    }

    private static @Nullable Moment given(View view, Snapshot stored, Arguments arguments, String side) {
        Object time = arguments.get(side);
        Object version = arguments.get(side + "Version");
        if (time == null && version == null) {
            return null;
        } else if (time != null && version != null) {
            throw new IllegalArgumentException(History.DIFF + " takes either " + side + " or " + side + "Version");
        }
        PastView past = time != null
                ? PastView.atTime(view.graph(), stored, arguments.name(side), time)
                : PastView.atVersion(view.graph(), stored, arguments.name(side + "Version"), version);
        return new Moment(past.snapshot(), past.version());
    }
}
