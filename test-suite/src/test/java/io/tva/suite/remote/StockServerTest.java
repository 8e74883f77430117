package io.tva.suite.remote;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.RequestOptions;
import org.apache.tinkerpop.gremlin.driver.remote.DriverRemoteConnection;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.server.GremlinServer;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Gremlin Server as its own distribution starts it, from the shipped YAML. */
class StockServerTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "io.tva.server.TvaChannelizer",
                "org.apache.tinkerpop.gremlin.server.channel.WebSocketChannelizer"
            })
    void eitherChannelizerServesAHistoryInOrder(String channelizer, @TempDir Path folder) throws Exception {
        Settings settings =
                Settings.read(Shell.CONF.resolve("gremlin-server-tva.yaml").toString());
        Path graph =
                Files.writeString(folder.resolve("tva.properties"), "gremlin.graph=io.tva.gremlin.structure.TvaGraph");
        settings.graphs = Map.of("graph", graph.toString());
        settings.channelizer = channelizer;
        settings.metrics = null;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            settings.port = free.getLocalPort();
        }
        GremlinServer server = new GremlinServer(settings);
        Cluster cluster = Cluster.build("127.0.0.1").port(settings.port).create();
        try {
            server.start().join();
            Client client = cluster.connect();
            RequestOptions gremlinLang =
                    RequestOptions.build().language("gremlin-lang").create();
            client.submit("g.addV().property(id, 'a').property('n', 1)", gremlinLang)
                    .all()
                    .join();
            GraphTraversalSource g = new GraphTraversalSource(DriverRemoteConnection.using(cluster, "g"));
            g.V("a").property("n", 2).iterate();
            g.V("a").property("n", 1).iterate();
            assertThat(g.V("a").call("tva.history").values("n").toList()).containsExactly(1, 2, 1);
        } finally {
            var unusedClose = cluster.closeAsync();
            var unusedStop = server.stop();
        }
    }
}
