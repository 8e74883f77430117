package io.tva.io.bulk;

import static java.util.Objects.requireNonNullElse;

import io.tva.engine.read.Names;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Numbers the labels of rows at once, and gives each its code in the store when it is first used, as commits would. */
final class LabelCodes {
    private final Names numbered = new Names();
    private final Names stored;
    private int[] codes = {};

    LabelCodes(Names stored) {
        this.stored = stored;
    }

    int number(String label) {
        return numbered.intern(label);
    }

    /** The number of each row's label. */
    int[] numbers(SortedRows rows, List<Page> pages, String otherwise) throws IOException {
        if (pages.stream().allMatch(page -> page.labels() == null)) {
            int[] same = new int[rows.count()];
            Arrays.fill(same, number(otherwise));
            return same;
        }
        return rows.gather(page -> {
            PageColumn labels = page.labels();
            int[] numbers = new int[page.count()];
            Arrays.setAll(
                    numbers,
                    row -> number((String) requireNonNullElse(labels == null ? null : labels.get(row), otherwise)));
            return numbers;
        });
    }

    int code(int number) {
        if (number >= codes.length) {
            codes = Arrays.copyOf(codes, 2 * numbered.size());
        }
        if (codes[number] == 0) {
            codes[number] = stored.intern(numbered.name(number)) + 1;
        }
        return codes[number] - 1;
    }
}
