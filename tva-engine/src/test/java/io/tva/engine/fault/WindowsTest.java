package io.tva.engine.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.Stores;
import io.tva.engine.disk.Disk;
import io.tva.engine.disk.DiskFile;
import io.tva.engine.fault.SimulatedDisk.Platform;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.log.SyncMode;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.tx.Batch;
import io.tva.engine.tx.Transaction;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A store on a simulated disk that has Windows' rules. {@link DiskFaultTest} adds power cuts and failures to them. */
class WindowsTest {
    @TempDir
    Path root;

    @Test
    void theSimulatedDiskRefusesWhatWindowsRefuses() throws IOException {
        SimulatedDisk disk = new SimulatedDisk(root, Platform.WINDOWS);
        Path open = root.resolve("open");
        Path closed = root.resolve("closed");
        disk.create(closed).close();
        try (DiskFile file = disk.create(open);
                Closeable lock = disk.lock(root)) {
            assertThatThrownBy(() -> disk.rename(open, closed)).isInstanceOf(FileSystemException.class);
            assertThatThrownBy(() -> disk.rename(closed, open)).isInstanceOf(FileSystemException.class);
            assertThatThrownBy(() -> disk.create(open)).isInstanceOf(FileSystemException.class);
            assertThatThrownBy(() -> disk.delete(open)).isInstanceOf(FileSystemException.class);
            assertThatThrownBy(() -> disk.delete(root.resolve("store.lock"))).isInstanceOf(FileSystemException.class);
        }
        disk.rename(open, closed);

        assertThat(disk.list(root)).containsExactly("closed", "store.lock");
    }

    @ParameterizedTest
    @MethodSource(Proof.EVERY_MODE)
    void everyOperationWorksAndIsDurableWhenItReturns(StorageMode mode) {
        Script script = new Script(root, mode, SyncMode.COMMIT, Platform.WINDOWS);
        Random random = new Random(Proof.SEED);
        for (Runnable step : script.steps()) {
            step.run();
            for (int cut = 0; cut < (mode == StorageMode.MEMORY ? 4 : Proof.rounds(1) - 1); cut++) {
                script.verify(script.disk.afterPowerCut(random), script.promise(), random);
            }
        }
        StoreOptions options = options(script.disk);
        long version = script.promise().version();

        assertThat(Stores.check(options).problems()).isEmpty();
        assertThat(Stores.summarize(options).stats().version()).isEqualTo(version);
        assertThat(Stores.salvage(options, root.resolve("recovered")).version()).isEqualTo(version);
        script.close();
        script.verify(script.disk.afterPowerCut(random), script.promise(), random);
        assertThat(script.disk.openFiles()).isEmpty();
        assertThat(script.disk.refusals()).isZero();
    }

    @Test
    void mappedFilesHinderNoPurgeOrReopeningAndGoWithTheirLastReader() throws Exception {
        SimulatedDisk disk = new SimulatedDisk(root, Platform.WINDOWS);

        readAcrossAPurgeAndAReopening(disk);

        for (int wait = 0; !Disk.local().list(root.resolve("store/store.work")).isEmpty(); wait++) {
            assertThat(wait).as("the value files are still there").isLessThan(200);
            System.gc();
            Thread.sleep(50);
        }
    }

    private void readAcrossAPurgeAndAReopening(SimulatedDisk disk) {
        StoreOptions options = options(disk).withMode(StorageMode.POINTER);
        String text = "x".repeat(1 << 20);
        try (Store store = Store.open(options)) {
            for (int i = 0; i < 3; i++) {
                Transaction tx = store.begin();
                tx.setProperty(ElementKind.VERTEX, tx.addVertex(null, "page"), "text", text + i);
                tx.commit();
            }
            Snapshot reader = store.snapshot();
            Ledger.purge(store, 1);

            assertThat(disk.refusals()).as("deletions of mapped files").isPositive();
            assertThat(reader.vertices().property(0, reader.names().find("text"), 1))
                    .isEqualTo(text + 0);
        }
        try (Store store = Store.open(options)) {
            Snapshot now = store.snapshot();
            assertThat(now.vertices().property(2, now.names().find("text"), 3)).isEqualTo(text + 2);
        }
    }

    /** What the store's owner does while someone else is reading its files. */
    enum Operation {
        CHECKPOINT,
        PURGE,
        BATCH,
        INDEX,
        REOPEN
    }

    @ParameterizedTest
    @EnumSource(Operation.class)
    void aBackupThatHoldsAnyFileOpenFailsNeitherItselfNorTheStore(Operation operation) throws Exception {
        int refusals = 0;
        boolean reached = true;
        for (int point = 0; reached; point++) {
            SimulatedDisk disk = new SimulatedDisk(root, Platform.WINDOWS);
            AtomicReference<Store> store = new AtomicReference<>(Store.open(options(disk)));
            Ledger.commit(store.get(), 5);
            store.get().indexes().create(new IndexDefinition(ElementKind.VERTEX, "text"));
            store.get().checkpoint();
            CompletableFuture<Void> done = new CompletableFuture<>();
            AtomicInteger left = new AtomicInteger(point);
            disk.hook = changes -> {
                if (!changes && left.getAndDecrement() == 0) {
                    runUntilDoneOrRefused(disk, () -> perform(operation, store, disk), done);
                }
            };

            long copied = Stores.backUp(options(disk), root.resolve("copy")).version();
            reached = left.getAndSet(-1) < 0;
            if (reached) {
                done.get();
            }
            refusals += disk.refusals();
            Ledger.commit(store.get(), 1);
            store.get().checkpoint();
            Ledger.verify(store.get().snapshot());
            store.get().close();

            assertThat(disk.list(root.resolve("store")))
                    .filteredOn(name -> name.startsWith("log-") || name.startsWith("checkpoint-"))
                    .hasSize(2);
            try (Store copy = Store.open(options(disk).withDirectory(root.resolve("copy")))) {
                assertThat(Ledger.verify(copy.snapshot())).isEqualTo(copied).isGreaterThanOrEqualTo(5);
            }
        }
        // An index is only appended to the log, so it replaces no file.
        assertThat(refusals > 0).isEqualTo(operation != Operation.INDEX);
    }

    private void perform(Operation operation, AtomicReference<Store> opened, SimulatedDisk disk) {
        Store store = opened.get();
        switch (operation) {
            case CHECKPOINT -> {
                Ledger.commit(store, 1);
                store.checkpoint();
            }
            case PURGE -> Ledger.purge(store, 1);
            case BATCH -> {
                try (Batch batch = store.beginBatch()) {
                    Ledger.commit(batch.begin(), 0);
                    batch.commit();
                }
            }
            case INDEX -> store.indexes().create(new IndexDefinition(ElementKind.VERTEX, "count"));
            case REOPEN -> {
                Ledger.commit(store, 1);
                store.close();
                opened.set(Store.open(options(disk)));
            }
        }
    }

    /** Called by the hook, which holds the disk's monitor. The reader goes on once the task has to wait for it. */
    private static void runUntilDoneOrRefused(SimulatedDisk disk, Runnable task, CompletableFuture<Void> done)
            throws InterruptedIOException {
        new Thread(() -> {
                    Throwable failure = catchThrowable(task::run);
                    if (failure == null) {
                        done.complete(null);
                    } else {
                        done.completeExceptionally(failure);
                    }
                    synchronized (disk) {
                        disk.notifyAll();
                    }
                })
                .start();
        try {
            // A refused deletion is not tried again, and each round has at most a few. A refused rename is.
            while (!done.isDone() && disk.refusals() < 4) {
                disk.wait();
            }
        } catch (InterruptedException e) {
            throw new InterruptedIOException();
        }
    }

    private StoreOptions options(SimulatedDisk disk) {
        return StoreOptions.at(root.resolve("store")).withDisk(disk);
    }
}
