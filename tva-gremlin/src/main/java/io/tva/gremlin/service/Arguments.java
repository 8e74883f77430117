package io.tva.gremlin.service;

import io.tva.engine.read.Snapshot;
import io.tva.gremlin.text.Suggestions;
import io.tva.gremlin.time.TimeRange;
import io.tva.gremlin.view.PastView;
import io.tva.gremlin.view.TemporalGraph;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The parameters of one call of a service, checked against those that it declares. */
public final class Arguments {
    private final String service;
    private final Map<?, ?> given;

    Arguments(String service, Set<String> declared, Map<?, ?> given) {
        this.service = service;
        this.given = given;
        for (Object name : given.keySet()) {
            if (!(name instanceof String) || !declared.contains(name)) {
                throw new IllegalArgumentException(service + " has no parameter '" + name + "'. "
                        + (declared.isEmpty()
                                ? "It takes none"
                                : "Did you mean '" + Suggestions.nearest(String.valueOf(name), declared)
                                        + "'? It takes " + String.join(", ", declared)));
            }
        }
    }

    /** How a message names a parameter. */
    String name(String parameter) {
        return service + " " + parameter;
    }

    @Nullable
    Object get(String parameter) {
        return given.get(parameter);
    }

    /** The past that exactly one of {@code time} and {@code version} names. */
    PastView moment(TemporalGraph graph) {
        if (given.containsKey("time") == given.containsKey("version")) {
            throw new IllegalArgumentException(service + " takes either a time or a version");
        }
        return given.containsKey("time")
                ? PastView.atTime(graph, name("time"), get("time"))
                : PastView.atVersion(graph, name("version"), get("version"));
    }

    /** The range from {@code from} to {@code to}, either of which may be left out. */
    TimeRange range(Snapshot history) {
        return TimeRange.of(service, get("from"), get("to"), history);
    }
}
