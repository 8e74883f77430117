package io.tva.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.log.SyncMode;
import io.tva.engine.model.Model;
import io.tva.engine.model.ModelCheck;
import io.tva.engine.model.RandomHistory;
import io.tva.engine.read.Direction;
import io.tva.engine.read.Snapshot;
import io.tva.engine.topology.Tuning;
import io.tva.engine.tx.Transaction;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RandomHistoryTest {
    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("tva.seeds", 24));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void agreesWithTheModelAtEveryVersionWithAndWithoutSimdAndAfterReopening(long seed, @TempDir Path directory) {
        Random random = new Random(seed * 7919);
        RandomHistory history = new RandomHistory(random.nextLong());
        StoreOptions options =
                StoreOptions.at(directory).withClock(history.clock).withSync(SyncMode.INTERVAL);
        boolean simd = seed % 2 == 0;
        for (int opening = 0; opening < 2; opening++, simd = !simd) {
            try (Store store = Store.open(options.withSimd(simd).withTuning(smallTuning(random)))) {
                new ModelCheck(store.snapshot(), history.model).everyVersionAndSomeRanges(random);
                Snapshot early = null;
                for (int commit = 0; commit < 60; commit++) {
                    history.commit(store, RandomHistoryTest::seesItsOwnWrites);
                    early = commit == 20 ? store.snapshot() : early;
                    if (commit % 10 == 0) {
                        assertThat(store.stats().edges())
                                .isEqualTo(history.model
                                        .at(history.model.version())
                                        .edges()
                                        .size());
                    }
                }
                new ModelCheck(store.snapshot(), history.model).everyVersionAndSomeRanges(random);
                new ModelCheck(early, history.model).everyVersionAndSomeRanges(random);
            }
        }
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
        assertThat(ModelCheck.stateAt(present, present.version())).isEqualTo(expected);
        for (Direction direction : Direction.values()) {
            assertThat(ModelCheck.edgesByAdjacency(present, present.version(), direction))
                    .isEqualTo(expected.edges());
        }
    }
}
