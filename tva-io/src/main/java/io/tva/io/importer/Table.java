package io.tva.io.importer;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.ElementKind;
import io.tva.io.importer.ImportOptions.Comments;
import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import io.tva.io.scratch.ReadAhead;
import io.tva.io.table.Encodings;
import io.tva.io.table.Input;
import io.tva.io.table.Layout;
import io.tva.io.table.LayoutFinder;
import io.tva.io.table.Row;
import io.tva.io.table.RowSource;
import io.tva.io.table.Separator;
import io.tva.io.table.TableFormat;
import io.tva.io.table.TextFile;
import io.tva.io.table.TypedRows;
import io.tva.io.table.TypedTable;
import io.tva.io.value.BadValue;
import io.tva.io.value.DecimalMark;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A file whose encoding, separator and header are known, and whose rows can be read any number of times. */
final class Table {
    private final TableFile file;
    private final ImportOptions options;
    private final Input input;
    private final @Nullable TextFile text;
    private final @Nullable TypedTable typed;
    private final Layout layout;
    private final Header header;
    private final int width;
    private final @Nullable Projection projection;
    private long rows;
    private long comments;

    private Table(
            TableFile file,
            ImportOptions options,
            TextFile text,
            Layout layout,
            List<String> names,
            @Nullable Projection projection) {
        this(file, options, text.input(), text, null, layout, names, projection);
    }

    private Table(
            TableFile file,
            ImportOptions options,
            Input input,
            @Nullable TextFile text,
            @Nullable TypedTable typed,
            Layout layout,
            List<String> names,
            @Nullable Projection projection) {
        this.input = input;
        this.typed = typed;
        this.file = file;
        this.options = options;
        this.text = text;
        this.layout = layout;
        this.projection = projection;
        header = new Header(names, file.kind(), options);
        header.refuseIfAmbiguous(name());
        width = new Row(0, names, false).filledWidth();
    }

    /**
     * The tables in a file. There are several if it is an adjacency list or LDBC data, which mix vertices and edges.
     */
    static List<Table> in(TableFile file, Input input, ImportOptions options, Consumer<String> warnings) {
        try {
            TypedTable typed = file.shape() == TableFile.Shape.TABLE ? openTyped(file, input, options, warnings) : null;
            if (typed != null) {
                input.closeWith(typed);
                if (!new Header(typed.names(), file.kind(), options).isComplete()) {
                    throw new Refusal(input.name() + ": " + Words.quote(String.join(", ", typed.names()))
                            + " is no header " + headerRemedy(file.kind()));
                }
                Layout layout = new Layout(Separator.COMMA, 0, true, typed.names());
                return List.of(new Table(file, options, input, null, typed, layout, typed.names(), null));
            }
            TextFile text = new TextFile(input, Encodings.detect(input, options.encoding), !options.noQuotes);
            return switch (file.shape()) {
                case TABLE -> {
                    Layout layout = findLayout(file, text, options);
                    yield List.of(new Table(file, options, text, layout, layout.names(), null));
                }
                case LDBC_TABLE -> {
                    Layout layout = findLayout(file, text, options);
                    List<String> names = new ArrayList<>(layout.names());
                    List<Table> tables = project(
                            LdbcSchema.takeForeignKeys(requireNonNull(file.label()), names), text, layout, options);
                    tables.add(0, new Table(file, options, text, layout, names, null));
                    yield tables;
                }
                case LDBC_STREAM ->
                    project(
                            LdbcSchema.inUpdateStream(),
                            text,
                            new Layout(Separator.PIPE, 0, false, List.of()),
                            options);
                case ADJACENCY ->
                    project(
                            Projection.ofAdjacencyLists(file.label()),
                            text,
                            new LayoutFinder(text, options.separator, options.skipLines, names -> false)
                                    .withRaggedRows(),
                            options);
            };
        } catch (IOException e) {
            throw input.unreadable(e);
        }
    }

    private static @Nullable TypedTable openTyped(
            TableFile file, Input input, ImportOptions options, Consumer<String> warnings) throws IOException {
        byte[] head;
        try (InputStream bytes = input.open("Opening")) {
            head = bytes.readNBytes(512);
        }
        TableFormat.Request request = new TableFormat.Request(
                names -> new Header(names, file.kind(), options).isComplete(),
                listedColumns(file.kind(), options),
                options.skipLines,
                options.sheet,
                options.encoding,
                options.tempDir,
                warnings);
        for (TableFormat format : TableFormats.ALL) {
            TypedTable table = format.open(input, head, request);
            if (table != null) {
                return table;
            }
        }
        return null;
    }

    /** How far the types of its cells are trusted, or null if it is text. */
    TypedTable.@Nullable Typing typing() {
        return typed == null ? null : typed.typing();
    }

    private static Layout findLayout(TableFile file, TextFile text, ImportOptions options) throws IOException {
        LayoutFinder finder = new LayoutFinder(
                text,
                options.separator,
                options.skipLines,
                names -> new Header(names, file.kind(), options).isComplete());
        List<String> listed = listedColumns(file.kind(), options);
        return listed == null ? finder.withHeader(headerRemedy(file.kind())) : finder.withNames(listed);
    }

    private static List<Table> project(
            List<Projection> projections, TextFile text, Layout layout, ImportOptions options) {
        List<Table> tables = new ArrayList<>();
        for (Projection projection : projections) {
            TableFile file =
                    new TableFile(text.input().name(), projection.kind(), projection.label(), TableFile.Shape.TABLE);
            tables.add(new Table(file, options, text, layout, projection.names(), projection));
        }
        return tables;
    }

    /** The list from {@code --columns} that is for this kind of file. One with both endpoints is for edges. */
    static @Nullable List<String> listedColumns(ElementKind kind, ImportOptions options) {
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
        try (RowSource reader = typed == null
                        ? requireNonNull(text).rows(layout, activity)
                        : new TypedRows(typed, activity, options.decimal == DecimalMark.COMMA);
                ReadAhead<Row> ahead = new ReadAhead<>(reader::next, Row::length)) {
            for (Row row; (row = ahead.next()) != null; ) {
                if (row.marked() && isComment(row)) {
                    comments++;
                } else if (!repeatsHeader(row)) {
                    emit(row, action);
                }
            }
        } catch (IOException e) {
            throw input.unreadable(e);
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
            action.accept(new Row(row.line(), cells, false));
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
        return !options.nulls.isEmpty() && options.nulls.contains(cell) ? "" : cell;
    }

    String name() {
        return input.name();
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
        return options.encoding == null && text != null && text.charset().equals(Encodings.WINDOWS_1252);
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
        if (typed != null) {
            return line + "; " + typed.describe();
        }
        line.append("; ").append(requireNonNull(text).charset()).append(", ");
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
