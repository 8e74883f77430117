package io.tva.io.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row that is not blank. Its cells are trimmed, except inside quotes.
 *
 * @param line the line on which it starts, from 1
 * @param marked whether it starts with an unquoted # or %, as a comment does
 * @param values the cells as a {@link TypedTable} gave them, or null for text
 */
public record Row(
        long line,
        List<String> cells,
        boolean marked,
        @Nullable List<@Nullable Object> values) {
    public Row(long line, List<String> cells, boolean marked) {
        this(line, cells, marked, null);
    }

    /** A cell as a {@link TypedTable} gave it. It is null for text, and for an empty cell. */
    public @Nullable Object value(int index) {
        return values == null || index >= values.size() ? null : values.get(index);
    }

    /** The number of characters in the row, plus one for each cell. */
    public int length() {
        int length = cells.size();
        for (int i = 0; i < cells.size(); i++) {
            length += cells.get(i).length();
        }
        return length;
    }

    /** The number of cells, not counting empty ones at the end. */
    public int filledWidth() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    /** Whether it has {@code width} cells, and any beyond those are empty. */
    public boolean fits(int width) {
        return cells.size() >= width && filledWidth() <= width;
    }
}
