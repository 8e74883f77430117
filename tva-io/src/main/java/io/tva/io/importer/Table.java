package io.tva.io.importer;

import io.tva.engine.read.ElementKind;
import io.tva.io.importer.ImportOptions.Comments;
import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import io.tva.io.scratch.ReadAhead;
import io.tva.io.table.Encodings;
import io.tva.io.table.Layout;
import io.tva.io.table.Row;
import io.tva.io.table.RowSource;
import io.tva.io.table.Separator;
import io.tva.io.table.TextFile;
import io.tva.io.value.BadValue;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A file whose format and header are known, and whose rows can be read any number of times. */
final class Table {
    private static final int SAMPLE_ROWS = 100;

    private final TableFile file;
    private final ImportOptions options;
    private final Origin origin;
    private final Layout layout;
    private final List<String> names;
    private final Header header;
    private final int width;
    private final @Nullable Projection projection;
    private boolean hasOptionalTimes;
    private @Nullable List<Row> sample;
    private long rows;
    private long comments;

    Table(TableFile file, ImportOptions options, Origin origin, List<String> names, @Nullable Projection projection) {
        this.file = file;
        this.options = options;
        this.origin = origin;
        this.layout = origin.layout();
        this.names = names;
        this.projection = projection;
        header = new Header(names, file.kind(), options);
        header.refuseIfAmbiguous(name());
        width = new Row(0, names, false).filledWidth();
    }

    /** The same file under another header, with each row replaced by those that {@code rows} gives for its cells. */
    Table reshaped(List<String> newNames, @Nullable Function<List<String>, List<List<String>>> rows) {
        Projection first = projection;
        if (rows == null) {
            return new Table(file, options, origin, newNames, first);
        }
        Function<List<String>, List<List<String>>> both = first == null
                ? rows
                : cells -> first.rows().apply(cells).stream()
                        .flatMap(row -> rows.apply(row).stream())
                        .toList();
        return new Table(file, options, origin, newNames, new Projection(file.kind(), file.label(), newNames, both));
    }

    /** Lets a row leave its time empty. It is then dated like the rows of a table with no time column. */
    Table withOptionalTimes() {
        hasOptionalTimes = true;
        return this;
    }

    boolean hasOptionalTimes() {
        return hasOptionalTimes;
    }

    /** The first rows, for guessing what the columns hold. It stops at a fault, which the full reading reports. */
    List<Row> sample() {
        if (sample == null) {
            List<Row> first = new ArrayList<>();
            sample = first;
            try (RowSource reader = origin.rows("Opening", options)) {
                for (Row row; first.size() < SAMPLE_ROWS && (row = reader.next()) != null; ) {
                    if (!row.marked() && !repeatsHeader(row)) {
                        emit(row, first::add);
                    }
                }
            } catch (IOException | Refusal reportedByTheFullReading) {
                return first;
            }
        }
        return sample;
    }

    /** The cells of a column in the first rows, without the empty ones. */
    List<String> sample(Column column) {
        return sample().stream()
                .map(row -> cell(row, column).strip())
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    /** Reads the rows below the header, apart from comments and repeats of the header. */
    void forEachRow(String activity, Consumer<Row> action) {
        rows = 0;
        comments = 0;
        try (RowSource reader = origin.rows(activity, options);
                ReadAhead<Row> ahead = new ReadAhead<>(reader::next, Row::length)) {
            for (Row row; (row = ahead.next()) != null; ) {
                if (row.marked() && isComment(row)) {
                    comments++;
                } else if (!repeatsHeader(row)) {
                    emit(row, action);
                }
            }
        } catch (IOException e) {
            throw origin.input().unreadable(e);
        }
        if (origin.statedRows() >= 0 && rows != origin.statedRows() && !options.skipBadRows) {
            throw new Refusal(name() + " says that it has " + Words.count(origin.statedRows(), "entry", "entries")
                    + ", but has " + Words.number(rows) + "; if it is whole, --skip-bad-rows loads them");
        }
    }

    private void emit(Row row, Consumer<Row> action) {
        if (projection == null) {
            rows++;
            action.accept(row);
            return;
        }
        List<List<String>> projected;
        try {
            projected = projection.rows().apply(row.cells());
        } catch (BadValue e) {
            throw Refusal.at(name(), row.line(), String.valueOf(e.getMessage()), e);
        }
        for (List<String> cells : projected) {
            rows++;
            action.accept(new Row(row.line(), cells, false, row.values()));
        }
    }

    /** Whether this table is derived from a file that holds several. It is then normal for it to have no rows. */
    boolean isProjected() {
        return projection != null;
    }

    private boolean repeatsHeader(Row row) {
        return layout.headerIsFirstRow()
                && row.cells().get(0).equals(layout.names().get(0))
                && row.cells().equals(layout.names());
    }

    private boolean isComment(Row row) {
        if (options.comments == Comments.DATA) {
            return false;
        }
        String first = row.cells().get(0);
        String where = name() + ", line " + row.line() + ": ";
        boolean markStandsAlone =
                first.matches("[#%]+") && (layout.separator() == Separator.SPACE || row.filledWidth() == 1);
        boolean readsAsProse = markStandsAlone || first.matches("[#%]+\\s.*");
        boolean fits = (projection == null || layout.names().isEmpty())
                ? hasAllCells(row)
                : row.cells().size() >= layout.names().size();
        if (options.comments == null && fits && !readsAsProse) {
            throw new Refusal(where + "the row that starts with " + Words.quote(first)
                    + " may be data or a comment; say which with --comments data or --comments skip");
        }
        if (row.cells().stream().anyMatch(cell -> cell.contains("\n") || cell.contains("\r"))) {
            throw new Refusal(where + "a quote in this comment runs on into the next lines; remove it");
        }
        return true;
    }

    /** Whether a row has a cell for each named column, and no value beyond the header. */
    boolean hasAllCells(Row row) {
        return row.cells().size() >= width
                && row.filledWidth() <= header.columns().size();
    }

    String wrongWidth(Row row) {
        return "the row has " + Words.count(row.cells().size(), "cell") + " for " + Words.count(width, "column") + ": "
                + Words.quote(String.join(" | ", row.cells()));
    }

    /** A cell's text; empty also if the user said that it stands for no value. */
    String cell(Row row, Column column) {
        String cell = column.index() < row.cells().size() ? row.cells().get(column.index()) : "";
        return !options.nulls.isEmpty() && options.nulls.contains(cell) ? "" : cell;
    }

    String name() {
        return origin.input().name();
    }

    TableFile file() {
        return file;
    }

    Header header() {
        return header;
    }

    Origin origin() {
        return origin;
    }

    /** The header's cells, as written. */
    List<String> names() {
        return names;
    }

    /** The label of rows that have no other, or null. */
    @Nullable
    String defaultLabel() {
        Column id = header.column(Role.ID);
        if (file.label() != null || id == null || file.kind() != ElementKind.VERTEX) {
            return file.label();
        }
        Neo4jField field = id.field();
        if (field != null && (field.label() != null || field.space() != null)) {
            return field.label() != null ? field.label() : field.space();
        }
        boolean needsOne = options.usesIdSpaces()
                && header.column(Role.LABEL) == null
                && !file.path().equals("-");
        return needsOne ? String.valueOf(Path.of(name()).getFileName()).replaceFirst("(?<=.)\\..*", "") : null;
    }

    /** The label that every row has, or null if that is not known. */
    @Nullable
    String fixedLabel() {
        return header.column(Role.LABEL) == null ? defaultLabel() : null;
    }

    boolean hasGuessedCodePage() {
        TextFile text = origin.text();
        return options.encoding == null && text != null && text.charset().equals(Encodings.WINDOWS_1252);
    }

    /** Makes the description count the rows of a larger file, from which this one's were picked. */
    void standsFor(long allRows) {
        rows = allRows;
    }

    long rows() {
        return rows;
    }

    /** How the file was read, for the summary. */
    String describe() {
        StringBuilder line = new StringBuilder(name() + ": " + Words.count(rows, file.kind() + " row"));
        String label = defaultLabel();
        if (label != null) {
            line.append(" labelled ").append(Words.quote(label));
        }
        line.append("; ").append(origin.describe());
        if (comments > 0) {
            line.append(", ").append(Words.count(comments, "comment line")).append(" left out");
        }
        return line.toString();
    }
}
