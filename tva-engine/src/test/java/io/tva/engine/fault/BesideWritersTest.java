package io.tva.engine.fault;

import static io.tva.engine.read.ElementKind.EDGE;
import static io.tva.engine.read.ElementKind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.disk.Disk;
import io.tva.engine.error.DuplicateKeyException;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.model.Answers;
import io.tva.engine.persist.CheckpointPolicy;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.tx.Transaction;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What other threads do in the middle of a purge or an erasure. They would time out here if they had to wait for it. */
class BesideWritersTest {
    /** In pointer mode, the copy maps a file for the large info of version 10. */
    private static final String COPYING = "mapWorkFile";

    private static final String CHECKPOINTING = "createDirectories";

    @TempDir
    Path root;

    private final Map<String, Runnable> during = new ConcurrentHashMap<>();
    private SimulatedDisk disk;
    private StoreOptions options;
    private Store store;

    @BeforeEach
    void open() {
        disk = new SimulatedDisk(root);
        Disk watched = (Disk) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Disk.class}, (proxy, method, arguments) -> {
                    Runnable task = during.remove(method.getName());
                    if (task != null) {
                        CompletableFuture.runAsync(task, run -> new Thread(run).start())
                                .get(2, TimeUnit.MINUTES);
                    }
                    try {
                        return method.invoke(disk, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
        options = StoreOptions.at(root.resolve("store"))
                .withMode(StorageMode.POINTER)
                .withCheckpoints(CheckpointPolicy.MANUAL);
        store = Store.open(options.withDisk(watched));
        for (int version = 1; version <= 10; version++) {
            setCount();
        }
    }

    @AfterEach
    void close() {
        store.close();
    }

    @Test
    void commitsGoOnWhileAPurgeCopiesAndWhileItWritesItsCheckpoint() {
        AtomicReference<SimulatedDisk> cut = new AtomicReference<>();
        during.put(COPYING, () -> {
            for (int i = 0; i < 100; i++) {
                setCount();
            }
            store.indexes().create(new IndexDefinition(VERTEX, "count", true, null));
        });
        during.put(CHECKPOINTING, () -> {
            setCount();
            cut.set(disk.afterPowerCut(new Random(Proof.SEED)));
        });
        assertThat(store.purge(8000)).isEqualTo(new Horizon(8, 8000));

        Snapshot after = store.snapshot();
        assertThat(after.version()).isEqualTo(111);
        for (long version = 8; version <= 111; version++) {
            assertThat(after.vertices().property(0, after.names().find("count"), version))
                    .isEqualTo(version);
        }
        Transaction duplicate = store.begin();
        duplicate.setProperty(VERTEX, duplicate.addVertex(null, "v"), "count", 111);
        assertThatThrownBy(duplicate::commit).isInstanceOf(DuplicateKeyException.class);
        Answers answers = Answers.of(after);
        store.close();
        try (Store recovered = Store.open(options.withDisk(cut.get()))) {
            answers.assertGivenBy(recovered.snapshot());
        }
    }

    @Test
    void aTagThatIsMadeDuringThePurgeStopsIt() {
        during.put(COPYING, () -> store.tags().create("just in time", 2));
        assertThatThrownBy(() -> store.purge(8000)).hasMessageContaining("'just in time'");
        assertThat(store.snapshot().horizon()).isEqualTo(Horizon.NONE);
    }

    @Test
    void aFirstCorrectionThatComesDuringThePurgeIsKept() {
        AtomicReference<Snapshot> corrected = new AtomicReference<>();
        during.put(COPYING, () -> {
            Transaction tx = store.begin();
            tx.effective(3500, 9500);
            tx.setProperty(VERTEX, tx.find(VERTEX, "counter"), "count", -1L);
            tx.commit();
            corrected.set(store.snapshot());
        });
        Horizon horizon = store.purge(8000);
        Answers.of(corrected.get(), horizon, Set.of(), Set.of()).assertGivenBy(store.snapshot());
    }

    @Test
    void anEdgeThatTheVertexGainsDuringItsErasureGoesWithIt() {
        during.put(COPYING, () -> {
            Transaction tx = store.begin();
            tx.addEdge("late", "to", tx.addVertex("other", "v"), tx.find(VERTEX, "counter"));
            tx.commit();
        });
        store.erase(List.of("counter"), List.of());

        Transaction tx = store.begin();
        assertThat(tx.committed().version()).isEqualTo(11);
        assertThat(List.of(tx.find(VERTEX, "counter"), tx.find(VERTEX, "other"), tx.find(EDGE, "late")))
                .containsExactly(-1, 0, -1);
    }

    private void setCount() {
        Transaction tx = store.begin();
        long version = tx.committed().version() + 1;
        tx.setCommitTime(1000 * version);
        tx.setCommitInfo(Map.of("version", version == 10 ? "x".repeat(1 << 20) : version));
        int counter = version == 1 ? tx.addVertex("counter", "v") : tx.find(VERTEX, "counter");
        tx.setProperty(VERTEX, counter, "count", version);
        tx.commit();
    }
}
