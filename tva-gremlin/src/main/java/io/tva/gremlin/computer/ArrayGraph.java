package io.tva.gremlin.computer;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.value.Ids;
import io.tva.gremlin.view.SourceOptions;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.service.ServiceRegistry;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/**
 * The graph that a job reads, and the one that it gives as its result: a {@link Shape}, with {@link Column}s laid over the
 * stored properties. Only a running program can change it, and only under its own keys.
 */
public final class ArrayGraph implements Graph {
    static {
        TraversalStrategies.GlobalCache.registerStrategies(
                ArrayGraph.class,
                TraversalStrategies.GlobalCache.getStrategies(Graph.class)
                        .clone()
                        .addStrategies(new OneMomentStrategy()));
    }

    final Shape shape;
    final Map<String, Column> columns;

    /** False after a filter on properties, which puts those that it keeps in the columns. */
    final boolean showsStored;

    /** The keys that may be written. */
    final Set<String> computeKeys;

    private volatile @Nullable Map<Object, Edge> edgesById;

    ArrayGraph(Moment moment) {
        this(new Shape(moment), Map.of(), true, Set.of());
    }

    ArrayGraph(Shape shape, Map<String, Column> columns, boolean showsStored, Set<String> computeKeys) {
        this.shape = shape;
        this.columns = columns;
        this.showsStored = showsStored;
        this.computeKeys = computeKeys;
    }

    ArrayGraph with(Shape other) {
        return new ArrayGraph(other, columns, showsStored, computeKeys);
    }

    /** A copy in which some keys can be written, without a change to this graph. */
    ArrayGraph openFor(Set<String> keys) {
        Map<String, Column> opened = new LinkedHashMap<>(columns);
        for (String key : keys) {
            opened.compute(key, (unused, old) -> old == null ? new Column(shape.moment.size()) : old.copy());
        }
        return new ArrayGraph(shape, opened, showsStored, keys);
    }

    /** A read-only copy that lacks what was computed under some keys. */
    ArrayGraph closedWithout(Set<String> keys) {
        Map<String, Column> kept = new LinkedHashMap<>(columns);
        kept.keySet().removeAll(keys);
        return new ArrayGraph(shape, kept, showsStored, Set.of());
    }

    /** The column of a key that may be written. */
    Column forWriting(String key) {
        if (!computeKeys.contains(key)) {
            throw computeKeys.isEmpty()
                    ? readOnly()
                    : GraphComputer.Exceptions.providedKeyIsNotAnElementComputeKey(key);
        }
        return requireNonNull(columns.get(key));
    }

    /** The commits by which the times in a traversal are read. */
    public Snapshot history() {
        return shape.moment.history();
    }

    ArrayVertex vertex(int number) {
        return new ArrayVertex(this, number);
    }

    static UnsupportedOperationException readOnly() {
        return new UnsupportedOperationException("The graph of a GraphComputer is read-only, but for the vertex"
                + " properties that a running program has declared as its compute keys");
    }

    @Override
    public Iterator<Vertex> vertices(@Nullable Object... ids) {
        IntStream numbers = ids.length == 0
                ? Arrays.stream(shape.members)
                : resolved(ElementKind.VERTEX, ids).mapToInt(shape.moment::find).filter(shape::has);
        return numbers.<Vertex>mapToObj(this::vertex).iterator();
    }

    @Override
    public Iterator<Edge> edges(@Nullable Object... ids) {
        if (ids.length == 0) {
            return IteratorUtils.flatMap(vertices(), vertex -> vertex.edges(Direction.OUT));
        }
        Map<Object, Edge> known = edgesById();
        return resolved(ElementKind.EDGE, ids)
                .flatMap(id -> Stream.ofNullable(known.get(Ids.key(id))))
                .iterator();
    }

    private Stream<Object> resolved(ElementKind kind, @Nullable Object[] ids) {
        return Arrays.stream(ids).flatMap(given -> Stream.ofNullable(shape.moment.resolve(kind, given)));
    }

    private Map<Object, Edge> edgesById() {
        Map<Object, Edge> known = edgesById;
        if (known == null) {
            known = IteratorUtils.collectMap(edges(), edge -> Ids.key(edge.id()));
            edgesById = known;
        }
        return known;
    }

    @Override
    public Vertex addVertex(Object... keyValues) {
        throw readOnly();
    }

    @Override
    public <C extends GraphComputer> C compute(Class<C> computerClass) {
        return TvaGraphComputer.of(this, computerClass);
    }

    @Override
    public GraphComputer compute() {
        return compute(GraphComputer.class);
    }

    @Override
    public Transaction tx() {
        throw Exceptions.transactionsNotSupported();
    }

    @Override
    public Variables variables() {
        throw Exceptions.variablesNotSupported();
    }

    @Override
    public Features features() {
        return new ArrayFeatures(shape.moment.origin.graph().features().vertex().supportsNullPropertyValues());
    }

    @Override
    public Configuration configuration() {
        return new BaseConfiguration();
    }

    @Override
    public ServiceRegistry getServiceRegistry() {
        return shape.moment.origin.graph().getServiceRegistry();
    }

    /** The graph that it was made from stays open. */
    @Override
    public void close() {}

    @Override
    public String toString() {
        return StringFactory.graphString(this, shape.moment.origin + ", " + shape.members.length + " vertices");
    }

    /** Refuses a view on a result graph, which TinkerPop's own steps would ignore. */
    private static final class OneMomentStrategy
            extends AbstractTraversalStrategy<TraversalStrategy.VerificationStrategy>
            implements TraversalStrategy.VerificationStrategy {
        @Override
        public void apply(Traversal.Admin<?, ?> traversal) {
            if (traversal.isRoot()) {
                TimeOptions.refuseAny(SourceOptions.of(traversal));
            }
        }
    }
}
