package io.tva.io.importer;

import static java.util.Objects.requireNonNull;

import io.tva.io.history.Event;
import io.tva.io.report.Words;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Warns once when an id occurs in two places that seem to hold different things, which then become one vertex. */
final class SharedIds {
    /** Ids that overlap do so early, so remembering this many is enough. */
    private static final int MOST_IDS = 200_000;

    private final Map<Object, Object> places = new HashMap<>();
    private final Consumer<String> warnings;
    private boolean warned;

    SharedIds(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    /** For the rows of one edge table whose two columns name different things. */
    void addEndpoints(Event edge, Table table) {
        Object from = requireNonNull(edge.from());
        Object to = requireNonNull(edge.to());
        Object shared =
                earlierPlace(from, Role.SOURCE) != null ? from : earlierPlace(to, Role.TARGET) != null ? to : null;
        if (shared != null) {
            warn(table.name() + ": " + Words.quote(shared) + " is in both "
                    + Words.quote(
                            requireNonNull(table.header().column(Role.SOURCE)).name()) + " and "
                    + Words.quote(
                            requireNonNull(table.header().column(Role.TARGET)).name()));
        }
    }

    /** For the rows of several vertex tables. Those with times and the same columns are parts of one history. */
    void addVertex(Event row, boolean timed) {
        Object id = requireNonNull(row.id());
        if (earlierPlace(id, row.source()) instanceof Event.Source other
                && !other.file().equals(row.source().file())
                && !(timed && other.keys().equals(row.source().keys()))) {
            warn("the id " + Words.quote(id) + " is in both " + other.file() + " and "
                    + row.source().file());
        }
    }

    private @Nullable Object earlierPlace(Object id, Object place) {
        Object earlier = warned ? null : places.size() < MOST_IDS ? places.putIfAbsent(id, place) : places.get(id);
        return place.equals(earlier) ? null : earlier;
    }

    private void warn(String where) {
        warned = true;
        places.clear();
        warnings.accept(where + ", and is read as one vertex; if they hold different things, pass --id-spaces");
    }
}
