package io.tva.engine.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.commit.CommitRecord;
import io.tva.engine.disk.Checksums;
import io.tva.engine.disk.FileHeader;
import io.tva.engine.error.FormatVersionException;
import io.tva.engine.error.StoreDamagedException;
import io.tva.engine.error.StoreLockedException;
import io.tva.engine.error.StoreReadOnlyException;
import io.tva.engine.persist.CheckpointPolicy;
import io.tva.engine.tx.Batch;
import io.tva.engine.tx.Transaction;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogTest {
    @TempDir
    Path directory;

    @Test
    void aTornTailIsCutOffAndTheLogGoesOn() throws IOException {
        commitVertices(3);
        byte[] three = Files.readAllBytes(log(1));
        commitVertices(1);
        byte[] four = Files.readAllBytes(log(1));
        // A crash during the fourth write leaves the marks as they were after the third.
        System.arraycopy(three, 0, four, 0, LogFormat.FIRST_RECORD);

        for (int length = three.length; length <= four.length; length++) {
            Files.write(log(1), Arrays.copyOf(four, length));
            assertThat(commitVertices(1)).isEqualTo(length == four.length ? 5 : 4);
            assertThat(commitVertices(0)).isEqualTo(length == four.length ? 5 : 4);
        }
    }

    @Test
    void aFlippedByteInASyncedRecordRefusesToOpenAndChangesNothing() throws IOException {
        commitVertices(3);
        byte[] intact = Files.readAllBytes(log(1));

        for (int offset = LogFormat.FIRST_RECORD; offset < intact.length; offset++) {
            byte[] damaged = intact.clone();
            damaged[offset] ^= 0x40;
            Files.write(log(1), damaged);
            assertThatThrownBy(() -> commitVertices(0))
                    .isInstanceOf(StoreDamagedException.class)
                    .hasMessageContainingAll(log(1).toString(), "at offset");
            assertThat(log(1)).hasBinaryContent(damaged);
        }
    }

    @Test
    void losingTheEndOfWhatWasSyncedIsDamageNotATornTail() throws IOException {
        commitVertices(3);
        byte[] intact = Files.readAllBytes(log(1));

        for (int length = 0; length < intact.length; length++) {
            Files.write(log(1), Arrays.copyOf(intact, length));
            assertThatThrownBy(() -> commitVertices(0)).isInstanceOf(StoreDamagedException.class);
        }
    }

    @Test
    void aNewerAndAnOlderFormatAreNotCalledDamage() throws IOException {
        commitVertices(1);

        setFormat(FileHeader.FORMAT + 1);
        assertThatThrownBy(() -> commitVertices(0)).isInstanceOf(FormatVersionException.TooNew.class);
        setFormat(0);
        assertThatThrownBy(() -> commitVertices(0)).isInstanceOf(FormatVersionException.TooOld.class);
    }

    @Test
    void aSecondOpeningIsLockedOut() {
        try (Store store = Store.open(options())) {
            assertThatThrownBy(() -> commitVertices(1)).isInstanceOf(StoreLockedException.class);
            assertThat(store.snapshot().version()).isZero();
        }
        assertThat(commitVertices(1)).isEqualTo(1);
    }

    @Test
    void aBatchIsSeenAndStoredWholeOrNotAtAll() throws IOException {
        commitVertices(1);
        try (Store store = Store.open(options())) {
            try (Batch batch = store.beginBatch()) {
                addVertex(batch.begin());
                addVertex(batch.begin());
                assertThat(store.snapshot().version()).isEqualTo(1);
                batch.commit();
            }
            addVertex(store.begin());
            try (Batch abandoned = store.beginBatch()) {
                addVertex(abandoned.begin());
            }
            assertThat(store.snapshot().version()).isEqualTo(4);
            addVertex(store.begin());
        }
        assertThat(commitVertices(0)).isEqualTo(5);

        Files.delete(log(2));
        assertThatThrownBy(() -> commitVertices(0)).hasMessageContainingAll(log(2).toString(), "missing");
    }

    @Test
    void anInterruptedThreadCommitsAndLeavesTheLogUsable() {
        Thread.currentThread().interrupt();
        try {
            assertThat(commitVertices(2)).isEqualTo(2);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void aCommitIsInvisibleUntilSyncedAndThoseWhoWaitShareTheNextSync() throws Exception {
        GatedDisk disk = new GatedDisk();
        ExecutorService threads = Executors.newCachedThreadPool();
        try (Store store = Store.open(options().withDisk(disk))) {
            int syncsBefore = disk.syncs.get();
            disk.gate.drainPermits();
            List<Future<?>> commits = new ArrayList<>();
            List<Thread> committers = new CopyOnWriteArrayList<>();
            for (int i = 1; i <= 8; i++) {
                commits.add(threads.submit(() -> {
                    committers.add(Thread.currentThread());
                    addVertex(store.begin());
                }));
                while (committers.size() < i || committers.get(i - 1).getState() != Thread.State.WAITING) {
                    Thread.sleep(1);
                }
            }
            assertThat(store.snapshot().version()).isZero();
            disk.gate.release(1000);
            for (Future<?> commit : commits) {
                commit.get();
            }
            assertThat(store.snapshot().version()).isEqualTo(8);
            assertThat(disk.syncs.get() - syncsBefore).isEqualTo(2);
        } finally {
            threads.shutdown();
        }
    }

    @Test
    void afterAFailedSyncReadsGoOnWritesStopAndNoSyncIsRetried() {
        GatedDisk disk = new GatedDisk();
        int syncs;
        try (Store store = Store.open(options().withDisk(disk))) {
            addVertex(store.begin());
            disk.failNextSync = true;
            assertThatThrownBy(() -> addVertex(store.begin())).hasMessageContaining("the disk is on fire");
            syncs = disk.syncs.get();
            assertThatThrownBy(() -> addVertex(store.begin())).isInstanceOf(StoreReadOnlyException.class);
            assertThat(store.stats().vertices()).isEqualTo(1);
        }
        assertThat(disk.syncs.get()).isEqualTo(syncs);
    }

    @Test
    void aFailedAppendStaysResumableWhileItIsBeingCutOff() throws Exception {
        commitVertices(0);
        GatedDisk disk = new GatedDisk();
        CommitLog log = new LogFiles(disk, directory).recover(LogPoint.START, SyncMode.COMMIT, null, null);
        log.shipTo((after, unit, entries) -> {
            throw new IOException("no answer");
        });
        log.append(new CommitRecord(1, 0, new byte[0], 0));
        assertThatThrownBy(() -> log.awaitDurable(1)).hasMessageContaining("no answer");

        disk.gate.drainPermits();
        FutureTask<CommitLog> resumed = new FutureTask<>(log::resume);
        new Thread(resumed).start();
        while (!disk.gate.hasQueuedThreads() && !resumed.isDone()) {
            Thread.sleep(1);
        }
        boolean couldResume = log.canResume();
        disk.gate.release(1000);
        resumed.get().close();
        assertThat(couldResume).isTrue();
    }

    /** Opens the store, commits, and returns the version that it then has. */
    private long commitVertices(int count) {
        try (Store store = Store.open(options())) {
            IntStream.range(0, count).forEach(i -> addVertex(store.begin()));
            assertThat(store.stats().vertices()).isEqualTo(store.snapshot().version());
            return store.snapshot().version();
        }
    }

    private static void addVertex(Transaction tx) {
        tx.addVertex(null, "v");
        tx.commit();
    }

    private void setFormat(int format) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(log(1))).order(ByteOrder.LITTLE_ENDIAN);
        bytes.putInt(8, format);
        bytes.putInt(20, Checksums.of(bytes.array(), 0, 20));
        Files.write(log(1), bytes.array());
    }

    private StoreOptions options() {
        return StoreOptions.at(directory).withCheckpoints(CheckpointPolicy.MANUAL);
    }

    private Path log(long firstVersion) {
        return directory.resolve(LogFormat.fileName(firstVersion));
    }
}
