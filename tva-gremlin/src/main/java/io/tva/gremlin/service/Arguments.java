package io.tva.gremlin.service;

import io.tva.engine.read.Snapshot;
import io.tva.engine.value.Ids;
import io.tva.gremlin.text.Suggestions;
import io.tva.gremlin.time.TimeRange;
import io.tva.gremlin.view.PastView;
import io.tva.gremlin.view.TemporalGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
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

    public @Nullable Object get(String parameter) {
        return given.get(parameter);
    }

    /** The past that exactly one of {@code time} and {@code version} names. */
    PastView moment(TemporalGraph graph, Snapshot stored) {
        if (given.containsKey("time") == given.containsKey("version")) {
            throw new IllegalArgumentException(service + " takes either a time or a version");
        }
        return given.containsKey("time")
                ? PastView.atTime(graph, stored, name("time"), get("time"))
                : PastView.atVersion(graph, stored, name("version"), get("version"));
    }

    /** The range from {@code from} to {@code to}, either of which may be left out. */
    public TimeRange range(Snapshot history) {
        return TimeRange.of(service, get("from"), get("to"), history);
    }

    boolean has(String parameter) {
        return given.containsKey(parameter);
    }

    /** A parameter that has no default; {@code meaning} says what it is. */
    Object required(String parameter, String meaning) {
        Object value = get(parameter);
        if (value == null) {
            throw new IllegalArgumentException(service + " needs the parameter '" + parameter + "': " + meaning);
        }
        return value;
    }

    /** A whole number from {@code least} up. */
    long wholeNumber(String parameter, long least, long otherwise) {
        Object value = get(parameter);
        if (value == null) {
            return otherwise;
        }
        if (value instanceof Number && Ids.normalize(value) instanceof Long number && number >= least) {
            return number;
        }
        throw refusal(parameter, "a whole number from " + least + " up");
    }

    /** A parameter that is true or false; false if absent. */
    boolean flag(String parameter) {
        Object value = get(parameter);
        if (value != null && !(value instanceof Boolean)) {
            throw refusal(parameter, "true or false");
        }
        return value instanceof Boolean set && set;
    }

    /** The items of a parameter that takes one value or several. */
    List<?> oneOrMore(String parameter) {
        Object value = get(parameter);
        if (value instanceof Object[] array) {
            return Arrays.asList(array);
        }
        return value instanceof Collection<?> items ? new ArrayList<>(items) : Collections.singletonList(value);
    }

    /** The refusal of a parameter's value; {@code expected} says what would do. */
    public IllegalArgumentException refusal(String parameter, String expected) {
        return new IllegalArgumentException(
                name(parameter) + " takes " + expected + ", not " + Suggestions.describe(get(parameter)));
    }
}
