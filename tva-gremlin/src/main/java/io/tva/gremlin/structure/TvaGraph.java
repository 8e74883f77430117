package io.tva.gremlin.structure;

import io.tva.engine.Erased;
import io.tva.engine.Store;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.replica.Node;
import io.tva.gremlin.access.ElementFilter;
import io.tva.gremlin.access.IdLookup;
import io.tva.gremlin.computer.TvaGraphComputer;
import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.element.ElementScan;
import io.tva.gremlin.element.NewElements;
import io.tva.gremlin.element.TvaVariables;
import io.tva.gremlin.service.Services;
import io.tva.gremlin.strategy.TvaStrategies;
import io.tva.gremlin.text.Suggestions;
import io.tva.gremlin.time.Times;
import io.tva.gremlin.view.Caller;
import io.tva.gremlin.view.PastView;
import io.tva.gremlin.view.PresentView;
import io.tva.gremlin.view.TemporalGraph;
import io.tva.gremlin.view.UserValues;
import io.tva.gremlin.view.View;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.commons.configuration2.Configuration;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.service.ServiceRegistry;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;

/**
 * A graph that keeps every version of every vertex and edge. Open one here or through {@code GraphFactory}, and reach
 * its past through {@link #traversal()}:
 *
 * <pre>{@code
 * try (TvaGraph graph = TvaGraph.open(Path.of("accounts"))) {
 *     graph.traversal().asOf("2024-05-01").V("phone").values("ip").toList();
 * }
 * }</pre>
 *
 * <p>It is safe for any number of threads. Each has its own transaction, under snapshot isolation, which its first read
 * or write opens; a thread sees others' commits once it has committed or rolled back its own.
 */
@Graph.OptIn(Graph.OptIn.SUITE_STRUCTURE_STANDARD)
@Graph.OptIn(Graph.OptIn.SUITE_PROCESS_EMBEDDED_STANDARD)
@Graph.OptIn(Graph.OptIn.SUITE_PROCESS_EMBEDDED_COMPUTER)
public final class TvaGraph implements TemporalGraph {
    /** The store's directory. Without it the graph lives in memory only. */
    public static final String DIRECTORY = "tva.directory";

    /** The storage mode of a new store: {@code memory}, {@code pointer} or {@code full}. A store remembers it. */
    public static final String STORAGE = "tva.storage";

    /** When a commit reaches the disk: {@code commit} or {@code interval}. */
    public static final String SYNC = "tva.sync";

    /** Whether to use the Vector API: {@code auto} or {@code off}. */
    public static final String SIMD = "tva.simd";

    /** Whether null is a value ({@code true}) or removes the property ({@code false}). */
    public static final String NULL_VALUES = "tva.nullValues";

    /** The cardinality of a vertex property that names none: {@code single}, {@code list} or {@code set}. */
    public static final String DEFAULT_CARDINALITY = "tva.defaultCardinality";

    /** The classes whose objects may be values, by Java serialization: patterns such as {@code com.acme.*}, between semicolons. */
    public static final String SERIALIZABLE_CLASSES = "tva.serializableClasses";

    /** How much history to keep, as an ISO-8601 period such as {@code P90D}. What is older is purged in the background. */
    public static final String RETENTION = "tva.retention";

    /** The Kafka topic through which the graph replicates. It needs the module {@code tva-kafka}. */
    public static final String TOPIC = "tva.topic";

    /** Whether to open as a replica ({@code true}), rather than as the writer ({@code false}). */
    public static final String REPLICA = "tva.replica";

    /** Kafka's brokers, as {@code HOST:PORT} between commas. Every other {@code tva.kafka.*} key also passes to its clients. */
    public static final String KAFKA_SERVERS = "tva.kafka.bootstrap.servers";

    static final String KAFKA_PREFIX = "tva.kafka.";

    static {
        TraversalStrategies.GlobalCache.registerStrategies(TvaGraph.class, TvaStrategies.defaults());
    }

    private final Configuration configuration = new BaseConfiguration();
    private final Settings settings;
    private final Features features;
    private final UserValues userValues;
    private final Store store;
    private final TvaTransaction transaction = new TvaTransaction(this);
    private final PresentView present = new PresentView(this);
    private final ServiceRegistry services = Services.newRegistry();

    private TvaGraph(Configuration given) {
        settings = Settings.of(given);
        userValues = new UserValues(settings.serializableClasses());
        features = new TvaFeatures(settings);
        given.getKeys().forEachRemaining(key -> {
            Object value = given.getProperty(key);
            configuration.setProperty(key, value instanceof Path ? value.toString() : value);
        });
        configuration.setProperty(Graph.GRAPH, TvaGraph.class.getName());
        store = Store.open(settings.store());
    }

    /**
     * Opens a graph, creating its store if need be.
     *
     * @throws IllegalArgumentException if a {@code tva.*} key or value is unknown
     * @throws io.tva.engine.error.TvaException if the store is locked, damaged or unreadable, or cannot use its topic
     */
    public static TvaGraph open(Configuration configuration) {
        return new TvaGraph(configuration);
    }

    /** Opens a durable graph with the default settings. */
    public static TvaGraph open(Path directory) {
        return open(new MapConfiguration(Map.of(DIRECTORY, directory)));
    }

    /** Opens an empty graph that lives in memory only. */
    public static TvaGraph open() {
        return open(new BaseConfiguration());
    }

    /** A source with the temporal shorthands. */
    @Override
    public TvaTraversalSource traversal() {
        return new TvaTraversalSource(this);
    }

    @Override
    public Vertex addVertex(Object... keyValues) {
        return NewElements.addVertex(present, keyValues);
    }

    @Override
    public Iterator<Vertex> vertices(Object... ids) {
        return ElementScan.of(present, ElementKind.VERTEX, ids, ElementFilter.NONE);
    }

    @Override
    public Iterator<Edge> edges(Object... ids) {
        return ElementScan.of(present, ElementKind.EDGE, ids, ElementFilter.NONE);
    }

    @Override
    public Variables variables() {
        return new TvaVariables(present);
    }

    @Override
    public Transaction tx() {
        return transaction;
    }

    @Override
    public Features features() {
        return features;
    }

    @Override
    public Configuration configuration() {
        return configuration;
    }

    @Override
    public ServiceRegistry getServiceRegistry() {
        return services;
    }

    @Override
    public <C extends GraphComputer> C compute(Class<C> computerClass) {
        return TvaGraphComputer.of(this, computerClass);
    }

    /** A computer on what this thread's transaction sees when it is submitted. {@code configure("asOf", time)} chooses a view. */
    @Override
    public GraphComputer compute() {
        return compute(GraphComputer.class);
    }

    /**
     * Copies the store into a new or empty directory, which then opens as a store of its own. Commits go on meanwhile.
     *
     * @return the version that the copy has: that of the last commit before this call, or a later one
     */
    public long backup(Path target) {
        Caller.requireWriter();
        return store.backUp(target);
    }

    /**
     * Drops the history before a time, for good, and frees its memory and disk. Reads and commits go on meanwhile.
     * A transaction that is open keeps reading all that it could, but gets a conflict if it commits a write.
     *
     * @param before in any form that {@code asOf} takes
     * @throws IllegalArgumentException if a tag names a version that would go
     */
    public void purge(Object before) {
        purge(before, false);
    }

    /** As {@link #purge(Object)}. With {@code force}, the tags of the versions that go are dropped too. */
    public void purge(Object before, boolean force) {
        Caller.requireWriter();
        store.purge(Times.toMicros("purge", before, store.snapshot()), force);
        leaveOldSnapshot();
    }

    /**
     * Removes elements from every view, from the feed and from the store's files, for good: all that have ever had their ids,
     * with all their versions, and a vertex's edges too. It takes effect at once, and makes no version. A transaction that is
     * open keeps reading all that it could, but gets a conflict if it commits a write.
     *
     * @param vertices ids, or vertices of any view
     * @param edges ids, or edges of any view
     * @throws IllegalStateException if this thread's transaction has uncommitted writes
     */
    public Erasure erase(Collection<?> vertices, Collection<?> edges) {
        Caller.requireWriter();
        if (transaction.isOpen() && transaction.current().hasWrites()) {
            throw new IllegalStateException(
                    "erase works on what is committed, and this transaction has writes. Commit or roll back first");
        }
        Snapshot history = store.snapshot();
        View now = PastView.of(this, history, history.version());
        Erased erased = store.erase(ids(now, ElementKind.VERTEX, vertices), ids(now, ElementKind.EDGE, edges));
        leaveOldSnapshot();
        return new Erasure(erased.vertices(), erased.edges(), erased.unknownVertices(), erased.unknownEdges());
    }

    /** As {@link #erase(Collection, Collection)}, for vertices and edges of any view. Anything else is a vertex's id. */
    public Erasure erase(Object... elementsOrVertexIds) {
        List<Object> given = Arrays.stream(elementsOrVertexIds)
                .flatMap(item -> item instanceof Collection<?> several ? several.stream() : Stream.of(item))
                .map(Object.class::cast)
                .toList();
        return erase(
                given.stream().filter(item -> !(item instanceof Edge)).toList(),
                given.stream().filter(Edge.class::isInstance).toList());
    }

    private static List<Object> ids(View view, ElementKind kind, Collection<?> given) {
        List<Object> ids = new ArrayList<>();
        for (Object item : given) {
            Object id = IdLookup.resolve(view, view.snapshot(), kind, item);
            if (id == null) {
                throw new IllegalArgumentException(
                        "erase: " + Suggestions.describe(item) + " names no " + kind + ". Nothing was erased");
            }
            ids.add(id);
        }
        return ids;
    }

    /** This thread would otherwise go on reading the graph as it was before its own call. */
    private void leaveOldSnapshot() {
        if (transaction.isOpen() && !transaction.current().hasWrites()) {
            transaction.rollback();
        }
    }

    /**
     * Makes this copy the writer of its topic. It fences the old writer, which acknowledges nothing more, and returns once it
     * has every commit and takes writes.
     *
     * @return false if it was the writer already
     * @throws IllegalStateException if the graph was opened without {@link #TOPIC}
     * @throws io.tva.engine.error.ReplicationException if Kafka cannot be used; the old writer may have been fenced even so
     */
    public boolean promote() {
        Caller.requireWriter();
        Node node = store.node();
        if (node == null) {
            throw new IllegalStateException("This graph does not replicate, so there is nothing to promote");
        }
        boolean promoted = node.promote();
        leaveOldSnapshot();
        return promoted;
    }

    /** Takes a checkpoint now, so that the next opening has no log to replay. Commits go on meanwhile. */
    public void checkpoint() {
        Caller.requireWriter();
        store.checkpoint();
    }

    /** Ends this thread's transaction as its close behaviour says, by default with a rollback, and closes the store. */
    @Override
    public void close() {
        try (store) {
            transaction.close();
        }
    }

    /** Internal: may change in any release. */
    @Override
    public Store store() {
        return store;
    }

    /** Internal: may change in any release. */
    @Override
    public io.tva.engine.tx.Transaction engineTransaction() {
        return transaction.current();
    }

    /** Internal: may change in any release. */
    @Override
    public PresentView presentView() {
        return present;
    }

    /** Internal: may change in any release. */
    @Override
    public UserValues userValues() {
        return userValues;
    }

    @Override
    public String toString() {
        Path directory = settings.store().directory();
        return StringFactory.graphString(this, directory == null ? "in memory" : directory.toString());
    }
}
