package io.tva.gremlin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tva.gremlin.dsl.TvaTraversalSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** LDBC's validation graphs and expected outputs. An undirected edge is stored once, and followed both ways. */
@EnabledIfSystemProperty(named = "tva.data", matches = ".+", disabledReason = "-Dtva.data=DIR names the public data")
class GraphalyticsTest extends ServiceFixture {
    @ParameterizedTest
    @CsvSource({
        "bfs, bfs/dir-input, bfs/dir-output, 1",
        "bfs, bfs/undir-input, bfs/undir-output, 1",
        "bfs, example/example-directed.e, example/example-directed-BFS, 1",
        "bfs, example/example-undirected.e, example/example-undirected-BFS, 2",
        "sssp, sssp/dir-input.e, sssp/dir-output, 1",
        "sssp, sssp/undir-input.e, sssp/undir-output, 1",
        "sssp, example/example-directed.e, example/example-directed-SSSP, 1",
        "sssp, example/example-undirected.e, example/example-undirected-SSSP, 2",
        "pageRank, pr/dir-input, pr/dir-output, 14",
        "pageRank, pr/undir-input, pr/undir-output, 26",
        "pageRank, example/example-directed.e, example/example-directed-PR, 2",
        "pageRank, example/example-undirected.e, example/example-undirected-PR, 2",
        "wcc, wcc/dir-input, wcc/dir-output, 0",
        "wcc, wcc/undir-input, wcc/undir-output, 0",
        "wcc, example/example-directed.e, example/example-directed-WCC, 0",
        "wcc, example/example-undirected.e, example/example-undirected-WCC, 0"
    })
    void matchesNowAndAfterTheGraphHasChanged(String algorithm, String input, String output, int parameter)
            throws IOException {
        boolean undirected = input.contains("undir");
        load(input, undirected);
        Map<Object, Double> expected = new HashMap<>();
        for (String[] line : lines(output)) {
            double value = Double.parseDouble(line[1]);
            if (value < (double) Long.MAX_VALUE) {
                expected.put(Long.valueOf(line[0]), value);
            }
        }
        check(g, algorithm, parameter, undirected, expected);
        commitAt(10);
        check(g, algorithm, parameter, undirected, expected);

        g.E().property("weight", -1).iterate();
        g.V().limit(3).drop().iterate();
        g.V().toList().forEach(vertex -> vertex(1L).addEdge("link", vertex));
        commitAt(20);
        check(g.asOf(19), algorithm, parameter, undirected, expected);
        check(g.createdIn(10, 20), algorithm, parameter, undirected, expected);
    }

    private static void check(
            TvaTraversalSource view,
            String algorithm,
            int parameter,
            boolean undirected,
            Map<Object, Double> expected) {
        GraphTraversal<?, Map<String, Object>> call = switch (algorithm) {
            case "bfs" -> view.bfs(parameter);
            case "sssp" -> view.sssp(parameter, "weight");
            case "pageRank" -> view.pageRank().with("iterations", parameter);
            default -> view.wcc();
        };
        Map<Object, Object> found = values(call.with("direction", undirected ? "both" : "out"));
        assertThat(found.keySet()).isEqualTo(expected.keySet());
        // LDBC's own tolerance.
        found.forEach((id, value) ->
                assertThat(((Number) value).doubleValue()).isCloseTo(expected.get(id), withinPercentage(0.01)));
    }

    /** Vertices come first and in order, so that the oldest of a component is its least, as in the expected output. */
    private void load(String input, boolean undirected) throws IOException {
        for (String[] line : lines(input.replace(".e", ".v"))) {
            vertex(Long.valueOf(line[0]));
        }
        for (String[] line : lines(input)) {
            long from = Long.parseLong(line[0]);
            if (input.endsWith(".e")) {
                vertex(from).addEdge("link", vertex(Long.valueOf(line[1])), "weight", Double.valueOf(line[2]));
                continue;
            }
            for (int i = 1; i < line.length; i++) {
                long to = Long.parseLong(line[i]);
                if (!undirected || !g.V(to).out().hasId(from).hasNext()) {
                    vertex(from).addEdge("link", vertex(to));
                }
            }
        }
    }

    private static List<String[]> lines(String file) throws IOException {
        return Files.readAllLines(Path.of(System.getProperty("tva.data"), "graphalytics", file)).stream()
                .filter(line -> !line.isBlank())
                .map(line -> line.strip().split("\\s+"))
                .toList();
    }
}
