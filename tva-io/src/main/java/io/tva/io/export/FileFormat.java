package io.tva.io.export;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The formats that an export writes. */
public enum FileFormat {
    GRAPHML,
    GRAPHSON,
    CSV,
    JSONL,
    PARQUET,
    GEXF;

    /** For messages. */
    public static final String ENDINGS = ".graphml, .json (GraphSON), .csv, .parquet, .gexf or .jsonl (history)";

    private static final Pattern ENDING = Pattern.compile("(?i)(\\.(\\w+?))?(\\.gz)?$");

    /** The format that a file's ending stands for, or null. */
    public static @Nullable FileFormat byEnding(Path file) {
        return switch (requireNonNullElse(ending(file).group(2), "").toLowerCase(Locale.ROOT)) {
            case "graphml", "xml" -> GRAPHML;
            case "json", "graphson" -> GRAPHSON;
            case "csv" -> CSV;
            case "jsonl", "ndjson" -> JSONL;
            case "parquet" -> PARQUET;
            case "gexf" -> GEXF;
            default -> null;
        };
    }

    public boolean holdsHistory() {
        return this == JSONL || this == PARQUET || this == GEXF;
    }

    /** Puts a suffix before the ending: graph.csv.gz becomes graph-edges.csv.gz. */
    static Path withSuffix(Path file, String suffix) {
        return Path.of(new StringBuilder(file.toString())
                .insert(ending(file).start(), suffix)
                .toString());
    }

    private static Matcher ending(Path file) {
        Matcher ending = ENDING.matcher(file.toString());
        ending.find();
        return ending;
    }
}
