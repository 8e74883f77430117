package io.tva.engine.tx;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.tva.engine.commit.CommitRecord;
import io.tva.engine.disk.DiskTask;
import io.tva.engine.error.ConflictException;
import io.tva.engine.error.StoreClosedException;
import io.tva.engine.error.StoreReadOnlyException;
import io.tva.engine.index.Indexes;
import io.tva.engine.log.CommitLog;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.Storage;
import io.tva.engine.time.Micros;
import java.io.IOException;
import java.time.Clock;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The one write path: validate, make a record, apply it, log it, and publish its version once it is durable.
 *
 * <p>The latch covers everything but the wait for the disk, so commits overlap that wait and share a sync. A record is
 * applied before it is logged, so a commit that runs out of memory never reaches the disk. Readers ignore it until it is
 * published, since its version is above every snapshot's. If applying or logging fails, nothing is ever published again.
 */
public final class Committer implements Indexes.Commits {
    private final CommitLog log;
    private final Clock clock;
    private final Map<ElementKind, IdGenerator> idGenerators = new EnumMap<>(ElementKind.class);
    private final ReentrantLock latch = new ReentrantLock();
    private final AtomicReference<Snapshot> published;

    /** Where records go while a batch holds the latch. */
    @GuardedBy("latch")
    private CommitLog.@Nullable Stage stage;

    @GuardedBy("latch")
    private long batchBegan;

    @GuardedBy("latch")
    private Consumer<CommitRecord> afterApply = record -> {};

    /** Replaced only under the latch, and read without it. */
    private volatile Storage storage;

    private volatile @Nullable Throwable failure;
    private volatile boolean closed;

    public Committer(Storage storage, CommitLog log, Clock clock) {
        this.storage = storage;
        this.log = log;
        this.clock = clock;
        this.published = new AtomicReference<>(storage.snapshot(storage.version()));
        for (ElementKind kind : ElementKind.values()) {
            idGenerators.put(kind, new IdGenerator(storage.nextFreeId(kind)));
        }
    }

    /** The newest durable state. */
    public Snapshot snapshot() {
        checkOpen();
        return requireNonNull(published.get());
    }

    public Transaction begin() {
        return new Transaction(this, snapshot());
    }

    /** Makes other writers wait until the batch is closed, which this same thread must do. */
    @SuppressWarnings({"LockNotBeforeTry", "GuardedBy"}) // The latch stays locked until endBatch.
    public Batch beginBatch() {
        latch.lock();
        try {
            checkWritable();
            if (stage != null) {
                throw new IllegalStateException("A batch is already open");
            }
            stage = log.stage(storage.version() + 1);
            batchBegan = now();
            return new Batch(this, stage, storage.version());
        } catch (IOException e) {
            latch.unlock();
            throw fail(e);
        } catch (RuntimeException | Error e) {
            latch.unlock();
            throw e;
        }
    }

    /** Waits for commits in progress, refuses later ones, and closes the log and the storage. */
    public void close() throws IOException {
        latch.lock();
        try {
            if (!closed) {
                closed = true;
                try (Storage last = storage) {
                    log.close();
                }
            }
        } finally {
            latch.unlock();
        }
    }

    /** Runs a task between commits, once every applied commit is durable and published. */
    public void whilePaused(DiskTask task) throws IOException {
        latch.lock();
        try {
            checkWritable();
            if (stage != null) {
                throw new IllegalStateException("A batch is open");
            }
            awaitDurable(storage.version());
            publish(storage.version());
            task.run();
        } finally {
            latch.unlock();
        }
    }

    /** Makes later commits go to a new log file. Only for a task of {@link #whilePaused}. */
    public void startLogFile() throws IOException {
        assert latch.isHeldByCurrentThread() : "commits are not paused";
        log.startFile(storage.version() + 1);
    }

    /** Switches to a storage with the same versions and a later horizon. Only for a task of {@link #whilePaused}. */
    public void replaceStorage(Storage purged) {
        assert latch.isHeldByCurrentThread() : "commits are not paused";
        assert purged.version() == storage.version() : "a purge must keep every version's number";
        Snapshot whole = purged.snapshot(purged.version());
        storage = purged;
        published.set(whole);
    }

    public Storage storage() {
        return storage;
    }

    public boolean isWritable() {
        return !closed && failure == null;
    }

    /** The next id that would be generated for each kind of element, indexed by the kind's code. */
    public List<Long> nextGeneratedIds() {
        return idGenerators.values().stream().map(IdGenerator::peek).toList();
    }

    public void generateIdsFrom(List<Long> next) {
        idGenerators.forEach((kind, generator) -> generator.avoid(next.get(kind.code()) - 1));
    }

    long commit(Transaction tx) {
        long version;
        ConflictException conflict = null;
        latch.lock();
        try {
            checkWritable();
            try {
                version = append(tx);
            } catch (ConflictException e) {
                // The winner has to be visible before the loser is told, or a retry would lose to it again.
                conflict = e;
                version = storage.version();
            }
            if (stage != null && conflict == null) {
                return version;
            }
        } finally {
            latch.unlock();
        }
        if (version > 0 && !latch.isHeldByCurrentThread()) {
            awaitDurable(version);
            publish(version);
        }
        if (conflict != null) {
            throw conflict;
        }
        return version;
    }

    void checkCommitTime(long time, Snapshot latest) {
        RecordMaker.checkCommitTime(time, latest, now());
    }

    long now() {
        return Micros.of(clock.instant());
    }

    IdGenerator idGenerator(ElementKind kind) {
        return requireNonNull(idGenerators.get(kind));
    }

    @Override
    public void betweenCommits(Runnable task) {
        latch.lock();
        try {
            task.run();
        } finally {
            latch.unlock();
        }
    }

    /** Sets what runs after each commit is applied, as part of it. */
    public void afterApply(Consumer<CommitRecord> task) {
        latch.lock();
        try {
            afterApply = task;
        } finally {
            latch.unlock();
        }
    }

    @Override
    public Snapshot latest() {
        Storage current = storage;
        return current.snapshot(current.version());
    }

    void publish(long version) {
        Snapshot snapshot = storage.snapshot(version);
        published.accumulateAndGet(snapshot, (old, fresh) -> old.version() < fresh.version() ? fresh : old);
    }

    @SuppressWarnings("GuardedBy") // The latch has been locked since beginBatch.
    void endBatch() {
        assert latch.isHeldByCurrentThread() && stage != null : "this thread has no batch open";
        stage = null;
        latch.unlock();
    }

    /** Refuses all further writes. */
    public StoreReadOnlyException fail(Throwable cause) {
        if (failure == null) {
            failure = cause;
        }
        return new StoreReadOnlyException(cause);
    }

    /** Throws if the store is closed or has failed. */
    public void checkWritable() {
        checkOpen();
        Throwable cause = failure;
        if (cause != null) {
            throw new StoreReadOnlyException(cause);
        }
    }

    /** Returns the new version, or 0 if the transaction changes nothing. */
    @GuardedBy("latch")
    private long append(Transaction tx) {
        Snapshot latest = latest();
        long now = now();
        CommitRecord record =
                RecordMaker.make(tx, latest, storage.definedNames(), now, stage == null ? now : batchBegan);
        if (record == null) {
            return 0;
        }
        assert requireNonNull(published.get()).version() <= latest.version() : "a version was published too early";
        try {
            storage.apply(record);
            afterApply.accept(record);
            if (stage != null) {
                stage.append(record);
            } else {
                log.append(record);
            }
        } catch (IOException | RuntimeException | Error e) {
            throw fail(e);
        }
        return record.version();
    }

    private void awaitDurable(long version) {
        try {
            log.awaitDurable(version);
        } catch (IOException e) {
            throw fail(e);
        }
    }

    private void checkOpen() {
        if (closed) {
            throw new StoreClosedException();
        }
    }
}
