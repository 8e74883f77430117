package io.tva.engine.property;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.array.ChunkSource;
import io.tva.engine.read.Cells;
import io.tva.engine.simd.Kernels;
import io.tva.engine.value.PropertyChanges;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Batches of long histories, whose rows change at such different rates that hints are often far off. */
class OldCellsTest {
    private static final int ROWS = 300;
    private static final int VERSIONS = 30_000;

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void everyRowGetsTheValueThatItHad(boolean skipping) {
        Kernels kernels = Kernels.select(true);
        TemporalTable table = new TemporalTable(kernels, new ValueHeap(ChunkSource.RAM));
        IntStream.range(0, ROWS).forEach(row -> table.insert(value(1)));
        Random random = new Random(1);
        int[] updated = new int[VERSIONS + 1];
        for (int version = 2; version <= VERSIONS; version++) {
            int row = random.nextInt(ROWS);
            updated[version] = random.nextInt(4) == 0 || (row % 50 == 1 && version > 2000) ? row - row % 10 : row;
            table.update(updated[version], version, value(version));
        }
        int[] expected = new int[ROWS];
        Arrays.fill(expected, 1);
        for (int at = 1; at <= VERSIONS; at++) {
            expected[updated[at]] = at;
            if (at % 97 == 1 || at > VERSIONS - 3) {
                int[] rows = IntStream.range(0, ROWS + 20)
                        .map(i -> i % ROWS)
                        .filter(row -> random.nextInt(12) > 0)
                        .toArray();
                rows = at % 2 == 0
                        ? IntArrays.shuffle(rows, random)
                        : IntStream.of(rows).sorted().toArray();
                RowBatch batch = new RowBatch(kernels);
                batch.setList(table, rows, rows.length);
                Cells cells = new Cells();
                new KeyReader(kernels, skipping, at).read(batch, 0, false, cells);
                assertThat(Arrays.copyOf(cells.ints, cells.count))
                        .as("at %d", at)
                        .isEqualTo(IntStream.of(rows).map(row -> expected[row]).toArray());
            }
        }
    }

    private static PropertyChanges value(int value) {
        PropertyChanges changes = new PropertyChanges();
        changes.add(0, value);
        return changes;
    }
}
