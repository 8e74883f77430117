package io.tva.engine.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TimelineTest {
    @Test
    void aGuessAtASteadyRateIsCheckedBeforeItIsUsed() {
        for (int pause : new int[] {0, 100, 400, 100_000}) {
            IntToLongFunction timeOf = version -> 10L * (version / 2) + (version > 9000 ? 10L * pause : 0);
            Timeline timeline = new Timeline();
            IntStream.rangeClosed(1, 20_000).forEach(version -> timeline.append(version, timeOf.applyAsLong(version)));
            for (int version = 1; version < 20_000; version += 2) {
                long time = timeOf.applyAsLong(version);
                assertThat(timeline.versionAt(time, 20_000)).isEqualTo(version);
                assertThat(timeline.versionAt(time + 9, 15_000)).isEqualTo(Math.min(version, 15_000));
            }
        }
    }

    @Property(tries = 100, seed = "1")
    void findsWhatACountFinds(@ForAll @IntRange(max = 3000) int versions, @ForAll long seed) {
        Random random = new Random(seed);
        Timeline timeline = new Timeline();
        long[] times = new long[versions];
        long time = -(1L << 36);
        for (int version = 1; version <= versions; version++) {
            time += random.nextBoolean() ? 0 : 1L << random.nextInt(34);
            times[version - 1] = time;
            timeline.append(version, time);
        }
        for (int probe = 0; probe < 200; probe++) {
            int newest = probe % 2 == 0 ? versions : random.nextInt(versions + 1);
            long asked = (versions == 0 ? 0 : times[random.nextInt(versions)]) + random.nextInt(3) - 1;
            assertThat(timeline.versionAt(asked, newest))
                    .isEqualTo(Arrays.stream(times, 0, newest)
                            .filter(committed -> committed <= asked)
                            .count());
        }
    }
}
