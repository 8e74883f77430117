package io.tva.engine;

import io.tva.engine.disk.Disk;
import io.tva.engine.full.FullFactory;
import io.tva.engine.ledger.LedgerFactory;
import io.tva.engine.log.SyncMode;
import io.tva.engine.memory.MemoryFactory;
import io.tva.engine.persist.CheckpointPolicy;
import io.tva.engine.persist.StoreDirectory;
import io.tva.engine.simd.Kernels;
import io.tva.engine.storage.StorageFactory;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.storage.Tuning;
import java.nio.file.Path;
import java.time.Clock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to open a {@link Store}. Each {@code with} method returns a changed copy. */
public final class StoreOptions {
    private @Nullable Path directory;
    private @Nullable StorageMode mode;
    private SyncMode sync = SyncMode.COMMIT;
    private CheckpointPolicy checkpoints = CheckpointPolicy.DEFAULT;
    private boolean simd = true;
    private Tuning tuning = Tuning.DEFAULT;
    private Clock clock = Clock.systemUTC();
    private Disk disk = Disk.local();

    private StoreOptions() {}

    public static StoreOptions inMemory() {
        return new StoreOptions();
    }

    public static StoreOptions at(Path directory) {
        return inMemory().withDirectory(directory);
    }

    /** Null for a store that lives in memory only. */
    public @Nullable Path directory() {
        return directory;
    }

    public StoreOptions withDirectory(Path newDirectory) {
        return with(copy -> copy.directory = newDirectory);
    }

    /** Without this, a store opens in the mode that it has, and a new one in memory mode. */
    public StoreOptions withMode(StorageMode newMode) {
        if (newMode == StorageMode.FULL) {
            // Opening would find out only after it had made the directory.
            FullFactory.requireRocksDb();
        }
        return with(copy -> copy.mode = newMode);
    }

    public StoreOptions withSync(SyncMode newSync) {
        return with(copy -> copy.sync = newSync);
    }

    public StoreOptions withCheckpoints(CheckpointPolicy newCheckpoints) {
        return with(copy -> copy.checkpoints = newCheckpoints);
    }

    /** Whether to use the Vector API if the JVM has it. */
    public StoreOptions withSimd(boolean newSimd) {
        return with(copy -> copy.simd = newSimd);
    }

    public StoreOptions withTuning(Tuning newTuning) {
        return with(copy -> copy.tuning = newTuning);
    }

    public StoreOptions withClock(Clock newClock) {
        return with(copy -> copy.clock = newClock);
    }

    public StoreOptions withDisk(Disk newDisk) {
        return with(copy -> copy.disk = newDisk);
    }

    @Nullable
    StorageMode mode() {
        return mode;
    }

    SyncMode sync() {
        return sync;
    }

    CheckpointPolicy checkpoints() {
        return checkpoints;
    }

    Kernels kernels() {
        return Kernels.select(simd);
    }

    Clock clock() {
        return clock;
    }

    Disk disk() {
        return disk;
    }

    /** The store's files. It throws for a store that has none. */
    StoreDirectory files() {
        if (directory == null) {
            throw new IllegalStateException("This graph lives in memory only, so it has no files. Set tva.directory");
        }
        return new StoreDirectory(disk, directory);
    }

    /** The factory of a mode, whose working files go under a directory. */
    StorageFactory factory(StorageMode of, @Nullable Path work) {
        return new LedgerFactory(factoryOfMode(of, work));
    }

    private StorageFactory factoryOfMode(StorageMode of, @Nullable Path work) {
        if (of == StorageMode.MEMORY) {
            return new MemoryFactory(kernels(), tuning, null);
        }
        if (work == null) {
            throw new IllegalArgumentException(
                    "The " + of + " storage mode keeps data in files, so it needs tva.directory");
        }
        return of == StorageMode.FULL ? new FullFactory(work) : new MemoryFactory(kernels(), tuning, work, disk);
    }

    private StoreOptions with(Consumer<StoreOptions> change) {
        StoreOptions copy = new StoreOptions();
        copy.directory = directory;
        copy.mode = mode;
        copy.sync = sync;
        copy.checkpoints = checkpoints;
        copy.simd = simd;
        copy.tuning = tuning;
        copy.clock = clock;
        copy.disk = disk;
        change.accept(copy);
        return copy;
    }
}
