package io.tva.engine.log;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.tva.engine.commit.CommitRecord;
import io.tva.engine.disk.Disk;
import io.tva.engine.disk.DiskTask;
import io.tva.engine.thread.Daemons;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The durable log, with group commit: the first committer to find the disk idle writes and syncs everything queued,
 * while those who arrive meanwhile form the next group.
 *
 * <p>A failed write or sync is never retried. The kernel may have dropped the pages and cleared the error, so a retry that
 * succeeded would prove nothing.
 */
public final class WriteAheadLog implements CommitLog {
    private static final long SYNC_INTERVAL_MILLIS = 1000;

    private final Disk disk;
    private final Path directory;
    private final SyncMode mode;
    private final @Nullable ScheduledExecutorService syncTimer;

    /** It is never held during I/O. */
    private final ReentrantLock state = new ReentrantLock();

    private final Condition groupDone = state.newCondition();

    @GuardedBy("state")
    private List<CommitRecord> queue = new ArrayList<>();

    /** Whether a thread is writing a group. Only that thread appends to the file. */
    @GuardedBy("state")
    private boolean writing;

    /** The last version that was queued. */
    @GuardedBy("state")
    private long queued;

    /** The last version that is as durable as the sync mode promises. */
    @GuardedBy("state")
    private long durable;

    /** Held to sync or to change files, which keeps the timer away from a file that is being replaced. */
    private final ReentrantLock syncing = new ReentrantLock();

    // These two change only under the syncing lock, and while no group is being written. They are read without it.
    private volatile LogWriter writer;
    private volatile long firstVersion;

    private volatile @Nullable IOException failure;

    @SuppressWarnings("FutureReturnValueIgnored") // The task records its own failure.
    WriteAheadLog(Disk disk, Path directory, SyncMode mode, LogWriter writer, long firstVersion, long lastVersion) {
        this.disk = disk;
        this.directory = directory;
        this.mode = mode;
        this.writer = writer;
        this.firstVersion = firstVersion;
        this.queued = lastVersion;
        this.durable = lastVersion;
        this.syncTimer = mode == SyncMode.INTERVAL
                ? Executors.newSingleThreadScheduledExecutor(Daemons.named("tva-sync"))
                : null;
        if (syncTimer != null) {
            syncTimer.scheduleWithFixedDelay(
                    this::sync, SYNC_INTERVAL_MILLIS, SYNC_INTERVAL_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    @Override
    public void append(CommitRecord record) {
        state.lock();
        try {
            assert record.version() == queued + 1 : "version " + record.version() + " is queued after " + queued;
            queue.add(record);
            queued = record.version();
        } finally {
            state.unlock();
        }
    }

    @Override
    public void awaitDurable(long version) throws IOException {
        state.lock();
        try {
            while (durable < Math.min(version, queued)) {
                if (writing) {
                    groupDone.awaitUninterruptibly();
                } else {
                    checkHealthy();
                    leadGroup();
                }
            }
        } finally {
            state.unlock();
        }
    }

    @Override
    public Stage stage(long first) throws IOException {
        awaitDurable(first - 1);
        checkHealthy();
        Path path = directory.resolve(LogFormat.fileName(first));
        return new StagedFile(path, first, LogWriter.create(disk, path, first));
    }

    @Override
    public void startFile(long first) throws IOException {
        if (first != firstVersion) {
            try (Stage empty = stage(first)) {
                empty.commit();
            }
        }
    }

    @Override
    public void close() throws IOException {
        if (syncTimer != null) {
            syncTimer.shutdown();
        }
        try {
            // With interval sync, an earlier failure may have left acknowledged commits unsynced without any writer
            // being told, so closing has to report it.
            if (failure == null || mode == SyncMode.INTERVAL) {
                awaitDurable(Long.MAX_VALUE);
                attemptExclusively(() -> writer.settle());
                checkHealthy();
            }
        } finally {
            syncing.lock();
            try {
                writer.close();
            } finally {
                syncing.unlock();
            }
        }
    }

    /** Writes everything that is queued. It releases the state lock for the I/O, and takes it again. */
    @GuardedBy("state")
    private void leadGroup() {
        assert !writing && queued - durable == queue.size() : "the queue must hold every version after " + durable;
        List<CommitRecord> group = queue;
        long last = queued;
        queue = new ArrayList<>();
        writing = true;
        boolean done = false;
        state.unlock();
        try {
            done = attempt(() -> write(group));
        } finally {
            state.lock();
            writing = false;
            durable = done ? last : durable;
            groupDone.signalAll();
        }
    }

    private void write(List<CommitRecord> group) throws IOException {
        for (CommitRecord record : group) {
            writer.append(record);
        }
        writer.flush();
        if (mode == SyncMode.COMMIT) {
            sync();
        }
    }

    private void sync() {
        attemptExclusively(() -> writer.sync());
    }

    /** The failure is recorded before the lock is given up, or whoever waits for it would retry the sync. */
    private void attemptExclusively(DiskTask io) {
        syncing.lock();
        try {
            attempt(io);
        } finally {
            syncing.unlock();
        }
    }

    /** Runs I/O unless some has failed before, and remembers a failure of any kind. */
    private boolean attempt(DiskTask io) {
        try {
            if (failure == null) {
                io.run();
            }
        } catch (IOException e) {
            failure = e;
        } catch (RuntimeException | Error e) {
            failure = new IOException(e);
        }
        return failure == null;
    }

    private void checkHealthy() throws IOException {
        IOException cause = failure;
        if (cause != null) {
            throw new IOException("writing the log in " + directory + " failed: " + cause.getMessage(), cause);
        }
    }

    /** A new log file under a temporary name. One rename adds all its records to the log. */
    private final class StagedFile implements Stage {
        private final Path path;
        private final long first;
        private final LogWriter staged;
        private long last;
        private boolean adopted;

        StagedFile(Path path, long first, LogWriter staged) {
            this.path = path;
            this.first = first;
            this.staged = staged;
            this.last = first - 1;
        }

        @Override
        public void append(CommitRecord record) throws IOException {
            assert record.version() == last + 1 : "version " + record.version() + " is staged after " + last;
            staged.append(record);
            last = record.version();
        }

        @Override
        public void commit() throws IOException {
            attemptExclusively(this::adopt);
            checkHealthy();
            state.lock();
            try {
                assert !writing && durable == first - 1 && queued == durable : "a commit was logged beside a batch";
                queued = last;
                durable = last;
            } finally {
                state.unlock();
            }
        }

        /** Windows renames no open file and replaces none, so the files concerned are closed first. */
        private void adopt() throws IOException {
            assert syncing.isHeldByCurrentThread();
            // The present file has the same name if it is still empty.
            boolean replacesPrevious = firstVersion == first;
            writer.settle();
            staged.settle();
            staged.close();
            if (replacesPrevious) {
                writer.close();
            }
            disk.publish(path);
            adopted = true;
            try (LogWriter previous = writer) {
                writer = staged.continueIn(disk.open(path, true));
                firstVersion = first;
                if (!replacesPrevious) {
                    previous.seal();
                }
            }
        }

        @Override
        public void close() throws IOException {
            if (!adopted) {
                staged.close();
                disk.delete(Disk.unfinished(path));
            }
        }
    }
}
