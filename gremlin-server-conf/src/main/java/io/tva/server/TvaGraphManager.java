package io.tva.server;

import io.tva.gremlin.structure.TvaGraph;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.apache.tinkerpop.gremlin.server.op.session.SessionOpProcessor;
import org.apache.tinkerpop.gremlin.server.util.DefaultGraphManager;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.util.GraphFactory;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.slf4j.LoggerFactory;

/**
 * A value for the {@code graphManager} setting. It binds {@code g} to the graph named {@code graph}, and {@code g_NAME} to any
 * other, with no start-up script. A graph that does not open stops the server from starting.
 */
public final class TvaGraphManager extends DefaultGraphManager {
    /** The name of the graph that {@code g} reads. */
    public static final String MAIN_GRAPH = "graph";

    private final boolean hasStockChannelizer;

    public TvaGraphManager(Settings settings) {
        // The parent's constructor would open the graphs before this object's field is set.
        super(new Settings());
        hasStockChannelizer = !ChannelOptions.isChannelizer(settings.channelizer);
        settings.graphs.forEach(this::addGraph);
    }

    @Override
    protected void addGraph(String name, String configurationFile) {
        serve(name, GraphFactory.open(configurationFile));
    }

    /** Offers an open graph to clients. The server closes it when it stops. */
    public void serve(String name, Graph graph) {
        putGraph(name, graph);
        GraphTraversalSource source = graph.traversal();
        putTraversalSource(
                name.equals(MAIN_GRAPH) ? "g" : "g_" + name,
                hasStockChannelizer ? source.withStrategies(new KeepOrderStrategy()) : source);
        if (graph instanceof TvaGraph tva) {
            EngineMetrics.register(name, tva.store());
            tva.store()
                    .onFailure(failure ->
                            LoggerFactory.getLogger(TvaGraphManager.class).error("{}: {}", name, failure.getMessage()));
        }
    }

    @Override
    public void beforeQueryStart(RequestMessage request) {
        if (!isInSession(request)) {
            rollbackAll();
        }
    }

    /** A stock channelizer leaves a timed-out script's writes on its thread, where the next script would commit them. */
    @Override
    public void onQueryError(RequestMessage request, Throwable error) {
        if (!isInSession(request) || Boolean.TRUE.equals(request.getArgs().get(Tokens.ARGS_MANAGE_TRANSACTION))) {
            rollbackAll();
        }
    }

    private static boolean isInSession(RequestMessage request) {
        return SessionOpProcessor.OP_PROCESSOR_NAME.equals(request.getProcessor());
    }
}
