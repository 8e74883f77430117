package io.tva.cli.serve;

import io.tva.cli.report.Refusal;
import io.tva.gremlin.structure.TvaGraph;
import io.tva.server.TvaGraphManager;
import io.tva.server.TvaGroovyChannelizer;
import java.time.Duration;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.server.GremlinServer;
import org.apache.tinkerpop.gremlin.server.util.MetricManager;
import org.apache.tinkerpop.gremlin.server.util.ServerGremlinExecutor;

/** Gremlin Server over a graph that the caller opened. Once the server has started, stopping it closes the graph. */
public final class RunningServer implements AutoCloseable {
    private static final Duration TIME_TO_FINISH = Duration.ofSeconds(5);

    private final GremlinServer server;

    private RunningServer(GremlinServer server) {
        this.server = server;
    }

    public static RunningServer start(TvaGraph graph, ServerSetup setup) {
        RunningServer running = null;
        try {
            running = new RunningServer(new GremlinServer(setup.settings()));
            ServerGremlinExecutor executor = running.server.getServerGremlinExecutor();
            TvaGraphManager graphs = (TvaGraphManager) executor.getGraphManager();
            graphs.serve(TvaGraphManager.MAIN_GRAPH, graph);
            graphs.getAsBindings().forEach(executor.getGremlinExecutor().getScriptEngineManager()::put);
            running.server.start().join();
            return running;
        } catch (Exception e) {
            if (running != null) {
                // Take the graph away from the server first. Stopping would close it, and it is still the caller's.
                running.server
                        .getServerGremlinExecutor()
                        .getGraphManager()
                        .getGraphNames()
                        .remove(TvaGraphManager.MAIN_GRAPH);
                running.close();
            }
            throw new Refusal(
                    "The server cannot start: " + ExceptionUtils.getRootCause(e).getMessage(), e);
        }
    }

    /** Gives running queries a few seconds to finish, and then stops them. */
    @Override
    public void close() {
        MetricManager.INSTANCE.removeAllReporters();
        try {
            if (server.getChannelizer() instanceof TvaGroovyChannelizer channelizer) {
                channelizer.finishRequests(TIME_TO_FINISH);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        server.stop().join();
    }
}
