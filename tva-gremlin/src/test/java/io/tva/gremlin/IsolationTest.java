package io.tva.gremlin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TransactionConflictException;
import io.tva.gremlin.structure.TvaGraph;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The anomalies of the Hermitage suite, as scripted interleavings. Vertex 1 has the value 10, and vertex 2 has 20. */
class IsolationTest {
    private final TvaGraph graph = TvaGraph.open();
    private final TvaTraversalSource g = graph.traversal();
    private final Client first = new Client();
    private final Client second = new Client();
    private final Client third = new Client();

    /** A thread, and so a transaction, of its own. */
    private final class Client {
        private final ExecutorService thread = Executors.newSingleThreadExecutor();

        <R> R run(Supplier<R> step) {
            return CompletableFuture.supplyAsync(step, thread).join();
        }

        void write(Supplier<Traversal<?, ?>> traversal) {
            assertThat(run(() -> traversal.get().iterate())).isNotNull();
        }

        void set(int id, int value) {
            write(() -> g.V(id).property("value", value));
        }

        void reads(int id, int value) {
            assertThat(run(() -> g.V(id).values("value").toList())).containsExactly(value);
        }

        void finds(P<Integer> values, Object... ids) {
            assertThat(run(() -> g.V().has("value", values).id().toList())).containsExactlyInAnyOrder(ids);
        }

        void commits() {
            CompletableFuture.runAsync(g.tx()::commit, thread).join();
        }

        void rollsBack() {
            CompletableFuture.runAsync(g.tx()::rollback, thread).join();
        }

        void loses() {
            assertThatThrownBy(this::commits).hasCauseInstanceOf(TransactionConflictException.class);
        }
    }

    @BeforeEach
    void twoRows() {
        g.addV()
                .property(T.id, 1)
                .property("value", 10)
                .addV()
                .property(T.id, 2)
                .property("value", 20)
                .iterate();
        g.tx().commit();
    }

    @AfterEach
    void close() {
        List.of(first, second, third).forEach(client -> client.thread.shutdown());
        graph.close();
    }

    @Test
    void g0WritesDoNotInterleave() {
        first.set(1, 11);
        second.set(1, 12);
        first.set(2, 21);
        first.commits();
        second.set(2, 22);
        second.loses();
        valuesAre(11, 21);
    }

    @Test
    void g1aAnAbortedWriteIsNeverRead() {
        first.set(1, 101);
        second.reads(1, 10);
        first.rollsBack();
        second.reads(1, 10);
        second.commits();
        valuesAre(10, 20);
    }

    @Test
    void g1bAnIntermediateWriteIsNeverReadNowOrInHistory() {
        first.set(1, 101);
        second.reads(1, 10);
        first.set(1, 11);
        first.commits();
        second.reads(1, 10);
        assertThat(g.V(1).history().values("value").toList()).containsExactly(10, 11);
    }

    @Test
    void g1cInformationDoesNotFlowInACircle() {
        first.set(1, 11);
        second.set(2, 22);
        first.reads(2, 20);
        second.reads(1, 10);
        first.commits();
        second.commits();
        valuesAre(11, 22);
    }

    @Test
    void otvAnObservedTransactionDoesNotVanish() {
        first.set(1, 11);
        first.set(2, 19);
        second.set(1, 12);
        first.commits();
        third.reads(1, 11);
        second.set(2, 18);
        third.reads(2, 19);
        second.loses();
        third.reads(2, 19);
        third.reads(1, 11);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void pmpAPredicateFindsNoPhantom(boolean indexed) {
        if (indexed) {
            third.write(() -> g.call("tva.index.create", Map.of("key", "value", "type", "vertex")));
        }
        first.finds(P.eq(30));
        second.write(() -> g.addV().property(T.id, 3).property("value", 30));
        second.set(2, 31);
        second.commits();
        first.finds(P.gte(20), 2);
        first.finds(P.gte(30));
    }

    @Test
    void pmpAWriteThroughAnOutdatedPredicateLoses() {
        first.set(1, 20);
        first.set(2, 30);
        second.write(() -> g.V().has("value", 20).drop());
        first.commits();
        second.loses();
        valuesAre(20, 30);
    }

    @Test
    void p4AnUpdateIsNotLost() {
        first.reads(1, 10);
        second.reads(1, 10);
        first.set(1, 11);
        second.set(1, 11);
        first.commits();
        second.loses();
        second.reads(1, 11);
    }

    @Test
    void gSingleReadsAreNotSkewedAndAWriteOnThemLoses() {
        first.reads(1, 10);
        second.set(1, 12);
        second.set(2, 18);
        second.commits();
        first.reads(2, 20);
        first.finds(P.eq(12));
        first.write(() -> g.V().has("value", 20).drop());
        first.loses();
        valuesAre(12, 18);
    }

    @Test
    void g2WriteSkewIsAllowed() {
        eachEmptiesOneHavingReadTheOther();
        first.commits();
        second.commits();
        valuesAre(0, 0);
    }

    @Test
    void writingBackWhatWasReadPreventsWriteSkew() {
        eachEmptiesOneHavingReadTheOther();
        first.write(() -> g.V(2).property("value", __.values("value")));
        second.write(() -> g.V(1).property("value", __.values("value")));
        first.commits();
        second.loses();
        valuesAre(0, 20);
    }

    @ParameterizedTest
    @CsvSource({"true,1", "true,2", "false,1", "false,2"})
    void anEdgeAndTheDropOfEitherEndNeverBothCommit(boolean edgeFirst, int dropped) {
        first.write(() -> g.V(1).addE("to").to(__.V(2)));
        second.write(() -> g.V(dropped).drop());
        (edgeFirst ? first : second).commits();
        (edgeFirst ? second : first).loses();
        assertThat(g.V().count().next()).isEqualTo(edgeFirst ? 2 : 1);
        assertThat(g.E().count().next()).isEqualTo(edgeFirst ? 1 : 0);
        assertThat(g.V().bothE().count().next()).isEqualTo(edgeFirst ? 2 : 0);
    }

    private void eachEmptiesOneHavingReadTheOther() {
        first.reads(2, 20);
        second.reads(1, 10);
        first.set(1, 0);
        second.set(2, 0);
    }

    private void valuesAre(Object... values) {
        assertThat(g.V(1, 2).values("value").toList()).containsExactly(values);
    }
}
