package io.tva.engine.property;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.array.ChunkSource;
import io.tva.engine.read.Condition;
import io.tva.engine.simd.Kernels;
import io.tva.engine.value.PropertyChanges;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ColumnFilterTest {
    private static final long[] EDGES = {0, 50, Integer.MAX_VALUE - 2, Integer.MIN_VALUE, 1L << 40};
    private static final int ROWS = 100;

    @Property(seed = "1", tries = 60)
    void aBlockIsFilteredAsItsRowsWereWritten(@ForAll long seed, @ForAll boolean simd) {
        Random random = new Random(seed);
        TemporalTable table = new TemporalTable(Kernels.select(simd), new ValueHeap(ChunkSource.RAM));
        int types = random.nextInt(3);
        Number[] values = new Number[ROWS];
        for (int row = 0; row < ROWS; row++) {
            values[row] = value(random, types);
            table.insert(change(0, values[row]));
        }
        List<Number[]> versions = new ArrayList<>();
        versions.add(values.clone());
        for (int version = 1; version < 500; version++) {
            int row = random.nextInt(random.nextBoolean() ? 3 : ROWS);
            if (random.nextInt(4) == 0) {
                table.update(row, version, change(1, version));
            } else {
                values[row] = random.nextInt(8) == 0 ? null : value(random, types);
                table.update(row, version, change(0, values[row]));
            }
            versions.add(values.clone());
        }
        for (int probe = 0; probe < 40; probe++) {
            int at = random.nextInt(versions.size());
            Condition.Range range =
                    new Condition.Range(nearAnEdge(random), probe % 3 == 0 ? Long.MAX_VALUE : nearAnEdge(random));
            List<Condition> conditions = List.of(new Condition(0, other -> false, range));
            ColumnFilter filter = new ColumnFilter(Kernels.select(simd), true, conditions, at);
            RowBatch rows = new RowBatch(Kernels.select(simd));
            for (int block = 0; block < ROWS; block += Kernels.BLOCK) {
                int count = Math.min(Kernels.BLOCK, ROWS - block);
                long candidates = (probe % 2 == 0 ? -1L : random.nextLong()) & Kernels.firstBits(count);
                long expected = 0;
                for (int i = 0; i < count; i++) {
                    Number value = versions.get(at)[block + i];
                    expected |= value != null && range.contains(value.longValue()) ? 1L << i : 0;
                }
                rows.wanted.setAll(count);
                rows.wanted.setWord(0, candidates);
                rows.setRun(table, block);
                filter.keepPassing(rows);
                assertThat(rows.wanted.word(0)).isEqualTo(expected & candidates);
            }
        }
    }

    /** Integers, longs or both. */
    private static Number value(Random random, int types) {
        long value = nearAnEdge(random);
        return types == 0 || (types == 2 && random.nextBoolean()) ? (Number) (int) value : (Number) value;
    }

    private static long nearAnEdge(Random random) {
        return EDGES[random.nextInt(EDGES.length)] + random.nextInt(5) - 2;
    }

    private static PropertyChanges change(int key, Object value) {
        PropertyChanges changes = new PropertyChanges();
        changes.add(key, value);
        return changes;
    }
}
