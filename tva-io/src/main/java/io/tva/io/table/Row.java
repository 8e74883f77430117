package io.tva.io.table;

import java.util.List;

/**
 * A row that is not blank. Its cells are trimmed, except inside quotes.
 *
 * @param line the line on which it starts, from 1
 * @param marked whether it starts with an unquoted # or %, as a comment does
 */
public record Row(long line, List<String> cells, boolean marked) {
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
