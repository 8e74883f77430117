package io.tva.engine;

import io.tva.engine.catalog.Catalog;
import io.tva.engine.catalog.Directive;
import io.tva.engine.columnar.BlockSource;
import io.tva.engine.commit.CommitNote;
import io.tva.engine.disk.Disk;
import io.tva.engine.disk.DiskTask;
import io.tva.engine.error.StoreReadOnlyException;
import io.tva.engine.error.TvaException;
import io.tva.engine.index.Indexes;
import io.tva.engine.ledger.LedgerFactory;
import io.tva.engine.ledger.LedgerStorage;
import io.tva.engine.log.CommitLog;
import io.tva.engine.log.Shipper;
import io.tva.engine.memory.MemoryFactory;
import io.tva.engine.persist.DurableStore;
import io.tva.engine.persist.Marker;
import io.tva.engine.persist.Repair;
import io.tva.engine.persist.Retention;
import io.tva.engine.persist.Rewriter;
import io.tva.engine.persist.StorageSwitch;
import io.tva.engine.persist.StoreCopy;
import io.tva.engine.persist.StoreDirectory;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.replica.Binding;
import io.tva.engine.replica.LocalCopy;
import io.tva.engine.replica.Node;
import io.tva.engine.replica.Topic;
import io.tva.engine.storage.Storage;
import io.tva.engine.storage.StorageFactory;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.thread.Daemons;
import io.tva.engine.time.Micros;
import io.tva.engine.tx.Batch;
import io.tva.engine.tx.Committer;
import io.tva.engine.tx.Transaction;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A temporal graph store. Safe for any number of threads. */
public final class Store implements AutoCloseable {
    private final StoreOptions options;
    private final Marker marker;
    private final LedgerFactory factory;
    private final Committer committer;
    private final @Nullable DurableStore durable;
    private final StorageSwitch storages;
    private final Rewriter rewriter;
    private final Tags tags;
    private final @Nullable Node node;
    private final @Nullable String detachment;
    /** Runs repairs and the retention period's purges. Its thread starts with its first task. */
    private final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, Daemons.named("tva-upkeep"));

    private final AtomicBoolean closed = new AtomicBoolean();

    /** Makes a whole history in a storage from a factory. */
    public interface Builder {
        Storage build(StorageFactory factory) throws IOException;
    }

    private Store(
            StoreOptions options,
            Marker marker,
            LedgerFactory factory,
            @Nullable DurableStore durable,
            @Nullable Binding binding)
            throws IOException {
        this.options = options;
        this.marker = marker;
        this.factory = factory;
        this.durable = durable;
        committer = durable != null
                ? durable.committer()
                : options.committer(factory.create(Horizon.NONE), Catalog.EMPTY, CommitLog.NONE);
        storages = new StorageSwitch(committer);
        rewriter = new Rewriter(
                committer, factory, durable, storages, durable != null ? durable.maintenance() : new ReentrantLock());
        tags = new Tags(committer);
        timer.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
        Repair repair = new Repair(committer, factory, durable, storages, timer);
        committer.connect(durable != null ? durable::logged : record -> {}, repair);
        Supplier<Topic> topic = options.topic();
        node = topic == null || durable == null
                ? null
                : new Node(
                        topic.get(),
                        options.isReplica(),
                        new LocalCopy(durable, rewriter, repair, this::holdsAnyOf),
                        binding);
        detachment = node == null && binding != null ? binding.describeWithoutTopic() : null;
        if (node == null && binding != null) {
            committer.replicate(binding.withoutTopic(), Shipper.NONE);
        }
        if (durable != null) {
            durable.finishRecovery();
        }
        Duration retention = options.retention();
        if (retention != null) {
            new Retention(retention, committer, rewriter, options.clock()).startOn(timer);
        }
    }

    /**
     * Opens a store, creating it if need be.
     *
     * @throws TvaException if it is locked, damaged or unreadable; its files are then as they were
     * @throws ReplicationException if it is to replicate, and cannot use its topic
     */
    public static Store open(StoreOptions options) {
        Store store = recover(options);
        if (store.node != null) {
            try {
                store.node.start();
            } catch (RuntimeException | Error e) {
                try (store) {
                    throw e;
                }
            }
        }
        return store;
    }

    private static Store recover(StoreOptions options) {
        Path path = options.directory();
        if (path == null && options.topic() != null) {
            throw new IllegalArgumentException("A store that replicates needs a directory");
        }
        StorageMode wanted = Objects.requireNonNullElse(options.mode(), StorageMode.MEMORY);
        try {
            if (path == null) {
                return new Store(options, Marker.ofNewStore(wanted), options.factory(wanted, null), null, null);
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
        Marker marker = isNew ? Marker.ofNewStore(wanted) : directory.marker();
        StorageMode mode = marker.mode();
        if (options.mode() != null && mode != wanted) {
            throw new TvaException("The store " + directory.path() + " is in " + mode + " mode, not " + wanted
                    + ". To convert it, run: tva export " + directory.path() + " history.jsonl --history; tva import"
                    + " NEW_DIR --graph history.jsonl --set tva.storage=" + wanted);
        }
        LedgerFactory factory = options.factory(mode, directory.work());
        if (isNew) {
            directory.create(marker);
        }
        Binding binding = Binding.read(directory);
        DurableStore durable = new DurableStore(
                directory, marker, lock, factory, options.sync(), options.checkpoints(), options::committer);
        return new Store(options, marker, factory, durable, binding);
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
        return marker.mode();
    }

    /** What tells this store and its backups from all others. A store of format 1 keeps it only from its first write on. */
    public UUID identity() {
        return durable != null ? durable.identity() : marker.identity();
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
        return committer.indexes();
    }

    public Tags tags() {
        return tags;
    }

    /** The failure because of which the store refuses writes, if there is one. */
    public @Nullable StoreReadOnlyException failure() {
        StoreReadOnlyException ofTopic = node == null ? null : node.failure();
        StoreReadOnlyException own = committer.health().failure();
        return ofTopic == null || (own != null && !own.resumes()) ? own : ofTopic;
    }

    /** Whether a write would be taken, which a replica's would not. */
    public boolean takesWrites() {
        return failure() == null && committer.isOpenToWrites();
    }

    /** Says so if the store replicates, but was opened without its topic. Otherwise null. */
    public @Nullable String detachment() {
        return detachment;
    }

    /** Null unless the store was opened with a topic. */
    public @Nullable Node node() {
        return node;
    }

    /**
     * Adds a listener that is called once when the store begins to refuse writes, and once more if a failure that might
     * have passed turns out to need a restart. It runs on the thread that failed, and must not write to the store.
     */
    public void onFailure(Consumer<StoreReadOnlyException> listener) {
        committer.health().onFailure(listener);
    }

    /** Takes a checkpoint now, if the store is durable. Commits go on meanwhile. */
    public void checkpoint() {
        if (durable != null) {
            run("checkpoint", durable::checkpoint);
        }
    }

    /** Copies the store into a new directory. Commits go on meanwhile. Returns the version that the copy has. */
    public long backUp(Path target) {
        StoreDirectory files = options.files();
        AtomicLong version = new AtomicLong();
        run(
                "backup",
                () -> Objects.requireNonNull(durable)
                        .exclusively(() ->
                                version.set(StoreCopy.backUp(files, target).version())));
        return version.get();
    }

    /** A {@link #purge(long, boolean) purge} that is not forced. */
    public Horizon purge(long before) {
        return purge(before, false);
    }

    /**
     * Drops the history before a time, in epoch microseconds, for good. Commits wait only while it switches over, and a
     * transaction that began before that gets a conflict. Snapshots that were taken before keep all that they had.
     *
     * @param force whether to drop the tags on what is purged, rather than refuse
     * @return the horizon that the store now has
     */
    public Horizon purge(long before, boolean force) {
        long now = Micros.of(options.clock().instant());
        if (before > now) {
            throw new IllegalArgumentException("Only the past can be purged, and " + Micros.format(before)
                    + " is after the clock's " + Micros.format(now));
        }
        rewriter.purge(before, force);
        return snapshot().horizon();
    }

    /**
     * Removes every life of some vertices and edges, and the edges of those vertices, from the whole history and from every
     * file. Versions keep their numbers. It affects commits, transactions and earlier snapshots as a purge does.
     */
    public Erased erase(Collection<?> vertexIds, Collection<?> edgeIds) {
        committer.checkGate();
        Erasure erasure = new Erasure(snapshot(), vertexIds, edgeIds);
        if (erasure.findsAnything()) {
            rewriter.apply(erasure.directive());
        } else {
            rewriter.finishErasures();
        }
        return erasure.result();
    }

    /**
     * Gives a store that has no commit yet a whole history, all or nothing, without logging it. Other writers wait. Returns
     * false, without calling the builder, if the store has commits or a unique index.
     *
     * <p>Unless the builder returns a {@link LedgerStorage}, its commits are recorded now and by nobody.
     */
    public boolean installIfEmpty(Builder builder) {
        return rewriter.installIfEmpty(() -> {
            Storage built = builder.build(factory.inner());
            if (built instanceof LedgerStorage) {
                return built;
            }
            LedgerStorage recorded = new LedgerStorage(built);
            if (built.version() > 0) {
                long now = Micros.of(options.clock().instant());
                recorded.annotate(1, new CommitNote(now, null, CommitNote.NO_REVISIONS));
            }
            return recorded;
        });
    }

    /** As {@link #installIfEmpty(Builder)}, from columns. It returns false in full mode too. */
    public boolean installIfEmpty(BlockSource history) {
        return factory.inner() instanceof MemoryFactory memory
                && installIfEmpty(unused -> memory.build(Horizon.NONE, new Names(), history));
    }

    /** Counts the present graph, after waiting for the migrations that are due. */
    public StoreStats stats() {
        Storage storage = storage();
        return StoreStats.of(storage, Math.min(snapshot().version(), storage.version()), options.kernels());
    }

    Storage storage() {
        return committer.storage();
    }

    /**
     * Lets commits in progress finish, and calls off a purge or an erasure that has not switched over. After that every use
     * throws, even by a reader that is already running.
     */
    @Override
    public void close() {
        if (!closed.getAndSet(true)) {
            try (storages) {
                timer.shutdown();
                if (node != null) {
                    node.stop();
                }
                rewriter.stop();
                committer.betweenCommits(indexes()::close);
                run("closing", durable != null ? () -> durable.close(node) : committer::close);
            }
        }
    }

    private boolean holdsAnyOf(Directive.Erase erase) {
        return new Erasure(snapshot(), erase.vertexIds(), erase.edgeIds()).findsAnything();
    }

    private void run(String what, DiskTask task) {
        try {
            task.run();
        } catch (IOException e) {
            throw new TvaException("The " + what + " of " + options.directory() + " failed: " + e.getMessage(), e);
        }
    }
}
