package io.tva.engine.persist;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.tva.engine.commit.CommitRecord;
import io.tva.engine.disk.DiskTask;
import io.tva.engine.disk.WorkDirectory;
import io.tva.engine.error.StoreReadOnlyException;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.log.CommitLog;
import io.tva.engine.log.SyncMode;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.Checkpoint;
import io.tva.engine.storage.Storage;
import io.tva.engine.storage.StorageFactory;
import io.tva.engine.thread.Daemons;
import io.tva.engine.tx.Committer;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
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
public final class DurableStore implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(DurableStore.class);
    /** Roughly what the log adds to each record. */
    private static final int RECORD_OVERHEAD = 36;

    private final StoreDirectory directory;
    private final Closeable lock;
    private final CheckpointPolicy policy;
    private final Committer committer;
    private final ExecutorService background = Executors.newSingleThreadExecutor(Daemons.named("tva-checkpoint"));
    private final AtomicBoolean scheduled = new AtomicBoolean();
    /** Bytes logged since the last checkpoint began, so a failed one is not retried until as many more are logged. */
    private final AtomicLong logBytes = new AtomicLong();

    /** Held for a whole checkpoint or purge, and taken before the commit latch. */
    private final ReentrantLock maintenance = new ReentrantLock();

    private volatile long checkpointBytes;

    /** The number of the last checkpoint that was begun. */
    @GuardedBy("maintenance")
    private long lastNumber;

    /** The last manifest that was written since opening. */
    @GuardedBy("maintenance")
    private @Nullable Manifest current;

    /** Recovers a store, and takes over its lock from the caller. If the store is damaged, its files are left unchanged. */
    public DurableStore(
            StoreDirectory directory,
            Closeable lock,
            StorageFactory factory,
            SyncMode sync,
            CheckpointPolicy policy,
            Clock clock)
            throws IOException {
        this.directory = directory;
        this.lock = lock;
        this.policy = policy;
        WorkDirectory.delete(directory.disk(), directory.work());
        // A rename by a process that was then killed may not be durable yet, and commits are about to depend on it.
        directory.disk().syncDirectory(directory.path());
        Manifest manifest = Manifest.read(directory.disk(), directory.path());
        Storage storage = manifest == null ? factory.create(Horizon.NONE) : factory.load(manifest.checkpoint());
        CommitLog log = CommitLog.NONE;
        try {
            log = directory.logs().recover(Manifest.firstLogged(manifest), sync, record -> {
                storage.apply(record);
                logBytes.addAndGet(record.length() + RECORD_OVERHEAD);
            });
            directory.deleteUnfinished();
            directory.deleteAllBut(manifest);
        } catch (IOException | RuntimeException | Error e) {
            try (storage) {
                log.close();
            } catch (IOException alsoFailed) {
                e.addSuppressed(alsoFailed);
            }
            throw e;
        }
        committer = new Committer(storage, log, clock);
        if (manifest != null) {
            lastNumber = manifest.number();
            checkpointBytes = manifest.checkpoint().bytes();
            committer.generateIdsFrom(manifest.nextIds());
        }
    }

    /** Throws once the store is closed, because another process may have opened the directory by then. */
    public void saveIndexes(List<IndexDefinition> definitions) {
        committer.betweenCommits(() -> {
            committer.checkWritable();
            directory.saveIndexes(definitions);
        });
    }

    public Committer committer() {
        return committer;
    }

    /** Called for each commit. */
    public void logged(CommitRecord record) {
        if (policy.isDue(logBytes.addAndGet(record.length() + RECORD_OVERHEAD), checkpointBytes)
                && !scheduled.getAndSet(true)) {
            background.execute(() -> {
                checkpointIf(policy::isDue);
                scheduled.set(false);
            });
        }
    }

    /** Takes a checkpoint of everything committed so far. */
    public void checkpoint() throws IOException {
        maintenance.lock();
        try {
            long number = ++lastNumber;
            AtomicReference<Draft> draft = new AtomicReference<>();
            committer.whilePaused(() -> draft.set(begin(committer.storage(), number)));
            Manifest manifest = requireNonNull(draft.get()).write();
            publish(manifest);
            directory.deleteAllBut(manifest);
        } finally {
            maintenance.unlock();
        }
    }

    /** Runs a task while no checkpoint or purge does. */
    public void exclusively(DiskTask task) throws IOException {
        maintenance.lock();
        try {
            task.run();
        } finally {
            maintenance.unlock();
        }
    }

    /** Replaces the storage with a purged one, on disk and then in memory. Commits must be paused. */
    @SuppressWarnings("GuardedBy") // Called from a task of exclusively, which the checker cannot follow.
    public void switchTo(Storage purged) throws IOException {
        assert maintenance.isHeldByCurrentThread();
        Manifest manifest = begin(purged, ++lastNumber).write();
        try {
            publish(manifest);
            committer.replaceStorage(purged);
        } catch (IOException | RuntimeException | Error e) {
            // It is unknown whether the old or the new manifest is on disk. They number elements differently, so no
            // further commit can be logged safely.
            throw committer.fail(e);
        }
    }

    /** Deletes the files that {@link #switchTo} has superseded. */
    @SuppressWarnings("GuardedBy") // Called from a task of exclusively, which the checker cannot follow.
    public void deletePurged() {
        assert maintenance.isHeldByCurrentThread();
        try {
            directory.deleteAllBut(requireNonNull(current));
        } catch (IOException e) {
            LOG.warn("The purged files in {} are left until the store is next opened", directory.path(), e);
        }
    }

    /** Waits for a checkpoint in progress, takes a last one if it is due, and closes the store. */
    @Override
    public void close() throws IOException {
        scheduled.set(true);
        try (lock) {
            checkpointIf(policy::isDueOnClose);
            exclusively(committer::close);
        } finally {
            background.shutdown();
        }
    }

    private void checkpointIf(BiPredicate<Long, Long> isDue) {
        try {
            exclusively(() -> {
                if (committer.isWritable() && isDue.test(logBytes.get(), checkpointBytes)) {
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
    private Draft begin(Storage storage, long number) throws IOException {
        committer.startLogFile();
        logBytes.set(0);
        Path target = Manifest.directory(directory.path(), number);
        Snapshot snapshot = storage.snapshot(storage.version());
        List<Long> nextIds = committer.nextGeneratedIds();
        DiskTask rest = storage.beginCheckpoint(directory.disk(), target);
        return () -> {
            try {
                rest.run();
                directory.disk().syncDirectory(target);
                directory.disk().syncDirectory(directory.path());
                return new Manifest(
                        number,
                        Checkpoint.of(directory.disk(), target, snapshot.version(), snapshot.horizon()),
                        nextIds);
            } catch (IOException | RuntimeException | Error e) {
                discard(target, e);
                throw e;
            }
        };
    }

    @GuardedBy("maintenance")
    private void publish(Manifest manifest) throws IOException {
        assert current == null
                        || (manifest.number() > current.number()
                                && manifest.checkpoint().version()
                                        >= current.checkpoint().version())
                : "a checkpoint would replace a later one";
        manifest.write(directory.path());
        current = manifest;
        checkpointBytes = manifest.checkpoint().bytes();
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
