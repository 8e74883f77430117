package io.tva.engine.tx;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.tva.engine.catalog.Catalog;
import io.tva.engine.catalog.Directive;
import io.tva.engine.commit.CommitRecord;
import io.tva.engine.disk.DiskTask;
import io.tva.engine.error.ConflictException;
import io.tva.engine.error.StoreClosedException;
import io.tva.engine.error.StoreReadOnlyException;
import io.tva.engine.error.TvaException;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.index.Indexes;
import io.tva.engine.log.CommitLog;
import io.tva.engine.log.LogFiles;
import io.tva.engine.log.LogPoint;
import io.tva.engine.log.Shipper;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.simd.Kernels;
import io.tva.engine.storage.Storage;
import io.tva.engine.time.Micros;
import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The one write path: validate, make a record, apply it, log it, and publish its version once it is durable.
 *
 * <p>The latch covers everything but the wait for the disk, so commits overlap that wait and share a sync. A record is
 * applied before it is logged, so a commit that runs out of memory never reaches the disk. Readers ignore it until it is
 * published, since its version is above every snapshot's. If applying or logging fails, or a batch is abandoned, nothing
 * more is committed until the {@link Mender} has replaced the storage.
 */
public final class Committer implements Indexes.Commits {
    private final Clock clock;
    private final Indexes indexes;
    private final Health health = new Health();
    private final IdGenerators idGenerators;
    private final ReentrantLock latch = new ReentrantLock();
    private final AtomicReference<Snapshot> published;

    /** Where records go while a batch holds the latch. */
    @GuardedBy("latch")
    private CommitLog.@Nullable Stage stage;

    @GuardedBy("latch")
    private long batchBegan;

    // These are written only under the latch.
    private volatile CommitLog log;
    private volatile Storage storage;
    private volatile Catalog catalog;
    /** The last version that was given to the log, outside any batch that is still open. */
    private long lastLogged;
    /** Whether the storage holds something that the log never will. */
    private volatile boolean spoilt;

    private volatile boolean closed;
    private volatile Consumer<CommitRecord> afterApply = record -> {};
    private volatile @Nullable Mender mender;
    private volatile Gate gate = Gate.OPEN;
    private volatile Shipper shipper = Shipper.NONE;

    /** Makes the store writable again. */
    public interface Mender {
        /** Called under the latch. It calls {@link #mended} if it succeeds. */
        void mendNow();

        void mendSoon();
    }

    public Committer(Storage storage, CommitLog log, Clock clock) {
        this(storage, Catalog.EMPTY, log, clock, Kernels.select(false));
    }

    public Committer(Storage storage, Catalog catalog, CommitLog log, Clock clock, Kernels kernels) {
        this.storage = storage;
        this.catalog = catalog;
        this.log = log;
        this.clock = clock;
        this.lastLogged = storage.version();
        this.published = new AtomicReference<>(storage.snapshot(storage.version()));
        this.idGenerators = new IdGenerators(storage);
        indexes = new Indexes(kernels, this);
        log.onFailure(this::fail);
        betweenCommits(() -> indexes.define(catalog.indexes()));
    }

    /** Sets what runs after each commit is applied, as part of it, and who repairs the store. */
    public void connect(Consumer<CommitRecord> newAfterApply, Mender newMender) {
        afterApply = newAfterApply;
        mender = newMender;
    }

    /** Sets who may use the store, and who gets its entries. Only before the first write. */
    public void replicate(Gate newGate, Shipper newShipper) {
        gate = newGate;
        shipper = newShipper;
        log.shipTo(newShipper);
    }

    public boolean isShipping() {
        return shipper != Shipper.NONE;
    }

    /** Whether the gate lets this thread write. */
    public boolean isOpenToWrites() {
        return gate.refusalToWrite() == null;
    }

    /** Throws unless the gate lets this thread write. */
    public void checkGate() {
        throwIfAny(gate.refusalToWrite());
    }

    /** After all that has been applied. */
    public LogPoint point() {
        return new LogPoint(storage.version(), catalog.directives());
    }

    /** The newest durable state. */
    public Snapshot snapshot() {
        checkOpen();
        return requireNonNull(published.get());
    }

    @Override
    public Snapshot latest() {
        Storage current = storage;
        return current.snapshot(current.version());
    }

    public Storage storage() {
        return storage;
    }

    public Catalog catalog() {
        checkOpen();
        return catalog;
    }

    public Indexes indexes() {
        return indexes;
    }

    public Health health() {
        return health;
    }

    /** Whether a write would be taken without a repair. */
    public boolean isWritable() {
        return !closed && !spoilt && health.failure() == null;
    }

    public Transaction begin() {
        throwIfAny(gate.refusalToRead());
        return new Transaction(this, snapshot());
    }

    /** Makes other writers wait until the batch is closed, which this same thread must do. */
    @SuppressWarnings({"LockNotBeforeTry", "GuardedBy"}) // The latch stays locked until endBatch.
    public Batch beginBatch() {
        latch.lock();
        try {
            if (stage != null) {
                throw new IllegalStateException("A batch is already open");
            }
            checkGate();
            prepareToWrite();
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

    /** Logs a record that another store has made, which must be that of the next version. The next pause publishes it. */
    public void apply(CommitRecord record) {
        betweenCommits(() -> {
            checkGate();
            prepareToWrite();
            if (record.version() != storage.version() + 1) {
                throw new IllegalArgumentException(
                        "The commit of version " + record.version() + " cannot follow version " + storage.version());
            }
            applyAndLog(record);
            idGenerators.avoidThoseIn(storage);
        });
    }

    /** Waits for commits in progress, refuses later ones, and closes the log and the storage. */
    public void close() throws IOException {
        latch.lock();
        try {
            if (!closed) {
                closed = true;
                indexes.close();
                try (Storage last = storage) {
                    log.close();
                }
            }
        } finally {
            latch.unlock();
        }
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

    /** Runs a task between commits, once every applied commit is durable and published. */
    public void whilePaused(DiskTask task) throws IOException {
        latch.lock();
        try {
            pause();
            task.run();
        } finally {
            latch.unlock();
        }
    }

    /** As {@link #whilePaused}, for a task that does not use the disk itself. */
    @Override
    public void asWriter(Runnable task) {
        betweenCommits(() -> {
            pause();
            task.run();
        });
    }

    /** Makes a directive durable, and applies it to the catalog. Only while paused. */
    public void log(Directive directive) {
        assert latch.isHeldByCurrentThread() : "commits are not paused";
        checkGate();
        Catalog next = catalog.after(directive);
        try {
            log.append(directive);
        } catch (IOException e) {
            throw fail(e);
        }
        catalog = next;
        indexes.define(next.indexes());
    }

    @Override
    public void logIndex(IndexDefinition definition, boolean exists) {
        log(exists ? new Directive.CreateIndex(definition) : new Directive.DropIndex(definition));
    }

    /** Makes later commits go to a new log file. Only while paused. */
    public void startLogFile() throws IOException {
        assert latch.isHeldByCurrentThread() : "commits are not paused";
        log.startFile(storage.version() + 1);
    }

    /** Ships entries that do not go through the log. Only while paused. */
    public void ship(Shipper.Unit unit, LogFiles.Source entries) throws IOException {
        assert latch.isHeldByCurrentThread() : "commits are not paused";
        checkGate();
        shipper.ship(point(), unit, entries);
    }

    /** See {@link CommitLog#skipTo}. Only while paused. */
    public void skipTo(Snapshot installed, DiskTask switchOver) throws IOException {
        log.skipTo(installed, switchOver);
    }

    /** Switches to a storage that has exactly the versions that are durable. Only under the latch. */
    public void replaceStorage(Storage next) {
        assert latch.isHeldByCurrentThread() : "commits are not paused";
        assert next.version() >= requireNonNull(published.get()).version() : "a published version would be lost";
        Snapshot whole = next.snapshot(next.version());
        storage = next;
        lastLogged = next.version();
        spoilt = false;
        idGenerators.avoidThoseIn(storage);
        published.set(whole);
    }

    /** For the mender: makes the log writable, and returns whether the storage holds just what the log does. */
    public boolean resumeLog() throws IOException {
        CommitLog resumed = log.resume();
        resumed.onFailure(this::fail);
        log = resumed;
        spoilt = spoilt || storage.version() != snapshot().version();
        return !spoilt;
    }

    /** For the mender. */
    public long lastLogged() {
        return lastLogged;
    }

    /** For the mender: ends the failure that it set out to mend. */
    public void mended(@Nullable StoreReadOnlyException failure) {
        health.end(failure);
    }

    /** Refuses further writes, for good unless the log can go on and there is a mender. */
    public StoreReadOnlyException fail(Throwable cause) {
        Mender known = mender;
        StoreReadOnlyException refusal = health.fail(cause, known != null && log.canResume());
        if (known != null && refusal.resumes()) {
            known.mendSoon();
        }
        return refusal;
    }

    /** The next id that would be generated for each kind of element, indexed by the kind's code. */
    public List<Long> nextGeneratedIds() {
        return idGenerators.peek();
    }

    public void generateIdsFrom(List<Long> next) {
        idGenerators.startFrom(next);
    }

    void checkCommitTime(long time, Snapshot latest) {
        RecordMaker.checkCommitTime(time, latest, now());
    }

    long now() {
        return Micros.of(clock.instant());
    }

    IdGenerator idGenerator(ElementKind kind) {
        return idGenerators.of(kind);
    }

    /** Called by a batch whose records have become durable. */
    void publishBatch() {
        lastLogged = storage.version();
        publish(lastLogged);
    }

    @SuppressWarnings("GuardedBy") // The latch has been locked since beginBatch.
    void endBatch() {
        assert latch.isHeldByCurrentThread() && stage != null : "this thread has no batch open";
        try {
            stage = null;
            if (storage.version() > lastLogged) {
                spoilt = true;
                Mender known = mender;
                if (known == null) {
                    health.fail(new IllegalStateException("a batch was abandoned; none of it was stored"), false);
                } else {
                    known.mendSoon();
                }
            }
        } finally {
            latch.unlock();
        }
    }

    /** Throws if the store is closed or has failed. */
    void checkWritable() {
        checkOpen();
        health.check();
    }

    /** Returns the new version, or 0 if there is none. */
    long commit(Transaction tx) {
        long version;
        CommitLog used;
        ConflictException conflict = null;
        latch.lock();
        try {
            checkGate();
            prepareToWrite();
            used = log;
            try {
                version = append(tx);
            } catch (ConflictException e) {
                // The winner has to be visible before the loser is told, or a retry would lose to it again.
                conflict = e;
                version = storage.version();
            }
        } finally {
            latch.unlock();
        }
        // A thread that still holds the latch is in a batch, which becomes durable as a whole.
        if (version > 0 && !latch.isHeldByCurrentThread()) {
            awaitDurable(used, version);
            publish(version);
        }
        if (conflict != null) {
            throw conflict;
        }
        return version;
    }

    @GuardedBy("latch")
    private long append(Transaction tx) {
        long now = now();
        CommitRecord record =
                RecordMaker.make(tx, latest(), storage.definedNames(), now, stage == null ? now : batchBegan);
        if (record == null) {
            return 0;
        }
        indexes.checkUnique(record, tx.committed().version());
        applyAndLog(record);
        return record.version();
    }

    @SuppressWarnings("GuardedBy") // Called under the latch, from a lambda.
    private void applyAndLog(CommitRecord record) {
        assert requireNonNull(published.get()).version() < record.version() : "a version was published too early";
        try {
            storage.apply(record);
            indexes.applied();
            afterApply.accept(record);
            if (stage != null) {
                stage.append(record);
            } else {
                log.append(record);
                lastLogged = record.version();
            }
        } catch (IOException | RuntimeException | Error e) {
            spoilt = true;
            throw fail(e);
        }
    }

    @SuppressWarnings("GuardedBy") // Called under the latch, from a lambda.
    private void pause() {
        if (stage != null) {
            throw new IllegalStateException("This thread has a batch open. Commit or close that first");
        }
        prepareToWrite();
        awaitDurable(log, storage.version());
        publish(storage.version());
    }

    @SuppressWarnings("GuardedBy") // Called under the latch.
    private void prepareToWrite() {
        checkOpen();
        StoreReadOnlyException failure = health.failure();
        Mender known = mender;
        if (known != null && stage == null && (failure == null ? spoilt : failure.resumes())) {
            known.mendNow();
        }
        health.check();
    }

    private void publish(long version) {
        Snapshot snapshot = storage.snapshot(version);
        published.accumulateAndGet(snapshot, (old, fresh) -> old.version() < fresh.version() ? fresh : old);
    }

    private void awaitDurable(CommitLog used, long version) {
        try {
            used.awaitDurable(version);
        } catch (IOException e) {
            // If the log has been replaced meanwhile, the failure is over, but it took this commit with it.
            throw used == log ? fail(e) : new StoreReadOnlyException(e, true);
        }
    }

    private void checkOpen() {
        if (closed) {
            throw new StoreClosedException();
        }
    }

    private static void throwIfAny(@Nullable TvaException refusal) {
        if (refusal != null) {
            throw refusal;
        }
    }
}
