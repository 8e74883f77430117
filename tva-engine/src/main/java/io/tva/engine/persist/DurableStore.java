package io.tva.engine.persist;

import static java.util.Objects.requireNonNull;

import io.tva.engine.catalog.Catalog;
import io.tva.engine.commit.CommitRecord;
import io.tva.engine.disk.DiskTask;
import io.tva.engine.disk.FileHeader;
import io.tva.engine.disk.WorkDirectory;
import io.tva.engine.error.StoreReadOnlyException;
import io.tva.engine.log.CommitLog;
import io.tva.engine.log.LogSink;
import io.tva.engine.log.Shipper;
import io.tva.engine.log.SyncMode;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.Checkpoint;
import io.tva.engine.storage.Storage;
import io.tva.engine.storage.StorageFactory;
import io.tva.engine.thread.Daemons;
import io.tva.engine.tx.Committer;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An open store's directory: it holds the lock, recovers the storage, and takes checkpoints.
 *
 * <p>A checkpoint holds up commits only while it starts a new log file. Its files are synced, then the manifest is
 * replaced, and only then are the older logs and checkpoint deleted, so a crash at any point leaves a complete store.
 */
public final class DurableStore {
    private static final Logger LOG = LoggerFactory.getLogger(DurableStore.class);

    private final StoreDirectory directory;
    private final Closeable lock;
    private final StorageFactory factory;
    private final CheckpointPolicy policy;
    private final Committer committer;
    private final ExecutorService background = Executors.newSingleThreadExecutor(Daemons.named("tva-checkpoint"));
    private final AtomicBoolean scheduled = new AtomicBoolean();
    /** Bytes logged since the last checkpoint began, so a failed one is not retried until as many more are logged. */
    private final AtomicLong logBytes = new AtomicLong();

    /** Held for a whole checkpoint, backup, purge or erasure, and taken before the commit latch. */
    private final ReentrantLock maintenance = new ReentrantLock();

    /** The number of the last checkpoint that was begun. */
    private final AtomicLong lastNumber = new AtomicLong();

    // These change only under the maintenance lock.
    private volatile @Nullable Manifest current;
    private volatile long checkpointBytes;
    private volatile Marker marker;

    /** Whether the log holds a purge or an erasure that no checkpoint has taken in. */
    private volatile boolean rewriteInLog;
    /** Whether some file may still hold what was erased. */
    private volatile boolean erasureUnfinished;

    /** Makes the write path over what was recovered. */
    public interface Assembly {
        Committer assemble(Storage storage, Catalog catalog, CommitLog log);
    }

    /**
     * Recovers a store, and takes over its lock from the caller. If the store is damaged, its files are left unchanged.
     * So are those of a store of format 1, until its first write upgrades it.
     */
    public DurableStore(
            StoreDirectory directory,
            Marker marker,
            Closeable lock,
            StorageFactory factory,
            SyncMode sync,
            CheckpointPolicy policy,
            Assembly assembly)
            throws IOException {
        this.directory = directory;
        this.marker = marker;
        this.lock = lock;
        this.factory = factory;
        this.policy = policy;
        WorkDirectory.delete(directory.disk(), directory.work());
        // A rename by a process that was then killed may not be durable yet, and commits are about to depend on it.
        directory.disk().syncDirectory(directory.path());
        Manifest manifest = Manifest.read(directory.disk(), directory.path());
        Recovery recovery = new Recovery(directory, manifest, factory, new Names());
        CommitLog log = CommitLog.NONE;
        try {
            DiskTask upgrade = marker.needsUpgrade() ? () -> upgrade(manifest) : null;
            log = directory.logs().recover(Baseline.point(manifest), sync, recovery, upgrade);
            if (upgrade == null) {
                directory.deleteUnfinished();
                directory.deleteAllBut(manifest);
            }
            committer = assembly.assemble(recovery.storage(), recovery.catalog(), log);
        } catch (IOException | RuntimeException | Error e) {
            try (Storage storage = recovery.storage()) {
                log.close();
            } catch (IOException alsoFailed) {
                e.addSuppressed(alsoFailed);
            }
            throw e;
        }
        committer.generateIdsFrom(recovery.nextIds());
        logBytes.set(recovery.logBytes());
        rewriteInLog = recovery.wasRewritten();
        erasureUnfinished = recovery.wasErased();
        if (manifest != null) {
            current = manifest;
            lastNumber.set(manifest.number());
            checkpointBytes = CheckpointPolicy.weightOf(manifest.checkpoint());
        }
    }

    public Committer committer() {
        return committer;
    }

    public StoreDirectory directory() {
        return directory;
    }

    public UUID identity() {
        return marker.identity();
    }

    /** Stores an identity: the store's own, which upgrades a store of format 1, or that of the store that it is to copy. */
    public void keepIdentity(UUID identity) throws IOException {
        exclusively(() -> {
            if (marker.needsUpgrade()) {
                committer.whilePaused(committer::startLogFile);
            }
            if (!identity.equals(marker.identity())) {
                mark(new Marker(marker.format(), marker.mode(), identity));
            }
        });
    }

    public ReentrantLock maintenance() {
        return maintenance;
    }

    /** Takes the checkpoint that a crash kept from following a purge or an erasure, if there was such a crash. */
    public void finishRecovery() {
        if (rewriteInLog) {
            checkpointIf((logged, checkpointed) -> true);
        }
    }

    /** Called for each commit. */
    public void logged(CommitRecord record) {
        if (policy.isDue(logBytes.addAndGet(record.length() + Recovery.RECORD_OVERHEAD), checkpointBytes)
                && !scheduled.getAndSet(true)) {
            background.execute(() -> {
                checkpointIf(policy::isDue);
                scheduled.set(false);
            });
        }
    }

    /** Takes a checkpoint of everything committed so far. */
    public void checkpoint() throws IOException {
        exclusively(() -> {
            AtomicReference<Draft> draft = new AtomicReference<>();
            committer.whilePaused(() -> draft.set(begin(committer.storage())));
            publish(requireNonNull(draft.get()).write());
            rewriteInLog = false;
            deleteSuperseded();
        });
    }

    /** Runs a task while no checkpoint, purge or erasure does. */
    public void exclusively(DiskTask task) throws IOException {
        maintenance.lock();
        try {
            task.run();
        } finally {
            maintenance.unlock();
        }
    }

    /**
     * Waits for a checkpoint in progress, takes a last one if it is due, and closes the store.
     *
     * @param companion is closed after the log, and before the lock is given up
     */
    public void close(@Nullable Closeable companion) throws IOException {
        scheduled.set(true);
        try (lock;
                companion) {
            checkpointIf((logged, checkpointed) -> rewriteInLog || policy.isDueOnClose(logged, checkpointed));
            exclusively(committer::close);
        } finally {
            background.shutdown();
        }
    }

    /** Called in the pause in which a purge or an erasure is logged. */
    void rewritten(boolean erasing) {
        rewriteInLog = true;
        if (erasing) {
            erasureUnfinished = true;
        }
    }

    /** Replaces the files that still hold what was purged or erased, if there are any. */
    void finishRewrite() throws IOException {
        if (rewriteInLog) {
            checkpoint();
        } else if (erasureUnfinished) {
            deleteSuperseded();
        }
    }

    /** Makes a history that has no log the checkpoint of this empty store. Commits must be paused. */
    void install(Storage built) throws IOException {
        Manifest manifest = begin(built).write();
        Snapshot whole = built.snapshot(built.version());
        committer.ship(Shipper.Unit.BATCH, sink -> replay(whole, sink));
        committer.skipTo(whole, () -> publish(manifest));
    }

    private static void replay(Snapshot history, LogSink sink) {
        HistoryCopy.exact(history, record -> {
                    try {
                        sink.commit(record);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                })
                .catchUp(history);
    }

    /** Deletes what {@link #install} has superseded. */
    void tidy() {
        try {
            deleteSuperseded();
        } catch (IOException e) {
            LOG.warn("Old files in {} are left until the next checkpoint or opening", directory.path(), e);
        }
    }

    /**
     * Loads what the files hold, between commits. A checkpoint may be replacing them meanwhile.
     *
     * @param names the dictionary to share, if the files' checkpoint has its codes
     */
    Storage reload(Names names) throws IOException {
        boolean sameCodes = !rewriteInLog;
        AtomicReference<@Nullable Storage> loaded = new AtomicReference<>();
        try {
            Storage storage = StableRead.of(directory, manifest -> {
                closeIfAny(loaded.getAndSet(null));
                Recovery recovery = new Recovery(directory, manifest, factory, sameCodes ? names : new Names());
                try {
                    directory.logs().replay(Baseline.point(manifest), recovery);
                } finally {
                    loaded.set(recovery.storage());
                }
                logBytes.set(recovery.logBytes());
                return recovery.storage();
            });
            loaded.set(null);
            return storage;
        } finally {
            closeIfAny(loaded.get());
        }
    }

    boolean hasRoom() {
        return directory.hasRoom();
    }

    private static void closeIfAny(@Nullable Storage storage) {
        if (storage != null) {
            storage.close();
        }
    }

    /** Every file states its own format, so the others can stay as they are until a checkpoint replaces them. */
    private void upgrade(@Nullable Manifest manifest) throws IOException {
        mark(marker.upgraded());
        directory.deleteAllBut(manifest);
        LOG.info("Upgraded {} to format {}, which earlier releases cannot open", directory.path(), FileHeader.FORMAT);
    }

    private void mark(Marker next) throws IOException {
        directory.mark(next);
        marker = next;
    }

    private void deleteSuperseded() throws IOException {
        directory.deleteAllBut(current);
        if (erasureUnfinished) {
            committer.whilePaused(() -> directory.deleteEverythingBefore(current));
            erasureUnfinished = false;
        }
    }

    private void checkpointIf(BiPredicate<Long, Long> isDue) {
        try {
            exclusively(() -> {
                // Asked between commits, since what a batch has logged counts only if the batch is committed.
                AtomicBoolean due = new AtomicBoolean();
                committer.betweenCommits(
                        () -> due.set(committer.isWritable() && isDue.test(logBytes.get(), checkpointBytes)));
                if (due.get()) {
                    checkpoint();
                }
            });
        } catch (StoreReadOnlyException reportedToItsWriter) {
            LOG.debug("{} takes no checkpoint", directory.path(), reportedToItsWriter);
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            LOG.warn("A checkpoint of {} failed. Nothing is lost: the log still has every commit", directory.path(), e);
        }
    }

    /** Fixes what a checkpoint will hold, while commits are paused. The draft can then be written while they go on. */
    private Draft begin(Storage storage) throws IOException {
        assert maintenance.isHeldByCurrentThread();
        committer.startLogFile();
        logBytes.set(0);
        long number = lastNumber.incrementAndGet();
        Path target = Manifest.directory(directory.path(), number);
        Snapshot snapshot = storage.snapshot(storage.version());
        List<Long> nextIds = committer.nextGeneratedIds();
        Catalog catalog = committer.catalog();
        DiskTask rest = storage.beginCheckpoint(directory.disk(), target);
        return () -> {
            try {
                rest.run();
                directory.disk().syncDirectory(target);
                directory.disk().syncDirectory(directory.path());
                Checkpoint files = Checkpoint.of(directory.disk(), target, snapshot.version(), snapshot.horizon());
                return new Manifest(FileHeader.FORMAT, number, files, nextIds, catalog);
            } catch (IOException | RuntimeException | Error e) {
                discard(target, e);
                throw e;
            }
        };
    }

    private void publish(Manifest manifest) throws IOException {
        assert Baseline.point(manifest).next() >= Baseline.point(current).next()
                : "a checkpoint would replace a later one";
        manifest.write(directory.path());
        current = manifest;
        checkpointBytes = CheckpointPolicy.weightOf(manifest.checkpoint());
    }

    /** Frees the space at once, since a full disk is the likeliest cause. */
    private void discard(Path target, Throwable cause) {
        try {
            directory.deleteCheckpoint(target);
        } catch (IOException alsoFailed) {
            cause.addSuppressed(alsoFailed);
        }
    }

    private interface Draft {
        Manifest write() throws IOException;
    }
}
