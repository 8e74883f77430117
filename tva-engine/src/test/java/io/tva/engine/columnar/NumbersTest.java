package io.tva.engine.columnar;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.value.ByteReader;
import io.tva.engine.value.ByteWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class NumbersTest {
    @Test
    void everyWidthLengthAndShapeComesBackAsItWas() {
        Random random = new Random(1);
        for (int round = 0; round < 3000; round++) {
            long[] values = new long[random.nextInt(round % 3 == 0 ? 4 : 700)];
            int shift = random.nextInt(Long.SIZE);
            long unit = random.nextBoolean() ? 1 : random.nextLong() >> random.nextInt(Long.SIZE);
            boolean steps = random.nextBoolean();
            long origin = List.of(0L, Long.MIN_VALUE, Long.MAX_VALUE, random.nextLong())
                    .get(random.nextInt(4));
            for (int i = 0; i < values.length; i++) {
                values[i] = (steps && i > 0 ? values[i - 1] : origin) + unit * (random.nextLong() >> shift);
            }
            assertThat(Arrays.equals(Numbers.readLongs(new ByteReader(packed(values))), values))
                    .as("round " + round)
                    .isTrue();
        }
    }

    @Test
    void aCommonUnitAndASteadyRiseCostNothingForEachNumber() {
        Random random = new Random(2);
        long[] times = new long[25_600];
        Arrays.setAll(times, i -> i == 0 ? 1_700_000_000_000_123L : times[i - 1] + 1_000_000L * random.nextInt(16));
        assertThat(packed(times).length).isBetween(times.length / 2, times.length / 2 + 800);
        assertThat(packed(LongStream.range(7, 25_607).toArray()).length).isLessThan(800);
    }

    @Test
    void doublesKeepEveryBit() {
        List<List<Double>> columns = List.of(
                List.of(0.1, 12.25, -3.0, 1e-9),
                List.of(1.5, -0.0),
                List.of(1.0, Double.NaN, Double.POSITIVE_INFINITY),
                List.of(1e300, 0.1 + 0.2, Double.MIN_VALUE),
                List.of(0x1p63, -0x1p63));
        for (List<Double> values : columns) {
            ValueEncoder encoder = new ValueEncoder(ColumnType.DOUBLE);
            values.forEach(encoder::add);
            ByteReader in = SectionCodec.decode(SectionCodec.encode(encoder::writeTo, true));
            assertThat(ValueEncoder.read(in, ColumnType.DOUBLE).cells())
                    .containsExactly(values.stream()
                            .mapToLong(Double::doubleToRawLongBits)
                            .toArray());
        }
    }

    @Test
    void theEndsOfEdgesAreListedOnceWhetherTheyLieCloseOrFarApart() {
        assertThat(EndHandles.distinct(new int[] {64, 3, 3}, new int[] {0, 64, 63}))
                .containsExactly(0, 3, 63, 64);
        assertThat(EndHandles.distinct(new int[] {2_000_000_000, 3}, new int[] {3, 0}))
                .containsExactly(0, 3, 2_000_000_000);
    }

    private static byte[] packed(long[] values) {
        ByteWriter out = SectionCodec.newBuffer();
        Numbers.write(out, values, values.length);
        return out.toArray();
    }
}
