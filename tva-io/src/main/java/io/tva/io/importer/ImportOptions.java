package io.tva.io.importer;

import io.tva.io.graphfile.GraphFile;
import io.tva.io.report.Refusal;
import io.tva.io.table.Separator;
import io.tva.io.value.Conventions;
import io.tva.io.value.DateOrder;
import io.tva.io.value.DecimalMark;
import io.tva.io.value.EpochUnit;
import io.tva.io.value.ValueType;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What to import, and how to read it. The command's flags and the methods of {@code TvaImport} both fill these fields,
 * and docs/import.md explains them. Every option applies to all the files.
 */
public final class ImportOptions {
    /**
     * A table to import.
     *
     * @param path the file, or {@code -} for standard input
     * @param label the label for this file's rows, or null to use {@link ImportOptions#label}
     */
    public record File(String path, @Nullable String label) {}

    public enum Comments {
        SKIP,
        DATA
    }

    public enum EmptyCells {
        REMOVE,
        KEEP
    }

    /** Whether an end is the first moment after a period, or its last. */
    public enum Ends {
        EXCLUSIVE,
        INCLUSIVE
    }

    /** What becomes of rows from before the store's last commit. */
    public enum Late {
        CORRECT,
        REFUSE
    }

    /** What becomes of rows that the store already has. */
    public enum Known {
        SKIP,
        LOAD
    }

    /** The flags that the user gave, as opposed to those left at their defaults. */
    public final Set<String> given = new LinkedHashSet<>();

    public @Nullable String graph;
    public final List<File> vertices = new ArrayList<>();
    public final List<File> edges = new ArrayList<>();
    public final List<File> adjacency = new ArrayList<>();
    public @Nullable Path ldbc;
    public final List<String> columns = new ArrayList<>();
    public final List<String> src = new ArrayList<>();
    public final List<String> dst = new ArrayList<>();
    public final List<String> time = new ArrayList<>();
    public final List<String> end = new ArrayList<>();
    public final List<String> id = new ArrayList<>();
    public final List<String> labelColumn = new ArrayList<>();
    public @Nullable String label;
    public final Map<String, ValueType> types = new LinkedHashMap<>();
    public final List<String> nulls = new ArrayList<>();
    public EmptyCells emptyCells = EmptyCells.REMOVE;
    public boolean idSpaces;
    public @Nullable String srcSpace;
    public @Nullable String dstSpace;
    public @Nullable EpochUnit timeUnit;
    public @Nullable String timeFormat;
    public @Nullable DateOrder dateOrder;
    public ZoneId zone = ZoneOffset.UTC;
    public @Nullable String untimed;
    public @Nullable Ends ends;
    public Late late = Late.CORRECT;
    public @Nullable Known known;
    public boolean snapshot;
    public boolean clipEdges;
    public @Nullable DecimalMark decimal;
    public @Nullable Separator separator;
    public @Nullable Charset encoding;
    public boolean noQuotes;
    public boolean keepApostrophes;
    public @Nullable Comments comments;
    public int skipLines;
    public @Nullable String sheet;
    public boolean skipBadRows;
    public Path tempDir = Path.of(System.getProperty("java.io.tmpdir"));

    /** @throws BadOptions if the options contradict each other, or name no file */
    void check() {
        if (timeUnit != null && timeFormat != null) {
            throw new BadOptions("--time-unit is for numbers and --time-format for text; give only one");
        }
        if (!usesIdSpaces() && (srcSpace != null || dstSpace != null)) {
            throw new BadOptions("--src-space and --dst-space need --id-spaces");
        }
        if (skipLines < 0) {
            throw new BadOptions("--skip-lines cannot be negative");
        }
        if (snapshot) {
            checkSnapshot();
        }
        if (graph == null && !namesTables()) {
            throw new BadOptions("Name what to import with --edges, --vertices, --graph, --adjacency or --ldbc");
        }
    }

    private void checkSnapshot() {
        if (skipBadRows) {
            throw new BadOptions("With --snapshot, a row that --skip-bad-rows left out would be dropped as missing");
        }
        if (known != null) {
            throw new BadOptions("--known does not apply to --snapshot, which always keeps what the store has");
        }
        if (ldbc != null || "earliest".equals(untimed)) {
            throw new BadOptions("With --snapshot, --untimed takes a time, such as --untimed 2024-05-01");
        }
        if (graph != null && namesTables()) {
            throw new BadOptions("--snapshot takes either --graph or tables, not both");
        }
    }

    boolean namesTables() {
        return !vertices.isEmpty() || !edges.isEmpty() || !adjacency.isEmpty() || ldbc != null;
    }

    /** Whether a column of this name would be taken for something other than a property. */
    public static boolean isNameOfRole(String name) {
        return Stream.of(Role.TIME, Role.END).anyMatch(role -> role.usualNames().contains(Column.fold(name)));
    }

    /** The options that apply to a file that holds a whole graph. */
    GraphFile.Options forGraph() {
        // When tables are imported too, the options that name columns refer to the tables.
        boolean alone = !namesTables();
        if (alone && !id.stream().allMatch(Header.NO_COLUMN::equals)) {
            throw new Refusal("With --graph, --id can only be none, which gives GraphML's edges new ids");
        }
        OptionCheck.checkLabel(label);
        return new GraphFile.Options(
                encoding, label, alone ? labelColumn : List.of(), !id.contains(Header.NO_COLUMN), conventions());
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
