package io.tva.cli;

import io.tva.io.importer.ImportOptions;
import io.tva.io.importer.ImportOptions.Comments;
import io.tva.io.importer.ImportOptions.EmptyCells;
import io.tva.io.table.Separator;
import io.tva.io.value.DateOrder;
import io.tva.io.value.DecimalMark;
import io.tva.io.value.EpochUnit;
import io.tva.io.value.ValueType;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags of {@code tva import} that say which tables to read, and how. */
final class TableFlags {
    static final class TypeName implements ITypeConverter<ValueType> {
        @Override
        public ValueType convert(String name) {
            ValueType type = ValueType.named(name);
            if (type == null) {
                throw new TypeConversionException("'" + name + "' is not one of " + List.of(ValueType.values()));
            }
            return type;
        }
    }

    @Option(
            names = "--vertices",
            paramLabel = "[LABEL=]FILE",
            description = "A table of vertices; - is standard input.")
    List<String> vertices = new ArrayList<>();

    @Option(names = "--edges", paramLabel = "[LABEL=]FILE", description = "A table of edges; - is standard input.")
    List<String> edges = new ArrayList<>();

    @Option(
            names = "--adjacency",
            paramLabel = "[LABEL=]FILE",
            description = "Lines of a vertex's id and then the ids that it has edges to.")
    List<String> adjacency = new ArrayList<>();

    @Option(
            names = "--ldbc",
            paramLabel = "FOLDER",
            description = "Every table of an LDBC SNB data set. Implies --id-spaces and --untimed earliest.")
    @Nullable
    Path ldbc;

    @Option(
            names = "--columns",
            paramLabel = "NAME,...",
            description = "The columns of files with no header; - leaves one out. Once for vertices, once for edges.")
    List<String> columns = new ArrayList<>();

    @Option(names = "--src", paramLabel = "COLUMN", description = "The column of an edge's source vertex.")
    List<String> src = new ArrayList<>();

    @Option(names = "--dst", paramLabel = "COLUMN", description = "The column of an edge's target vertex.")
    List<String> dst = new ArrayList<>();

    @Option(
            names = "--time",
            paramLabel = "COLUMN",
            description = "The column of a row's time, several as in Date+Time, or none.")
    List<String> time = new ArrayList<>();

    @Option(names = "--end", paramLabel = "COLUMN", description = "The column of an element's end, or none.")
    List<String> end = new ArrayList<>();

    @Option(names = "--id", paramLabel = "COLUMN", description = "The column of an element's id, or none.")
    List<String> id = new ArrayList<>();

    @Option(names = "--label-column", paramLabel = "COLUMN", description = "The column of a row's label, or none.")
    List<String> labelColumn = new ArrayList<>();

    @Option(names = "--label", paramLabel = "LABEL", description = "The label of rows that have no other.")
    @Nullable
    String label;

    @Option(
            names = "--type",
            paramLabel = "COLUMN=TYPE",
            converter = {Identity.class, TypeName.class},
            description = "A column's type, such as text, long, double, boolean or time.")
    Map<String, ValueType> types = new LinkedHashMap<>();

    @Option(names = "--null", paramLabel = "TEXT", description = "A text that stands for an empty cell.")
    List<String> nulls = new ArrayList<>();

    @Option(
            names = "--empty-cells",
            paramLabel = "remove|keep",
            description = "What an empty cell does to a property when its row updates an element. Default: remove.")
    EmptyCells emptyCells = EmptyCells.REMOVE;

    @Option(names = "--id-spaces", description = "Ids are unique only within a label, and become LABEL:ID.")
    boolean idSpaces;

    @Option(
            names = "--src-space",
            paramLabel = "LABEL",
            description = "With --id-spaces, the label of source vertices.")
    @Nullable
    String srcSpace;

    @Option(
            names = "--dst-space",
            paramLabel = "LABEL",
            description = "With --id-spaces, the label of target vertices.")
    @Nullable
    String dstSpace;

    @Option(
            names = "--time-unit",
            paramLabel = "s|ms|us|ns|excel|year",
            description = "The unit of times that are numbers.")
    @Nullable
    EpochUnit timeUnit;

    @Option(names = "--time-format", paramLabel = "PATTERN", description = "A Java pattern, such as 'dd/MM/yy HH:mm'.")
    @Nullable
    String timeFormat;

    @Option(names = "--date-order", paramLabel = "dmy|mdy", description = "Whether the day or the month comes first.")
    @Nullable
    DateOrder dateOrder;

    @Option(names = "--zone", paramLabel = "ZONE", description = "The zone of times with no offset. Default: UTC.")
    ZoneId zone = ZoneOffset.UTC;

    @Option(
            names = "--untimed",
            paramLabel = "now|earliest|TIME",
            description = "The time of rows in a file with no time column. Default: now.")
    @Nullable
    String untimed;

    @Option(
            names = "--ends",
            paramLabel = "exclusive|inclusive",
            description = "Whether an end is the first moment after its row, or the last in it. Default: exclusive.")
    ImportOptions.@Nullable Ends ends;

    @Option(
            names = "--late",
            paramLabel = "correct|refuse",
            description = "What to do with rows from before the store's last commit. Default: correct.")
    ImportOptions.Late late = ImportOptions.Late.CORRECT;

    @Option(
            names = "--known",
            paramLabel = "skip|load",
            description = "What to do with rows that the store has. Default: skip if any row is late, or else load.")
    ImportOptions.@Nullable Known known;

    @Option(
            names = "--snapshot",
            description = "The files are the whole state of their labels at --untimed: what is missing is dropped.")
    boolean snapshot;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet to read in a workbook.")
    @Nullable
    String sheet;

    @Option(names = "--clip-edges", description = "Shorten an edge to the time in which both its vertices exist.")
    boolean clipEdges;

    @Option(names = "--decimal", paramLabel = "point|comma", description = "The decimal mark.")
    @Nullable
    DecimalMark decimal;

    @Option(names = "--separator", paramLabel = "NAME", description = "comma, semicolon, tab, pipe or space.")
    @Nullable
    Separator separator;

    @Option(names = "--encoding", paramLabel = "CHARSET", description = "For files with no byte-order mark.")
    @Nullable
    Charset encoding;

    @Option(names = "--no-quotes", description = "Quotes are plain text.")
    boolean noQuotes;

    @Option(names = "--keep-apostrophes", description = "Keep the ' in '=1+1, which otherwise only marks it as text.")
    boolean keepApostrophes;

    @Option(names = "--comments", paramLabel = "skip|data", description = "What rows that start with # or %% are.")
    @Nullable
    Comments comments;

    @Option(names = "--skip-lines", paramLabel = "N", description = "Leave out the first N lines.")
    int skipLines;

    @Option(names = "--skip-bad-rows", description = "List and skip bad rows, rather than refuse the import.")
    boolean skipBadRows;

    @Option(names = "--temp-dir", paramLabel = "FOLDER", description = "Where to sort what does not fit in memory.")
    Path tempDir = Path.of(System.getProperty("java.io.tmpdir"));

    static final class Identity implements ITypeConverter<String> {
        @Override
        public String convert(String text) {
            return text;
        }
    }

    ImportOptions toOptions() {
        ImportOptions options = new ImportOptions();
        vertices.forEach(argument -> options.vertices.add(file(argument)));
        edges.forEach(argument -> options.edges.add(file(argument)));
        adjacency.forEach(argument -> options.adjacency.add(file(argument)));
        options.ldbc = ldbc;
        options.columns.addAll(columns);
        options.src.addAll(src);
        options.dst.addAll(dst);
        options.time.addAll(time);
        options.end.addAll(end);
        options.id.addAll(id);
        options.labelColumn.addAll(labelColumn);
        options.label = label;
        options.types.putAll(types);
        options.nulls.addAll(nulls);
        options.emptyCells = emptyCells;
        options.idSpaces = idSpaces;
        options.srcSpace = srcSpace;
        options.dstSpace = dstSpace;
        options.timeUnit = timeUnit;
        options.timeFormat = timeFormat;
        options.dateOrder = dateOrder;
        options.zone = zone;
        options.untimed = untimed;
        options.ends = ends;
        options.late = late;
        options.known = known;
        options.snapshot = snapshot;
        options.sheet = sheet;
        options.clipEdges = clipEdges;
        options.decimal = decimal;
        options.separator = separator;
        options.encoding = encoding;
        options.noQuotes = noQuotes;
        options.keepApostrophes = keepApostrophes;
        options.comments = comments;
        options.skipLines = skipLines;
        options.skipBadRows = skipBadRows;
        options.tempDir = tempDir;
        return options;
    }

    /** Reads {@code [LABEL=]FILE}. An equals sign is part of the path if it follows a slash, or if that file exists. */
    private static ImportOptions.File file(String argument) {
        int equals = argument.indexOf('=');
        if (equals <= 0 || argument.lastIndexOf('/', equals) >= 0 || Files.exists(Path.of(argument))) {
            return new ImportOptions.File(argument, null);
        }
        return new ImportOptions.File(argument.substring(equals + 1), argument.substring(0, equals));
    }
}
