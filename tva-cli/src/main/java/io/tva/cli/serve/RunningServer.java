package io.tva.cli.serve;

import io.tva.cli.report.Refusal;
import io.tva.gremlin.structure.TvaGraph;
import io.tva.server.TvaGraphManager;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.server.GremlinServer;
import org.apache.tinkerpop.gremlin.server.util.MetricManager;
import org.apache.tinkerpop.gremlin.server.util.ServerGremlinExecutor;

/** Gremlin Server over a graph that the caller opened. Once the server has started, stopping it closes the graph. */
public final class RunningServer implements AutoCloseable {
    private static final int SECONDS_TO_FINISH = 5;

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
                // Takes the graph back, since stopping would close it.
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

    /** Lets running queries finish for a moment, then interrupts them as a timeout would. */
    @Override
    public void close() {
        ExecutorService queries = server.getServerGremlinExecutor().getGremlinExecutorService();
        MetricManager.INSTANCE.removeAllReporters();
        queries.shutdown();
        try {
            if (!queries.awaitTermination(SECONDS_TO_FINISH, TimeUnit.SECONDS)) {
                queries.shutdownNow();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        server.stop().join();
    }
}
