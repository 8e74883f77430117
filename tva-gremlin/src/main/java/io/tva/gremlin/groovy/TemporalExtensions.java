package io.tva.gremlin.groovy;

import io.tva.gremlin.dsl.Shorthands;
import io.tva.gremlin.service.Analytics;
import io.tva.gremlin.service.History;
import io.tva.gremlin.service.IndexServices;
import io.tva.gremlin.service.OverTime;
import io.tva.gremlin.service.ReachService;
import io.tva.gremlin.service.RestoreService;
import io.tva.gremlin.service.TagServices;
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

    public static GraphTraversalSource createdIn(GraphTraversalSource g, @Nullable Object from, @Nullable Object to) {
        return Shorthands.view(g, SourceOptions.CREATED_IN, Shorthands.pair(from, to));
    }

    public static GraphTraversalSource effective(GraphTraversalSource g, Object time) {
        return Shorthands.view(g, SourceOptions.EFFECTIVE, time);
    }

    public static GraphTraversalSource effective(GraphTraversalSource g, Object from, @Nullable Object to) {
        return Shorthands.view(g, SourceOptions.EFFECTIVE, Shorthands.pair(from, to));
    }

    public static GraphTraversalSource knownAt(GraphTraversalSource g, Object time) {
        return Shorthands.known(g, SourceOptions.KNOWN_AT, time);
    }

    public static GraphTraversalSource knownAtVersion(GraphTraversalSource g, Object version) {
        return Shorthands.known(g, SourceOptions.KNOWN_AT_VERSION, version);
    }

    public static <E> GraphTraversal<E, E> tag(GraphTraversalSource g, String name) {
        return Shorthands.start(g, TagServices.CREATE, "name", name);
    }

    public static <E> GraphTraversal<E, E> tag(GraphTraversalSource g, String name, Object version) {
        return Shorthands.start(g, TagServices.CREATE, "name", name, "version", version);
    }

    public static <E> GraphTraversal<E, E> tags(GraphTraversalSource g) {
        return Shorthands.start(g, TagServices.LIST);
    }

    public static <E> GraphTraversal<E, E> dropTag(GraphTraversalSource g, String name) {
        return Shorthands.start(g, TagServices.DROP, "name", name);
    }

    public static <E> GraphTraversal<E, E> bfs(GraphTraversalSource g, Object source) {
        return Shorthands.start(g, Analytics.BFS, "source", source);
    }

    public static <E> GraphTraversal<E, E> sssp(GraphTraversalSource g, Object source, String weight) {
        return Shorthands.start(g, Analytics.SSSP, "source", source, "weight", weight);
    }

    public static <E> GraphTraversal<E, E> pageRank(GraphTraversalSource g) {
        return Shorthands.start(g, Analytics.PAGE_RANK);
    }

    public static <E> GraphTraversal<E, E> wcc(GraphTraversalSource g) {
        return Shorthands.start(g, Analytics.WCC);
    }

    public static <E> GraphTraversal<E, E> reach(GraphTraversalSource g, Object source) {
        return Shorthands.start(g, ReachService.NAME, "source", source);
    }

    public static <E> GraphTraversal<E, E> reach(
            GraphTraversalSource g, Object source, @Nullable Object from, @Nullable Object to) {
        return Shorthands.start(g, ReachService.NAME, "source", source, "from", from, "to", to);
    }

    public static <E> GraphTraversal<E, E> diff(GraphTraversalSource g, @Nullable Object from, @Nullable Object to) {
        return Shorthands.start(g, History.DIFF, "from", from, "to", to);
    }

    public static <E> GraphTraversal<E, E> changes(GraphTraversalSource g, Object afterVersion) {
        return Shorthands.start(g, History.CHANGES, "afterVersion", afterVersion);
    }

    public static <E> GraphTraversal<E, E> changes(GraphTraversalSource g, Object afterVersion, Object limit) {
        return Shorthands.start(g, History.CHANGES, "afterVersion", afterVersion, "limit", limit);
    }

    public static <E> GraphTraversal<E, E> commits(GraphTraversalSource g) {
        return Shorthands.start(g, History.COMMITS);
    }

    public static <E> GraphTraversal<E, E> commits(GraphTraversalSource g, @Nullable Object from, @Nullable Object to) {
        return Shorthands.start(g, History.COMMITS, "from", from, "to", to);
    }

    public static <E> GraphTraversal<E, E> restore(GraphTraversalSource g, Object time) {
        return Shorthands.start(g, RestoreService.NAME, "time", time);
    }

    public static <E> GraphTraversal<E, E> restoreVersion(GraphTraversalSource g, Object version) {
        return Shorthands.start(g, RestoreService.NAME, "version", version);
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

    public static <S, E> GraphTraversal<S, E> overTime(
            GraphTraversal<S, ?> traversal, @Nullable Object from, @Nullable Object to) {
        return Shorthands.call(traversal, OverTime.NAME, "from", from, "to", to);
    }

    public static <S, E> GraphTraversal<S, E> overTime(
            GraphTraversal<S, ?> traversal, @Nullable Object from, @Nullable Object to, Object every) {
        return Shorthands.call(traversal, OverTime.NAME, "from", from, "to", to, "every", every);
    }

    public static <S, E> GraphTraversal<S, E> overTime(GraphTraversal<S, ?> traversal) {
        return Shorthands.call(traversal, OverTime.NAME);
    }

    /** One argument could be a start or a period. Without this method, Groovy would say only that there is none. */
    @SuppressWarnings("DoNotCallSuggester") // Scripts call it by mistake.
    public static <S, E> GraphTraversal<S, E> overTime(GraphTraversal<S, ?> traversal, @Nullable Object unclear) {
        throw new IllegalArgumentException(
                "overTime takes no arguments, or (from, to), or (from, to, every). Null leaves"
                        + " an end open, as in overTime('2024-05-01', null) and overTime(null, null, 'P1D')");
    }

    public static <S, E> GraphTraversal<S, E> diff(
            GraphTraversal<S, ?> traversal, @Nullable Object from, @Nullable Object to) {
        return Shorthands.call(traversal, History.DIFF, "from", from, "to", to);
    }

    public static <S, E> GraphTraversal<S, E> restore(GraphTraversal<S, E> traversal, Object time) {
        return Shorthands.call(traversal, RestoreService.NAME, "time", time);
    }

    public static <S, E> GraphTraversal<S, E> restoreVersion(GraphTraversal<S, E> traversal, Object version) {
        return Shorthands.call(traversal, RestoreService.NAME, "version", version);
    }

    public static <E> GraphTraversal<E, E> createIndex(GraphTraversalSource g, String key, String type) {
        return Shorthands.start(g, IndexServices.CREATE, "key", key, "type", type);
    }

    public static <E> GraphTraversal<E, E> dropIndex(GraphTraversalSource g, String key, String type) {
        return Shorthands.start(g, IndexServices.DROP, "key", key, "type", type);
    }

    public static <E> GraphTraversal<E, E> indexes(GraphTraversalSource g) {
        return Shorthands.start(g, IndexServices.LIST);
    }
}
