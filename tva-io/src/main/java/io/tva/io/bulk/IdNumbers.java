package io.tva.io.bulk;

import static java.util.Objects.requireNonNull;

import io.tva.engine.columnar.ColumnType;
import io.tva.engine.columnar.ValueColumn;
import io.tva.engine.value.Ids;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives ids small numbers, so that arrays can stand in for hash tables. For one thread. */
final class IdNumbers {
    /** Whole numbers stand for themselves if their range is at most this many times the number of cells. */
    private static final int DENSE = 2;

    private static final int NONE = -1;

    private final boolean allWhole;
    private final long least;

    /** How many numbers there are if ids stand for themselves; otherwise 0. */
    private final int range;

    private final Long2IntOpenHashMap byWhole = new Long2IntOpenHashMap();
    private final LongArrayList wholes = new LongArrayList();
    private final Object2IntOpenHashMap<Object> byObject = new Object2IntOpenHashMap<>();
    private final List<Object> objects = new ArrayList<>();

    /** For each list of objects that columns use, the numbers that are known so far. */
    private final IdentityHashMap<List<@Nullable Object>, int[]> known = new IdentityHashMap<>();

    /** Prepares for the ids in some columns of some pages. */
    IdNumbers(List<Page> pages, Function<Page, List<PageColumn>> columns) {
        boolean whole = true;
        long[] bounds = {Long.MAX_VALUE, Long.MIN_VALUE};
        long cells = 0;
        for (Page page : pages) {
            for (PageColumn column : columns.apply(page)) {
                whole &= column.isAll(ColumnType.LONG);
                widen(bounds, column.cells, page.count());
                cells += page.count();
            }
        }
        long spread = bounds[1] - bounds[0];
        allWhole = whole;
        least = bounds[0];
        range = whole && cells > 0 && spread >= 0 && spread < Math.min(DENSE * cells, 1 << 30) ? (int) spread + 1 : 0;
        byWhole.defaultReturnValue(NONE);
        byObject.defaultReturnValue(NONE);
    }

    private static void widen(long[] bounds, long[] cells, int count) {
        long least = bounds[0];
        long greatest = bounds[1];
        for (int i = 0; i < count; i++) {
            least = cells[i] < least ? cells[i] : least;
            greatest = cells[i] > greatest ? cells[i] : greatest;
        }
        bounds[0] = least;
        bounds[1] = greatest;
    }

    /** The number of each of a column's first {@code count} ids. */
    int[] of(PageColumn column, int count) {
        int[] numbers = new int[count];
        if (range > 0) {
            for (int row = 0; row < count; row++) {
                numbers[row] = (int) (column.cells[row] - least);
            }
        } else if (allWhole) {
            Arrays.setAll(numbers, row -> ofWhole(column.cells[row]));
        } else {
            int[] plusOne = known.computeIfAbsent(column.objects, list -> new int[list.size()]);
            Arrays.setAll(numbers, row -> ofCell(column, row, plusOne));
        }
        return numbers;
    }

    private int ofWhole(long id) {
        int number = byWhole.putIfAbsent(id, wholes.size());
        if (number != NONE) {
            return number;
        }
        wholes.add(id);
        return wholes.size() - 1;
    }

    private int ofCell(PageColumn column, int row, int[] plusOne) {
        ColumnType type = column.type(row);
        if (type != ColumnType.TEXT && type != ColumnType.OTHER) {
            return ofObject(column.get(row));
        }
        int index = (int) column.cells[row];
        if (plusOne[index] == 0) {
            plusOne[index] = ofObject(column.get(row)) + 1;
        }
        return plusOne[index] - 1;
    }

    private int ofObject(@Nullable Object id) {
        NotForBulk.unless(
                id instanceof Long || id instanceof String || id instanceof UUID, "an id is missing or unusual");
        int number = byObject.putIfAbsent(id, objects.size());
        if (number != NONE) {
            return number;
        }
        objects.add(Ids.require(requireNonNull(id)));
        return objects.size() - 1;
    }

    /** A bound on the numbers so far. */
    int limit() {
        return range + wholes.size() + objects.size();
    }

    Object id(int number) {
        return allWhole ? Long.valueOf(whole(number)) : objects.get(number);
    }

    /** The ids that a stretch of numbers stand for. */
    ValueColumn ids(int[] numbers, int from, int to) {
        if (allWhole) {
            long[] cells = new long[to - from];
            Arrays.setAll(cells, i -> whole(numbers[from + i]));
            return ValueColumn.ofCells(ColumnType.LONG, cells);
        }
        Object[] ids = new Object[to - from];
        Arrays.setAll(ids, i -> objects.get(numbers[from + i]));
        return ValueColumn.ofObjects(ColumnType.OTHER, ids);
    }

    private long whole(int number) {
        return range > 0 ? least + number : wholes.getLong(number);
    }
}
