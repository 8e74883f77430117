package io.tva.io.xlsx;

import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import io.tva.io.table.TableFormat;
import io.tva.io.table.TypedTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A sheet as a table. Its header is the first row that names the columns which the import needs, so a title may be above it. */
final class SheetTable implements TypedTable {
    private static final int ROWS_TO_SEARCH = 50;
    private static final Pattern TARGET = Pattern.compile("(?i)\\s*(dst|target|~?to)\\s*");

    private final Workbook book;
    private final Workbook.Sheet sheet;
    private final Consumer<String> warnings;
    private final Set<String> warned = new HashSet<>();
    private List<String> names = List.of();
    private boolean hasHeader;
    private boolean isEmpty = true;

    /** How many rows with anything in them come before the data. */
    private int rowsAbove;

    /** For listed names: how many empty columns the table has to its left. */
    private int margin;

    SheetTable(Workbook book, Workbook.Sheet sheet, TableFormat.Request request) throws IOException {
        this.book = book;
        this.sheet = sheet;
        this.warnings = request.warnings();
        List<String> listed = request.listedNames();
        try (SheetRows rows = new SheetRows(book, sheet, "Opening", (place, warning) -> {})) {
            List<@Nullable Object> row;
            for (int read = 0, searched = 0;
                    !hasHeader && searched < ROWS_TO_SEARCH && (row = rows.next()) != null;
                    read++) {
                if (rows.line() <= request.skipLines()) {
                    continue;
                }
                searched++;
                List<String> texts = row.stream()
                        .map(cell -> cell == null ? "" : cell.toString().strip())
                        .toList();
                hasHeader = listed != null || request.isHeader().test(texts);
                if (hasHeader || isEmpty) {
                    // As in CSV, listed names take the place of a header that the sheet has.
                    boolean isData = listed != null && !request.isHeader().test(texts);
                    names = listed == null ? texts : listed;
                    rowsAbove = isData ? read : read + 1;
                    margin = listed == null
                            ? 0
                            : Math.min(
                                    (int) texts.stream()
                                            .takeWhile(String::isEmpty)
                                            .count(),
                                    Math.max(0, texts.size() - listed.size()));
                }
                isEmpty = false;
            }
        }
    }

    Workbook.Sheet sheet() {
        return sheet;
    }

    boolean hasHeader() {
        return hasHeader;
    }

    boolean isEmpty() {
        return isEmpty;
    }

    boolean namesEndpoints() {
        return names.stream().anyMatch(TARGET.asMatchPredicate());
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public Typing typing() {
        return Typing.LOOSE;
    }

    @Override
    public String describe() {
        return "xlsx, sheet " + Words.quote(sheet.name());
    }

    @Override
    public Cursor rows(String activity) {
        SheetRows rows = new SheetRows(book, sheet, activity, this::warn);
        for (int i = 0; i < rowsAbove; i++) {
            rows.next();
        }
        rows.startData();
        return margin == 0 ? rows : withoutMargin(rows);
    }

    private Cursor withoutMargin(SheetRows rows) {
        return new Cursor() {
            @Override
            public @Nullable List<@Nullable Object> next() {
                List<@Nullable Object> cells = rows.next();
                if (cells != null && cells.stream().limit(margin).anyMatch(Objects::nonNull)) {
                    throw Refusal.at(
                            book.file(),
                            line(),
                            "the row starts further left than the first one; list the first"
                                    + " columns in --columns too, with - for each that is left out",
                            null);
                }
                return cells == null ? null : new ArrayList<>(cells.subList(margin, cells.size()));
            }

            @Override
            public long line() {
                return rows.line();
            }

            @Override
            public void close() throws IOException {
                rows.close();
            }
        };
    }

    /** Gives each kind of warning once, though the sheet is read several times. */
    private synchronized void warn(String place, String warning) {
        if (warned.add(warning)) {
            warnings.accept(book.file() + ", sheet " + Words.quote(sheet.name()) + ", " + Words.printable(place) + ": "
                    + warning);
        }
    }

    @Override
    public void close() throws IOException {
        book.archive().close();
    }
}
