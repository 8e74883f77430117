package io.tva.engine.log;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.tva.engine.catalog.Directive;
import io.tva.engine.commit.CommitRecord;
import io.tva.engine.disk.Disk;
import io.tva.engine.disk.DiskFile;
import io.tva.engine.disk.DiskTask;
import io.tva.engine.disk.FileHeader;
import io.tva.engine.read.Snapshot;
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
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The durable log, with group commit: the first committer to find the disk idle writes and syncs everything queued,
 * while those who arrive meanwhile form the next group.
 *
 * <p>A failed sync is never retried. The kernel may have dropped the pages and cleared the error, so a retry that
 * succeeded would prove nothing. A failed append leaves no such doubt about what came before it, so the log can be
 * {@link #resume resumed} once the append has been cut off.
 */
final class WriteAheadLog implements CommitLog {
    private static final long SYNC_INTERVAL_MILLIS = 1000;

    private final Disk disk;
    private final Path directory;
    private final SyncMode mode;
    private final @Nullable ScheduledExecutorService syncTimer;

    /** It is never held during I/O. */
    private final ReentrantLock state = new ReentrantLock();

    private final Condition groupDone = state.newCondition();
    private final Condition groupComplete = state.newCondition();

    @GuardedBy("state")
    private final Gathering gathering = new Gathering();

    /** How long the last group took to ship. Only the thread that writes a group uses it. */
    private long shippingNanos;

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

    /** It changes only under the syncing lock, and while no group is being written. */
    private volatile ActiveFile file;

    /** How many directives the store has had. It changes only while nothing else is appended. */
    private volatile long directives;

    private volatile @Nullable IOException failure;
    private volatile boolean inDoubt;
    private volatile Consumer<IOException> listener = unheard -> {};
    private volatile Shipper shipper = Shipper.NONE;

    @SuppressWarnings("FutureReturnValueIgnored") // The task records its own failure.
    WriteAheadLog(Disk disk, Path directory, SyncMode mode, ActiveFile file, LogPoint end) {
        this.disk = disk;
        this.directory = directory;
        this.mode = mode;
        this.file = file;
        this.directives = end.directives();
        this.queued = end.version();
        this.durable = end.version();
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
            if (gathering.isComplete(queue.size())) {
                groupComplete.signal();
            }
        } finally {
            state.unlock();
        }
    }

    @Override
    @SuppressWarnings("NonAtomicVolatileUpdate") // Directives come one at a time.
    public void append(Directive directive) throws IOException {
        awaitDurable(Long.MAX_VALUE);
        attemptAppend(() -> {
            shipper.ship(end(), Shipper.Unit.DIRECTIVE, sink -> sink.directive(directive));
            file.writer().append(end(), directive);
            file.writer().flush();
        });
        sync();
        checkHealthy();
        directives++;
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
        return new StagedFile(first);
    }

    @Override
    public void startFile(long first) throws IOException {
        if (first + directives != file.firstPosition) {
            try (Stage empty = stage(first)) {
                empty.commit();
            }
        } else {
            openFile();
        }
    }

    @Override
    public void skipTo(Snapshot installed, DiskTask switchOver) throws IOException {
        assert end().version() == 0 && installed.version() > 0 : "only an empty store skips versions";
        try (StagedFile empty = new StagedFile(installed.version() + 1)) {
            empty.commit(switchOver);
        }
    }

    @Override
    public boolean canResume() {
        return !inDoubt;
    }

    @Override
    public CommitLog resume() throws IOException {
        if (failure == null) {
            awaitDurable(Long.MAX_VALUE);
            return this;
        }
        cutBack();
        if (syncTimer != null) {
            syncTimer.shutdown();
        }
        WriteAheadLog resumed = new WriteAheadLog(disk, directory, mode, file, end());
        resumed.shipTo(shipper);
        return resumed;
    }

    @Override
    public void shipTo(Shipper newShipper) {
        shipper = newShipper;
    }

    @Override
    public void onFailure(Consumer<IOException> newListener) {
        listener = newListener;
    }

    @Override
    public void close() throws IOException {
        if (syncTimer != null) {
            syncTimer.shutdown();
        }
        try {
            if (failure == null) {
                awaitDurable(Long.MAX_VALUE);
                attemptExclusively(() -> file.ifOpen(LogWriter::settle));
                checkHealthy();
            } else if (!inDoubt || mode == SyncMode.INTERVAL) {
                // With interval sync, a failure may have left acknowledged commits unsynced without any writer being
                // told, so closing has to report it.
                cutBack();
            }
        } finally {
            syncing.lock();
            try {
                file.ifOpen(LogWriter::close);
            } finally {
                syncing.unlock();
            }
        }
    }

    /** The point up to which the log is durable, once no group is being written. */
    private LogPoint end() {
        state.lock();
        try {
            while (writing) {
                groupDone.awaitUninterruptibly();
            }
            return new LogPoint(durable, directives);
        } finally {
            state.unlock();
        }
    }

    /** Removes what a failed append left, and syncs all before it. */
    private void cutBack() throws IOException {
        syncing.lock();
        try {
            if (inDoubt) {
                checkHealthy();
            }
            file.ifOpen(LogWriter::cutBack);
        } catch (IOException | RuntimeException | Error e) {
            // Not before, or a commit that reports the first failure meanwhile would take that for permanent.
            inDoubt = true;
            throw e;
        } finally {
            syncing.unlock();
        }
    }

    private void openFile() throws IOException {
        attemptAppend(() -> file.writer());
        checkHealthy();
    }

    /** Writes everything that is queued. It releases the state lock for the I/O, and takes it again. */
    @GuardedBy("state")
    private void leadGroup() {
        assert !writing && queued - durable == queue.size() : "the queue must hold every version after " + durable;
        writing = true;
        gather();
        List<CommitRecord> group = queue;
        long last = queued;
        queue = new ArrayList<>();
        boolean done = false;
        state.unlock();
        try {
            done = write(group);
        } finally {
            state.lock();
            writing = false;
            durable = done ? last : durable;
            if (shipper != Shipper.NONE) {
                gathering.shipped(group.size() + queue.size(), shippingNanos);
            }
            groupDone.signalAll();
        }
    }

    @GuardedBy("state")
    private void gather() {
        try {
            for (long left = gathering.longestWaitNanos(); left > 0 && !gathering.isComplete(queue.size()); ) {
                left = groupComplete.awaitNanos(left);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean write(List<CommitRecord> group) {
        boolean written = attemptAppend(() -> {
            long began = System.nanoTime();
            shipper.ship(new LogPoint(group.get(0).version() - 1, directives), Shipper.Unit.GROUP, sink -> {
                for (CommitRecord record : group) {
                    sink.commit(record);
                }
            });
            shippingNanos = System.nanoTime() - began;
            LogWriter writer = file.writer();
            for (CommitRecord record : group) {
                writer.append(record);
            }
            writer.flush();
        });
        if (mode == SyncMode.COMMIT) {
            sync();
        }
        return written && !inDoubt;
    }

    private void sync() {
        attemptExclusively(() -> file.ifOpen(LogWriter::sync));
    }

    /** The failure is recorded before the lock is given up, or whoever waits for it would retry the sync. */
    private void attemptExclusively(DiskTask io) {
        syncing.lock();
        try {
            attempt(io, true);
        } finally {
            syncing.unlock();
        }
    }

    private boolean attemptAppend(DiskTask io) {
        return attempt(io, false);
    }

    /** Runs I/O unless some has failed before, and remembers a failure of any kind. Returns whether it ran to its end. */
    private boolean attempt(DiskTask io, boolean failureLeavesDoubt) {
        if (failure != null) {
            return false;
        }
        try {
            io.run();
            return true;
        } catch (IOException | RuntimeException | Error e) {
            if (failureLeavesDoubt) {
                inDoubt = true;
            }
            IOException cause = e instanceof IOException same ? same : new IOException(e);
            failure = cause;
            listener.accept(describe(cause));
            return false;
        }
    }

    private IOException describe(IOException cause) {
        String doubt = shipper == Shipper.NONE ? "" : " (the topic may have the write, and will then bring it back)";
        return new IOException("writing the log in " + directory + " failed: " + cause.getMessage() + doubt, cause);
    }

    private void checkHealthy() throws IOException {
        IOException cause = failure;
        if (cause != null) {
            throw describe(cause);
        }
    }

    /** A new log file under a temporary name. One rename adds all its records to the log. */
    private final class StagedFile implements Stage {
        private final LogPoint start;
        private final long position;
        private final Path path;
        private final LogWriter staged;
        private long last;
        private boolean adopted;

        StagedFile(long firstVersion) throws IOException {
            this.start = new LogPoint(firstVersion - 1, directives);
            this.position = start.next();
            this.path = directory.resolve(LogFormat.fileName(position));
            this.staged = LogWriter.create(disk, path, FileHeader.FORMAT, position);
            this.last = firstVersion - 1;
        }

        @Override
        public void append(CommitRecord record) throws IOException {
            assert record.version() == last + 1 : "version " + record.version() + " is staged after " + last;
            staged.append(record);
            last = record.version();
        }

        @Override
        public void commit() throws IOException {
            commit(null);
        }

        /** With {@code switchOver}, the file does not follow on from the present one, and counts only once that has run. */
        void commit(@Nullable DiskTask switchOver) throws IOException {
            // Up to here a failure, such as a full disk, concerns only the staged file.
            staged.settle();
            staged.close();
            openFile();
            if (last > start.version()) {
                attemptAppend(() -> shipper.ship(start, Shipper.Unit.BATCH, this::playTo));
            }
            attemptExclusively(() -> adopt(switchOver));
            checkHealthy();
            state.lock();
            try {
                assert !writing && queued == durable : "a commit was logged beside a batch";
                queued = last;
                durable = last;
            } finally {
                state.unlock();
            }
        }

        private void playTo(LogSink sink) throws IOException {
            try (DiskFile written = disk.open(Disk.unfinished(path), false)) {
                new LogReader(written, path, start).replay(sink);
            }
        }

        /** Windows renames no open file and replaces none, so the files concerned are closed first. */
        private void adopt(@Nullable DiskTask switchOver) throws IOException {
            assert syncing.isHeldByCurrentThread();
            // The present file has the same name if it is still empty.
            boolean replacesPrevious = file.firstPosition == position;
            file.writer().settle();
            if (replacesPrevious) {
                file.writer().close();
            }
            disk.publish(path);
            adopted = true;
            if (switchOver != null) {
                switchOver.run();
            }
            try (LogWriter previous = file.writer()) {
                file = new ActiveFile(position, () -> staged.continueIn(disk.open(path, true)));
                file.writer();
                if (!replacesPrevious && switchOver == null) {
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
