package io.tva.engine.fault;

import static io.tva.engine.read.ElementKind.EDGE;
import static io.tva.engine.read.ElementKind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.Erased;
import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.Stores;
import io.tva.engine.error.ConflictException;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.model.Answers;
import io.tva.engine.persist.CheckpointPolicy;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.tx.Batch;
import io.tva.engine.tx.Transaction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ErasureTest {
    private static final String PERSON = "secret-id";
    private static final String GHOST = "secret-id-that-only-corrections-know";
    private static final String EDGE_OF_OTHERS = "secret-edge-between-others";
    private static final List<String> SECRETS = List.of(
            PERSON,
            GHOST,
            EDGE_OF_OTHERS,
            "secret-label",
            "secret-key",
            "secret-first-value",
            "secret-second-value",
            "secret-long-value",
            "secret-edge-id",
            "secret-edge-value",
            "secret-second-life",
            "secret-correction",
            "secret-abandoned");

    @TempDir
    Path directory;

    @ParameterizedTest
    @MethodSource(Proof.EVERY_MODE)
    void nothingOfWhatIsErasedIsLeftInAnyViewOrAnyFile(StorageMode mode) throws IOException {
        StoreOptions options = StoreOptions.at(directory).withMode(mode).withCheckpoints(CheckpointPolicy.MANUAL);
        Answers expected;
        try (Store store = Store.open(options)) {
            store.indexes().create(new IndexDefinition(VERTEX, "name", true, null));
            writeFirstLife(store);
            // This reader keeps alive a storage that was replaced before the erasure.
            Snapshot beforePurge = store.snapshot();
            store.purge(1500);
            writeTheRest(store);
            store.tags().create("kept");
            Files.writeString(directory.resolve("log-0000000000000000099.tva.unfinished"), "secret-abandoned");
            Snapshot before = store.snapshot();
            Answers old = Answers.of(before);
            Transaction straddling = store.begin();
            straddling.setProperty(VERTEX, straddling.find(VERTEX, "friend"), "name", "Fred");
            assertThat(Secrets.foundUnder(directory, SECRETS)).containsExactlyInAnyOrderElementsOf(SECRETS);
            assertThat(mode == StorageMode.MEMORY
                            || Secrets.foundUnder(directory.resolve("store.work"), SECRETS)
                                    .contains("secret-long-value"))
                    .isTrue();

            Erased erased = store.erase(List.of(PERSON, GHOST, 7), List.of(EDGE_OF_OTHERS, "typo"));

            assertThat(erased).isEqualTo(new Erased(2, 2, List.of(7L), List.of("typo")));
            assertThat(Secrets.foundUnder(directory, SECRETS)).isEmpty();
            expected = Answers.of(before, before.horizon(), Set.of(PERSON, GHOST), Set.of(EDGE_OF_OTHERS));
            expected.assertGivenBy(store.snapshot());
            assertThat(store.snapshot().names().find("secret-key")).isEqualTo(Names.UNKNOWN);
            assertThat(store.snapshot().correctedChanges(before.version())).isEmpty();
            assertThat(before.correctedChanges(before.version())).isNotEmpty();
            assertThatThrownBy(straddling::commit).isInstanceOf(ConflictException.class);
            old.assertGivenBy(before);
            assertThat(beforePurge.vertices().find(PERSON, 2)).isNotNegative();
        }
        try (Store store = Store.open(options)) {
            expected.assertGivenBy(store.snapshot());
            assertThat(store.tags().resolve("kept")).isEqualTo(store.snapshot().version());
            assertThat(Secrets.foundUnder(directory, SECRETS)).isEmpty();
            commit(
                    store,
                    9000,
                    tx -> tx.setProperty(VERTEX, tx.addVertex(PERSON, "new"), "name", "secret-second-life"));
        }
        assertThat(Stores.check(options).problems()).isEmpty();
    }

    @Test
    void anErasedIdIsNotGeneratedAgainAndUnknownIdsChangeNothing() {
        try (Store store = Store.open(StoreOptions.at(directory))) {
            commit(store, 1000, tx -> tx.addVertex(41, "v"));
            Transaction open = store.begin();
            assertThat(store.erase(List.of("nobody"), List.of(41)))
                    .isEqualTo(new Erased(0, 0, List.of("nobody"), List.of(41L)));
            open.addVertex("other", "v");
            open.commit();
            assertThatThrownBy(() -> store.erase(List.of(1.5), List.of())).hasMessageContaining("An id is a whole");
            assertThat(store.erase(List.of(41.0), List.of()).vertices()).isEqualTo(1);
        }
        try (Store store = Store.open(StoreOptions.at(directory))) {
            Transaction tx = store.begin();
            assertThat(tx.present().vertices().id(tx.addVertex(null, "v"))).isEqualTo(42L);
        }
    }

    @Test
    void anErasureThatRunsOutOfSpaceSaysWhatIsLeftAndIsFinishedByTheNext() throws IOException {
        SimulatedDisk disk = new SimulatedDisk(directory);
        Path path = directory.resolve("store");
        try (Store store = Store.open(StoreOptions.at(path).withDisk(disk))) {
            writeFirstLife(store);
            disk.capacity = disk.used() + 130;
            assertThatThrownBy(() -> store.erase(List.of(PERSON), List.of()))
                    .hasMessageContainingAll("has taken effect", "No space", "next checkpoint");
            assertThat(store.stats().vertices()).isEqualTo(1);
            assertThat(Secrets.foundIn(disk, Proof.filesUnder(disk, path), SECRETS))
                    .contains(PERSON);

            disk.capacity = Long.MAX_VALUE;
            store.erase(List.of(PERSON), List.of());
            assertThat(Secrets.foundIn(disk, Proof.filesUnder(disk, path), SECRETS))
                    .isEmpty();
        }
    }

    private static void writeFirstLife(Store store) {
        commit(store, 1000, tx -> {
            tx.setProperty(VERTEX, tx.addVertex(PERSON, "secret-label"), "name", "secret-first-value");
            tx.setProperty(VERTEX, tx.addVertex("friend", "person"), "name", "Frank");
        });
        commit(store, 2000, tx -> {
            int person = tx.find(VERTEX, PERSON);
            tx.setProperty(VERTEX, person, "name", "secret-second-value");
            tx.setProperty(VERTEX, person, "secret-key", List.of("secret-long-value".repeat(70_000)));
            int edge = tx.addEdge("secret-edge-id", "knows", tx.find(VERTEX, "friend"), person);
            tx.setProperty(EDGE, edge, "how", "secret-edge-value");
        });
    }

    private static void writeTheRest(Store store) {
        commit(store, 3000, tx -> {
            int friend = tx.find(VERTEX, "friend");
            tx.drop(VERTEX, tx.find(VERTEX, PERSON));
            tx.addEdge(EDGE_OF_OTHERS, "knows", friend, tx.addVertex("other", "person"));
            tx.addEdge("kept", "knows", friend, friend);
        });
        try (Batch abandoned = store.beginBatch()) {
            Transaction tx = abandoned.begin();
            tx.setProperty(VERTEX, tx.addVertex(PERSON, "person"), "notes", List.of("secret-abandoned"));
            tx.commit();
        }
        commit(store, 4000, tx -> tx.setProperty(VERTEX, tx.addVertex(PERSON, "person"), "name", "secret-second-life"));
        Transaction late = store.begin();
        late.effective(2200, 2600);
        late.setProperty(VERTEX, late.find(VERTEX, PERSON), "name", "secret-correction");
        late.addVertex(GHOST, "person");
        late.commit();
    }

    private static void commit(Store store, long time, Consumer<Transaction> writes) {
        Transaction tx = store.begin();
        tx.setCommitTime(time);
        writes.accept(tx);
        tx.commit();
    }
}
