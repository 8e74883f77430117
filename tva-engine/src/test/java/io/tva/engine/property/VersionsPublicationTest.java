package io.tva.engine.property;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.array.ChunkSource;
import io.tva.engine.array.PagedRefs;
import io.tva.engine.model.Race;
import io.tva.engine.read.Condition;
import io.tva.engine.simd.Kernels;
import io.tva.engine.simd.VersionSearch;
import io.tva.engine.value.PropertyChanges;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An update archives the old value and publishes its entry, and only then overwrites the cell. */
@Tag("interleavings")
class VersionsPublicationTest {
    private static final Kernels KERNELS = Kernels.select(false);
    private static final int KEY = 0;
    private static final int OTHER_KEY = 1;

    /** With 3 entries the row is full and with 4 it has room. With 14 it gains milestones, and with 31 a second group. */
    @ParameterizedTest
    @ValueSource(ints = {3, 4, 14, 31})
    void aRowsSizeCoversOnlyWholeEntries(int entries) {
        Race.explore(this, () -> {
            PagedRefs<int[]> rows = new PagedRefs<>();
            Runnable append = () -> {
                int[] row = rows.get(0);
                int end = row == null ? 1 : VersionRow.size(row) + 1;
                rows.set(0, VersionRow.append(row, end, 1 << (end - 1), 100 + end, 0));
            };
            IntStream.range(0, entries).forEach(i -> append.run());
            return new Race<>(
                    append,
                    () -> {
                        int[] row = rows.require(0);
                        int last = VersionRow.size(row) - 1;
                        return List.of(
                                last,
                                VersionRow.end(row, last),
                                VersionRow.offset(row, last),
                                VersionRow.nextModifying(row, 0, 1 << last),
                                VersionRow.indexAt(KERNELS, row, entries, VersionSearch.NO_HINT));
                    },
                    seen -> {
                        int last = seen.get(0);
                        assertThat(last).isIn(entries - 1, entries);
                        assertThat(seen).containsExactly(last, last + 1, 101 + last, last, entries);
                    });
        });
    }

    /** Each value differs from the one before in both halves, and is too large to lie in an entry. */
    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void aReaderOfThePresentKeepsItsValueWhileTheCellIsOverwritten(int updates) {
        Race.explore(this, () -> {
            TemporalTable table = tableAfter(updates);
            int now = updates + 1;
            return new Race<>(
                    () -> table.update(0, now + 1, changes(KEY, valueAt(now + 1))),
                    () -> table.read(0, KEY, now),
                    seen -> assertThat(seen).isEqualTo(valueAt(now)));
        });
    }

    @Test
    void aReaderOfAllKeysMissesNoneThatIsBeingRemovedAndSeesNoneThatIsBeingAdded() {
        Race.explore(this, () -> {
            TemporalTable table = tableAfter(0);
            PropertyChanges changes = changes(KEY, null);
            changes.add(OTHER_KEY, 5);
            return new Race<>(
                    () -> table.update(0, 2, changes),
                    () -> {
                        List<Object> values = new ArrayList<>();
                        table.readAll(0, 1, (key, value) -> values.add(value));
                        return values;
                    },
                    seen -> assertThat(seen).containsExactly(valueAt(1)));
        });
    }

    /** The new value is another int, one that needs the cell's high half, or none. */
    @ParameterizedTest
    @NullSource
    @ValueSource(longs = {2, 1L << 40})
    void aBatchOfCellsIsCopiedBeforeItsChangedRowsAreSought(Long next) {
        Race.explore(this, () -> {
            TemporalTable table = new TemporalTable(KERNELS, new ValueHeap(ChunkSource.RAM));
            table.insert(changes(KEY, 1L));
            Condition isOne = new Condition(KEY, value -> value.equals(1L), new Condition.Range(1, 1));
            ColumnFilter filter = new ColumnFilter(KERNELS, true, List.of(isOne), 1);
            RowBatch rows = new RowBatch(KERNELS);
            rows.setList(table, new int[] {0}, 1);
            return new Race<>(
                    () -> table.update(0, 2, changes(KEY, next)),
                    () -> {
                        filter.keepPassing(rows);
                        return rows.wanted.count();
                    },
                    passed -> assertThat(passed).isOne());
        });
    }

    /** One row, created at version 1 and updated at each version after it. */
    private static TemporalTable tableAfter(int updates) {
        TemporalTable table = new TemporalTable(KERNELS, new ValueHeap(ChunkSource.RAM));
        table.insert(changes(KEY, valueAt(1)));
        IntStream.range(2, updates + 2).forEach(version -> table.update(0, version, changes(KEY, valueAt(version))));
        return table;
    }

    private static long valueAt(int version) {
        return (long) version << 40 | version;
    }

    private static PropertyChanges changes(int key, Object value) {
        PropertyChanges changes = new PropertyChanges();
        changes.add(key, value);
        return changes;
    }
}
