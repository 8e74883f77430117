package io.tva.gremlin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.plan.TvaPlanStep;
import io.tva.gremlin.strategy.TvaFusionStrategy;
import io.tva.gremlin.structure.TvaGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.util.Metrics;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the random traversals cannot see: order, laziness and errors. The graph is a triangle: 0 to 1 to 2 to 0. */
@SuppressWarnings({"unchecked", "rawtypes"})
class OrderAndLazinessTest {
    private final TvaGraph graph = TvaGraph.open();
    private final TvaTraversalSource g = graph.traversal();

    @BeforeEach
    void triangle() {
        List<Vertex> corners = List.of(
                graph.addVertex(T.id, 0, "name", "c"),
                graph.addVertex(T.id, 1, "name", "a"),
                graph.addVertex(T.id, 2, "name", "b"));
        for (int i = 0; i < 3; i++) {
            corners.get(i).addEdge("next", corners.get((i + 1) % 3));
        }
        graph.tx().commit();
    }

    @AfterEach
    void close() {
        graph.close();
    }

    @Test
    void branchesYieldInTheirOrderAndSortedElementsKeepTheirs() {
        assertThat(fused(g.V(0, 1, 2).order().by("name").union(__.id(), __.out().values("name"))))
                .containsExactly(1, "b", 2, "c", 0, "a");
        assertThat(fused(g.V(0, 1)
                        .map(__.union(__.values("name"), __.out().id(), (Traversal)
                                        __.both().count())
                                .fold())))
                .containsExactly(List.of("c", 1, 2L), List.of("a", 2, 2L));
    }

    @Test
    void aBarrierInABranchSeesAllTheUnionsInput() {
        assertThat(fused(g.V(0, 1, 1).union((Traversal) __.count(), __.dedup().id())))
                .containsExactly(3L, 0, 1);
        assertThat(fused(g.V(7).union((Traversal) __.count(), __.id()))).isEmpty();
    }

    @Test
    void valuesOfDifferentTypesSortAsInTinkerPop() {
        List<Object> values = List.of("b", 2L, 1.5, true, -3, "a", Double.NaN, 10, -1L, new UUID(0, 1));
        values.forEach(value -> graph.addVertex(T.label, "mixed", "k", value));
        assertThat(fused(g.V().hasLabel("mixed").order().by("k", Order.desc).values("k")))
                .isEqualTo(values.stream().sorted(Order.desc).toList());
    }

    @Test
    void anEndlessLoopYieldsAsItGoes() {
        assertThat(fused(g.V(0).repeat(__.out()).emit().limit(4).id())).containsExactly(1, 2, 0, 1);
        assertThat(g.V(0).repeat(__.out()).emit().out().limit(2).id().toList()).containsExactly(2, 0);
    }

    @Test
    void anEndlessLoopStopsOnAnInterrupt() {
        AtomicInteger tested = new AtomicInteger();
        P<?> interrupting = P.test(
                (value, unused) -> {
                    if (tested.incrementAndGet() == 5) {
                        Thread.currentThread().interrupt();
                    }
                    return false;
                },
                0);
        assertThatThrownBy(g.V(0).repeat(__.out()).until(__.has("name", interrupting))::next)
                .isInstanceOf(TraversalInterruptedException.class);
    }

    @Test
    void aLoopMergesThePathsThatMeet() {
        assertThat(fused(g.V(0).repeat(__.both()).emit().times(50).count())).containsExactly((1L << 51) - 2);
    }

    @Test
    void pathsThatOutnumberALongStillReachTheirEndsAndAreNotMiscounted() {
        Supplier<GraphTraversal<Vertex, Vertex>> unrolled =
                () -> g.V(0).repeat(__.both()).times(70);
        Supplier<GraphTraversal<Vertex, Vertex>> looped =
                () -> g.V(0).repeat(__.both()).emit(__.hasLabel("none")).times(70);
        for (Supplier<GraphTraversal<Vertex, Vertex>> paths : List.of(unrolled, looped)) {
            assertThat(fused(paths.get().dedup().id())).containsExactlyInAnyOrder(0, 1, 2);
            assertThat(fused(paths.get().range(3, 10).count())).containsExactly(7L);
            assertThatThrownBy(paths.get().count()::next).hasMessageContaining("too many paths");
            assertThatThrownBy(paths.get().hasId(1).skip(5).count()::next).hasMessageContaining("too many paths");
        }
    }

    @Test
    void anOptionalThatCutsDownBulksGetsTheOnesThatTinkerPopWouldGiveIt() {
        List<Function<GraphTraversalSource, GraphTraversal<?, Vertex>>> starts = List.of(
                source -> source.V().flatMap(__.both()),
                source -> source.V(0).both().flatMap(__.both()),
                source -> source.V().both().has("name").local(__.both()),
                source -> source.V(0).repeat(__.both()).emit().times(3));
        GraphTraversalSource unfused = g.withoutStrategies(TvaFusionStrategy.class);
        for (Function<GraphTraversalSource, GraphTraversal<?, Vertex>> start : starts) {
            assertThat(start.apply(g).optional(__.dedup()).toList())
                    .isEqualTo(start.apply(unfused).optional(__.dedup()).toList());
            assertThat(start.apply(g).optional(__.out().limit(1)).toList())
                    .isEqualTo(start.apply(unfused).optional(__.out().limit(1)).toList());
        }
    }

    @Test
    void sortingByAKeyWithSeveralValuesIsRefused() {
        g.V(0).property(VertexProperty.Cardinality.list, "name", "d").iterate();
        assertThatThrownBy(g.V(0, 1).order().by("name")::toList).hasMessageContaining("Multiple properties");
        assertThatThrownBy(g.V(0).project("n").by(__.values("name"))::toList)
                .hasMessageContaining("Multiple properties");
    }

    @Test
    void aLabelIsKeptForTheStepsThatAreNotFused() {
        assertThat(g.V(0).as("a").out().as("b").out().select("a", "b").by(T.id).toList())
                .containsExactly(Map.of("a", 0, "b", 1));
        assertThat(g.withSideEffect("a", "hides").V(0).as("a").out().select("a").toList())
                .containsExactly("hides");
    }

    @Test
    void aProfileShowsWhatRuns() {
        Supplier<GraphTraversal<?, ?>> query =
                () -> g.V(0).as("a").out().both().where(P.neq("a")).values("name");
        GraphTraversal<?, ?> plain = query.get();
        assertThat(fused(plain)).containsExactly("b");
        assertThat(query.get().profile().next().getMetrics())
                .extracting(Metrics::getName)
                .containsExactly(plain.asAdmin().getStartStep().toString());
    }

    private static List<Object> fused(Traversal<?, ?> traversal) {
        List<Object> results = new ArrayList<>(traversal.toList());
        assertThat(traversal.asAdmin().getEndStep()).isInstanceOf(TvaPlanStep.class);
        return results;
    }
}
