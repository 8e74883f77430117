package io.tva.gremlin.dsl;

import static java.util.Objects.requireNonNull;

import io.tva.gremlin.view.SourceOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.OptionsStrategy;
import org.jspecify.annotations.Nullable;

/** What each shorthand expands to, for the Java DSL and the Groovy extension alike. Internal: may change in any release. */
public final class Shorthands {
    private Shorthands() {}

    /** {@code source.with(key, value)}, in place of any view that the source had. */
    public static GraphTraversalSource view(GraphTraversalSource source, String key, @Nullable Object value) {
        return replacing(SourceOptions.VIEWS, source, key, value);
    }

    /** {@code source.with(key, value)}, in place of any {@code knownAt} or {@code knownAtVersion} that the source had. */
    public static GraphTraversalSource known(GraphTraversalSource source, String key, @Nullable Object value) {
        return replacing(SourceOptions.KNOWN, source, key, value);
    }

    private static GraphTraversalSource replacing(
            List<String> rivals, GraphTraversalSource source, String key, @Nullable Object value) {
        OptionsStrategy.Builder options = OptionsStrategy.build();
        SourceOptions.of(source.getStrategies()).forEach((other, kept) -> {
            if (!rivals.contains(other)) {
                options.with(other, kept);
            }
        });
        return source.withStrategies(options.with(key, portable(value)).create());
    }

    /** The value of a range's option. */
    public static List<@Nullable Object> pair(@Nullable Object from, @Nullable Object to) {
        return new ArrayList<>(Arrays.asList(portable(from), portable(to)));
    }

    /** A service's parameters, from names and values. */
    public static Map<String, @Nullable Object> parameters(@Nullable Object... namesAndValues) {
        Map<String, @Nullable Object> parameters = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            parameters.put((String) requireNonNull(namesAndValues[i]), portable(namesAndValues[i + 1]));
        }
        return parameters;
    }

    /** A call of a service. A parameter that is a traversal is worked out for each traverser. */
    public static <S, E> GraphTraversal<S, E> call(
            GraphTraversal<S, ?> traversal, String service, @Nullable Object... namesAndValues) {
        Map<String, @Nullable Object> fixed = parameters(namesAndValues);
        Map<String, @Nullable Object> varying = new LinkedHashMap<>(fixed);
        fixed.values().removeIf(Traversal.class::isInstance);
        varying.keySet().removeAll(fixed.keySet());
        GraphTraversal<S, E> call = fixed.isEmpty() ? traversal.call(service) : traversal.call(service, fixed);
        varying.forEach(call::with);
        return call;
    }

    /** A call of a service that starts a traversal. */
    public static <E> GraphTraversal<E, E> start(
            GraphTraversalSource source, String service, @Nullable Object... namesAndValues) {
        return namesAndValues.length == 0 ? source.call(service) : source.call(service, parameters(namesAndValues));
    }

    /** Turns Groovy's interpolated strings into plain ones, because no serializer can send them. */
    private static @Nullable Object portable(@Nullable Object value) {
        return value instanceof CharSequence text ? text.toString() : value;
    }
}
