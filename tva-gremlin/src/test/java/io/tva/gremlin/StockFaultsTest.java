package io.tva.gremlin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.strategy.TvaFusionStrategy;
import io.tva.gremlin.structure.TvaGraph;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.EdgeLabelVerificationStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Queries on which TinkerPop's own steps or optimisations go wrong, so that TinkerGraph cannot be their oracle. The graph
 * is a triangle: 0 to 1 to 2 to 0.
 */
class StockFaultsTest {
    private final TvaGraph graph = TvaGraph.open();
    private final TvaTraversalSource g = graph.traversal();

    @BeforeEach
    void triangle() {
        List<Vertex> corners = List.of(graph.addVertex(T.id, 0), graph.addVertex(T.id, 1), graph.addVertex(T.id, 2));
        for (int i = 0; i < 3; i++) {
            corners.get(i).addEdge("next", corners.get((i + 1) % 3));
        }
        graph.tx().commit();
    }

    @AfterEach
    void close() {
        graph.close();
    }

    private List<GraphTraversalSource> sources() {
        return List.of(
                g,
                g.asOfVersion(1),
                g.withoutStrategies(TvaFusionStrategy.class),
                g.withStrategies(EdgeLabelVerificationStrategy.build().create()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            g.V(0).local(out().group().by(id).by(both().count()))                          | [{1=2}]
            g.V(0).project('m').by(out().group().by(id).by(both().count()))                | [{m={1=2}}]
            g.V(0).group().by(id).by(out().group().by(id).by(both().count()))              | [{0={1=2}}]
            g.V(0).local(out().group('m').by(id).by(both().count())).cap('m')              | [{1=2}]
            g.V(0).map(both().group().by(label).by(id().order().limit(1).fold()))          | [{vertex=[1]}]
            g.V(0, 1).as('me').out().local(both().where(neq('me')).dedup()).id()           | [2, 0]
            g.V().where(out().count().is(without([]))).count()                             | [3]
            g.V().not(out().count().is(within([]))).count()                                | [3]
            g.V().count().is(without([1, 2]))                                              | [3]
            g.V().count().is(within([3, 1.5]))                                             | [3]
            g.V().count().is(gt(1))                                                        | [3]
            g.V().count().dedup().is(gte(0))                                               | [3]
            g.V().not(out().count().is(0)).count()                                         | [3]
            g.V().where(both().count().is(gt(1))).count()                                  | [3]
            g.V().order().by(id, desc).dedup().by(label).id()                              | [2]
            g.V().hasLabel('none').local(count()).count()                                  | [0]
            g.V().hasLabel('none').local(valueMap().fold()).fold()                         | [[]]
            g.V().both().both().local(identity()).sideEffect(aggregate('x')).cap('x').count(local) | [12]
            g.V(0).match(__.as('a').out().as('b')).where('a', neq('b')).as('m').select('m')  | [{a=v[0], b=v[1]}]
            g.V(0).out().as('a').flatMap(identity()).as('a').select(all, 'a').count(local)   | [2]
            g.V(0).sideEffect(group('s').by(label).by(dedup().fold())).cap('s')    | [{vertex=[v[0]]}]
            g.V(0).sideEffect(group('s').by(label).by(limit(1).count())).cap('s')  | [{vertex=1}]
            g.V().V().id().count()                                                         | [9]
            g.E().E().id().count()                                                         | [9]
            g.V(0).out('next', 'next').count()                                             | [1]
            g.V('none').repeat(out()).times(100000).count()                                | [0]
            g.V('none').repeat(repeat(repeat(out()).times(50)).times(50)).times(50).count() | [0]
            g.V(0).repeat(out()).times(5000).id()                                          | [2]
            g.V(0).times(5000).repeat(outE().inV().identity()).id()                        | [2]
            g.V(0).repeat(out()).times(5000).path().count(local)                           | [5001]
            g.inject(1).V(0).repeat(both()).times(61).count()                              | [2305843009213693952]
            """)
    void theAnswerIsRight(String query, String expected) {
        sources().forEach(source -> assertThat(Scripted.results(source, query)).hasToString(expected));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "repeat(both()).times(63).count()",
                "repeat(both()).times(200).count()",
                "repeat(both().barrier()).times(62).both().count()",
                "repeat(both()).emit().times(70).count()",
                "repeat(both()).until(loops().is(70)).count()",
                "repeat(both()).times(70).groupCount()",
                "repeat(both()).times(62).group().by(label).by(both().count())",
                "repeat(both()).times(62).group().by(label).by(both().id().count())",
                "repeat(both()).times(70).constant(1).sum()",
                "local(repeat(both()).times(70).count())",
                "repeat(both()).times(62).union(both(), out()).count()"
            })
    void aCountPastSixtyFourBitsIsRefused(String steps) {
        for (GraphTraversalSource source : sources()) {
            for (String start : List.of("g.V(0).", "g.inject(1).V(0).")) {
                assertThatThrownBy(() -> Scripted.results(source, start + steps), start)
                        .hasMessageContaining("too many paths");
            }
        }
    }

    @Test
    void theExecutorCountsMoreRoundsThanTinkerPopCan() {
        assertThat(g.inject(0.0).repeat(__.math("_ + 1")).times(40_000).toList())
                .containsExactly(40_000.0);
        assertThat(g.inject(0.0)
                        .repeat(__.math("_ + 1"))
                        .until(__.loops().is(40_000))
                        .toList())
                .containsExactly(40_000.0);
        assertThatThrownBy(g.inject(0.0).repeat(__.math("_").by(__.loops())).times(40_000)::toList)
                .hasMessageContaining("up to 32767 rounds");
    }

    @Test
    void aLoopOfMoreRoundsThanTinkerPopCanCountIsRefused() {
        GraphTraversalSource g = this.g.withoutStrategies(TvaFusionStrategy.class);
        assertThatThrownBy(g.inject(0.0).repeat(__.math("_ + 1")).times(40_000)::toList)
                .hasMessageContaining("up to 32767 rounds");
        assertThatThrownBy(
                        g.inject(0.0).repeat(__.math("_ + 1")).until(__.loops().is(40_000))::toList)
                .hasMessageContaining("up to 32767 rounds");
        assertThat(g.inject(0.0).repeat(__.math("_ + 1")).times(32_767).toList())
                .containsExactly(32_767.0);
    }

    @Test
    void aLongLoopStopsOnAnInterrupt() {
        AtomicInteger tested = new AtomicInteger();
        P<?> interrupting = P.test(
                (value, unused) -> {
                    if (tested.incrementAndGet() == 5) {
                        Thread.currentThread().interrupt();
                    }
                    return true;
                },
                0);
        assertThatThrownBy(g.V(0).repeat(__.out().has(T.label, interrupting)).times(100_000)::next)
                .isInstanceOf(TraversalInterruptedException.class);
    }
}
