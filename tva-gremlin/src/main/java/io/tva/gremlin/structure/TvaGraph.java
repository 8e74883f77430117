package io.tva.gremlin.structure;

import io.tva.engine.Store;
import io.tva.engine.read.ElementKind;
import io.tva.gremlin.access.ElementFilter;
import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.element.ElementScan;
import io.tva.gremlin.element.NewElements;
import io.tva.gremlin.element.TvaVariables;
import io.tva.gremlin.service.Services;
import io.tva.gremlin.strategy.TvaStrategies;
import io.tva.gremlin.time.Times;
import io.tva.gremlin.view.Caller;
import io.tva.gremlin.view.PresentView;
import io.tva.gremlin.view.TemporalGraph;
import io.tva.gremlin.view.UserValues;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Map;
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
     * @throws io.tva.engine.error.TvaException if the store is locked, damaged or unreadable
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
        throw Exceptions.graphComputerNotSupported();
    }

    @Override
    public GraphComputer compute() {
        throw Exceptions.graphComputerNotSupported();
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
     * Drops the history before a time, for good, and frees its memory and disk. Reads go on meanwhile, and commits wait.
     * A transaction that is open keeps reading all that it could, but gets a conflict if it commits a write.
     *
     * @param before in any form that {@code asOf} takes
     */
    public void purge(Object before) {
        Caller.requireWriter();
        store.purge(Times.toMicros("purge", before, store.snapshot()));
        // This thread would otherwise go on reading the history that it has just purged.
        if (transaction.isOpen() && !transaction.current().hasWrites()) {
            transaction.rollback();
        }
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
