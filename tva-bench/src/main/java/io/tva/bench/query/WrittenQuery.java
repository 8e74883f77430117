package io.tva.bench.query;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/**
 * A line of a file of Gremlin queries.
 *
 * @param id a letter for the file and the query's number in it, such as a07
 * @param kind the last comment line above the query
 */
public record WrittenQuery(String id, String kind, String text) {
    /** Reads one query from each line that is neither blank nor a comment. */
    public static List<WrittenQuery> parse(String letter, String file) {
        List<WrittenQuery> queries = new ArrayList<>();
        String kind = "";
        for (String line : file.lines().map(String::strip).toList()) {
            if (line.startsWith("#")) {
                kind = line.substring(1).strip();
            } else if (!line.isEmpty()) {
                queries.add(
                        new WrittenQuery(String.format(Locale.ROOT, "%s%02d", letter, queries.size() + 1), kind, line));
            }
        }
        return queries;
    }

    public static List<WrittenQuery> everyday() throws IOException {
        return resource("a", "everyday.txt");
    }

    public static List<WrittenQuery> variations() throws IOException {
        return resource("b", "variations.txt");
    }

    /** Whether the query sorts, so that the order of its results is part of the answer. */
    public boolean isOrdered() {
        return text.contains("order(");
    }

    public boolean isAboutPaths() {
        return kind.equals("Paths");
    }

    private static List<WrittenQuery> resource(String letter, String name) throws IOException {
        try (InputStream file = Objects.requireNonNull(WrittenQuery.class.getResourceAsStream(name), name)) {
            return parse(letter, new String(file.readAllBytes(), StandardCharsets.UTF_8));
        }
    }
}
