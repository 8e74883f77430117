package io.tva.engine.tx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.error.ConflictException;
import io.tva.engine.error.StoreClosedException;
import io.tva.engine.model.TestClock;
import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.engine.time.Versions;
import java.time.Instant;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TransactionTest {
    private static final ElementKind VERTEX = ElementKind.VERTEX;
    private static final long NOON = Micros.of(Instant.parse("2024-05-01T12:00:00Z"));

    private final TestClock clock = new TestClock(NOON);
    private final Store store = Store.open(StoreOptions.inMemory().withClock(clock));
    private Transaction first;
    private Transaction second;

    @BeforeEach
    void twoVerticesAndTwoTransactions() {
        Transaction setup = store.begin();
        setup.setProperty(VERTEX, setup.addVertex("a", "v"), "n", 1);
        setup.addVertex("b", "v");
        setup.commit();
        first = store.begin();
        second = store.begin();
    }

    @AfterEach
    void close() {
        store.close();
    }

    @Test
    void theFirstCommitterWinsEvenOverAWriteOfTheOldValue() {
        first.setProperty(VERTEX, 0, "n", 2);
        second.setProperty(VERTEX, 0, "n", 1);

        assertSecondLoses("vertex a was changed");
    }

    @Test
    void twoCreationsOfOneIdConflict() {
        first.addVertex(7, "v");
        second.addVertex(7L, "w");

        assertSecondLoses("created the vertex 7");
    }

    @Test
    void aNewEdgeLosesToTheDropOfItsEnd() {
        first.drop(VERTEX, 1);
        second.addEdge(null, "e", 0, 1);

        assertSecondLoses("dropped vertex b");
    }

    @Test
    void aDropLosesToANewEdge() {
        first.addEdge(null, "e", 0, 1);
        second.drop(VERTEX, 1);

        assertSecondLoses("gave the dropped vertex b an edge");
    }

    @Test
    void edgesAddedToOneHubDoNotConflictWithEachOtherOrWithItsUpdate() {
        first.addEdge(null, "e", 0, first.addVertex("c", "v"));
        first.setProperty(VERTEX, 0, "n", 2);
        second.addEdge(null, "e", 0, second.addVertex("d", "v"));
        first.commit();
        second.commit();

        Snapshot snapshot = store.snapshot();
        assertThat(snapshot.vertices().id(snapshot.endpoint(0, Direction.IN))).isEqualTo("c");
        assertThat(snapshot.vertices().id(snapshot.endpoint(1, Direction.IN))).isEqualTo("d");
    }

    @Test
    void aProvisionalHandleDoesNotSeeTheElementThatAnotherCommitGaveIt() {
        int mine = second.addVertex("d", "v");
        first.addEdge(null, "e", first.addVertex("c", "v"), 0);
        first.commit();

        AdjacencyCursor edges = second.present().adjacency();
        edges.open(mine, Direction.OUT, Names.ANY, 2, 3);
        assertThat(edges.next()).isFalse();
    }

    @Test
    void aTransactionWithNoNetEffectLeavesNoVersion() {
        first.drop(VERTEX, first.addVertex("c", "v"));
        first.setProperty(VERTEX, 0, "n", 1);
        first.drop(VERTEX, 1);
        first.addVertex("b", "v");

        assertThat(first.commit()).isZero();
        assertThat(store.snapshot().version()).isEqualTo(1);
    }

    @Test
    void generatedIdsAvoidUsersIdsHoweverLarge() {
        first.addVertex(Long.MAX_VALUE, "v");
        first.addVertex(41, "v");

        assertThat(first.present().vertices().id(first.addVertex(null, "v"))).isEqualTo(42L);
    }

    @Test
    void aCommitTimeOutOfOrderIsRefusedWithBothTimes() {
        assertThatThrownBy(() -> first.setCommitTime(NOON - 1))
                .hasMessageContainingAll("2024-05-01T11:59:59.999999Z", "2024-05-01T12:00:00Z");
        assertThatThrownBy(() -> first.setCommitTime(NOON + 61 * Micros.PER_SECOND))
                .hasMessageContainingAll("2024-05-01T12:01:01Z", "ahead of the clock", "2024-05-01T12:00:00Z");
        first.setCommitTime(NOON);
        assertThatThrownBy(() -> first.setCommitTime(NOON + Micros.PER_SECOND))
                .hasMessageContainingAll("2024-05-01T12:00:00Z", "2024-05-01T12:00:01Z");
    }

    @Test
    void aCommitTimeThatAnotherCommitOvertookIsRefusedAtCommit() {
        second.setCommitTime(NOON);
        second.addVertex("d", "v");
        first.addVertex("c", "v");
        first.commit();

        assertThatThrownBy(second::commit).hasMessageContaining("is before the last commit's");
        assertThat(store.stats().vertices()).isEqualTo(3);
    }

    @Test
    void aVersionThatWouldOverflowItsInMemoryFormIsRefused() {
        assertThat(Versions.narrowNew(Versions.LAST)).isEqualTo(Versions.LAST);
        assertThatThrownBy(() -> Versions.narrowNew(Versions.LAST + 1L)).hasMessageContaining("is full");
    }

    @Test
    void aClosedStoreFailsItsReadersAndWriters() {
        first.addVertex("c", "v");
        store.close();

        assertThatThrownBy(first::commit).isInstanceOf(StoreClosedException.class);
        assertThatThrownBy(() -> second.committed().vertices().property(0, 1, 1))
                .isInstanceOf(StoreClosedException.class);
    }

    private void assertSecondLoses(String cause) {
        assertThat(first.commit()).isEqualTo(2);
        assertThatThrownBy(second::commit).isInstanceOf(ConflictException.class).hasMessageContaining(cause);
        assertThat(store.snapshot().version()).isEqualTo(2);
    }
}
