package io.tva.engine.persist;

import io.tva.engine.catalog.Directive;
import io.tva.engine.catalog.Tag;
import io.tva.engine.disk.DiskTask;
import io.tva.engine.error.StoreClosedException;
import io.tva.engine.error.TvaException;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.index.Indexes;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.Storage;
import io.tva.engine.storage.StorageFactory;
import io.tva.engine.time.Micros;
import io.tva.engine.tx.Committer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * Purges and erases, by copying what stays into a new storage. The copy is made beside the writers, who pause only while
 * it takes in their last few commits and the directive is logged. From then on the rewrite holds, since recovery would
 * redo it. A checkpoint follows, again beside the writers, and then the old files are deleted.
 */
public final class Rewriter {
    /** The writers are paused once the copy is at most this many commits behind, or has stopped gaining on them. */
    private static final int SHORT_ROUND = 64;

    private final Committer committer;
    private final StorageFactory factory;
    private final @Nullable DurableStore durable;
    private final StorageSwitch storages;
    private final Lock maintenance;
    private volatile boolean stopped;

    public Rewriter(
            Committer committer,
            StorageFactory factory,
            @Nullable DurableStore durable,
            StorageSwitch storages,
            Lock maintenance) {
        this.committer = committer;
        this.factory = factory;
        this.durable = durable;
        this.storages = storages;
        this.maintenance = maintenance;
    }

    public void purge(long before, boolean force) {
        exclusively("purge", () -> {
            Horizon horizon = HistoryCopy.horizonAt(committer.snapshot(), before);
            if (horizon != null) {
                rewrite(new Directive.Purge(horizon), () -> refuseIfPastTags(horizon, force));
            }
        });
    }

    /** Carries out a directive as it is: an erasure, or what another store has logged. */
    public void apply(Directive.Rewrite directive) {
        exclusively(nameOf(directive), () -> rewrite(directive, () -> {}));
    }

    /** Deletes whatever an earlier erasure that failed near its end may have left in files. */
    public void finishErasures() {
        exclusively("erasure", () -> {
            if (durable != null) {
                durable.finishRewrite();
            }
        });
    }

    /** Makes a whole history. */
    public interface Build {
        Storage run() throws IOException;
    }

    /** Gives a store without commits or unique indexes a history that was not logged. Returns false for any other store. */
    public boolean installIfEmpty(Build build) {
        AtomicBoolean isEmpty = new AtomicBoolean();
        exclusively(
                "import",
                () -> committer.whilePaused(() -> {
                    isEmpty.set(committer.snapshot().version() == 0
                            && committer.catalog().indexes().stream().noneMatch(IndexDefinition::unique));
                    if (isEmpty.get()) {
                        install(build.run());
                    }
                }));
        return isEmpty.get();
    }

    /** Makes a copy in progress give up. */
    public void stop() {
        stopped = true;
    }

    private void install(Storage built) throws IOException {
        try {
            if (built.version() > 0) {
                Indexes.Successor indexes = storages.indexesOf(built);
                if (durable != null) {
                    durable.install(built);
                } else {
                    committer.skipTo(built.snapshot(built.version()), () -> {});
                }
                switchAfterLogging(built, indexes).retire();
            }
        } finally {
            if (committer.storage() != built) {
                built.close();
            }
        }
        if (durable != null) {
            durable.tidy();
        }
    }

    private void rewrite(Directive.Rewrite directive, Runnable check) throws IOException {
        check.run();
        while (!copyAndSwitch(directive, check)) {
            checkRunning();
        }
        try {
            if (durable != null) {
                durable.finishRewrite();
            }
        } catch (IOException | TvaException e) {
            throw new TvaException(
                    "The " + nameOf(directive) + " has taken effect, but the store's old files could not be replaced: "
                            + e.getMessage() + ". They go with the next checkpoint, or when the store is next opened",
                    e);
        }
    }

    /** Returns false if a commit that came meanwhile needs a copy of another kind. */
    private boolean copyAndSwitch(Directive.Rewrite directive, Runnable check) throws IOException {
        Snapshot history = committer.snapshot();
        Storage target = factory.create(HistoryCopy.horizonAfter(directive, history));
        AtomicReference<@Nullable Storage> replaced = new AtomicReference<>();
        try {
            HistoryCopy copy = HistoryCopy.of(directive, history, record -> {
                checkRunning();
                target.apply(record);
            });
            Indexes.Successor indexes = committer.indexes().successor();
            for (long behind = Long.MAX_VALUE; ; ) {
                if (!catchUp(copy, history, target, indexes)) {
                    return false;
                }
                long wasBehind = behind;
                history = committer.snapshot();
                behind = history.version() - target.version();
                if (behind <= SHORT_ROUND || behind >= wasBehind) {
                    break;
                }
            }
            committer.whilePaused(() -> {
                check.run();
                if (catchUp(copy, committer.latest(), target, indexes)) {
                    committer.log(directive);
                    if (durable != null) {
                        durable.rewritten(directive instanceof Directive.Erase);
                    }
                    replaced.set(switchAfterLogging(target, indexes));
                }
            });
            return replaced.get() != null;
        } finally {
            Storage old = replaced.get();
            if (old != null) {
                old.retire();
            } else if (committer.storage() != target) {
                target.close();
            }
        }
    }

    private static boolean catchUp(HistoryCopy copy, Snapshot history, Storage target, Indexes.Successor indexes) {
        if (!copy.suits(history)) {
            return false;
        }
        copy.catchUp(history);
        indexes.catchUp(target.snapshot(target.version()));
        return true;
    }

    private Storage switchAfterLogging(Storage target, Indexes.Successor indexes) {
        try {
            return storages.switchTo(target, indexes);
        } catch (RuntimeException | Error e) {
            // The log now expects the new storage's handles, so nothing more may be committed to the old storage.
            throw committer.health().fail(e, false);
        }
    }

    private void refuseIfPastTags(Horizon horizon, boolean force) {
        List<Tag> passed = committer.catalog().tagsBefore(horizon.version());
        if (!force && !passed.isEmpty()) {
            throw new IllegalArgumentException("A purge before " + Micros.format(horizon.time())
                    + " would remove what is tagged " + Tag.describe(passed)
                    + ". Purge less, drop those tags, or force the purge, which drops them. Nothing was purged");
        }
    }

    private void exclusively(String what, DiskTask task) {
        committer.checkGate();
        // Refused here, a thread with an open batch cannot come to wait for a checkpoint that waits for the batch.
        committer.asWriter(() -> {});
        maintenance.lock();
        try {
            task.run();
        } catch (IOException | UncheckedIOException e) {
            throw new TvaException("The " + what + " failed: " + e.getMessage(), e);
        } finally {
            maintenance.unlock();
        }
    }

    private void checkRunning() {
        if (stopped) {
            throw new StoreClosedException();
        }
    }

    private static String nameOf(Directive.Rewrite directive) {
        return directive instanceof Directive.Erase ? "erasure" : "purge";
    }
}
