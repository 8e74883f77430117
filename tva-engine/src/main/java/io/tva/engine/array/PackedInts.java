package io.tva.engine.array;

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
 *
 * <p>Publication rule: a page changes form by being replaced, with a release store. Other sets are plain stores, so a
 * reader sees an item as it was either before or after a concurrent set, and the caller must publish what depends on it.
 */
public final class PackedInts {
    private static final int PAGE_BITS = 10;
    /** Items in a page. A batch that stays within one is the quickest to read. */
    public static final int PAGE_SIZE = 1 << PAGE_BITS;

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

    /** Whether every item is still the fill value. */
    public boolean isBlank() {
        return pages.length == 0;
    }

    /** Copies the {@code count} items from {@code index} to the start of an array. */
    public void copy(int index, int count, int[] into) {
        for (int done = 0; done < count; ) {
            int[] page = page((index + done) >>> PAGE_BITS);
            int at = (index + done) & (PAGE_SIZE - 1);
            int length = Math.min(count - done, PAGE_SIZE - at);
            int stored = page == null ? 0 : Math.max(0, Math.min(length, used(page) - at));
            if (page != null && page.length == RUN) {
                for (int i = 0, step = page[STEP], value = page[FIRST] + step * at; i < stored; i++, value += step) {
                    into[done + i] = value;
                }
            } else if (page != null && stored > 0) {
                System.arraycopy(page, at, into, done, stored);
            }
            Arrays.fill(into, done + stored, done + length, fill);
            done += length;
        }
    }

    /** Copies the items at the first {@code count} of some indexes to the start of an array, which may be the same. */
    public void gather(int[] indexes, int count, int[] into) {
        int[][] directory = pages;
        for (int i = 0; i < count; i++) {
            int number = indexes[i] >>> PAGE_BITS;
            int[] page = number < directory.length ? (int[]) PAGE.getAcquire(directory, number) : null;
            into[i] = page == null ? fill : item(page, indexes[i] & (PAGE_SIZE - 1));
        }
    }

    /** True only if none of the {@code count} items from {@code index} lies in a range. It does not look at each. */
    public boolean isKnownOutside(int index, int count, int low, int high) {
        int[] page = page(index >>> PAGE_BITS);
        int at = index & (PAGE_SIZE - 1);
        if (at + count > PAGE_SIZE || (low <= fill && fill <= high)) {
            return false;
        }
        return page == null
                || at >= used(page)
                || (page.length == RUN && page[STEP] == 0 && (page[FIRST] < low || page[FIRST] > high));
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

    /** Sets the {@code count} items from {@code index} to the first of an array's, a whole page at a time where it can. */
    public void setAll(int index, int[] values, int count) {
        for (int done = 0; done < count; ) {
            int number = (index + done) >>> PAGE_BITS;
            int length = Math.min(count - done, PAGE_SIZE - ((index + done) & (PAGE_SIZE - 1)));
            if (length == PAGE_SIZE && page(number) == null) {
                setPage(number, values, done);
            } else {
                for (int i = done; i < done + length; i++) {
                    set(index + i, values[i]);
                }
            }
            done += length;
        }
    }

    private void setPage(int number, int[] values, int from) {
        int step = values[from + 1] - values[from];
        int run = 2;
        while (run < PAGE_SIZE && values[from + run] - values[from + run - 1] == step) {
            run++;
        }
        if (run < PAGE_SIZE) {
            setBrokenPage(number, values, from, run);
        } else if (step != 0 || values[from] != fill) {
            publish(number, new int[] {values[from], step, PAGE_SIZE});
        }
    }

    /** A run that only the fill value follows is still a run. */
    private void setBrokenPage(int number, int[] values, int from, int run) {
        int used = PAGE_SIZE;
        while (used > 0 && values[from + used - 1] == fill) {
            used--;
        }
        publish(
                number,
                used <= run
                        ? new int[] {values[from], values[from + 1] - values[from], used}
                        : Arrays.copyOfRange(values, from, from + Math.max(RUN + 1, HashCommon.nextPowerOfTwo(used))));
    }

    private void reshape(int number, int @Nullable [] page, int at, int value) {
        if (page == null && at == 0) {
            publish(number, new int[] {value, 0, 1});
            return;
        }
        int used = page == null ? 0 : used(page);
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

    /** How many items a page holds before the fill values. */
    private static int used(int[] page) {
        return page.length == RUN ? page[COUNT] : page.length;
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
        int[] before = page(number);
        assert before == null || used(page) >= used(before) : "A page must not lose items";
        if (number >= pages.length) {
            pages = Arrays.copyOf(pages, number + 1 + number / 2);
        }
        PAGE.setRelease(pages, number, page);
    }
}
