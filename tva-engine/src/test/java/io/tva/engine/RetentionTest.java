package io.tva.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.tva.engine.catalog.Tag;
import io.tva.engine.model.TestClock;
import io.tva.engine.read.Horizon;
import io.tva.engine.time.Micros;
import io.tva.engine.tx.Transaction;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class RetentionTest {
    private static final long STEP = Micros.PER_SECOND / 10;

    @Test
    void oldHistoryIsPurgedInTheBackgroundButNeverPastATag(@TempDir Path directory) throws InterruptedException {
        TestClock clock = new TestClock(0);
        StoreOptions options = StoreOptions.at(directory).withClock(clock);
        try (Store store = Store.open(options.withRetention(Duration.ofSeconds(1)))) {
            for (int version = 1; version <= 9; version++) {
                clock.set(version * STEP);
                Transaction tx = store.begin();
                tx.addVertex(null, "v");
                tx.commit();
            }
            store.tags().create("audit", 5);

            clock.set(13 * STEP);
            assertThat(nextHorizon(store, 0)).isEqualTo(new Horizon(3, 3 * STEP));
            clock.set(18 * STEP);
            assertThat(nextHorizon(store, 3)).isEqualTo(new Horizon(5, 5 * STEP));
            assertThat(store.tags().list()).containsExactly(new Tag("audit", 5));
            store.tags().drop("audit");
            assertThat(nextHorizon(store, 5)).isEqualTo(new Horizon(8, 8 * STEP));
        }
        assertThat(Stores.summarize(options).horizon().version()).isEqualTo(8);
    }

    @Test
    void aPeriodThatMakesNoSenseIsRefused() {
        for (Duration period : List.of(Duration.ZERO, Duration.ofDays(-1), Duration.ofSeconds(Long.MAX_VALUE))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> StoreOptions.inMemory().withRetention(period))
                    .withMessageContaining("such as P90D");
        }
    }

    private static Horizon nextHorizon(Store store, long after) throws InterruptedException {
        while (store.snapshot().horizon().version() == after) {
            Thread.sleep(10);
        }
        return store.snapshot().horizon();
    }
}
