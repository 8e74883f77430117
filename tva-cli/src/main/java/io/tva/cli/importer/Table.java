package io.tva.cli.importer;

import io.tva.cli.importer.TableOptions.Comments;
import io.tva.cli.report.Refusal;
import io.tva.cli.report.Words;
import io.tva.cli.table.Encodings;
import io.tva.cli.table.Input;
import io.tva.cli.table.Layout;
import io.tva.cli.table.LayoutFinder;
import io.tva.cli.table.Row;
import io.tva.cli.table.RowReader;
import io.tva.cli.table.Separator;
import io.tva.cli.table.TextFile;
import io.tva.engine.read.ElementKind;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A file whose encoding, separator and header are known, and whose rows can be read any number of times. */
final class Table {
    private final TableFile file;
    private final TableOptions options;
    private final TextFile text;
    private final Layout layout;
    private final Header header;
    private final int width;
    private long rows;
    private long comments;

    Table(TableFile file, Input input, TableOptions options) {
        this.file = file;
        this.options = options;
        try {
            text = new TextFile(input, Encodings.detect(input, options.encoding), !options.noQuotes);
            LayoutFinder finder = new LayoutFinder(
                    text,
                    options.separator,
                    options.skipLines,
                    names -> new Header(names, file.kind(), options).isComplete());
            List<String> listed = listedColumns(file.kind(), options);
            layout = listed == null ? finder.withHeader(headerRemedy(file.kind())) : finder.withNames(listed);
        } catch (IOException e) {
            throw input.unreadable(e);
        }
        header = new Header(layout.names(), file.kind(), options);
        header.refuseIfAmbiguous(input.name());
        width = new Row(0, layout.names(), false).filledWidth();
    }

    /** The list from {@code --columns} that is for this kind of file. One with both endpoints is for edges. */
    static @Nullable List<String> listedColumns(ElementKind kind, TableOptions options) {
        List<String> found = null;
        for (String list : options.columns) {
            List<String> names =
                    Arrays.stream(list.split(",", -1)).map(String::strip).toList();
            boolean forEdges = new Header(names, ElementKind.EDGE, options).isComplete();
            if (!forEdges && !new Header(names, ElementKind.VERTEX, options).isComplete()) {
                throw new Refusal("--columns " + list + " needs src and dst for edges, or id for vertices");
            }
            if (forEdges == (kind == ElementKind.EDGE)) {
                if (found != null) {
                    throw new Refusal("--columns is given twice for " + kind + " files; import them one at a time");
                }
                found = names;
            }
        }
        return found;
    }

    private static String headerRemedy(ElementKind kind) {
        return kind == ElementKind.EDGE
                ? "with a source and a target column. Name them with --src and --dst, or, if the file has no header,"
                        + " list its columns, as in --columns src,dst,time"
                : "with an id column. Name it with --id, or, if the file has no header, list its columns, as in"
                        + " --columns id,name,time";
    }

    /** Reads the rows below the header, apart from comments and repeats of the header. */
    void forEachRow(String activity, Consumer<Row> action) {
        rows = 0;
        comments = 0;
        try (RowReader reader = text.rows(layout, activity)) {
            for (Row row; (row = reader.next()) != null; ) {
                if (row.marked() && isComment(row)) {
                    comments++;
                } else if (!repeatsHeader(row)) {
                    rows++;
                    action.accept(row);
                }
            }
        } catch (IOException e) {
            throw text.input().unreadable(e);
        }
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
        if (options.comments == null && hasAllCells(row) && !readsAsProse) {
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
        return options.nulls.contains(cell) ? "" : cell;
    }

    String name() {
        return text.input().name();
    }

    TableFile file() {
        return file;
    }

    Header header() {
        return header;
    }

    Layout layout() {
        return layout;
    }

    boolean hasGuessedCodePage() {
        return options.encoding == null && text.charset().equals(Encodings.WINDOWS_1252);
    }

    long rows() {
        return rows;
    }

    /** How the file was read, for the summary. */
    String describe() {
        StringBuilder line = new StringBuilder(name() + ": " + Words.count(rows, file.kind() + " row"));
        if (file.label() != null) {
            line.append(" labelled ").append(Words.quote(file.label()));
        }
        line.append("; ").append(text.charset()).append(", ");
        line.append(layout.separator().name().toLowerCase(Locale.ROOT)).append("-separated");
        if (layout.skippedLines() > 0) {
            line.append(", from line ").append(layout.skippedLines() + 1);
        }
        if (comments > 0) {
            line.append(", ").append(Words.count(comments, "comment line")).append(" left out");
        }
        return line.toString();
    }
}
