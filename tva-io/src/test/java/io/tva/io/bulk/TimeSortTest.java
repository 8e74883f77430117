package io.tva.io.bulk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TimeSortTest {
    @Test
    void sortsAnySpreadOfTimesAndKeepsTheOrderOfEqualOnes() throws IOException {
        Random random = new Random(5);
        for (int round = 0; round < 60; round++) {
            int shift = random.nextInt(Long.SIZE);
            boolean skewed = random.nextBoolean();
            long[] times = new long[round < 3 ? 70_000 : random.nextInt(3000)];
            Arrays.setAll(times, i -> random.nextLong() >> (skewed ? random.nextInt(Long.SIZE) : shift));
            long[] given = times.clone();
            int[] rows = IntStream.range(0, times.length).toArray();
            int[] expected = Arrays.stream(rows)
                    .boxed()
                    .sorted(Comparator.comparingLong(row -> given[row]))
                    .mapToInt(row -> row)
                    .toArray();
            TimeSort.sort(times, rows);
            assertThat(rows).isEqualTo(expected);
            assertThat(times)
                    .isEqualTo(Arrays.stream(rows).mapToLong(row -> given[row]).toArray());
        }
    }
}
