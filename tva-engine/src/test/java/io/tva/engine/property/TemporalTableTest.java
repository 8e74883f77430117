package io.tva.engine.property;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import io.tva.engine.array.ChunkSource;
import io.tva.engine.simd.Kernels;
import io.tva.engine.simd.VersionSearch;
import io.tva.engine.value.PropertyChanges;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The repairs that the paper's temporal table needs, each held by a test. */
class TemporalTableTest {
    private final TemporalTable table = new TemporalTable(Kernels.select(true), new ValueHeap(ChunkSource.RAM));

    @Test
    void aColumnThatAVersionDidNotTouchIsNotTakenForItsCurrentValue() {
        int row = table.insert(changes(0, "a1", 1, "b1"));
        table.update(row, 2, changes(0, "a2"));
        table.update(row, 3, changes(1, "b2"));

        assertThat(table.read(row, 1, 1)).isEqualTo("b1");
        assertThat(table.read(row, 1, 2)).isEqualTo("b1");
        assertThat(table.read(row, 1, 3)).isEqualTo("b2");
        assertThat(table.read(row, 0, 1)).isEqualTo("a1");
    }

    @Test
    void aQuietColumnIsReadWithoutVisitingTheVersionsOfABusyOne() {
        int row = table.insert(changes(0, 0, 1, "old"));
        int last = 1_000_000;
        for (int version = 2; version < last; version++) {
            table.update(row, version, changes(0, version));
        }
        table.update(row, last, changes(1, "new"));
        // Falsify the bitmaps between the two ends, though not their summaries: a walk through them would be misled.
        int[] versions = table.versions(row);
        IntStream.range(32, last - 64).forEach(entry -> versions[VersionRow.modifyAt(entry)] = -1);

        assertThat(VersionRow.modified(versions, 500_000)).isEqualTo(-1);
        assertThat(table.read(row, 1, 1)).isEqualTo("old");
    }

    @Test
    void aVersionCostsTheSameBesideAHundredUntouchedColumns() {
        PropertyChanges hundred = new PropertyChanges();
        IntStream.range(0, 100).forEach(key -> hundred.add(key, key));
        int wide = table.insert(hundred);
        int narrow = table.insert(changes(0, 0));
        for (int version = 2; version < 1000; version++) {
            table.update(wide, version, changes(0, version));
            table.update(narrow, version, changes(0, version));
        }

        assertThat(table.versions(wide)).hasSameSizeAs(table.versions(narrow)).hasSizeLessThan(6 * 1000);
    }

    @Test
    void oldValuesReadBackOnBothSidesOfWhatFitsInAnEntry() {
        List<Object> values = List.of(
                0,
                1,
                -1,
                Integer.MAX_VALUE - 3,
                Integer.MAX_VALUE - 2,
                Integer.MAX_VALUE - 1,
                Integer.MAX_VALUE,
                Integer.MIN_VALUE,
                0L,
                -1L,
                -3L,
                (1L << 31) - 3,
                (1L << 31) - 2,
                1L << 31,
                1L << 32,
                Long.MIN_VALUE,
                0f,
                -0f,
                Float.NaN,
                0.0,
                Double.MIN_VALUE,
                true,
                false,
                "text",
                7);
        int alone = table.insert(changes(0, values.get(0)));
        int paired = table.insert(changes(0, values.get(0), 1, 0));
        for (int i = 1; i < values.size(); i++) {
            table.update(alone, 1 + i, changes(0, values.get(i)));
            table.update(paired, 1 + i, changes(0, values.get(i), 1, i));
        }
        for (int i = 0; i < values.size(); i++) {
            assertThat(table.read(alone, 0, 1 + i)).isEqualTo(values.get(i));
            assertThat(table.read(paired, 0, 1 + i)).isEqualTo(values.get(i));
        }
    }

    @Test
    void everyVersionIsFoundInRowsOfEveryLength() {
        int row = table.insert(changes(0, 0));
        for (int updates = 0; updates < 600; table.update(row, 2 * ++updates, changes(0, updates))) {
            RowCursor cursor = table.cursor(true);
            for (int at = 0; at <= 2 * updates + 2; at++) {
                int expected = Math.min(updates, at / 2);
                if (table.updatesUpTo(row, at) != expected
                        || !cursor.read(row, 0, at).equals(expected)) {
                    fail("Version " + at + " of a row with " + updates + " updates");
                }
            }
        }
    }

    @Test
    void aStaleNextOffsetIsOnlyWhereTheSearchStarts() {
        table.insert(changes(0, 0));
        table.insert(changes(0, 0));
        for (int version = 2; version <= 5000; version++) {
            table.update(version == 100 ? 0 : 1, version, changes(0, version));
        }
        table.update(0, 5001, changes(0, -1));
        RowCursor cursor = table.cursor(true);

        assertThat(VersionRow.nextOffset(table.versions(0), 0)).isEqualTo(98);
        assertThat(cursor.read(0, 0, 4000)).isEqualTo(100);
        assertThat(cursor.read(1, 0, 4000)).isEqualTo(4000);
    }

    @Test
    void aVersionWrittenBeforeTheNextRowExistedHasTheSentinel() {
        table.insert(changes(0, 0));
        table.update(0, 2, changes(0, 2));
        table.insert(changes(0, 3));
        for (int version = 4; version <= 100; version++) {
            table.update(1, version, changes(0, version));
        }
        RowCursor cursor = table.cursor(true);

        assertThat(VersionRow.nextOffset(table.versions(0), 0)).isEqualTo(VersionSearch.NO_HINT);
        assertThat(cursor.read(0, 0, 50)).isEqualTo(2);
        assertThat(cursor.read(1, 0, 50)).isEqualTo(50);
    }

    @Test
    void textThatOutgrowsTheDictionaryAndTheFirstChunksReadsBack() {
        String padding = "x".repeat(100);
        int row = table.insert(changes(0, "first"));
        for (int version = 2; version <= 40_000; version++) {
            table.update(row, version, changes(0, version == 777 ? padding.repeat(30_000) : padding + version));
        }

        assertThat(table.read(row, 0, 777)).isEqualTo(padding.repeat(30_000));
        for (int version = 778; version <= 40_000; version += 7) {
            assertThat(table.read(row, 0, version)).isEqualTo(padding + version);
        }
    }

    private static PropertyChanges changes(Object... keysAndValues) {
        PropertyChanges changes = new PropertyChanges();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            changes.add((Integer) keysAndValues[i], keysAndValues[i + 1]);
        }
        return changes;
    }
}
