package io.tva.gremlin.dsl;

import io.tva.gremlin.service.Analytics;
import io.tva.gremlin.service.History;
import io.tva.gremlin.service.IndexServices;
import io.tva.gremlin.service.ReachService;
import io.tva.gremlin.service.RestoreService;
import io.tva.gremlin.service.TagServices;
import io.tva.gremlin.view.SourceOptions;
import java.util.Map;
import java.util.Optional;
import org.apache.tinkerpop.gremlin.process.remote.RemoteConnection;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.step.GValue;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/**
 * The temporal views and services, from which {@link TvaTraversalSource} is generated. A view replaces any earlier view.
 *
 * <p>A time is an {@code Instant}, {@code OffsetDateTime}, {@code ZonedDateTime}, {@code Date}, {@code LocalDate} or
 * {@code LocalDateTime} (UTC), ISO-8601 text, or a number of epoch milliseconds.
 *
 * <p>Every start step is overridden here to give a {@link TvaTraversal}; the generator's own overrides miss some.
 */
@SuppressWarnings("rawtypes") // TinkerPop's signatures.
public class TvaTraversalSourceDsl extends GraphTraversalSource {
    public TvaTraversalSourceDsl(Graph graph, TraversalStrategies strategies) {
        super(graph, strategies);
    }

    public TvaTraversalSourceDsl(Graph graph) {
        super(graph);
    }

    public TvaTraversalSourceDsl(RemoteConnection connection) {
        super(connection);
    }

    /** The graph as it stood at a time. */
    public TvaTraversalSource asOf(Object time) {
        return (TvaTraversalSource) Shorthands.view(this, SourceOptions.AS_OF, time);
    }

    /** The graph just after a commit. */
    public TvaTraversalSource asOfVersion(long version) {
        return (TvaTraversalSource) Shorthands.view(this, SourceOptions.AS_OF_VERSION, version);
    }

    /** The graph just after the commit that a tag names. */
    public TvaTraversalSource asOfVersion(String tag) {
        return (TvaTraversalSource) Shorthands.view(this, SourceOptions.AS_OF_VERSION, tag);
    }

    /** Reads and writes the graph at a time, which may be before the last commit. A value holds until its key's next write. */
    public TvaTraversalSource effective(Object time) {
        return (TvaTraversalSource) Shorthands.view(this, SourceOptions.EFFECTIVE, time);
    }

    /** Reads as of {@code from}, and writes over whatever was there in {@code [from, to)} only. A null end is for good. */
    public TvaTraversalSource effective(Object from, @Nullable Object to) {
        return (TvaTraversalSource) Shorthands.view(this, SourceOptions.EFFECTIVE, Shorthands.pair(from, to));
    }

    /** The history as it was known when the clock showed a time, without later corrections. It goes with any view. */
    public TvaTraversalSource knownAt(Object time) {
        return (TvaTraversalSource) Shorthands.known(this, SourceOptions.KNOWN_AT, time);
    }

    /** The history as it was known just after a commit. */
    public TvaTraversalSource knownAtVersion(long version) {
        return (TvaTraversalSource) Shorthands.known(this, SourceOptions.KNOWN_AT_VERSION, version);
    }

    /** The history as it was known just after the commit that a tag names. */
    public TvaTraversalSource knownAtVersion(String tag) {
        return (TvaTraversalSource) Shorthands.known(this, SourceOptions.KNOWN_AT_VERSION, tag);
    }

    /** Every version that overlaps {@code [from, to)}. Null leaves an end open. */
    public TvaTraversalSource between(@Nullable Object from, @Nullable Object to) {
        return (TvaTraversalSource) Shorthands.view(this, SourceOptions.BETWEEN, Shorthands.pair(from, to));
    }

    /** One static graph: the edges created in {@code [from, to)}, and the vertices alive at some time in it. */
    public TvaTraversalSource createdIn(@Nullable Object from, @Nullable Object to) {
        return (TvaTraversalSource) Shorthands.view(this, SourceOptions.CREATED_IN, Shorthands.pair(from, to));
    }

    /** The hops from a vertex, or its id, to each vertex that it reaches: {@code {vertex, value}}. */
    public TvaTraversal<Map<String, Object>, Map<String, Object>> bfs(Object source) {
        return service(Analytics.BFS, "source", source);
    }

    /** The distance from a vertex, or its id, to each vertex that it reaches, by an edge property. */
    public TvaTraversal<Map<String, Object>, Map<String, Object>> sssp(Object source, String weight) {
        return service(Analytics.SSSP, "source", source, "weight", weight);
    }

    /** Each vertex's rank. {@code with} sets {@code damping} and {@code iterations}. */
    public TvaTraversal<Map<String, Object>, Map<String, Object>> pageRank() {
        return service(Analytics.PAGE_RANK);
    }

    /** For each vertex, an id that all vertices of its weakly connected component share. */
    public TvaTraversal<Map<String, Object>, Map<String, Object>> wcc() {
        return service(Analytics.WCC);
    }

    /** The earliest arrival at each other vertex, each hop later than the one before: {@code {vertex, value, path}}. */
    public TvaTraversal<Map<String, Object>, Map<String, Object>> reach(Object source) {
        return service(ReachService.NAME, "source", source);
    }

    /** The same over the edges created in {@code [from, to)}. Null leaves an end open. */
    public TvaTraversal<Map<String, Object>, Map<String, Object>> reach(
            Object source, @Nullable Object from, @Nullable Object to) {
        return service(ReachService.NAME, "source", source, "from", from, "to", to);
    }

    /** The net difference from the graph at one time to that at another. Null is the beginning, or now. */
    public TvaTraversal<Map<String, Object>, Map<String, Object>> diff(@Nullable Object from, @Nullable Object to) {
        return service(History.DIFF, "from", from, "to", to);
    }

    /** The changes of each commit after a version, in order. */
    public TvaTraversal<Map<String, Object>, Map<String, Object>> changes(long afterVersion) {
        return service(History.CHANGES, "afterVersion", afterVersion);
    }

    /** The same, ending with the commit in which the limit is reached. */
    public TvaTraversal<Map<String, Object>, Map<String, Object>> changes(long afterVersion, long limit) {
        return service(History.CHANGES, "afterVersion", afterVersion, "limit", limit);
    }

    /** The changes of each commit after the one that a tag names. */
    public TvaTraversal<Map<String, Object>, Map<String, Object>> changes(String afterTag) {
        return service(History.CHANGES, "afterVersion", afterTag);
    }

    /** The same, ending with the commit in which the limit is reached. */
    public TvaTraversal<Map<String, Object>, Map<String, Object>> changes(String afterTag, long limit) {
        return service(History.CHANGES, "afterVersion", afterTag, "limit", limit);
    }

    /** Each commit's version, times, user, info and counts, oldest first. */
    public TvaTraversal<Map<String, Object>, Map<String, Object>> commits() {
        return service(History.COMMITS);
    }

    /** The same for the commits in {@code [from, to)}. Null leaves an end open. */
    public TvaTraversal<Map<String, Object>, Map<String, Object>> commits(@Nullable Object from, @Nullable Object to) {
        return service(History.COMMITS, "from", from, "to", to);
    }

    /** Writes the graph of a past time back, as a new change, and gives the counts of what it wrote. */
    public TvaTraversal<Map<String, Object>, Map<String, Object>> restore(Object time) {
        return service(RestoreService.NAME, "time", time);
    }

    /** The same by version. */
    public TvaTraversal<Map<String, Object>, Map<String, Object>> restoreVersion(long version) {
        return service(RestoreService.NAME, "version", version);
    }

    /** The same by a tag's name. */
    public TvaTraversal<Map<String, Object>, Map<String, Object>> restoreVersion(String tag) {
        return service(RestoreService.NAME, "version", tag);
    }

    /** Names the last commit. The name then stands wherever a version may. */
    public TvaTraversal<Map<String, Object>, Map<String, Object>> tag(String name) {
        return service(TagServices.CREATE, "name", name);
    }

    /** Names a version. */
    public TvaTraversal<Map<String, Object>, Map<String, Object>> tag(String name, long version) {
        return service(TagServices.CREATE, "name", name, "version", version);
    }

    /** Gives a second name to the version that a tag names. */
    public TvaTraversal<Map<String, Object>, Map<String, Object>> tag(String name, String otherTag) {
        return service(TagServices.CREATE, "name", name, "version", otherTag);
    }

    /** The tags, each as {@code {name, version, time}}. */
    public TvaTraversal<Map<String, Object>, Map<String, Object>> tags() {
        return service(TagServices.LIST);
    }

    public TvaTraversal<Map<String, Object>, Map<String, Object>> dropTag(String name) {
        return service(TagServices.DROP, "name", name);
    }

    /**
     * Creates an index on a key of the type {@code "vertex"} or {@code "edge"}, and waits until it is built. {@code with}
     * sets {@code unique} and {@code label}.
     */
    public TvaTraversal<Map<String, Object>, Map<String, Object>> createIndex(String key, String type) {
        return service(IndexServices.CREATE, "key", key, "type", type);
    }

    public TvaTraversal<Map<String, Object>, Map<String, Object>> dropIndex(String key, String type) {
        return service(IndexServices.DROP, "key", key, "type", type);
    }

    /** The indexes, each as {@code {key, type}}, with {@code unique} and {@code label} if it has them. */
    public TvaTraversal<Map<String, Object>, Map<String, Object>> indexes() {
        return service(IndexServices.LIST);
    }

    /** The transaction. The source that its {@code begin()} returns has this one's view and other options. */
    @Override
    public Transaction tx() {
        Map<String, Object> options = SourceOptions.of(strategies);
        return options.isEmpty() && connection == null ? super.tx() : new OptionKeepingTransaction(super.tx(), options);
    }

    @Override
    public Optional<Class<?>> getAnonymousTraversalClass() {
        return Optional.of(__.class);
    }

    @Override
    public TvaTraversal<Vertex, Vertex> V(@Nullable Object... ids) {
        return arePlain(ids) ? scan(GraphTraversal.Symbols.V, Vertex.class, ids) : adopt(super.V(ids));
    }

    @Override
    public TvaTraversal<Edge, Edge> E(@Nullable Object... ids) {
        return arePlain(ids) ? scan(GraphTraversal.Symbols.E, Edge.class, ids) : adopt(super.E(ids));
    }

    @Override
    public TvaTraversal<Vertex, Vertex> addV() {
        return adopt(super.addV());
    }

    @Override
    public TvaTraversal<Vertex, Vertex> addV(String label) {
        return adopt(super.addV(label));
    }

    @Override
    public TvaTraversal<Vertex, Vertex> addV(GValue<String> label) {
        return adopt(super.addV(label));
    }

    @Override
    public TvaTraversal<Vertex, Vertex> addV(Traversal<?, String> label) {
        return adopt(super.addV(label));
    }

    @Override
    public TvaTraversal<Edge, Edge> addE(String label) {
        return adopt(super.addE(label));
    }

    @Override
    public TvaTraversal<Edge, Edge> addE(GValue<String> label) {
        return adopt(super.addE(label));
    }

    @Override
    public TvaTraversal<Edge, Edge> addE(Traversal<?, String> label) {
        return adopt(super.addE(label));
    }

    @Override
    public TvaTraversal<Vertex, Vertex> mergeV(Map<Object, Object> search) {
        return adopt(super.mergeV(search));
    }

    @Override
    public TvaTraversal<Vertex, Vertex> mergeV(GValue<Map<?, ?>> search) {
        return adopt(super.mergeV(search));
    }

    @Override
    public <S> TvaTraversal<S, Vertex> mergeV(Traversal<?, Map<Object, Object>> search) {
        return adopt(super.mergeV(search));
    }

    @Override
    public TvaTraversal<Edge, Edge> mergeE(Map<Object, Object> search) {
        return adopt(super.mergeE(search));
    }

    @Override
    public TvaTraversal<Edge, Edge> mergeE(GValue<Map<Object, Object>> search) {
        return adopt(super.mergeE(search));
    }

    @Override
    public TvaTraversal<Edge, Edge> mergeE(Traversal<?, Map<Object, Object>> search) {
        return adopt(super.mergeE(search));
    }

    @Override
    @SuppressWarnings("unchecked") // The array is only read.
    public <S> TvaTraversal<S, S> inject(S... starts) {
        return adopt(super.inject(starts));
    }

    @Override
    @SuppressWarnings("unchecked") // The array is only read.
    public <S> TvaTraversal<S, S> union(Traversal<?, S>... branches) {
        return adopt(super.union(branches));
    }

    @Override
    public <S> TvaTraversal<S, S> call() {
        return adopt(super.call());
    }

    @Override
    public <S> TvaTraversal<S, S> call(String service) {
        return adopt(super.call(service));
    }

    @Override
    public <S> TvaTraversal<S, S> call(String service, Map params) {
        return adopt(super.call(service, params));
    }

    @Override
    public <S> TvaTraversal<S, S> call(String service, GValue<Map<?, ?>> params) {
        return adopt(super.call(service, params));
    }

    @Override
    public <S> TvaTraversal<S, S> call(String service, Traversal<S, Map> params) {
        return adopt(super.call(service, params));
    }

    @Override
    public <S> TvaTraversal<S, S> call(String service, Map params, Traversal<S, Map> moreParams) {
        return adopt(super.call(service, params, moreParams));
    }

    @Override
    public <S> TvaTraversal<S, S> call(String service, GValue<Map<?, ?>> params, Traversal<S, Map<?, ?>> moreParams) {
        return adopt(super.call(service, params, moreParams));
    }

    @Override
    public <S> TvaTraversal<S, S> io(String file) {
        return adopt(super.io(file));
    }

    private <E> TvaTraversal<E, E> service(String name, @Nullable Object... namesAndValues) {
        return (TvaTraversal<E, E>) Shorthands.<E>start(this, name, namesAndValues);
    }

    private static boolean arePlain(@Nullable Object[] ids) {
        return ids != null && !GValue.containsGValues(ids);
    }

    /** Nearly every query starts here, so it makes no traversal of TinkerPop's only to {@link #adopt} it. */
    private <E extends Element> TvaTraversal<E, E> scan(String name, Class<E> type, @Nullable Object[] ids) {
        TvaTraversalSource copy = (TvaTraversalSource) clone();
        copy.getBytecode().addStep(name, ids);
        QuickTraversal<E, E> traversal = new QuickTraversal<>(copy);
        traversal.addStep(new GraphStep<E, E>(traversal, type, true, ids));
        return traversal;
    }

    private static <S, E> TvaTraversal<S, E> adopt(GraphTraversal<S, E> stock) {
        return new QuickTraversal<>(stock.asAdmin());
    }
}
