package io.tva.engine.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.tx.Transaction;
import io.tva.engine.value.Limits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Each limit is refused with its figure, and the store goes on. */
class LimitsTest {
    private final Store store = Store.open(StoreOptions.inMemory());
    private final Transaction tx = store.begin();
    private final int vertex = tx.addVertex(1, "v");

    @AfterEach
    void theStoreStillTakesCommits() {
        try (store) {
            Transaction next = store.begin();
            next.addVertex(2, "v");
            assertThat(next.commit()).isPositive();
        }
    }

    @Test
    void aValueMayTake64MiB() {
        set(new byte[Limits.VALUE_BYTES - 16]);
        refused(() -> set(new byte[Limits.VALUE_BYTES]), "A value may take up to 64 MiB");
        refused(() -> set("x".repeat(Limits.VALUE_BYTES)), "A value may take up to 64 MiB");
    }

    @Test
    void aSmallValueThatUnfoldsToTerabytesIsRefusedAtTheLimit() {
        Object value = "x".repeat(1000);
        for (int depth = 0; depth < 10; depth++) {
            value = Collections.nCopies(10, value);
        }
        Object huge = value;
        refused(() -> set(huge), "A value may take up to 64 MiB");
    }

    @Test
    void collectionsMayNest64DeepAndMayNotHoldThemselves() {
        Object value = 1;
        for (int depth = 0; depth < Limits.NESTING; depth++) {
            value = depth % 2 == 0 ? List.of(value) : Map.of("k", value);
        }
        Object deepest = value;
        set(deepest);
        refused(() -> set(List.of(deepest)), "may nest 64 deep");
        List<Object> cycle = new ArrayList<>();
        cycle.add(Map.of("self", cycle));
        refused(() -> set(cycle), "may nest 64 deep");
        refused(() -> tx.setCommitInfo(Map.of("why", cycle)), "may nest 64 deep");
        tx.commit();
        Snapshot snapshot = store.snapshot();
        assertThat(snapshot.vertices().property(0, snapshot.names().find("p"), 1))
                .isEqualTo(deepest);
    }

    @Test
    void aLabelAKeyAndAnIdMayHave65536Characters() {
        String longest = "n".repeat(Limits.NAME_LENGTH);
        tx.setProperty(ElementKind.VERTEX, tx.addVertex(longest, longest), longest, 1);
        refused(() -> tx.addVertex(null, longest + "n"), "up to 65536 characters");
        refused(() -> tx.addVertex(longest + "n", "v"), "up to 65536 characters");
        refused(() -> tx.setProperty(ElementKind.VERTEX, vertex, longest + "n", 1), "up to 65536 characters");
        tx.commit();
        assertThat(store.stats().vertices()).isEqualTo(2);
    }

    @Test
    void aTransactionMayTake1GiB() {
        String large = "x".repeat((8 << 20) - 64);
        refused(
                () -> {
                    for (int key = 0; key < 129; key++) {
                        tx.setProperty(ElementKind.VERTEX, vertex, "p" + key, large);
                    }
                    tx.commit();
                },
                "A transaction may take up to 1024 MiB");
        assertThat(store.snapshot().version()).isZero();
    }

    private void set(Object value) {
        tx.setProperty(ElementKind.VERTEX, vertex, "p", value);
    }

    private static void refused(Runnable write, String message) {
        assertThatThrownBy(write::run)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }
}
