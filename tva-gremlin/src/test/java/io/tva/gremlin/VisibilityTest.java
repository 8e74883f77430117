package io.tva.gremlin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.random.RandomHistory;
import io.tva.gremlin.structure.TvaGraph;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.PartitionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Under a strategy that hides part of the graph, a time step shows just what a view on the source would. */
class VisibilityTest {
    static Stream<TraversalStrategy<?>> strategies() {
        return Stream.of(
                PartitionStrategy.build()
                        .partitionKey("part")
                        .readPartitions("A")
                        .create(),
                SubgraphStrategy.build().vertices(__.has("age", P.gt(0))).create(),
                SubgraphStrategy.build()
                        .vertices(__.has("age", P.gt(0)))
                        .checkAdjacentVertices(false)
                        .create(),
                SubgraphStrategy.build().vertices(__.not(__.out("b"))).create(),
                SubgraphStrategy.build().edges(__.has("w", P.gt(0))).create(),
                SubgraphStrategy.build()
                        .vertices(__.hasLabel("x"))
                        .edges(__.hasLabel("a"))
                        .vertexProperties(__.hasNot("since"))
                        .create());
    }

    @ParameterizedTest
    @MethodSource("strategies")
    void aTimeStepShowsWhatAViewWould(TraversalStrategy<?> strategy) {
        int hidden = 0;
        for (long seed : LongStream.range(0, 3).toArray()) {
            try (RandomHistory history = new RandomHistory(seed, TvaGraph.open())) {
                TvaTraversalSource g = history.g().withStrategies(strategy);
                for (String scan : List.of("V", "E")) {
                    // Every id that there has been, whether the strategy shows it or not.
                    Object[] all = Scripted.results(history.g().between(null, null), "g." + scan + "().dedup().by(id)")
                            .toArray();
                    TvaTraversalSource from = g.withSideEffect("all", List.of(all));
                    String start = "g.inject(0).select('all').unfold()";
                    String whole = "g." + scan + "()";
                    assertSame(from, start + ".call('tva.current')", g, whole);
                    assertSame(from, start + ".call('tva.asOf', [time: 9])", g.asOf(9), whole);
                    assertSame(
                            from,
                            start + ".local(call('tva.asOf').with('version', constant(7)))",
                            g.asOfVersion(7),
                            whole);
                    assertSame(from, start + ".call('tva.between', [from: 4, to: 20])", g.between(4, 20), whole);
                    hidden += describe(history.g().asOf(9), whole).equals(describe(g.asOf(9), whole)) ? 0 : 1;
                    assertThat(describe(from, start + ".call('tva.history')"))
                            .containsAll(describe(g, whole))
                            .isSubsetOf(everSeen(g, history, whole));
                }
            }
        }
        assertThat(hidden).isPositive();
    }

    @ParameterizedTest
    @MethodSource("strategies")
    void servicesThatReadOrWriteTheWholeGraphAreRefused(TraversalStrategy<?> strategy) {
        try (RandomHistory history = new RandomHistory(0, TvaGraph.open())) {
            TvaTraversalSource g = history.g()
                    .withStrategies(strategy)
                    .withSideEffect("v", history.g().V().next());
            for (String query : List.of(
                    "g.call('tva.restore', [version: 1])",
                    "g.inject(0).select('v').call('tva.restore', [version: 1])",
                    "g.call('tva.diff')",
                    "g.call('tva.changes')",
                    "g.call('tva.commits')",
                    "g.call('tva.wcc')",
                    "g.call('tva.pageRank')",
                    "g.call('tva.bfs', [source: 1])",
                    "g.call('tva.sssp', [source: 1, weight: 'w'])",
                    "g.call('tva.reach', [source: 1])")) {
                assertThatThrownBy(() -> Scripted.results(g, query), query).hasMessageContaining("cannot keep to a");
            }
        }
    }

    private static List<String> everSeen(TvaTraversalSource g, RandomHistory history, String scan) {
        return LongStream.rangeClosed(1, history.graph().store().snapshot().version())
                .boxed()
                .flatMap(version -> describe(g.asOfVersion(version), scan).stream())
                .toList();
    }

    private static void assertSame(TvaTraversalSource g, String travel, TvaTraversalSource view, String scan) {
        assertThat(describe(g, travel)).as(travel).isEqualTo(describe(view, scan));
    }

    /** Each distinct version, with the values that the source shows. */
    private static List<String> describe(TvaTraversalSource g, String elements) {
        return Scripted.results(g, elements + ".local(union(identity(), values().order()).fold())").stream()
                .map(row -> row + "@" + ((Element) ((List<?>) row).get(0)).value("~version"))
                .distinct()
                .sorted()
                .toList();
    }
}
