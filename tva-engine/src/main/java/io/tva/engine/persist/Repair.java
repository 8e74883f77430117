package io.tva.engine.persist;

import io.tva.engine.error.StoreClosedException;
import io.tva.engine.error.StoreDamagedException;
import io.tva.engine.error.StoreReadOnlyException;
import io.tva.engine.error.TvaException;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.Storage;
import io.tva.engine.storage.StorageFactory;
import io.tva.engine.tx.Committer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes a store writable again after an abandoned batch or a failed write. A storage cannot take a commit back, so it is
 * replaced by one that has only what was logged. That one has the same handles and shares the dictionary of names, so
 * readers and open transactions go on.
 *
 * <p>The next write repairs the store, or else a timer does after a second. So a program that only closes it pays nothing.
 */
public final class Repair implements Committer.Mender {
    private static final Logger LOG = LoggerFactory.getLogger(Repair.class);
    private static final long DELAY_SECONDS = 1;
    /** After an attempt that failed, the next waits this many times as long as it took. */
    private static final int PATIENCE = 5;

    private final Committer committer;
    private final StorageFactory factory;
    private final @Nullable DurableStore durable;
    private final StorageSwitch storages;
    private final ScheduledExecutorService timer;
    private final AtomicBoolean scheduled = new AtomicBoolean();
    /** A value of {@link System#nanoTime}, used only between commits. */
    private long notBefore = System.nanoTime();

    public Repair(
            Committer committer,
            StorageFactory factory,
            @Nullable DurableStore durable,
            StorageSwitch storages,
            ScheduledExecutorService timer) {
        this.committer = committer;
        this.factory = factory;
        this.durable = durable;
        this.storages = storages;
        this.timer = timer;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The task records its own failure.
    public void mendSoon() {
        try {
            if (!scheduled.getAndSet(true)) {
                timer.schedule(this::mendInBackground, DELAY_SECONDS, TimeUnit.SECONDS);
            }
        } catch (RejectedExecutionException closed) {
            LOG.debug("A store that is closing needs no repair", closed);
        }
    }

    @Override
    public void mendNow() {
        StoreReadOnlyException failure = committer.health().failure();
        long began = System.nanoTime();
        if (failure != null && (began - notBefore < 0 || (durable != null && !durable.hasRoom()))) {
            return;
        }
        try {
            if (!committer.resumeLog()) {
                replaceStorage(committer.latest().names());
            }
            committer.mended(failure);
            // A replicated store says so itself, once its topic is back too.
            if (failure != null && !committer.isShipping()) {
                LOG.info("The store takes writes again");
            }
        } catch (IOException | RuntimeException | Error e) {
            notBefore = System.nanoTime() + PATIENCE * (System.nanoTime() - began);
            throw mayPass(e) ? committer.fail(e) : committer.health().fail(e, false);
        }
    }

    /** Loads a durable store again, so that its dictionary has only the names that commits have defined. Only while paused. */
    public void reloadWithNewNames() throws IOException {
        replaceStorage(new Names());
    }

    private void mendInBackground() {
        scheduled.set(false);
        try {
            committer.asWriter(() -> {});
        } catch (StoreReadOnlyException stillFailed) {
            if (stillFailed.resumes()) {
                mendSoon();
            }
        } catch (StoreClosedException closed) {
            LOG.debug("A store that has closed needs no repair", closed);
        }
    }

    private void replaceStorage(Names names) throws IOException {
        Snapshot logged = committer.storage().snapshot(committer.lastLogged());
        Storage sound = durable != null ? durable.reload(names) : copyOf(logged);
        try {
            if (sound.version() < committer.snapshot().version() || sound.version() > logged.version()) {
                throw new IllegalStateException("The store's files end with version " + sound.version()
                        + ", which is not the last one that was committed");
            }
            storages.switchTo(sound, storages.indexesOf(sound)).retire();
        } finally {
            if (committer.storage() != sound) {
                sound.close();
            }
        }
    }

    private Storage copyOf(Snapshot history) throws IOException {
        Storage copy = factory.create(history.horizon(), history.names());
        try {
            HistoryCopy.exact(history, copy::apply).catchUp(history);
            return copy;
        } catch (RuntimeException | Error e) {
            copy.close();
            throw e;
        }
    }

    /** Whether the disk was the cause. RocksDB's failures come as plain {@link TvaException}s. */
    private static boolean mayPass(Throwable failure) {
        return failure instanceof IOException
                || failure instanceof UncheckedIOException
                || (failure instanceof TvaException && !(failure instanceof StoreDamagedException));
    }
}
