package io.tva.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.log.SyncMode;
import io.tva.engine.model.BatchCheck;
import io.tva.engine.model.Model;
import io.tva.engine.model.ModelCheck;
import io.tva.engine.model.RandomHistory;
import io.tva.engine.persist.CheckpointPolicy;
import io.tva.engine.read.Direction;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.storage.Tuning;
import io.tva.engine.tx.Transaction;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RandomHistoryTest {
    static Stream<Arguments> seedsInEachMode() {
        return LongStream.range(0, Long.getLong("tva.seeds", 12))
                .boxed()
                .flatMap(seed -> Stream.of(StorageMode.values())
                        // Reads cost far more in full mode. Every fourth seed still meets each checkpoint policy.
                        .filter(mode -> mode != StorageMode.FULL || seed % 4 == 0)
                        .map(mode -> Arguments.of(seed, mode)));
    }

    /** Three lives of a store: it is reopened from its log or from a checkpoint, and purged in the second. */
    @ParameterizedTest
    @MethodSource("seedsInEachMode")
    void agreesWithTheModelAtEveryVersionWithAndWithoutSimdAndAfterReopening(
            long seed, StorageMode mode, @TempDir Path directory) {
        Random random = new Random(seed * 7919 + mode.code());
        RandomHistory history = new RandomHistory(random.nextLong());
        StoreOptions options = StoreOptions.at(directory)
                .withMode(mode)
                .withClock(history.clock)
                .withSync(SyncMode.INTERVAL);
        boolean simd = seed % 2 == 0;
        for (int opening = 0; opening < 3; opening++, simd = !simd) {
            CheckpointPolicy policy =
                    seed % 3 == 0 ? CheckpointPolicy.MANUAL : new CheckpointPolicy(1000, seed % 3 == 1);
            try (Store store = Store.open(
                    options.withSimd(simd).withTuning(smallTuning(random)).withCheckpoints(policy))) {
                check(store.snapshot(), history, random);
                Snapshot early = null;
                for (int commit = 0; commit < 35; commit++) {
                    history.commit(store, RandomHistoryTest::seesItsOwnWrites);
                    early = commit == 10 ? store.snapshot() : early;
                    if (commit % 10 == 0) {
                        assertThat(store.stats().edges())
                                .isEqualTo(history.model
                                        .at(history.model.version())
                                        .edges()
                                        .size());
                    }
                    if (opening == 1 && commit % 12 == 11) {
                        purge(store, history, random);
                    }
                }
                check(store.snapshot(), history, random);
                check(early, history, random);
            }
        }
        assertThat(Stores.check(options).problems()).isEmpty();
    }

    private static void purge(Store store, RandomHistory history, Random random) {
        long time = history.model.timeOf(1 + random.nextInt(history.model.version())) - random.nextInt(2);
        history.clock.set(Math.max(history.clock.micros(), time));
        Horizon before = store.snapshot().horizon();
        Horizon after = store.purge(time);
        assertThat(after.time())
                .isEqualTo(time > history.model.timeOf(1) ? Math.max(time, before.time()) : before.time());
    }

    private static void check(Snapshot snapshot, RandomHistory history, Random random) {
        new ModelCheck(snapshot, history.model).everyVersionAndSomeRanges(random);
    }

    private static Tuning smallTuning(Random random) {
        return new Tuning(
                random.nextInt(12),
                random.nextInt(12),
                1 + random.nextInt(16),
                4 + random.nextInt(40),
                random.nextInt(4) > 0);
    }

    private static void seesItsOwnWrites(Transaction tx, Model.State expected) {
        Snapshot present = tx.present();
        new BatchCheck(present, new Random(present.version())).everythingAt(present.version());
        assertThat(ModelCheck.stateAt(present, present.version())).isEqualTo(expected);
        for (Direction direction : Direction.values()) {
            assertThat(ModelCheck.edgesByAdjacency(present, present.version(), direction))
                    .isEqualTo(expected.edges());
        }
    }
}
