package io.tva.gremlin.groovy;

import io.tva.gremlin.dsl.Shorthands;
import io.tva.gremlin.service.TimeTravel;
import io.tva.gremlin.view.SourceOptions;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.jspecify.annotations.Nullable;

/** The shorthands as methods of any source and any traversal. See {@link TvaTraversalSourceDsl} and {@link TvaTraversalDsl}. */
public final class TemporalExtensions {
    private TemporalExtensions() {}

    public static GraphTraversalSource asOf(GraphTraversalSource g, Object time) {
        return Shorthands.view(g, SourceOptions.AS_OF, time);
    }

    public static GraphTraversalSource asOfVersion(GraphTraversalSource g, Object version) {
        return Shorthands.view(g, SourceOptions.AS_OF_VERSION, version);
    }

    public static GraphTraversalSource between(GraphTraversalSource g, @Nullable Object from, @Nullable Object to) {
        return Shorthands.view(g, SourceOptions.BETWEEN, Shorthands.pair(from, to));
    }

    public static <S, E> GraphTraversal<S, E> asOf(GraphTraversal<S, E> traversal, Object time) {
        return Shorthands.call(traversal, TimeTravel.AS_OF, "time", time);
    }

    public static <S, E> GraphTraversal<S, E> asOfVersion(GraphTraversal<S, E> traversal, Object version) {
        return Shorthands.call(traversal, TimeTravel.AS_OF, "version", version);
    }

    public static <S, E> GraphTraversal<S, E> between(
            GraphTraversal<S, E> traversal, @Nullable Object from, @Nullable Object to) {
        return Shorthands.call(traversal, TimeTravel.BETWEEN, "from", from, "to", to);
    }

    public static <S, E> GraphTraversal<S, E> history(GraphTraversal<S, E> traversal) {
        return Shorthands.call(traversal, TimeTravel.HISTORY);
    }

    public static <S, E> GraphTraversal<S, E> current(GraphTraversal<S, E> traversal) {
        return Shorthands.call(traversal, TimeTravel.CURRENT);
    }
}
