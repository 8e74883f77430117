package io.tva.engine.array;

import io.tva.engine.simd.Kernels;
import it.unimi.dsi.fastutil.HashCommon;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An unbounded int array, sized by need. One thread writes; any thread reads without a lock.
 *
 * <p>It is cut into pages, each in the cheapest of three forms:
 *
 * <pre>
 * null                  every item is the fill value
 * [first, step, count]  an arithmetic run, then the fill value
 * [v0, v1, v2, v3 ...]  the values (four or more), then the fill value
 * </pre>
 *
 * Sequential ids, one label for many elements, or one version for a whole batch thus cost nothing for each item.
 * A page changes form by being replaced. A reader sees an item as it was either before or after a concurrent set.
 */
public final class PackedInts {
    private static final int PAGE_BITS = 10;
    private static final int PAGE_SIZE = 1 << PAGE_BITS;
    private static final int RUN = 3;
    private static final int FIRST = 0;
    private static final int STEP = 1;
    private static final int COUNT = 2;
    private static final int[][] NO_PAGES = {};
    private static final VarHandle PAGE = MethodHandles.arrayElementVarHandle(int[][].class);

    private final int fill;
    private volatile int[][] pages = NO_PAGES;

    public PackedInts(int fill) {
        this.fill = fill;
    }

    public int get(int index) {
        int[] page = page(index >>> PAGE_BITS);
        return page == null ? fill : item(page, index & (PAGE_SIZE - 1));
    }

    /**
     * The mask of the items that lie from {@code low} to {@code high} inclusive, among the {@code count} from
     * {@code index}, which is a multiple of {@link Kernels#BLOCK}.
     */
    public long within(Kernels kernels, int index, int count, int low, int high) {
        int[] page = page(index >>> PAGE_BITS);
        if (page == null) {
            return low <= fill && fill <= high ? Kernels.firstBits(count) : 0;
        }
        int at = index & (PAGE_SIZE - 1);
        if (page.length != RUN && at + count <= page.length) {
            return kernels.within(page, at, count, low, high);
        }
        if (isConstant(page, at, count)) {
            return low <= item(page, at) && item(page, at) <= high ? Kernels.firstBits(count) : 0;
        }
        long mask = 0;
        for (int i = 0; i < count; i++) {
            int value = item(page, at + i);
            mask |= (low <= value && value <= high ? 1L : 0L) << i;
        }
        return mask;
    }

    /** As {@link #within}, for the items that have a bit set. */
    public long withBit(int index, int count, int bit) {
        int[] page = page(index >>> PAGE_BITS);
        int at = index & (PAGE_SIZE - 1);
        if (page == null || isConstant(page, at, count)) {
            return ((page == null ? fill : item(page, at)) & bit) != 0 ? Kernels.firstBits(count) : 0;
        }
        long mask = 0;
        for (int i = 0; i < count; i++) {
            mask |= ((item(page, at + i) & bit) != 0 ? 1L : 0L) << i;
        }
        return mask;
    }

    /** How many of the first {@code count} items, which ascend, are at most {@code key}. */
    public int countAtMost(int count, int key) {
        if (count == 0 || get(count - 1) <= key) {
            return count;
        }
        int low = 0;
        int high = count - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (get(middle) <= key) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    public void set(int index, int value) {
        int number = index >>> PAGE_BITS;
        int at = index & (PAGE_SIZE - 1);
        int[] page = page(number);
        if (page != null && page.length != RUN && at < page.length) {
            page[at] = value;
        } else if (value != (page == null ? fill : item(page, at))) {
            reshape(number, page, at, value);
        }
    }

    private void reshape(int number, int @Nullable [] page, int at, int value) {
        if (page == null && at == 0) {
            publish(number, new int[] {value, 0, 1});
            return;
        }
        int used = page == null ? 0 : page.length == RUN ? page[COUNT] : page.length;
        if (page != null && page.length == RUN && at == used) {
            if (value == page[FIRST] + page[STEP] * at) {
                page[COUNT] = at + 1;
                return;
            }
            if (at == 1) {
                publish(number, new int[] {page[FIRST], value - page[FIRST], 2});
                return;
            }
        }
        // Past the first page the array is evidently large, and growing in steps would only make garbage.
        int needed = Math.max(RUN + 1, Math.max(used, at + 1));
        int[] values = new int[number > 0 && page != null ? PAGE_SIZE : HashCommon.nextPowerOfTwo(needed)];
        for (int i = 0; i < values.length; i++) {
            values[i] = page == null ? fill : item(page, i);
        }
        values[at] = value;
        publish(number, values);
    }

    private static boolean isConstant(int[] page, int at, int count) {
        return page.length == RUN ? page[STEP] == 0 && at + count <= page[COUNT] : at >= page.length;
    }

    private int item(int[] page, int at) {
        if (page.length == RUN) {
            return at < page[COUNT] ? page[FIRST] + page[STEP] * at : fill;
        }
        return at < page.length ? page[at] : fill;
    }

    private int @Nullable [] page(int number) {
        int[][] directory = pages;
        return number < directory.length ? (int[]) PAGE.getAcquire(directory, number) : null;
    }

    private void publish(int number, int[] page) {
        if (number >= pages.length) {
            pages = Arrays.copyOf(pages, number + 1 + number / 2);
        }
        PAGE.setRelease(pages, number, page);
    }
}
