package io.tva.gremlin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.read.ElementKind;
import io.tva.engine.tx.Transaction;
import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TvaGraph;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A ring, large enough for scans to use threads, in which each vertex has edges to the next two. */
class FusionTest {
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
