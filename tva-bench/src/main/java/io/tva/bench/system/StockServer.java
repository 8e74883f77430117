package io.tva.bench.system;

import io.tva.bench.data.AirRoutes;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.server.GraphManager;
import org.apache.tinkerpop.gremlin.server.GremlinServer;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.apache.tinkerpop.gremlin.server.util.ServerGremlinExecutor;
import org.apache.tinkerpop.gremlin.structure.Graph;

/** TinkerPop's Gremlin Server with its default settings, serving air-routes from a TinkerGraph. */
public final class StockServer {
    private StockServer() {}

    /** The command that starts it, with the flags of this JVM. */
    public static List<String> command() {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), StockServer.class.getName()));
        return command;
    }

    public static void main(String[] arguments) throws Exception {
        Graph graph = new AirRoutes().staticGraph();
        Settings settings = new Settings();
        settings.host = ChildServer.HOST;
        try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            settings.port = probe.getLocalPort();
        }
        settings.scriptEngines.putIfAbsent("gremlin-lang", new Settings.ScriptEngineSettings());
        GremlinServer server = new GremlinServer(settings);
        ServerGremlinExecutor executor = server.getServerGremlinExecutor();
        GraphManager graphs = executor.getGraphManager();
        graphs.putGraph("graph", graph);
        graphs.putTraversalSource("g", graph.traversal());
        graphs.getAsBindings().forEach(executor.getGremlinExecutor().getScriptEngineManager()::put);
        server.start().join();
        System.out.println("Serving TinkerGraph on ws://" + settings.host + ":" + settings.port + "/gremlin");
    }
}
