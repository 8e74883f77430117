package io.tva.engine;

import io.tva.engine.disk.Disk;
import io.tva.engine.disk.DiskTask;
import io.tva.engine.error.StoreClosedException;
import io.tva.engine.error.TvaException;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.index.IndexFile;
import io.tva.engine.index.Indexes;
import io.tva.engine.log.CommitLog;
import io.tva.engine.persist.DurableStore;
import io.tva.engine.persist.Purge;
import io.tva.engine.persist.StoreCopy;
import io.tva.engine.persist.StoreDirectory;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.Storage;
import io.tva.engine.storage.StorageFactory;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.time.Micros;
import io.tva.engine.tx.Batch;
import io.tva.engine.tx.Committer;
import io.tva.engine.tx.Transaction;
import java.io.Closeable;
import java.io.IOException;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A temporal graph store. Safe for any number of threads. */
public final class Store implements AutoCloseable {
    private final StoreOptions options;
    private final StorageMode mode;
    private final StorageFactory factory;
    private final Committer committer;
    private final @Nullable DurableStore durable;
    private final Indexes indexes;
    /** Storages that purges have replaced. Each stays alive as long as one of its snapshots does. */
    private final List<WeakReference<Storage>> retired = new CopyOnWriteArrayList<>();

    private final AtomicBoolean closed = new AtomicBoolean();

    private Store(
            StoreOptions options,
            StorageMode mode,
            StorageFactory factory,
            @Nullable DurableStore durable,
            List<IndexDefinition> definitions)
            throws IOException {
        this.options = options;
        this.mode = mode;
        this.factory = factory;
        this.durable = durable;
        this.committer = durable != null
                ? durable.committer()
                : new Committer(factory.create(Horizon.NONE), CommitLog.NONE, options.clock());
        this.indexes = new Indexes(
                options.kernels(), committer, durable == null ? unsaved -> {} : durable::saveIndexes, definitions);
        committer.afterApply(record -> {
            indexes.applied();
            if (durable != null) {
                durable.logged(record);
            }
        });
    }

    /**
     * Opens a store, creating it if need be.
     *
     * @throws TvaException if it is locked, damaged or unreadable; its files are then as they were
     */
    public static Store open(StoreOptions options) {
        Path path = options.directory();
        StorageMode wanted = Objects.requireNonNullElse(options.mode(), StorageMode.MEMORY);
        try {
            if (path == null) {
                return new Store(options, wanted, options.factory(wanted, null), null, List.of());
            }
            options.disk().createDirectories(path);
            Closeable lock = options.disk().lock(path);
            try {
                return open(options, options.files(), lock, wanted);
            } catch (IOException | RuntimeException | Error e) {
                lock.close();
                throw e;
            }
        } catch (IOException e) {
            throw new TvaException("The store " + path + " cannot be opened: " + e, e);
        }
    }

    private static Store open(StoreOptions options, StoreDirectory directory, Closeable lock, StorageMode wanted)
            throws IOException {
        boolean isNew = !directory.holdsStore();
        StorageMode mode = isNew ? wanted : directory.mode();
        if (options.mode() != null && mode != wanted) {
            throw new TvaException("The store " + directory.path() + " is in " + mode + " mode, not " + wanted
                    + ". To convert it, run: tva export " + directory.path() + " history.jsonl --history; tva import"
                    + " NEW_DIR --graph history.jsonl --set tva.storage=" + wanted);
        }
        StorageFactory factory = options.factory(mode, directory.work());
        if (isNew) {
            directory.create(mode);
        }
        List<IndexDefinition> definitions = IndexFile.read(options.disk(), directory.path());
        DurableStore durable =
                new DurableStore(directory, lock, factory, options.sync(), options.checkpoints(), options.clock());
        return new Store(options, mode, factory, durable, definitions);
    }

    /** Whether a directory holds a store, even a damaged or unfinished one. */
    public static boolean exists(Path directory) {
        try {
            return new StoreDirectory(Disk.local(), directory).holdsStore();
        } catch (IOException e) {
            throw new TvaException(directory + " cannot be read: " + e, e);
        }
    }

    public StorageMode mode() {
        return mode;
    }

    /** Everything committed so far. */
    public Snapshot snapshot() {
        return committer.snapshot();
    }

    public Transaction begin() {
        return committer.begin();
    }

    public Batch beginBatch() {
        return committer.beginBatch();
    }

    public Indexes indexes() {
        return indexes;
    }

    /** Takes a checkpoint now, if the store is durable. Commits go on meanwhile. */
    public void checkpoint() {
        if (durable != null) {
            run("checkpoint", durable::checkpoint);
        }
    }

    /** Copies the store into a new directory. Commits go on meanwhile. Returns the version that the copy has. */
    public long backUp(Path target) {
        AtomicLong version = new AtomicLong();
        run(
                "backup",
                () -> exclusively(() ->
                        version.set(StoreCopy.backUp(options.files(), target).version())));
        return version.get();
    }

    /**
     * Drops the history before a time, in epoch microseconds, for good. Commits wait meanwhile, and a transaction that
     * began before gets a conflict. Snapshots that were taken before keep all that they had.
     *
     * @return the horizon that the store now has
     */
    public Horizon purge(long before) {
        long now = Micros.of(options.clock().instant());
        if (before > now) {
            throw new IllegalArgumentException("Only the past can be purged, and " + Micros.format(before)
                    + " is after the clock's " + Micros.format(now));
        }
        run("purge", () -> exclusively(() -> committer.whilePaused(() -> purgeWhilePaused(before))));
        return snapshot().horizon();
    }

    /** Counts the present graph, after waiting for the migrations that are due. */
    public StoreStats stats() {
        Storage storage = storage();
        return StoreStats.of(storage, Math.min(snapshot().version(), storage.version()), options.kernels());
    }

    Storage storage() {
        return committer.storage();
    }

    /** Lets commits in progress finish. After that every use throws, even by a reader that is already running. */
    @Override
    public void close() {
        if (!closed.getAndSet(true)) {
            try {
                // Index builds are stopped first, or they would fail on the closed storage. Doing so between commits
                // waits for a purge in progress, which restarts them.
                committer.betweenCommits(indexes::close);
                run("closing", durable != null ? durable::close : committer::close);
            } finally {
                retired.stream().map(Reference::get).filter(Objects::nonNull).forEach(Storage::close);
            }
        }
    }

    private void purgeWhilePaused(long before) throws IOException {
        if (closed.get()) {
            throw new StoreClosedException();
        }
        Snapshot history = committer.latest();
        Horizon horizon = Purge.horizonAt(history, before);
        if (horizon == null) {
            return;
        }
        Storage old = committer.storage();
        Storage purged = factory.create(horizon);
        try {
            Purge.copy(history, horizon, purged);
            if (durable != null) {
                durable.switchTo(purged);
            } else {
                committer.replaceStorage(purged);
            }
        } catch (IOException | RuntimeException | Error e) {
            purged.close();
            throw e;
        }
        indexes.rebuild();
        old.retire();
        retired.removeIf(gone -> gone.get() == null);
        retired.add(new WeakReference<>(old));
        if (durable != null) {
            durable.deletePurged();
        }
    }

    private void exclusively(DiskTask task) throws IOException {
        if (durable != null) {
            durable.exclusively(task);
        } else {
            task.run();
        }
    }

    private void run(String what, DiskTask task) {
        try {
            task.run();
        } catch (IOException e) {
            throw new TvaException("The " + what + " of " + options.directory() + " failed: " + e.getMessage(), e);
        }
    }
}
