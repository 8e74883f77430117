package io.tva.engine.fault;

import static io.tva.engine.read.ElementKind.EDGE;
import static io.tva.engine.read.ElementKind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.Stores;
import io.tva.engine.catalog.Tag;
import io.tva.engine.columnar.ColumnarReader;
import io.tva.engine.disk.Disk;
import io.tva.engine.error.DuplicateKeyException;
import io.tva.engine.error.TvaException;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.memory.MemoryFactory;
import io.tva.engine.model.TestClock;
import io.tva.engine.persist.CheckpointPolicy;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.simd.Kernels;
import io.tva.engine.storage.Storage;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.storage.Tuning;
import io.tva.engine.tx.Transaction;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Opens stores that were written when format 2 was fixed. They are never written again: a change that breaks this test
 * breaks users' stores. {@link #main} is how they were made. Their logs hold a purge and an erasure that no checkpoint has
 * followed, and commits after those, which fixes how a copy numbers its handles and names.
 */
class Format2Test {
    private static final Path FIXTURES = Path.of("src/test/resources/format-2");
    private static final List<IndexDefinition> INDEXES = List.of(
            new IndexDefinition(VERTEX, "email", true, "person"),
            new IndexDefinition(EDGE, "since"),
            new IndexDefinition(EDGE, "ticket", true, null));
    private static final long CHECKPOINTED = 5;
    private static final long VERSIONS = 9;

    @ParameterizedTest
    @MethodSource(Proof.EVERY_MODE)
    void aStoreOfFormat2OpensWithItsWholeHistoryAndTakesMore(StorageMode mode, @TempDir Path copy) throws IOException {
        Path fixture = FIXTURES.resolve(mode.toString());
        for (Path file : Proof.filesUnder(Disk.local(), fixture)) {
            Path target = copy.resolve(fixture.relativize(file));
            Files.createDirectories(target.getParent());
            Files.copy(file, target);
        }
        assertThat(Stores.check(StoreOptions.at(copy)).problems()).isEmpty();
        assertThat(Secrets.foundUnder(copy, List.of("erased"))).isNotEmpty();
        TestClock clock = new TestClock(0);
        try (Store store = Store.open(StoreOptions.at(copy));
                Store expected = Store.open(StoreOptions.inMemory().withClock(clock))) {
            writeCheckpointed(expected, clock);
            writeLogged(expected, clock, Runnable::run);
            Snapshot stored = store.snapshot();
            for (long version = 2; version <= VERSIONS; version++) {
                assertThat(Format1Test.describe(stored, version))
                        .isEqualTo(Format1Test.describe(expected.snapshot(), version));
            }
            assertThat(store.mode()).isEqualTo(mode);
            assertThat(store.indexes().definitions()).isEqualTo(INDEXES);
            assertThat(store.tags().list()).containsExactly(new Tag("checkpointed", 5), new Tag("logged", 8));
            assertThat(Secrets.foundUnder(copy, List.of("erased"))).isEmpty();
            verifyValues(stored);

            Transaction duplicate = store.begin();
            duplicate.setProperty(VERTEX, duplicate.addVertex(null, "person"), "email", "ann@example.org");
            assertThatThrownBy(duplicate::commit).isInstanceOf(DuplicateKeyException.class);
            Transaction tx = store.begin();
            assertThat((Long) tx.present().vertices().id(tx.addVertex(null, "new")))
                    .as("above the purged id")
                    .isGreaterThan(500);
            assertThat(tx.commit()).isEqualTo(VERSIONS + 1);
        }
        assertThat(Stores.check(StoreOptions.at(copy)).version()).isEqualTo(VERSIONS + 1);
    }

    @ParameterizedTest
    @MethodSource(Proof.EVERY_MODE)
    void aBackupOfAnyModeHasItsCheckpointInColumns(StorageMode mode, @TempDir Path backup) throws IOException {
        Stores.backUp(StoreOptions.at(FIXTURES.resolve(mode.toString())), backup);
        TestClock clock = new TestClock(0);
        try (ColumnarReader columns = ColumnarReader.open(Disk.local(), backup.resolve("checkpoint-1.tva"));
                Storage read = new MemoryFactory(Kernels.select(false), Tuning.DEFAULT, null)
                        .build(Horizon.NONE, new Names(), columns);
                Store expected = Store.open(StoreOptions.inMemory().withClock(clock))) {
            writeCheckpointed(expected, clock);
            for (long version = 1; version <= CHECKPOINTED; version++) {
                assertThat(Format1Test.describe(read.snapshot(CHECKPOINTED), version))
                        .isEqualTo(Format1Test.describe(expected.snapshot(), version));
            }
        }
        assertThat(Disk.local().list(backup)).doesNotContain("store.work");
        assertThat(Stores.check(StoreOptions.at(backup)).version()).isEqualTo(VERSIONS);
    }

    /** Against the values themselves, since the reference store shares its code with the one that is tested. */
    private static void verifyValues(Snapshot stored) {
        assertThat(stored.version()).isEqualTo(VERSIONS);
        assertThat(stored.horizon()).isEqualTo(new Horizon(2, 2500));
        assertThat(List.of(
                        stored.user(4), stored.user(9), stored.recorded(4), stored.recorded(9), stored.commitInfo(4)))
                .containsExactly("user 4", "user 9", 104_000L, 109_000L, Map.of("step", 4L));
        assertThat(List.of(city(stored, 2500), city(stored, 3000), city(stored, 4000), city(stored, 5000)))
                .containsExactly("Oslo", "Bern", "Riga", "Lima");
        assertThat(city(stored.upTo(6), 4000)).isEqualTo("Bern");
        Snapshot known = stored.byTime();
        for (long time : List.of(2999L, 3000L, 4999L, 5000L)) {
            assertThat(known.edges().find("visit", known.versionAt(time)) >= 0).isEqualTo(time >= 3000 && time < 5000);
        }
        for (String id : List.of("in the checkpoint", "in the log")) {
            int vertex = stored.vertices().find(id, VERSIONS);
            List<Object> values = Format1Test.everyType();
            for (int i = 0; i < values.size(); i++) {
                assertThat(stored.vertices().property(vertex, stored.names().find("v" + i), VERSIONS))
                        .isEqualTo(values.get(i));
            }
        }
    }

    private static Object city(Snapshot stored, long time) {
        Snapshot known = stored.byTime();
        long at = known.versionAt(time);
        return known.vertices()
                .property(known.vertices().find("ann", at), known.names().find("city"), at);
    }

    /** Writes a store of each mode under a new directory. */
    public static void main(String[] args) {
        Disk noSecondCheckpoint = (Disk) Proxy.newProxyInstance(
                Disk.class.getClassLoader(), new Class<?>[] {Disk.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("createDirectories")
                            && arguments[0].toString().matches(".*checkpoint-[2-9]\\.tva")) {
                        throw new IOException("This checkpoint is left out on purpose");
                    }
                    return method.invoke(Disk.local(), arguments);
                });
        for (StorageMode mode : StorageMode.values()) {
            TestClock clock = new TestClock(0);
            try (Store store = Store.open(StoreOptions.at(Path.of(args[0], mode.toString()))
                    .withMode(mode)
                    .withClock(clock)
                    .withDisk(noSecondCheckpoint)
                    .withCheckpoints(CheckpointPolicy.MANUAL))) {
                writeCheckpointed(store, clock);
                store.checkpoint();
                writeLogged(
                        store,
                        clock,
                        rewrite -> assertThatThrownBy(rewrite::run)
                                .isInstanceOf(TvaException.class)
                                .hasMessageContaining("has taken effect"));
            }
        }
    }

    private static void writeCheckpointed(Store store, TestClock clock) {
        commit(store, clock, 1000, Transaction.UNTIL_NEXT_WRITE, tx -> {
            tx.setProperty(VERTEX, tx.addVertex(500L, "purged"), "gone", true);
            tx.setProperty(VERTEX, tx.addVertex("erased", "person"), "email", "x@example.org");
            int ann = tx.addVertex("ann", "person");
            tx.setProperty(VERTEX, ann, "city", "Oslo");
            tx.setProperty(VERTEX, ann, "email", "ann@example.org");
            tx.addEdge(1, "knows", ann, tx.find(VERTEX, "erased"));
        });
        commit(store, clock, 2000, Transaction.UNTIL_NEXT_WRITE, tx -> tx.drop(VERTEX, tx.find(VERTEX, 500L)));
        commit(store, clock, 5000, Transaction.UNTIL_NEXT_WRITE, tx -> {
            tx.setProperty(VERTEX, tx.find(VERTEX, "ann"), "city", "Lima");
            addEveryType(tx, "in the checkpoint");
        });
        commit(store, clock, 3000, Transaction.UNTIL_NEXT_WRITE, tx -> moveAnn(tx, "Bern"));
        commit(
                store,
                clock,
                3000,
                5000,
                tx -> tx.addEdge(
                        "visit", "knows", tx.find(VERTEX, "ann"), tx.addVertex("only in corrections", "guest")));
        store.indexes().create(INDEXES.get(0));
        store.indexes().create(new IndexDefinition(VERTEX, "dropped"));
        store.tags().create("purged", 1);
        store.tags().create("dropped");
        store.tags().create("checkpointed");
    }

    private static void writeLogged(Store store, TestClock clock, Consumer<Runnable> rewriting) {
        store.indexes().drop(new IndexDefinition(VERTEX, "dropped"));
        INDEXES.forEach(store.indexes()::create);
        store.tags().drop("dropped");
        commit(store, clock, 6000, Transaction.UNTIL_NEXT_WRITE, tx -> moveAnn(tx, "Lima"));
        rewriting.accept(() -> store.purge(2500, true));
        commit(store, clock, 4000, 5000, tx -> moveAnn(tx, "Riga"));
        rewriting.accept(() -> store.erase(List.of("erased"), List.of()));
        commit(store, clock, 7000, Transaction.UNTIL_NEXT_WRITE, tx -> addEveryType(tx, "in the log"));
        store.tags().create("logged");
        commit(store, clock, 8000, Transaction.UNTIL_NEXT_WRITE, tx -> {
            tx.setProperty(EDGE, tx.find(EDGE, "in the checkpoint"), "since", 2);
            tx.drop(EDGE, tx.find(EDGE, "in the log"));
        });
    }

    private static void moveAnn(Transaction tx, String city) {
        tx.setProperty(VERTEX, tx.find(VERTEX, "ann"), "city", city);
    }

    private static void addEveryType(Transaction tx, String id) {
        int vertex = tx.addVertex(id, "values");
        List<Object> values = Format1Test.everyType();
        for (int i = 0; i < values.size(); i++) {
            tx.setProperty(VERTEX, vertex, "v" + i, values.get(i));
        }
        tx.setProperty(EDGE, tx.addEdge(id, "uses", tx.find(VERTEX, "ann"), vertex), "since", 1);
    }

    private static void commit(Store store, TestClock clock, long from, long to, Consumer<Transaction> writes) {
        Transaction tx = store.begin();
        long step = tx.committed().version() + 1;
        clock.set(100_000 + 1000 * step);
        tx.effective(from, to);
        tx.user("user " + step);
        tx.setCommitInfo(Map.of("step", step));
        writes.accept(tx);
        assertThat(tx.commit()).isEqualTo(step);
    }
}
