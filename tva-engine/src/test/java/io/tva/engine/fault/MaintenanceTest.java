package io.tva.engine.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.StoreStats;
import io.tva.engine.Stores;
import io.tva.engine.disk.Disk;
import io.tva.engine.error.ConflictException;
import io.tva.engine.error.StoreClosedException;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.log.SyncMode;
import io.tva.engine.persist.CheckpointPolicy;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.tx.Transaction;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checkpoints, purges, backups and closing, beside other work. */
class MaintenanceTest {
    @TempDir
    Path root;

    @ParameterizedTest
    @MethodSource(Proof.EVERY_MODE)
    void closingUnderReadersAndWritersGivesThemAnExceptionAndKeepsWhatWasAcknowledged(StorageMode mode)
            throws Exception {
        ExecutorService threads = Executors.newCachedThreadPool();
        AtomicLong acknowledged = new AtomicLong();
        for (int round = 0; round < Proof.rounds(3); round++) {
            Store store = Store.open(options(mode));
            assertThat(store.snapshot().version()).isGreaterThanOrEqualTo(acknowledged.get());
            Ledger.commit(store, 10);
            Snapshot beforePurge = store.snapshot();
            Ledger.purge(store, 5);
            Snapshot held = store.snapshot();
            List<Runnable> work = List.of(
                    () -> Ledger.verify(beforePurge, beforePurge.version()),
                    () -> Ledger.verify(held, held.horizon().version()),
                    () -> Ledger.verify(store.snapshot(), held.version()),
                    () -> {
                        Transaction tx = store.begin();
                        Ledger.commit(tx, 1);
                        acknowledged.set(tx.committed().version() + 1);
                    });
            CountDownLatch running = new CountDownLatch(work.size());
            List<Future<Throwable>> endings = work.stream()
                    .map(task -> threads.submit(() -> catchThrowable(() -> {
                        try {
                            task.run();
                        } finally {
                            running.countDown();
                        }
                        while (true) {
                            task.run();
                        }
                    })))
                    .toList();
            running.await();
            store.close();
            for (Future<Throwable> ending : endings) {
                assertThat(ending.get(2, TimeUnit.MINUTES)).isInstanceOf(StoreClosedException.class);
            }
            assertThatThrownBy(() -> store.indexes().create(new IndexDefinition(ElementKind.VERTEX, "late")))
                    .isInstanceOf(StoreClosedException.class);
        }
        threads.shutdown();
    }

    @ParameterizedTest
    @MethodSource(Proof.EVERY_MODE)
    void checkpointsInTheBackgroundKeepTheLogBounded(StorageMode mode) throws Exception {
        int least = 20_000;
        try (Store store = Store.open(options(mode).withCheckpoints(new CheckpointPolicy(least, false)))) {
            for (int round = 0; round < 4; round++) {
                Ledger.commit(store, 400);
                // A checkpoint that became due during another waits for the next commit.
                for (int wait = 0;
                        bytesIn("log-") > 200 + Math.max(least, allowedBy(mode, bytesIn("checkpoint-")));
                        wait++) {
                    assertThat(wait).isLessThan(3000);
                    Thread.sleep(20);
                    Ledger.commit(store, 1);
                }
            }
        }
        try (Store store = Store.open(options(mode))) {
            Ledger.verify(store.snapshot(), store.snapshot().version());
            assertThat(store.snapshot().version()).isGreaterThanOrEqualTo(1600);
            Ledger.commit(store, 1);
        }
        assertThat(bytesIn("log-")).isLessThan(100);
        assertThat(Disk.local().list(root.resolve("store")))
                .filteredOn(name -> name.startsWith("checkpoint-"))
                .hasSize(1);
    }

    @ParameterizedTest
    @MethodSource(Proof.EVERY_MODE)
    void aPurgeFreesMemoryAndDiskAndCoolsAVertexThatHasShrunk(StorageMode mode) throws Exception {
        try (Store store = Store.open(options(mode))) {
            Ledger.commit(store, 1500);
            store.checkpoint();
            long bytesBefore = bytesIn("checkpoint-");
            assertThat(store.stats().hotVertices()).isEqualTo(mode == StorageMode.FULL ? 0 : 1);
            WeakReference<Object> oldStructures = purgeUnderAReader(store);

            assertThat(store.stats())
                    .extracting(StoreStats::hotVertices, StoreStats::verticesEver, StoreStats::edgesEver)
                    .containsExactly(0L, 6L, 5L);
            assertThat(bytesIn("checkpoint-") + bytesIn("log-")).isLessThan(bytesBefore / 3);
            for (int wait = 0;
                    oldStructures.get() != null
                            || Disk.local()
                                            .list(root.resolve("store/store.work"))
                                            .size()
                                    > 1;
                    wait++) {
                assertThat(wait).as("the old storage is still held").isLessThan(100);
                System.gc();
                Thread.sleep(50);
            }
            Ledger.commit(store, 1);
        }
        try (Store store = Store.open(options(mode))) {
            assertThat(Ledger.verify(store.snapshot())).isEqualTo(1501);
            assertThat(store.snapshot().horizon().version()).isEqualTo(1498);
        }
    }

    private static WeakReference<Object> purgeUnderAReader(Store store) {
        Snapshot reader = store.snapshot();
        Transaction writer = store.begin();
        Ledger.purge(store, 2);
        LongStream.of(1, 700, 1500).forEach(version -> Ledger.verify(reader, version));
        assertThatThrownBy(() -> Ledger.commit(writer, 0)).isInstanceOf(ConflictException.class);
        return new WeakReference<>(reader.names());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBackupAndACheckAreRightWhereverACheckpointOrAPurgeOvertakesThem(boolean purging) {
        int point = 0;
        for (boolean overtaken = true; overtaken; point++) {
            SimulatedDisk disk = new SimulatedDisk(root);
            StoreOptions options = options(StorageMode.MEMORY).withDisk(disk).withSync(SyncMode.COMMIT);
            AtomicInteger left = new AtomicInteger(point);
            long copied;
            try (Store store = Store.open(options)) {
                Ledger.commit(store, 5);
                if (point % 2 == 0) {
                    store.checkpoint();
                }
                Ledger.commit(store, 3);
                disk.hook = changes -> {
                    if (left.getAndDecrement() == 0) {
                        Ledger.commit(store, 1);
                        if (purging) {
                            Ledger.purge(store, 1);
                        } else {
                            store.checkpoint();
                        }
                        Ledger.commit(store, 2);
                    }
                };
                copied = Stores.backUp(options, root.resolve("copy")).version();
                assertThat(Stores.check(options).problems()).isEmpty();
                overtaken = left.getAndSet(-1) < 0 || point % 2 == 1;
            }
            try (Store copy = Store.open(options.withDirectory(root.resolve("copy")))) {
                assertThat(Ledger.verify(copy.snapshot())).isEqualTo(copied).isGreaterThanOrEqualTo(8);
            }
        }
        assertThat(point).isGreaterThan(50);
    }

    @Test
    void aUsersOwnFilesBesideTheStoreAreLeftAlone() throws IOException {
        Path own = Files.writeString(
                Files.createDirectories(root.resolve("store/checkpoint-1")).resolve("notes"), "mine");
        try (Store store = Store.open(options(StorageMode.MEMORY))) {
            Ledger.commit(store, 3);
            Ledger.purge(store, 1);
        }
        assertThat(own).hasContent("mine");
    }

    /** Half of what the checkpoint would take without compression. */
    private static long allowedBy(StorageMode mode, long checkpointBytes) {
        return mode == StorageMode.FULL ? checkpointBytes / 2 : 2 * checkpointBytes;
    }

    private StoreOptions options(StorageMode mode) {
        return StoreOptions.at(root.resolve("store")).withMode(mode).withSync(SyncMode.INTERVAL);
    }

    private long bytesIn(String prefix) throws IOException {
        Path store = root.resolve("store");
        return Proof.filesUnder(Disk.local(), store).stream()
                .filter(file -> store.relativize(file).toString().startsWith(prefix))
                .mapToLong(file -> file.toFile().length())
                .sum();
    }
}
