package io.tva.gremlin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.read.ElementKind;
import io.tva.engine.tx.Transaction;
import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.random.RandomHistory;
import io.tva.gremlin.structure.TvaGraph;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A ring, large enough for scans to use threads, in which each vertex has edges to the next two. */
class LargeBatchesTest {
    private static final int SIZE = 300_000;
    private static final TvaGraph GRAPH = TvaGraph.open();

    private final TvaTraversalSource g = GRAPH.traversal();

    @BeforeAll
    static void ring() {
        Transaction tx = GRAPH.store().begin();
        IntStream.range(0, SIZE)
                .forEach(i -> tx.setProperty(ElementKind.VERTEX, tx.addVertex(i, i % 3 == 0 ? "a" : "b"), "n", i % 10));
        IntStream.range(0, 2 * SIZE).forEach(i -> tx.addEdge(null, "next", i / 2, (i / 2 + 1 + i % 2) % SIZE));
        tx.commit();
        Transaction later = GRAPH.store().begin();
        IntStream.range(0, 1000).forEach(i -> later.setProperty(ElementKind.VERTEX, 10 * i, "n", 9));
        later.commit();
    }

    @AfterAll
    static void close() {
        GRAPH.close();
    }

    @Test
    void threadsCountEachElementOnce() {
        assertThat(g.V().has("n", P.gt(7)).count().next()).isEqualTo(SIZE / 5 + 1000);
        assertThat(g.asOfVersion(1).V().has("n", P.gt(7)).count().next()).isEqualTo(SIZE / 5);
        assertThat(g.asOfVersion(1)
                        .V()
                        .hasLabel("a")
                        .out()
                        .out()
                        .has("n", 0)
                        .count()
                        .next())
                .isEqualTo(4 * SIZE / 30);
    }

    @Test
    void groupsOfSmallAndLargeIntegersAreCountedAlike() {
        assertThat(g.V().groupCount().by("n").next())
                .hasSize(10)
                .containsEntry(0, SIZE / 10 - 1000L)
                .containsEntry(5, SIZE / 10L)
                .containsEntry(9, SIZE / 10 + 1000L);
        try (TvaGraph mixed = TvaGraph.open()) {
            List<Integer> values = new Random(1)
                    .ints(5000, 0, 500)
                    .mapToObj(i -> i == 0 ? -1 : i == 1 ? 1 << 20 : i)
                    .toList();
            values.forEach(value -> mixed.addVertex("n", value));
            mixed.tx().commit();
            assertThat(mixed.traversal().V().groupCount().by("n").next())
                    .isEqualTo(values.stream().collect(Collectors.groupingBy(value -> value, Collectors.counting())));
        }
    }

    @Test
    void valuesThatLieCloseTogetherAreCountedAtAnyMagnitude() {
        List<IntFunction<Object>> kinds = List.of(
                i -> (long) i,
                i -> -i,
                i -> 1_700_000_000_000L + i,
                i -> 9L * i - 2000,
                i -> Long.MAX_VALUE - i,
                i -> Long.MIN_VALUE + i,
                i -> Integer.MAX_VALUE - i,
                i -> Integer.MIN_VALUE + i,
                i -> i == 7 ? (1L << 32) + 3 : (long) i,
                i -> "text " + i % 50);
        try (TvaGraph graph = TvaGraph.open()) {
            int[] draws = new Random(2).ints(6000, 0, 500).toArray();
            for (int place = 0; place < draws.length; place++) {
                Vertex vertex = graph.addVertex(place < 3000 ? "a" : "b");
                for (int kind = 0; kind < kinds.size(); kind++) {
                    vertex.property("k" + kind, kinds.get(kind).apply(draws[place]));
                }
            }
            graph.tx().commit();
            for (int kind = 0; kind < kinds.size(); kind++) {
                Map<Object, Long> expected = IntStream.of(draws)
                        .mapToObj(kinds.get(kind))
                        .collect(Collectors.groupingBy(value -> value, Collectors.counting()));
                assertThat(graph.traversal().V().groupCount().by("k" + kind).next())
                        .isEqualTo(expected);
                assertThat(graph.traversal()
                                .V()
                                .hasNot("absent")
                                .groupCount()
                                .by("k" + kind)
                                .next())
                        .isEqualTo(expected);
            }
        }
    }

    /** Each vertex has two edges in each direction. */
    @Test
    void rowsThatCoverMostVerticesAreMergedWithoutLoss() {
        assertThat(g.V().out().out().count().next()).isEqualTo(4L * SIZE);
        assertThat(g.asOfVersion(1).V().out().out().out().groupCount().by("n").next())
                .hasSize(10)
                .allSatisfy((n, count) -> assertThat(count).isEqualTo(8L * SIZE / 10));
        assertThat(g.V().as("start").both().both().both().count().next()).isEqualTo(64L * SIZE);
    }

    /** Many rows seek one vertex, whose own edges are now fewer than they are and now far more. */
    @Test
    void cyclesAreClosedFromEitherSide() {
        for (int extra : List.of(0, 10_000)) {
            try (TvaGraph graph = TvaGraph.open()) {
                Transaction tx = graph.store().begin();
                IntStream.rangeClosed(0, 300).forEach(i -> tx.addVertex(i, "v"));
                Random random = new Random(extra);
                IntStream.range(0, 4500)
                        .forEach(i -> tx.addEdge(null, i % 4 == 0 ? "a" : "b", i / 15, random.nextInt(300)));
                IntStream.range(0, extra).forEach(i -> tx.addEdge(null, "b", 300, 0));
                tx.commit();
                GraphTraversalSource reference =
                        RandomHistory.snapshot(graph.traversal()).traversal();
                for (Direction direction : Direction.values()) {
                    for (String[] labels : List.of(new String[0], new String[] {"a"}, new String[] {"a", "b"})) {
                        Function<GraphTraversalSource, Map<Object, Long>> cycles = source -> source.V(0, 1)
                                .as("s")
                                .out()
                                .out()
                                .as("last")
                                .to(direction, labels)
                                .where(P.eq("s"))
                                .groupCount()
                                .by(__.select("last").id())
                                .next();
                        assertThat(cycles.apply(graph.traversal())).isNotEmpty().isEqualTo(cycles.apply(reference));
                    }
                }
            }
        }
    }

    @Test
    void theWorkOfManyHopsDoesNotMultiply() {
        try (TvaGraph dense = TvaGraph.open()) {
            int size = 6000;
            Transaction tx = dense.store().begin();
            IntStream.range(0, size).forEach(i -> tx.setProperty(ElementKind.VERTEX, tx.addVertex(i, "v"), "n", 0));
            Random random = new Random(1);
            IntStream.range(0, 6 * size).forEach(i -> tx.addEdge(null, "e", i / 6, random.nextInt(size)));
            tx.commit();
            AtomicInteger tested = new AtomicInteger();
            GraphTraversal<Vertex, Vertex> hops = dense.traversal().V(0);
            IntStream.range(0, 12).forEach(hop -> hops.out());

            assertThat(hops.has("n", P.test((value, unused) -> tested.incrementAndGet() > 0, 0))
                            .count()
                            .next())
                    .isEqualTo((long) Math.pow(6, 12));
            assertThat(tested).hasValueLessThan(2 * 6 * size);
        }
    }

    @Test
    void aChainDoesOnlyTheWorkThatIsAskedOfIt() {
        AtomicInteger tested = new AtomicInteger();

        assertThat(g.V().out()
                        .has("n", P.test((value, unused) -> tested.incrementAndGet() > 0, 0))
                        .limit(3)
                        .toList())
                .hasSize(3);
        assertThat(tested).hasValue(3);
    }

    @Test
    void aChainThatYieldsNothingStillStopsOnAnInterrupt() {
        AtomicInteger tested = new AtomicInteger();
        P<?> interrupting = P.test(
                (value, unused) -> {
                    if (tested.incrementAndGet() == 1) {
                        Thread.currentThread().interrupt();
                    }
                    return false;
                },
                0);

        for (Traversal<?, ?> traversal : List.of(
                g.V().out().has("n", interrupting).count(),
                g.V().has("n", interrupting).count(),
                g.between(null, null).V().has("n", interrupting))) {
            tested.set(0);
            assertThatThrownBy(traversal::next).isInstanceOf(TraversalInterruptedException.class);
            assertThat(tested).hasValueLessThan(1000);
        }
    }
}
