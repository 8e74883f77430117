package io.tva.cli.importer;

import io.tva.cli.graphfile.GraphFile;
import io.tva.cli.report.Progress;
import io.tva.cli.report.Refusal;
import io.tva.cli.table.Input;
import io.tva.cli.table.Separator;
import io.tva.cli.value.Conventions;
import io.tva.cli.value.DateOrder;
import io.tva.cli.value.DecimalMark;
import io.tva.cli.value.EpochUnit;
import io.tva.cli.value.ValueType;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** Which tables to import, and how to read them. Every option applies to all the files. */
public final class TableOptions {
    enum Comments {
        SKIP,
        DATA
    }

    enum EmptyCells {
        REMOVE,
        KEEP
    }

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

    @Option(names = "--time", paramLabel = "COLUMN", description = "The column of a row's time, or none.")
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

    @Option(names = "--time-unit", paramLabel = "s|ms|us|ns|excel", description = "The unit of times that are numbers.")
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

    /** What is wrong with this combination of options, or null. */
    public @Nullable String usageProblem() {
        if (timeUnit != null && timeFormat != null) {
            return "--time-unit is for numbers and --time-format for text; give only one";
        }
        if (!usesIdSpaces() && (srcSpace != null || dstSpace != null)) {
            return "--src-space and --dst-space need --id-spaces";
        }
        return skipLines < 0 ? "--skip-lines cannot be negative" : null;
    }

    public boolean namesTables() {
        return !vertices.isEmpty() || !edges.isEmpty() || !adjacency.isEmpty() || ldbc != null;
    }

    /** Whether a column of this name would be taken for something other than a property. */
    public static boolean isNameOfRole(String name) {
        return Stream.of(Role.TIME, Role.END).anyMatch(role -> role.usualNames().contains(Column.fold(name)));
    }

    /** Opens a file that holds a whole graph, with those of the options that apply to it. */
    public GraphFile openGraph(String file, InputStream standardInput, Progress progress, Consumer<String> warnings)
            throws IOException {
        // Beside tables, the options that name columns are about those.
        boolean alone = !namesTables();
        if (alone && !id.stream().allMatch(Header.NO_COLUMN::equals)) {
            throw new Refusal("With --graph, --id can only be none, which gives GraphML's edges new ids");
        }
        OptionCheck.checkLabel(label);
        return new GraphFile(
                Input.of(file, standardInput, tempDir, progress),
                new GraphFile.Options(encoding, label, alone ? labelColumn : List.of(), !id.contains(Header.NO_COLUMN)),
                warnings);
    }

    Conventions conventions() {
        return new Conventions(zone, timeUnit, timeFormat, dateOrder, decimal);
    }

    boolean usesIdSpaces() {
        return idSpaces || ldbc != null;
    }

    /** The columns that the user named for a role. Each file uses the first that it has. */
    List<String> named(Role role) {
        return switch (role) {
            case ID -> id;
            case LABEL -> labelColumn;
            case SOURCE -> src;
            case TARGET -> dst;
            case TIME -> time;
            case END -> end;
        };
    }
}
