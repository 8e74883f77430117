package io.tva.engine.fault;

import static io.tva.engine.read.ElementKind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.error.StoreReadOnlyException;
import io.tva.engine.error.TvaException;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.log.SyncMode;
import io.tva.engine.model.Answers;
import io.tva.engine.model.MixedWrites;
import io.tva.engine.persist.CheckpointPolicy;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.tx.Batch;
import io.tva.engine.tx.Transaction;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.NullSource;

/** A store goes on, without being reopened, after an abandoned batch and after a full disk. */
@Timeout(300)
class RepairTest {
    @TempDir
    Path root;

    private final List<StoreReadOnlyException> reported = new CopyOnWriteArrayList<>();

    /** A null mode stands for a store without a directory. */
    @ParameterizedTest
    @NullSource
    @MethodSource(Proof.EVERY_MODE)
    void anAbandonedBatchLeavesTheStoreUnchangedAndWritableAndDisturbsNobody(StorageMode mode) {
        MixedWrites writes = new MixedWrites(Proof.SEED, 3);
        StoreOptions options = (mode == null ? StoreOptions.inMemory() : options(mode)).withClock(writes.clock);
        Answers last;
        try (Store store = Store.open(options)) {
            store.onFailure(reported::add);
            store.indexes().create(new IndexDefinition(VERTEX, "k0"));
            for (int round = 0; round < 3; round++) {
                Snapshot reader = store.snapshot();
                Answers before = Answers.of(reader);
                Transaction open = store.begin();
                open.setProperty(VERTEX, open.addVertex("open" + round, "label" + round), "key" + round, round);
                try (Batch abandoned = store.beginBatch()) {
                    IntStream.range(0, 8).forEach(i -> writes.commit(abandoned.begin()));
                    assertThat(abandoned.snapshot().version()).isGreaterThan(reader.version());
                }
                before.assertGivenBy(store.snapshot());
                assertThat(store.failure()).isNull();

                assertThat(open.commit()).isEqualTo(reader.version() + 1);
                before.assertGivenBy(reader);
                before.assertGivenBy(store.snapshot().upTo(reader.version()));
                Snapshot now = store.snapshot();
                assertThat(now.vertices().createdUpTo(now.version()))
                        .isEqualTo(reader.vertices().createdUpTo(reader.version()) + 1);
                assertThat(store.indexes().find(VERTEX, "k0", now)).isNotNull();
                IntStream.range(0, 8).forEach(i -> writes.commit(store.begin()));
                if (round == 1) {
                    store.purge(store.snapshot().timeOf(6));
                }
            }
            last = Answers.of(store.snapshot());
        }
        assertThat(reported).isEmpty();
        if (mode != null) {
            try (Store store = Store.open(options)) {
                last.assertGivenBy(store.snapshot());
            }
        }
    }

    @ParameterizedTest
    @EnumSource(SyncMode.class)
    void writesResumeOnceAFullDiskHasRoomAndNoRefusedCommitComesBack(SyncMode sync) throws InterruptedException {
        SimulatedDisk disk = new SimulatedDisk(root);
        StoreOptions options = options(StorageMode.MEMORY).withSync(sync);
        SimulatedDisk cut;
        try (Store store = Store.open(options.withDisk(disk))) {
            store.onFailure(reported::add);
            Ledger.commit(store, 5);
            disk.capacity = disk.used() + 50;
            for (int attempt = 0; attempt < 3; attempt++) {
                assertThatThrownBy(() -> Ledger.commit(store.begin(), 1))
                        .isInstanceOf(StoreReadOnlyException.class)
                        .hasMessageContainingAll("No space left", "resume without a restart");
            }
            assertThatThrownBy(() -> store.tags().create("refused")).isInstanceOf(StoreReadOnlyException.class);
            assertThat(reported).containsExactly(store.failure());
            assertThat(store.failure().resumes()).isTrue();
            assertThat(Ledger.verify(store.snapshot())).isEqualTo(5);

            disk.capacity = Long.MAX_VALUE;
            // Without a write it is the timer that has to notice.
            while (sync == SyncMode.COMMIT && store.failure() != null) {
                Thread.sleep(20);
            }
            Ledger.commit(store, 1);
            assertThat(store.failure()).isNull();
            store.tags().create("synced");
            cut = disk.afterPowerCut(new Random(Proof.SEED));
        }
        assertThat(reported).hasSize(1);
        try (Store store = Store.open(options.withDisk(cut))) {
            assertThat(Ledger.verify(store.snapshot())).isEqualTo(6);
            assertThat(Ledger.steps(store.snapshot(), 1, 6)).isZero();
        }
    }

    @Test
    void writersOnADiskThatKeepsFillingUpFindExactlyWhatWasAcknowledged() {
        SimulatedDisk disk = new SimulatedDisk(root);
        StoreOptions options = options(StorageMode.MEMORY).withDisk(disk);
        AtomicLongArray acknowledged = new AtomicLongArray(Ledger.LANES);
        AtomicBoolean done = new AtomicBoolean();
        try (Store store = Store.open(options)) {
            store.onFailure(reported::add);
            List<CompletableFuture<Void>> writers = new ArrayList<>();
            IntStream.range(0, Ledger.LANES)
                    .forEach(lane -> writers.add(CompletableFuture.runAsync(
                            () -> {
                                while (!done.get()) {
                                    try {
                                        assertThat(Ledger.commit(store.begin(), lane))
                                                .isEqualTo(acknowledged.incrementAndGet(lane));
                                    } catch (StoreReadOnlyException full) {
                                        assertThat(full.resumes()).isTrue();
                                        disk.capacity = Long.MAX_VALUE;
                                    }
                                    if (store.snapshot().version() % 7 == 0) {
                                        disk.capacity = disk.used() + 250;
                                    }
                                    done.compareAndSet(false, reported.size() > Proof.rounds(20));
                                }
                            },
                            task -> new Thread(task).start())));
            try {
                CompletableFuture.anyOf(writers.toArray(CompletableFuture<?>[]::new))
                        .join();
            } finally {
                done.set(true);
            }
            writers.forEach(CompletableFuture::join);
            disk.capacity = Long.MAX_VALUE;
        }
        try (Store store = Store.open(options)) {
            long version = Ledger.verify(store.snapshot());
            for (int lane = 0; lane < Ledger.LANES; lane++) {
                assertThat(Ledger.steps(store.snapshot(), lane, version)).isEqualTo(acknowledged.get(lane));
            }
        }
    }

    @Test
    void aBatchOrACheckpointThatFillsTheDiskLeavesTheStoreWritable() {
        SimulatedDisk disk = new SimulatedDisk(root);
        try (Store store = Store.open(options(StorageMode.MEMORY).withDisk(disk))) {
            Ledger.commit(store, 2);
            disk.capacity = disk.used() + 20;
            assertThatThrownBy(store::checkpoint).hasMessageContaining("No space");
            assertThat(store.failure()).isNull();
            try (Batch batch = store.beginBatch()) {
                Ledger.commit(batch.begin(), 1);
                assertThatThrownBy(batch::commit).isInstanceOf(TvaException.class);
            }
            disk.capacity = Long.MAX_VALUE;
            Ledger.commit(store, 1);
            assertThat(Ledger.verify(store.snapshot())).isEqualTo(3);
        }
    }

    @Test
    void afterAFailedSyncTheErrorAsksForARestart() {
        SimulatedDisk disk = new SimulatedDisk(root);
        try (Store store = Store.open(options(StorageMode.MEMORY).withDisk(disk))) {
            store.onFailure(reported::add);
            AtomicInteger operations = new AtomicInteger();
            disk.hook = changes -> {
                // The first operation of a commit is its write, and the second its sync.
                if (operations.incrementAndGet() == 2) {
                    throw new IOException("No space left on device");
                }
            };
            for (int attempt = 0; attempt < 2; attempt++) {
                assertThatThrownBy(() -> Ledger.commit(store, 1)).hasMessageContainingAll("No space", "restart the");
            }
            assertThat(reported).containsExactly(store.failure());
            assertThat(store.failure().resumes()).isFalse();
            assertThat(operations).hasValue(2);
        }
    }

    private StoreOptions options(StorageMode mode) {
        return StoreOptions.at(root.resolve("store")).withMode(mode).withCheckpoints(CheckpointPolicy.MANUAL);
    }
}
