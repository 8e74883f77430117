package io.tva.suite.remote;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TvaGraph;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.util.ser.Serializers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The services' whole results, with their elements, paths, times and nulls, cross the wire unchanged. */
class ServicesTest {
    private static final Map<String, Function<TvaTraversalSource, Traversal<?, ?>>> CALLS = Map.of(
            "g.with('asOf', 60).call('tva.bfs', [source: 'eve'])",
            g -> g.asOf(60).bfs("eve"),
            "g.with('createdIn', [0, null]).call('tva.sssp', [source: 'eve', weight: 'cost'])",
            g -> g.createdIn(0, null).sssp("eve", "cost"),
            "g.call('tva.pageRank', [damping: 0.5])",
            g -> g.pageRank().with("damping", 0.5),
            "g.call('tva.wcc')",
            TvaTraversalSource::wcc,
            "g.call('tva.reach', [source: 'phone', direction: 'in'])",
            g -> g.reach("phone", null, null).with("direction", "in"),
            "g.call('tva.diff', [from: 20])",
            g -> g.diff(20, null),
            "g.call('tva.changes', [afterVersion: 1, limit: 3])",
            g -> g.changes(1, 3),
            "g.call('tva.commits').select('version', 'time', 'info', 'verticesAdded')",
            g -> g.commits().select("version", "time", "info", "verticesAdded"),
            "g.call('tva.restore', [version: 6])",
            g -> g.restoreVersion(6));

    @ParameterizedTest
    @EnumSource(names = {"GRAPHBINARY_V1", "GRAPHSON_V3"})
    void bytecodeAndScriptsGiveWhatAnEmbeddedGraphGives(Serializers format) {
        Server server = Example.defaultServer();
        Client client = server.cluster(format).connect();
        try (TvaGraph graph = Example.load(TvaGraph.open())) {
            CALLS.forEach((script, call) -> {
                List<?> embedded = call.apply(graph.traversal()).toList();
                assertThat(embedded).as(script).isNotEmpty();
                assertThat(call.apply(server.traversal(format)).toList())
                        .as(script)
                        .hasToString(embedded.toString());
                assertThat(Server.results(client, script)).as(script).hasToString(embedded.toString());
            });
        }
        client.close();
    }
}
