package io.tva.cli.serve;

import io.netty.channel.EventLoopGroup;
import io.tva.cli.report.Refusal;
import io.tva.gremlin.structure.TvaGraph;
import io.tva.server.TvaGraphManager;
import io.tva.server.TvaGroovyChannelizer;
import java.time.Duration;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.server.GremlinServer;
import org.apache.tinkerpop.gremlin.server.util.MetricManager;
import org.apache.tinkerpop.gremlin.server.util.ServerGremlinExecutor;
import org.slf4j.LoggerFactory;

/** Gremlin Server over a graph that the caller opened. Once the server has started, stopping it closes the graph. */
public final class RunningServer implements AutoCloseable {
    private static final Duration TIME_TO_FINISH = Duration.ofSeconds(5);

    private final GremlinServer server;
    private volatile boolean closing;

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
            running.exitIfNetworkDies(executor);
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

    /**
     * A network thread that runs out of memory ends for good, and would leave a process that holds the store and answers
     * nobody. Ending that process loses no commit, and lets its supervisor start another.
     */
    private void exitIfNetworkDies(ServerGremlinExecutor executor) {
        if (executor.getScheduledExecutorService() instanceof EventLoopGroup threads) {
            threads.forEach(thread -> {
                var unused = thread.terminationFuture().addListener(ended -> {
                    if (!closing) {
                        try {
                            LoggerFactory.getLogger(RunningServer.class)
                                    .error(
                                            "A network thread has died, so the server exits. If memory ran out, give it more,"
                                                    + " as in JAVA_OPTS=-Xmx16g, or lower --query-memory");
                        } finally {
                            Runtime.getRuntime().halt(1);
                        }
                    }
                });
            });
        }
    }

    /** Gives running queries a few seconds to finish, and then stops them. */
    @Override
    public void close() {
        closing = true;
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
