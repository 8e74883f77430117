package io.tva.engine.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class KernelsTest {
    private static final List<Kernels> BOTH = List.of(Kernels.select(true), Kernels.select(false));

    @Test
    void theVectorKernelsAreReallyUnderTest() {
        assertThat(Kernels.select(true).vectorBits()).isGreaterThanOrEqualTo(128);
        assertThat(Kernels.select(false).vectorBits()).isZero();
    }

    @Property(seed = "1")
    void bothMatchControlBytesAsALoopDoes(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] alphabet = {0, 1, 0x7F, (byte) 0x80, (byte) 0x81};
        byte[] controls = new byte[16 + random.nextInt(20)];
        for (int i = 0; i < controls.length; i++) {
            controls[i] = alphabet[random.nextInt(alphabet.length)];
        }
        int at = random.nextInt(controls.length - 15);
        for (byte tag : alphabet) {
            long expected = mask(16, i -> controls[at + i] == tag);
            BOTH.forEach(k -> assertThat(k.matchControls(controls, at, tag)).isEqualTo((int) expected));
        }
    }

    @Property(seed = "2")
    void bothFilterIntsAsALoopDoes(@ForAll long seed) {
        Random random = new Random(seed);
        int count = 1 + random.nextInt(64);
        int[] extremes = {Integer.MIN_VALUE, -1, 0, 1, 2, 3, 4, Integer.MAX_VALUE};
        int[] data = random.ints(2 * count + random.nextInt(12), 0, extremes.length)
                .map(i -> extremes[i])
                .toArray();
        int a = extremes[random.nextInt(extremes.length)];
        int b = extremes[random.nextInt(extremes.length)];
        for (Kernels kernels : BOTH) {
            assertThat(kernels.overlapping(data, 0, count, count, a, b))
                    .isEqualTo(mask(count, i -> data[i] < b && data[count + i] > a));
            int skipped = kernels.skipUnequal(data, 1, count, a);
            assertThat(skipped).isBetween(1, 1 + count);
            assertThat(Arrays.stream(data, 1, skipped).noneMatch(value -> value == a))
                    .isTrue();
            assertThat(kernels.within(data, count, count, a, b))
                    .isEqualTo(mask(count, i -> a <= data[count + i] && data[count + i] <= b));
        }
    }

    @Property(seed = "4")
    void bothFilterLongsAsALoopDoes(@ForAll long seed) {
        Random random = new Random(seed);
        int count = 1 + random.nextInt(64);
        long[] extremes = {Long.MIN_VALUE, Integer.MIN_VALUE, -1, 0, 1, 1L << 32, Long.MAX_VALUE};
        long[] data = random.ints(3 + count + random.nextInt(12), 0, extremes.length)
                .mapToLong(i -> extremes[i])
                .toArray();
        long a = extremes[random.nextInt(extremes.length)];
        long b = extremes[random.nextInt(extremes.length)];
        for (Kernels kernels : BOTH) {
            assertThat(kernels.within(data, 3, count, a, b))
                    .isEqualTo(mask(count, i -> a <= data[3 + i] && data[3 + i] <= b));
        }
    }

    @Property(seed = "5", tries = 300)
    void bothWidenAndSummarizeAsALoopDoes(@ForAll long seed) {
        Random random = new Random(seed);
        int count = 1 + random.nextInt(300);
        int[] highs = random.ints(count + random.nextInt(3)).toArray();
        int[] lows = random.ints(count + random.nextInt(3)).toArray();
        long[] widened = Arrays.stream(lows, 0, count).asLongStream().toArray();
        long[] joined = IntStream.range(0, count)
                .mapToLong(i -> (long) highs[i] << 32 | Integer.toUnsignedLong(lows[i]))
                .toArray();
        for (Kernels kernels : BOTH) {
            long[] found = new long[count];
            kernels.widen(lows, count, found);
            assertThat(found).isEqualTo(widened);
            kernels.join(highs, lows, count, found);
            assertThat(found).isEqualTo(joined);
            assertThat(kernels.summarize(lows, count)).isEqualTo(summary(widened));
            assertThat(kernels.summarize(joined, count)).isEqualTo(summary(joined));
        }
    }

    private static Kernels.Summary summary(long[] values) {
        LongSummaryStatistics all = Arrays.stream(values).summaryStatistics();
        return new Kernels.Summary(all.getSum(), all.getMin(), all.getMax());
    }

    @Property(seed = "3", tries = 300)
    void aSearchIsRightFromAnyHintAndAtAnyRateOfChange(@ForAll long seed) {
        Random random = new Random(seed);
        int count = random.nextInt(random.nextBoolean() ? 40 : 3000);
        int[] data = new int[3 + count + random.nextInt(9)];
        for (int i = 0, version = 1; i < count; i++) {
            version += random.nextInt(200) == 0 ? random.nextInt(1_000_000) : random.nextInt(3);
            data[3 + i] = version;
        }
        for (int probe = 0; probe < 30; probe++) {
            int key = count == 0 ? 5 : data[3 + random.nextInt(count)] + random.nextInt(3) - 1;
            int expected = (int)
                    Arrays.stream(data, 3, 3 + count).filter(v -> v <= key).count();
            int hint = random.nextInt(count + 5) - 1;
            for (Kernels kernels : BOTH) {
                assertThat(VersionSearch.countAtMost(kernels, data, 3, count, key))
                        .isEqualTo(expected);
                assertThat(VersionSearch.countAtMost(kernels, data, 3, count, key, hint))
                        .isEqualTo(expected);
            }
        }
    }

    private static long mask(int count, IntPredicate test) {
        return IntStream.range(0, count).filter(test).mapToLong(i -> 1L << i).sum();
    }
}
