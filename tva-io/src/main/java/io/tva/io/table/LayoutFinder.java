package io.tva.io.table;

import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the separator and the header together. Counting separators is fooled by titles, prose and decimal commas, so
 * the right separator is taken to be the one that splits a line into the column names that the caller needs.
 */
public final class LayoutFinder {
    private static final int SAMPLE_CHARACTERS = 2 * RowReader.LONGEST_CELL;
    private static final int SAMPLE_LINES = 2_000;
    private static final int SAMPLE_ROWS = 20;
    private static final Pattern LINE = Pattern.compile("([^\r\n]*+)(\r\n?|\n|\\z)");
    private static final Pattern EXCEL_HINT = Pattern.compile("(?i)\"?sep=.\"?");

    private record Line(int index, int offset, String text) {
        boolean isComment() {
            return text.stripLeading().startsWith("#") || text.stripLeading().startsWith("%");
        }
    }

    private final TextFile file;
    private final List<Separator> separators;
    private final Predicate<List<String>> isHeader;
    private final String sample;
    private final List<Line> lines = new ArrayList<>();

    /** @param separator the user's choice, or null to find it */
    public LayoutFinder(TextFile file, @Nullable Separator separator, int skipLines, Predicate<List<String>> isHeader)
            throws IOException {
        this.file = file;
        this.separators = separator == null ? List.of(Separator.values()) : List.of(separator);
        this.isHeader = isHeader;
        this.sample = file.head(SAMPLE_CHARACTERS);
        Matcher line = LINE.matcher(sample);
        for (int index = 0; lines.size() < SAMPLE_LINES && line.find(); index++) {
            String text = line.group(1);
            if (index >= skipLines
                    && !text.isBlank()
                    && !EXCEL_HINT.matcher(text).matches()) {
                lines.add(new Line(index, line.start(), text));
            }
        }
        if (lines.isEmpty()) {
            throw new Refusal(file.input().name() + " is empty" + (skipLines > 0 ? " after --skip-lines" : ""));
        }
    }

    /** The layout of a file with a header; {@code remedy} is what to tell the user if it has none. */
    public Layout withHeader(String remedy) throws IOException {
        List<Line> candidates =
                lines.stream().filter(l -> !l.isComment()).limit(SAMPLE_ROWS).toList();
        Layout misfit = null;
        for (Separator separator : separators) {
            for (Line line : candidates) {
                List<Row> rows = rowsAt(line.offset(), separator, 2);
                if (rows.isEmpty() || !isHeader.test(rows.get(0).cells())) {
                    continue;
                }
                Layout layout =
                        new Layout(separator, line.index(), true, rows.get(0).cells());
                // Split at spaces, a title such as "Calls from May to June" would pass for a header with from and to.
                if (separator != Separator.SPACE
                        || rows.size() == 1
                        || rows.get(1).fits(layout.names().size())) {
                    refuseRowsAbove(layout, candidates);
                    return layout;
                }
                misfit = line.equals(candidates.get(0)) ? layout : misfit;
            }
        }
        Layout commented = commentedHeader();
        if (commented != null) {
            return commented;
        }
        if (misfit != null) {
            return misfit;
        }
        Line first = candidates.isEmpty() ? lines.get(0) : candidates.get(0);
        refuseIfUnsplittable(first);
        throw new Refusal(at(first) + Words.quote(first.text()) + " is no header " + remedy);
    }

    private void refuseRowsAbove(Layout layout, List<Line> candidates) throws IOException {
        int width = new Row(0, layout.names(), false).filledWidth();
        if (width == 1 || layout.separator() == Separator.SPACE) {
            return;
        }
        for (Line line : candidates) {
            List<Row> rows = rowsAt(line.offset(), layout.separator(), 1);
            if (line.index() < layout.skippedLines()
                    && !rows.isEmpty()
                    && rows.get(0).line() == 1
                    && rows.get(0).cells().stream().filter(c -> !c.isEmpty()).count() >= width) {
                throw new Refusal(at(line) + Words.quote(line.text()) + " looks like a row, but the header is on line "
                        + (layout.skippedLines() + 1) + "; pass --skip-lines " + layout.skippedLines()
                        + " to leave out what is above it");
            }
        }
    }

    // Public network data sets often put the column names in the last comment line.
    private @Nullable Layout commentedHeader() throws IOException {
        int comments = (int) lines.stream().takeWhile(Line::isComment).count();
        for (int i = comments - 1; i >= 0; i--) {
            Line line = lines.get(i);
            int afterMark = line.offset()
                    + line.text().length()
                    - line.text().replaceFirst("^\\s*[#%]+", "").length();
            for (Separator separator : separators) {
                List<Row> rows = rowsAt(afterMark, separator, 2);
                if (rows.size() == 2
                        && rows.get(0).line() == 1
                        && isHeader.test(rows.get(0).cells())
                        && rows.get(1).fits(rows.get(0).cells().size())) {
                    return new Layout(
                            separator, line.index() + 1, false, rows.get(0).cells());
                }
            }
        }
        return null;
    }

    /** The layout of a file whose columns the user has listed. If it has a header anyway, that is skipped. */
    public Layout withNames(List<String> names) throws IOException {
        Line first = lines.stream().filter(l -> !l.isComment()).findFirst().orElse(lines.get(0));
        Separator best = null;
        long mostFitting = 0;
        int widest = 0;
        // Any separator that is absent from the file gives one column, so it would match and hide the other columns.
        for (Separator separator : names.size() == 1 ? List.of(splitter(first)) : separators) {
            List<Row> rows = rowsAt(first.offset(), separator, SAMPLE_ROWS);
            long fitting = rows.stream().filter(row -> row.fits(names.size())).count();
            widest = Math.max(widest, rows.isEmpty() ? 0 : rows.get(0).cells().size());
            if (fitting > mostFitting) {
                mostFitting = fitting;
                best = separator;
            }
        }
        if (best == null) {
            refuseIfUnsplittable(first);
            throw new Refusal(at(first) + Words.quote(first.text()) + " has " + Words.count(widest, "cell")
                    + ", but --columns lists " + names.size() + "; list them all, with - for one to leave out");
        }
        Row top = rowsAt(first.offset(), best, 1).get(0);
        if (top.line() == 1 && isHeader.test(top.cells())) {
            return new Layout(best, first.index(), true, names);
        }
        // A line such as #a,#b may be data rather than a comment, so that decision is left until the rows are read.
        Line start = lines.stream()
                .filter(l -> !l.text().matches("\\s*[#%]+(\\s.*)?"))
                .findFirst()
                .orElse(first);
        return new Layout(best, start.index(), false, names);
    }

    /** The layout of a file with no header, whose rows differ in length. */
    public Layout withRaggedRows() {
        Separator found = separators.stream()
                .filter(s -> s != Separator.TAB)
                .filter(s ->
                        lines.stream().anyMatch(l -> !l.isComment() && l.text().indexOf(s.character()) >= 0))
                .findFirst()
                .orElse(separators.size() == 1 ? separators.get(0) : Separator.SPACE);
        return new Layout(found, lines.get(0).index(), false, List.of());
    }

    private Separator splitter(Line line) {
        return separators.stream()
                .filter(s -> line.text().strip().indexOf(s.character()) >= 0)
                .findFirst()
                .orElse(separators.size() == 1 ? separators.get(0) : Separator.COMMA);
    }

    /** Throws the CSV parser's error for this line, such as that it is too long, if there is one. */
    private void refuseIfUnsplittable(Line line) throws IOException {
        try (RowReader rows = file.rows(new Layout(splitter(line), line.index(), false, List.of()), "Opening")) {
            rows.next();
        }
    }

    /** Up to {@code limit} rows from {@code offset}, stopping at one that does not parse. Later comments are left out. */
    private List<Row> rowsAt(int offset, Separator separator, int limit) throws IOException {
        List<Row> rows = new ArrayList<>();
        StringReader text = new StringReader(sample);
        if (text.skip(offset) < offset) {
            return rows;
        }
        try (RowReader reader = new RowReader(file.input().name(), text, separator, file.quotes(), 0)) {
            for (Row row; rows.size() < limit && (row = reader.next()) != null; ) {
                if (rows.isEmpty() || !row.marked()) {
                    rows.add(row);
                }
            }
        } catch (Refusal wrongSeparator) {
            return rows;
        }
        return rows;
    }

    private String at(Line line) {
        return file.input().name() + ", line " + (line.index() + 1) + ": ";
    }
}
