package io.tva.engine.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.Stores;
import io.tva.engine.disk.Disk;
import io.tva.engine.disk.DiskFile;
import io.tva.engine.error.StoreDamagedException;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.model.ModelCheck;
import io.tva.engine.model.RandomHistory;
import io.tva.engine.persist.CheckpointPolicy;
import io.tva.engine.persist.StoreCopy;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.StorageMode;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Damages a store that has a checkpoint, a tag, an index and two log files after it, in every way in turn. */
class DamageTest {
    private static final long MOST_ALLOCATED = 32 << 20;

    @TempDir
    Path root;

    private final RandomHistory history = new RandomHistory(Proof.SEED + 2);
    private final Map<Path, byte[]> intact = new TreeMap<>();
    private Disk disk;
    private StoreOptions options;
    private long checkpointed;
    private int cases;

    @ParameterizedTest
    @MethodSource(Proof.EVERY_MODE)
    void aCutAFlippedByteOrALostFileGivesTheRightDataOrARefusalThatNamesTheFile(StorageMode mode) throws IOException {
        boolean simulated = Proof.simulatedModes().contains(mode);
        disk = simulated ? new SimulatedDisk(root) : Disk.local();
        build(mode);
        Random random = new Random(Proof.SEED);
        for (Path file : intact.keySet()) {
            byte[] bytes = intact.get(file);
            // The pointer mode has the memory mode's files. RocksDB's are large, and each has one checksum over all of
            // it.
            int stride =
                    !simulated ? 1 + bytes.length / Proof.rounds(3) : mode == StorageMode.MEMORY || Proof.SOAK ? 1 : 11;
            for (int offset = 0; offset < bytes.length; offset += stride) {
                byte[] flipped = bytes.clone();
                flipped[offset] ^= (byte) (1 + random.nextInt(255));
                survives(file, flipped, "a flip at " + offset);
                survives(file, Arrays.copyOf(bytes, offset), "a cut at " + offset);
            }
            survives(file, null, "its loss");
        }
        System.out.println(mode + ": " + cases + " kinds of damage to " + intact.size() + " files");
    }

    @Test
    void aLostCheckpointIsReportedAlikeByEveryOperation() throws IOException {
        disk = new SimulatedDisk(root);
        build(StorageMode.MEMORY);
        for (Path file : intact.keySet()) {
            if (options.directory().relativize(file).toString().startsWith("checkpoint")) {
                disk.delete(file);
            }
        }
        disk.delete(options.directory().resolve("checkpoint-1.tva"));

        for (Runnable operation : List.<Runnable>of(
                () -> Store.open(options),
                () -> Stores.check(options),
                () -> Stores.backUp(options, root.resolve("copy")),
                () -> Stores.salvage(options, root.resolve("copy")))) {
            assertThatThrownBy(operation::run)
                    .hasMessageContainingAll("checkpoint.tva", "missing, or the first log file is", "Restore a backup")
                    .hasMessageNotContaining("tva recover");
        }
    }

    @Test
    void theAdviceDoesNotDependOnWhatTheStoreIsCalled() throws IOException {
        Path directory = root.resolve("checkpoint-7.tva");
        disk = new SimulatedDisk(root);
        options = StoreOptions.at(directory).withDisk(disk);
        Store.open(options).close();
        write(directory.resolve("store.tva"), new byte[1]);

        assertThatThrownBy(() -> Store.open(options)).hasMessageContaining("tva recover");
    }

    private void build(StorageMode mode) throws IOException {
        options = StoreOptions.at(root.resolve("store"))
                .withDisk(disk)
                .withClock(history.clock)
                .withCheckpoints(CheckpointPolicy.MANUAL);
        try (Store store = Store.open(options.withMode(mode))) {
            while (history.model.version() < 6) {
                history.commit(store);
            }
            store.tags().create("in the checkpoint");
            store.checkpoint();
            checkpointed = history.model.version();
            store.indexes().create(new IndexDefinition(ElementKind.VERTEX, "k0"));
            while (history.model.version() < 8) {
                history.commit(store);
            }
            failACheckpoint(store);
            while (history.model.version() < 10) {
                history.commit(store);
            }
        }
        for (Path file : Proof.filesUnder(disk, options.directory())) {
            intact.put(file, read(file));
        }
    }

    /** It leaves the log file that it had started. */
    private void failACheckpoint(Store store) throws IOException {
        if (disk instanceof SimulatedDisk simulated) {
            simulated.capacity = simulated.used() + 64;
            assertThatThrownBy(store::checkpoint).hasMessageContaining("No space");
            simulated.capacity = Long.MAX_VALUE;
            assertThat(disk.list(options.directory()))
                    .filteredOn(name -> name.startsWith("log-"))
                    .hasSize(2);
        }
    }

    private void survives(Path file, byte[] damaged, String how) throws IOException {
        write(file, damaged);
        long allocatedBefore = allocated();
        Throwable refusal =
                catchThrowable(() -> assertThat(verifiedVersion(options)).isEqualTo(history.model.version()));
        assertThat(allocated() - allocatedBefore).isLessThan(MOST_ALLOCATED);
        if (refusal != null) {
            assertThat(refusal)
                    .as("%s after %s", file, how)
                    .isInstanceOf(StoreDamagedException.class)
                    .hasMessageContaining(
                            options.directory().relativize(file).toString().startsWith("checkpoint")
                                    ? "Restore a backup."
                                    : "tva recover");
            if (damaged != null) {
                assertThat(refusal).hasMessageContainingAll(file.toString(), "at offset");
                assertThat(read(file)).isEqualTo(damaged);
            }
            if (Proof.SOAK || cases % 7 == 0) {
                assertThatThrownBy(() -> Stores.check(options)).isInstanceOf(StoreDamagedException.class);
                assertThatThrownBy(() -> Stores.backUp(options, root.resolve("backup")))
                        .isInstanceOf(StoreDamagedException.class);
                assertThat(disk.list(root.resolve("backup"))).isEmpty();
                salvage(file);
            }
        }
        cases++;
        // A refusal changes nothing, which the next case would notice; an opening may have mended the log.
        for (Path restored : refusal == null ? intact.keySet() : Set.of(file)) {
            write(restored, intact.get(restored));
        }
    }

    private void salvage(Path damaged) throws IOException {
        Path target = root.resolve("salvaged");
        String name = options.directory().relativize(damaged).toString();
        if (name.startsWith("checkpoint")) {
            assertThatThrownBy(() -> Stores.salvage(options, target)).hasMessageContaining("Restore a backup");
            return;
        }
        StoreCopy.Result result = Stores.salvage(options, target);
        assertThat(result.losses()).hasSize(1);
        assertThat(verifiedVersion(options.withDirectory(target)))
                .isEqualTo(result.version())
                .isGreaterThanOrEqualTo(name.startsWith("log-") ? checkpointed : history.model.version());
        for (Path file : Proof.filesUnder(disk, target)) {
            disk.delete(file);
        }
        for (String rest : disk.list(target)) {
            disk.delete(target.resolve(rest));
        }
    }

    private long verifiedVersion(StoreOptions opening) {
        try (Store store = Store.open(opening)) {
            Snapshot snapshot = store.snapshot();
            for (long version = 1; version <= snapshot.version(); version++) {
                assertThat(ModelCheck.stateAt(snapshot, version)).isEqualTo(history.model.at(version));
                assertThat(snapshot.timeOf(version)).isEqualTo(history.model.timeOf(version));
            }
            assertThat(store.tags().resolve("in the checkpoint")).isEqualTo(checkpointed);
            return snapshot.version();
        }
    }

    private static long allocated() {
        return ((com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean()).getCurrentThreadAllocatedBytes();
    }

    private byte[] read(Path path) throws IOException {
        try (DiskFile file = disk.open(path, false)) {
            byte[] bytes = new byte[(int) file.size()];
            file.read(0, bytes, 0, bytes.length);
            return bytes;
        }
    }

    private void write(Path path, byte[] bytes) throws IOException {
        disk.delete(path);
        if (bytes != null) {
            try (DiskFile file = disk.create(path)) {
                file.write(0, bytes);
            }
        }
    }
}
