package io.tva.io.importer;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.ElementKind;
import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import io.tva.io.table.Encodings;
import io.tva.io.table.Input;
import io.tva.io.table.Layout;
import io.tva.io.table.LayoutFinder;
import io.tva.io.table.Separator;
import io.tva.io.table.TableFormat;
import io.tva.io.table.TextFile;
import io.tva.io.table.TypedTable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds a file's format, encoding, separator and header. */
record TableOpener(TableFile file, Input input, ImportOptions options, Consumer<String> warnings) {
    private static final int HEAD = 512;

    /** The tables in the file. There are several in an adjacency list or LDBC data, which mix vertices and edges. */
    List<Table> tables() {
        try {
            TypedTable typed = file.shape() == TableFile.Shape.TABLE ? openTyped() : null;
            if (typed != null) {
                return List.of(typedTable(typed));
            }
            TextFile text = new TextFile(input, Encodings.detect(input, options.encoding), !options.noQuotes);
            return switch (file.shape()) {
                case TABLE -> List.of(textTable(text));
                case LDBC_TABLE -> {
                    Origin origin = Origin.of(text, findLayout(text));
                    List<String> names = new ArrayList<>(origin.layout().names());
                    List<Table> tables =
                            project(LdbcSchema.takeForeignKeys(requireNonNull(file.label()), names), origin);
                    tables.add(0, new Table(file, options, origin, names, null));
                    yield tables;
                }
                case LDBC_STREAM ->
                    project(
                            LdbcSchema.inUpdateStream(),
                            Origin.of(text, new Layout(Separator.PIPE, 0, false, List.of())));
                case ADJACENCY ->
                    project(
                            Projection.ofAdjacencyLists(file.label()),
                            Origin.of(
                                    text,
                                    new LayoutFinder(text, options.separator, options.skipLines, names -> false)
                                            .withRaggedRows()));
            };
        } catch (IOException e) {
            throw input.unreadable(e);
        }
    }

    private @Nullable TypedTable openTyped() throws IOException {
        byte[] head;
        try (InputStream bytes = input.open("Opening")) {
            head = bytes.readNBytes(HEAD);
        }
        TableFormat.Request request = new TableFormat.Request(
                this::isHeader,
                listedColumns(file.kind(), options),
                options.skipLines,
                options.sheet,
                options.encoding,
                options.tempDir,
                warnings);
        for (TableFormat format : TableFormats.ALL) {
            TypedTable table = format.open(input, head, request);
            if (table != null) {
                input.closeWith(table);
                return table;
            }
        }
        return null;
    }

    private boolean isHeader(List<String> names) {
        return new Header(names, file.kind(), options).isComplete();
    }

    private Table typedTable(TypedTable typed) {
        if (!isHeader(typed.names())) {
            throw new Refusal(input.name() + ": " + Words.quote(String.join(", ", typed.names())) + " is no header "
                    + headerRemedy());
        }
        return new Table(file, options, Origin.of(input, typed), typed.names(), null);
    }

    private Table textTable(TextFile text) throws IOException {
        Table matrix = MatrixMarket.open(this, text);
        if (matrix != null) {
            return matrix;
        }
        Layout layout = findLayout(text);
        return TrailingList.adapt(new Table(file, options, Origin.of(text, layout), layout.names(), null), warnings);
    }

    private Layout findLayout(TextFile text) throws IOException {
        LayoutFinder finder = new LayoutFinder(text, options.separator, options.skipLines, this::isHeader);
        List<String> listed = listedColumns(file.kind(), options);
        return listed == null ? finder.withHeader(headerRemedy()) : finder.withNames(listed);
    }

    private List<Table> project(List<Projection> projections, Origin origin) {
        List<Table> tables = new ArrayList<>();
        for (Projection projection : projections) {
            TableFile part = new TableFile(input.name(), projection.kind(), projection.label(), TableFile.Shape.TABLE);
            tables.add(new Table(part, options, origin, projection.names(), projection));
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

    private String headerRemedy() {
        return file.kind() == ElementKind.EDGE
                ? "with a source and a target column. Name them with --src and --dst, or, if the file has no header,"
                        + " list its columns, as in --columns src,dst,time"
                : "with an id column. Name it with --id, or, if the file has no header, list its columns, as in"
                        + " --columns id,name,time";
    }
}
