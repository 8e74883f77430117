package io.tva.engine.fault;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.error.StoreDamagedException;
import io.tva.engine.error.TvaException;
import io.tva.engine.fault.SimulatedDisk.Platform;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.log.SyncMode;
import io.tva.engine.persist.CheckpointPolicy;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.tx.Batch;
import io.tva.engine.tx.Transaction;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Takes a store through every kind of write on a simulated disk, and keeps note of what it has promised. */
final class Script {
    private static final IndexDefinition INDEX = new IndexDefinition(ElementKind.EDGE, "text", true, "has");
    private static final String TAG = "tag";
    private static final String SECRET = Ledger.secret(0, 2);
    private static final int BATCH_LANE = 1;
    private static final int BATCH_COMMITS = 3;

    /** The least that must survive a power cut. A backup that has begun has {@code copy} versions, if it opens at all. */
    record Promise(long version, long horizon, boolean indexed, long tag, boolean erased, long copy, boolean copied) {}

    final SimulatedDisk disk;
    private final StoreOptions options;
    private final Path copyPath;
    private final SyncMode sync;
    private Store store;
    private long acknowledged;
    private volatile long durable;
    private volatile long horizon;
    private volatile boolean indexed;
    private volatile long tag;
    private volatile boolean erased;
    private volatile long copy;
    private volatile boolean copied;

    Script(Path root, StorageMode mode, SyncMode sync) {
        this(root, mode, sync, Platform.POSIX);
    }

    Script(Path root, StorageMode mode, SyncMode sync, Platform platform) {
        this.disk = new SimulatedDisk(root, platform);
        this.sync = sync;
        this.copyPath = root.resolve("copy");
        this.options = StoreOptions.at(root.resolve("store"))
                .withMode(mode)
                .withSync(sync)
                .withCheckpoints(new CheckpointPolicy(Long.MAX_VALUE, true));
    }

    List<Runnable> steps() {
        return List.of(
                this::reopen,
                this::commit,
                this::commitWithSecret,
                this::batch,
                this::correct,
                this::index,
                this::checkpoint,
                this::batch,
                this::abandonBatch,
                this::correct,
                this::commit,
                this::tag,
                this::purge,
                this::commit,
                this::erase,
                this::backUp,
                this::reopen,
                this::commit);
    }

    Promise promise() {
        return new Promise(durable, horizon, indexed, tag, erased, copy, copied);
    }

    /** Runs a step that may be refused. Either way, readers see exactly what was acknowledged. */
    boolean attempt(Runnable step) {
        boolean succeeded = true;
        try {
            step.run();
        } catch (TvaException refused) {
            assertThat(refused).isNotInstanceOf(StoreDamagedException.class);
            succeeded = false;
        } catch (OutOfMemoryError injected) {
            succeeded = false;
        }
        if (store != null) {
            Snapshot now = store.snapshot();
            assertThat(now.version()).isEqualTo(acknowledged);
            Ledger.verify(now, acknowledged);
        }
        return succeeded;
    }

    void reopen() {
        close();
        store = Store.open(options.withDisk(disk));
        assertThat(store.snapshot().version()).isGreaterThanOrEqualTo(acknowledged);
        acknowledged = store.snapshot().version();
        durable = acknowledged;
    }

    void close() {
        try (Store closing = store) {
            store = null;
        }
    }

    boolean isOpen() {
        return store != null;
    }

    void commit() {
        commit(store.begin(), 0);
        acknowledge();
    }

    private void commitWithSecret() {
        Transaction tx = store.begin();
        tx.setCommitTime(1000 * (acknowledged + 1));
        Ledger.commitWithSecret(tx, 0);
        acknowledge();
    }

    private void correct() {
        Ledger.commitLate(store.begin(), 0);
        acknowledge();
        assertThat(store.snapshot().correctedChanges(acknowledged)).isNotEmpty();
    }

    private void acknowledge() {
        acknowledged++;
        if (sync == SyncMode.COMMIT) {
            durable = acknowledged;
        }
    }

    /** Opens what a power cut left, which has to keep a promise, and then to keep a further commit through another cut. */
    void verify(SimulatedDisk survivor, Promise promise, Random random) {
        StoreOptions reopening = options.withSync(SyncMode.COMMIT).withCheckpoints(CheckpointPolicy.MANUAL);
        List<SimulatedDisk> cutWhileRecovering = new ArrayList<>(List.of(survivor.afterPowerCut(random)));
        survivor.hook = changes -> {
            if (changes && random.nextInt(4) == 0) {
                cutWhileRecovering.set(0, survivor.afterPowerCut(random));
            }
        };
        SimulatedDisk cutAgain;
        long version;
        try (Store recovered = Store.open(reopening.withDisk(survivor))) {
            survivor.hook = changes -> {};
            version = verify(recovered, promise);
            if (!Ledger.hasSecret(recovered.snapshot(), SECRET)) {
                assertThat(secretsIn(survivor))
                        .as("erased, but still in a file")
                        .isEmpty();
            }
            commit(recovered.begin(), 0);
            cutAgain = survivor.afterPowerCut(random);
        }
        boolean early = random.nextBoolean();
        try (Store recovered = Store.open(reopening.withDisk(early ? cutWhileRecovering.get(0) : cutAgain))) {
            assertThat(verify(recovered, promise)).isGreaterThanOrEqualTo(early ? 0 : version + 1);
        }
        verifyCopy(reopening.withDisk(survivor).withDirectory(copyPath), survivor, promise);
    }

    private void verifyCopy(StoreOptions opening, SimulatedDisk survivor, Promise promise) {
        try {
            if (promise.copied || !survivor.list(copyPath).isEmpty()) {
                try (Store opened = Store.open(opening)) {
                    assertThat(Ledger.verify(opened.snapshot())).isGreaterThanOrEqualTo(promise.copy);
                }
            }
        } catch (TvaException | IOException refused) {
            assertThat(promise.copied)
                    .as("a finished copy was refused: %s", refused)
                    .isFalse();
        }
    }

    private static long verify(Store recovered, Promise promise) {
        Snapshot snapshot = recovered.snapshot();
        assertThat(Ledger.verify(snapshot)).isGreaterThanOrEqualTo(promise.version);
        assertThat(Ledger.steps(snapshot, BATCH_LANE, snapshot.version()) % BATCH_COMMITS)
                .as("half a batch")
                .isZero();
        assertThat(snapshot.horizon().version()).isGreaterThanOrEqualTo(promise.horizon);
        if (promise.indexed) {
            assertThat(recovered.indexes().definitions()).containsExactly(INDEX);
        }
        if (promise.tag > 0) {
            assertThat(recovered.tags().resolve(TAG)).isEqualTo(promise.tag);
        }
        if (promise.erased) {
            assertThat(Ledger.hasSecret(snapshot, SECRET)).isFalse();
        }
        return snapshot.version();
    }

    private static void commit(Transaction tx, int lane) {
        tx.setCommitTime(1000 * (tx.committed().version() + 1));
        Ledger.commit(tx, lane);
    }

    private void batch() {
        try (Batch batch = store.beginBatch()) {
            for (int i = 0; i < BATCH_COMMITS; i++) {
                commit(batch.begin(), BATCH_LANE);
            }
            batch.commit();
        }
        acknowledged += BATCH_COMMITS;
        durable = acknowledged;
    }

    private void abandonBatch() {
        try (Batch batch = store.beginBatch()) {
            commit(batch.begin(), BATCH_LANE);
        }
    }

    private void tag() {
        tag = store.tags().create(TAG).version();
        durable = acknowledged;
    }

    private void erase() {
        assertThat(store.erase(List.of(SECRET), List.of()).vertices()).isEqualTo(1);
        erased = true;
        durable = acknowledged;
    }

    private Set<String> secretsIn(SimulatedDisk survivor) {
        try {
            return Secrets.foundIn(survivor, Proof.filesUnder(survivor, options.directory()), List.of(SECRET));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void checkpoint() {
        store.checkpoint();
        durable = acknowledged;
    }

    private void index() {
        store.indexes().create(INDEX);
        indexed = true;
    }

    private void purge() {
        horizon = Ledger.purge(store, 1).version();
        durable = acknowledged;
    }

    private void backUp() {
        copy = acknowledged;
        store.backUp(copyPath);
        copied = true;
    }
}
