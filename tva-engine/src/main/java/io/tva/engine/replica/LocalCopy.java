package io.tva.engine.replica;

import io.tva.engine.catalog.Catalog;
import io.tva.engine.catalog.Directive;
import io.tva.engine.commit.CommitRecord;
import io.tva.engine.log.LogPoint;
import io.tva.engine.log.Shipper;
import io.tva.engine.persist.DurableStore;
import io.tva.engine.persist.Repair;
import io.tva.engine.persist.Rewriter;
import io.tva.engine.persist.StoreDirectory;
import io.tva.engine.read.Snapshot;
import io.tva.engine.tx.Batch;
import io.tva.engine.tx.Committer;
import io.tva.engine.value.ByteWriter;
import io.tva.engine.value.Limits;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.zip.CRC32C;

/** The store, as replication sees it. */
public final class LocalCopy {
    private final Committer committer;
    private final DurableStore durable;
    private final Rewriter rewriter;
    private final Repair repair;
    private final Predicate<Directive.Erase> findsAnything;
    private final Object visibility = new Object();
    private volatile Summed summed = Summed.of(Catalog.EMPTY);

    /** A catalog with its checksum, which is kept since catalogs seldom change. */
    private record Summed(Catalog catalog, long checksum) {
        static Summed of(Catalog catalog) {
            ByteWriter out = new ByteWriter("A catalog", Limits.TRANSACTION_BYTES);
            catalog.write(out);
            return new Summed(catalog, checksumOf(out));
        }
    }

    /** @param findsAnything whether the store holds something that an erasure would remove */
    public LocalCopy(DurableStore durable, Rewriter rewriter, Repair repair, Predicate<Directive.Erase> findsAnything) {
        this.committer = durable.committer();
        this.durable = durable;
        this.rewriter = rewriter;
        this.repair = repair;
        this.findsAnything = findsAnything;
    }

    void obey(Role role) {
        committer.replicate(role, role);
        // The topic may have taken what the store then failed to write.
        committer.health().onFailure(role::breakOff);
    }

    StoreDirectory directory() {
        return durable.directory();
    }

    UUID identity() {
        return durable.identity();
    }

    void keepIdentity(UUID identity) throws IOException {
        durable.keepIdentity(identity);
    }

    /** After all that has been applied, even if it is not visible yet. */
    LogPoint point() {
        return committer.point();
    }

    /** After what readers can see. */
    LogPoint visible() {
        return new LogPoint(committer.snapshot().version(), committer.catalog().directives());
    }

    /** The point must not lie before a directive that has been applied. */
    Mark markAt(LogPoint point) {
        Summed known = summed;
        if (!known.catalog().equals(committer.catalog())) {
            known = Summed.of(committer.catalog());
            summed = known;
        }
        long version = point.version();
        Snapshot history = committer.latest();
        ByteWriter out = new ByteWriter("A mark", Limits.VALUE_BYTES);
        out.writeLong(known.checksum());
        out.writeLong(history.horizon().time());
        out.writeLong(version == 0 ? 0 : history.timeOf(version));
        out.writeLong(version == 0 ? 0 : history.recorded(version));
        out.writeInt(history.vertices().createdUpTo(version));
        out.writeInt(history.edges().createdUpTo(version));
        return new Mark(point, (int) checksumOf(out));
    }

    /** Whether a commit looks like the store's last one. */
    boolean endsWith(CommitRecord record) {
        Snapshot history = committer.latest();
        long recorded = Objects.requireNonNullElse(record.note().recorded(), record.time());
        return history.timeOf(record.version()) == record.time() && history.recorded(record.version()) == recorded;
    }

    /** False if the store has not had this directive. Marks cannot tell two erasures of the same size apart. */
    boolean mayEndWith(Directive directive) {
        return !(directive instanceof Directive.Erase erase && findsAnything.test(erase));
    }

    /** Readers see it once the store has {@link #settle settled}, or its batch has been committed. */
    void apply(CommitRecord record) {
        committer.apply(record);
    }

    void apply(Directive directive) {
        if (directive instanceof Directive.Rewrite rewrite) {
            rewriter.apply(rewrite);
        } else {
            committer.asWriter(() -> committer.log(directive));
        }
    }

    Batch beginBatch() {
        return committer.beginBatch();
    }

    /** Makes all that was applied durable and visible, or takes it back if the log has failed. */
    void settle() {
        committer.asWriter(() -> {});
        synchronized (visibility) {
            visibility.notifyAll();
        }
    }

    /** Returns whether readers can see a version, after waiting at most some time for that. */
    @SuppressWarnings("WaitNotInLoop") // The caller loops.
    boolean awaitVisible(long version, Duration wait) throws InterruptedException {
        synchronized (visibility) {
            if (visible().version() < version) {
                TimeUnit.NANOSECONDS.timedWait(visibility, wait.toNanos());
            }
        }
        return visible().version() >= version;
    }

    /** Ships an empty group, between commits. */
    void shipHeartbeat() throws IOException {
        committer.whilePaused(() -> committer.ship(Shipper.Unit.GROUP, sink -> {}));
    }

    /** Transactions give codes to new labels and keys as they write, and another writer will give those codes to others. */
    void forgetUncommittedNames() throws IOException {
        committer.whilePaused(repair::reloadWithNewNames);
    }

    private static long checksumOf(ByteWriter bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes.array(), 0, bytes.size());
        return crc.getValue();
    }
}
