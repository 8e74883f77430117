package io.tva.engine;

import io.tva.engine.catalog.Catalog;
import io.tva.engine.disk.Disk;
import io.tva.engine.full.FullFactory;
import io.tva.engine.ledger.LedgerFactory;
import io.tva.engine.log.CommitLog;
import io.tva.engine.log.SyncMode;
import io.tva.engine.memory.MemoryFactory;
import io.tva.engine.persist.CheckpointPolicy;
import io.tva.engine.persist.StoreDirectory;
import io.tva.engine.replica.Topic;
import io.tva.engine.simd.Kernels;
import io.tva.engine.storage.Storage;
import io.tva.engine.storage.StorageFactory;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.storage.Tuning;
import io.tva.engine.tx.Committer;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How to open a {@link Store}. Each {@code with} method returns a changed copy. */
public final class StoreOptions {
    private static final Duration SHORTEST_RETENTION = Duration.ofSeconds(1);
    private static final Duration LONGEST_RETENTION = Duration.ofDays(365_000);

    private @Nullable Path directory;
    private @Nullable StorageMode mode;
    private SyncMode sync = SyncMode.COMMIT;
    private CheckpointPolicy checkpoints = CheckpointPolicy.DEFAULT;
    private boolean simd = true;
    private Tuning tuning = Tuning.DEFAULT;
    private Clock clock = Clock.systemUTC();
    private Disk disk = Disk.local();
    private @Nullable Duration retention;
    private @Nullable Supplier<Topic> topic;
    private boolean replica;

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

    /** Purges, in the background, the history that is older than a period. */
    public StoreOptions withRetention(Duration period) {
        if (period.compareTo(SHORTEST_RETENTION) < 0 || period.compareTo(LONGEST_RETENTION) > 0) {
            throw new IllegalArgumentException(
                    "A retention period is from a second to a thousand years, such as P90D, and not " + period);
        }
        return with(copy -> copy.retention = period);
    }

    /**
     * Replicates the store, which must have a directory.
     *
     * @param newTopic is asked each time that the store opens
     * @param asReplica whether to follow the topic even if this store was its last writer
     */
    public StoreOptions withTopic(Supplier<Topic> newTopic, boolean asReplica) {
        return with(copy -> {
            copy.topic = newTopic;
            copy.replica = asReplica;
        });
    }

    @Nullable
    Supplier<Topic> topic() {
        return topic;
    }

    boolean isReplica() {
        return replica;
    }

    @Nullable
    Duration retention() {
        return retention;
    }

    Committer committer(Storage storage, Catalog catalog, CommitLog log) {
        return new Committer(storage, catalog, log, clock, kernels());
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
    LedgerFactory factory(StorageMode of, @Nullable Path work) {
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
        copy.retention = retention;
        copy.topic = topic;
        copy.replica = replica;
        change.accept(copy);
        return copy;
    }
}
