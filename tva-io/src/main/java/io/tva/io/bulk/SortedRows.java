package io.tva.io.bulk;

import io.tva.engine.thread.Tasks;
import io.tva.engine.value.Limits;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The rows of one kind of element in order of time. A row's <em>address</em> is its page's number and its place there. */
final class SortedRows {
    final long[] times;
    final int[] addresses;

    private final Page[] pages;
    private final int shift;
    private final boolean isUniform;

    /** If the rows are uniform: the cells by key and by page. */
    private final long[][][] cells;

    /** Rows with equal times keep the order of their pages. */
    SortedRows(List<Page> all) throws IOException {
        pages = all.toArray(Page[]::new);
        int longest = all.stream().mapToInt(Page::count).max().orElse(1);
        shift = Integer.SIZE - Integer.numberOfLeadingZeros(longest - 1);
        NotForBulk.unless((long) pages.length << shift <= Limits.ELEMENTS, "there are too many rows");
        times = new long[all.stream().mapToInt(Page::count).sum()];
        addresses = new int[times.length];
        for (int number = 0, next = 0; number < pages.length; next += pages[number++].count()) {
            System.arraycopy(pages[number].times(), 0, times, next, pages[number].count());
            countFrom(number << shift, next, pages[number].count());
        }
        TimeSort.sort(times, addresses);
        isUniform = pages.length > 0 && all.stream().allMatch(page -> areAlike(page, pages[0]));
        cells = new long[isUniform ? pages[0].values().size() : 0][][];
        Arrays.setAll(
                cells,
                key -> all.stream().map(page -> page.values().get(key).cells).toArray(long[][]::new));
    }

    private static boolean areAlike(Page one, Page other) {
        return one.source().keys().equals(other.source().keys())
                && IntStream.range(0, one.values().size())
                        .allMatch(key ->
                                one.values().get(key).isLike(other.values().get(key)));
    }

    /** Whether all rows have the same keys, each with one type. */
    boolean isUniform() {
        return isUniform;
    }

    /** For uniform rows: the cells of the key with an index, at a stretch of some addresses. */
    long[] cells(int key, int[] at, int from, int to) {
        long[][] byPage = cells[key];
        long[] result = new long[to - from];
        for (int i = 0; i < result.length; i++) {
            result[i] = byPage[pageNumber(at[from + i])][row(at[from + i])];
        }
        return result;
    }

    private void countFrom(int address, int first, int count) {
        for (int i = 0; i < count; i++) {
            addresses[first + i] = address + i;
        }
    }

    int count() {
        return times.length;
    }

    int pageNumber(int address) {
        return address >>> shift;
    }

    Page page(int address) {
        return pages[address >>> shift];
    }

    int row(int address) {
        return address & ((1 << shift) - 1);
    }

    /** A column in order of time, from an array for each page. */
    int[] gather(Function<Page, int[]> column) throws IOException {
        int[][] byPage = new int[pages.length][];
        Arrays.setAll(byPage, number -> column.apply(pages[number]));
        int[] result = new int[addresses.length];
        int share = 1 << 16;
        Tasks.run("tva-import", (result.length + share - 1) / share, number -> {
            for (int i = number * share, limit = Math.min(result.length, i + share); i < limit; i++) {
                result[i] = byPage[pageNumber(addresses[i])][row(addresses[i])];
            }
        });
        return result;
    }
}
