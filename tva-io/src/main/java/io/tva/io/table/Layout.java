package io.tva.io.table;

import java.util.List;

/**
 * Where a file's table starts, and how it is split.
 *
 * @param skippedLines the lines above the table
 * @param headerIsFirstRow whether the first row after those is a header
 * @param names the names of the columns, as written
 */
public record Layout(Separator separator, int skippedLines, boolean headerIsFirstRow, List<String> names) {}
