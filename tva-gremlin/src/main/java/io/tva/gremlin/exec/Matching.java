package io.tva.gremlin.exec;

import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.Trail;
import io.tva.gremlin.row.Windows;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The parts of {@code match()}. Its patterns run one after another, and bind their labels on the row's path. */
public final class Matching {
    private Matching() {}

    /** Labels the current object as the start, unless the path already has one of the patterns' start labels. */
    public static Operation bindStart(Set<String> startLabels, String label) {
        return RowWise.operation(() -> "match", false, rows -> {
            Rows recorded = rows.recorded();
            Rows labelled = recorded.labelled(Set.of(label));
            @Nullable Trail[] trails = new Trail[rows.size];
            for (int row = 0; row < rows.size; row++) {
                Trail trail = recorded.trail(row);
                trails[row] = startLabels.stream().anyMatch(start -> Trail.find(trail, start) != null)
                        ? trail
                        : labelled.trail(row);
            }
            return recorded.withTrails(trails);
        });
    }

    /** Moves to the object that a pattern starts from. */
    public static Operation start(String label) {
        return RowWise.using(Scopes.label(label), () -> "select(" + label + ")", (run, rows, found) -> {
            if (found.count() < rows.size) {
                throw new IllegalStateException(
                        "The provided match pattern is unsolvable: no pattern binds '" + label + "'");
            }
            return run.move(rows, found);
        });
    }

    /** Passes the rows whose object may be bound to a pattern's end label: it is free, or has that very object. */
    public static Expression mayEnd(String label, boolean byId) {
        return Tests.any(List.of(Wheres.equalTo(Scopes.label(label), byId), Tests.not(Scopes.label(label))));
    }

    /** The map from each of the labels that is bound to its object. */
    public static Expression bindings(Set<String> labels) {
        return new Expression(
                () -> "bindings" + labels,
                Expression.ONE_THREAD,
                run -> rows -> Expression.each(rows.size, row -> {
                    Map<String, @Nullable Object> bindings = new HashMap<>();
                    for (String label : labels) {
                        Trail entry = Trail.find(rows.trail(row), label);
                        if (entry != null) {
                            bindings.put(label, entry.object());
                        }
                    }
                    Windows windows = rows.windows(row);
                    return windows == null ? bindings : windows.confine(bindings);
                }));
    }
}
