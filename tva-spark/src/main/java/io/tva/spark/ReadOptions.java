package io.tva.spark;

import io.tva.engine.read.ElementKind;
import io.tva.gremlin.text.Suggestions;
import io.tva.spark.backup.Moments;
import io.tva.spark.backup.Scope;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * The options of one read, with their names as they are documented.
 *
 * @param fileSystemSettings those that are meant for Hadoop
 */
record ReadOptions(Map<String, String> given, Map<String, String> fileSystemSettings) {
    private static final String PATH = "path";
    private static final String TABLE = "table";
    private static final String AS_OF = "asOf";
    private static final String AS_OF_VERSION = "asOfVersion";
    private static final String KNOWN_AT = "knownAt";
    private static final String KNOWN_AT_VERSION = "knownAtVersion";
    private static final List<String> NAMES = List.of(PATH, TABLE, AS_OF, AS_OF_VERSION, KNOWN_AT, KNOWN_AT_VERSION);
    private static final List<String> TABLES = List.of("vertices", "edges", "vertex_versions", "edge_versions");

    /** Refuses an option that is unknown, missing, or at odds with another. */
    static ReadOptions of(Map<String, String> options) {
        Map<String, String> given = new HashMap<>();
        Map<String, String> settings = new HashMap<>();
        Map<String, String> asWritten =
                options instanceof CaseInsensitiveStringMap map ? map.asCaseSensitiveMap() : options;
        asWritten.forEach((key, value) -> {
            if (value == null) {
                throw new IllegalArgumentException(
                        "The option '" + key + "' is null. Give it a value, or leave it out");
            } else if (key.startsWith("fs.") || key.startsWith("dfs.")) {
                settings.put(key, value);
            } else {
                given.put(documented(key), value);
            }
        });
        ReadOptions read = new ReadOptions(given, settings);
        read.check();
        return read;
    }

    private static String documented(String key) {
        if (key.equalsIgnoreCase("paths")) {
            throw new IllegalArgumentException("A table comes from one backup, so give load() one folder");
        }
        if (key.equalsIgnoreCase("between") || key.equalsIgnoreCase("createdIn")) {
            throw new IllegalArgumentException("There is no option '" + key
                    + "' here. Read vertex_versions or edge_versions, and filter on ~start and ~end");
        }
        // Other data sources call it versionAsOf.
        String meant = key.equalsIgnoreCase("versionAsOf") ? AS_OF_VERSION : Suggestions.nearest(key, NAMES);
        return NAMES.stream()
                .filter(key::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("Unknown option '" + key + "'. Did you mean '" + meant
                        + "'? The options are " + String.join(", ", NAMES)));
    }

    private void check() {
        if (path().isEmpty()) {
            throw new IllegalArgumentException("Give load() the folder that tva backup wrote");
        }
        if (!TABLES.contains(table())) {
            throw new IllegalArgumentException(
                    (table().isEmpty() ? "No table is named" : "There is no table '" + table() + "'")
                            + ". Set the option 'table' to one of " + String.join(", ", TABLES));
        }
        refuseBoth(AS_OF, AS_OF_VERSION);
        refuseBoth(KNOWN_AT, KNOWN_AT_VERSION);
        if (isHistory() && (given.containsKey(AS_OF) || given.containsKey(AS_OF_VERSION))) {
            throw new IllegalArgumentException(table() + " has every version, so it takes neither asOf nor asOfVersion."
                    + " Filter on ~start and ~end, or read vertices or edges");
        }
    }

    private void refuseBoth(String one, String other) {
        if (given.containsKey(one) && given.containsKey(other)) {
            throw new IllegalArgumentException(
                    "A table takes either " + one + " or " + other + ", but this one has both");
        }
    }

    String path() {
        return given.getOrDefault(PATH, "");
    }

    String table() {
        return given.getOrDefault(TABLE, "");
    }

    ElementKind kind() {
        return table().startsWith("edge") ? ElementKind.EDGE : ElementKind.VERTEX;
    }

    boolean isHistory() {
        return table().endsWith("_versions");
    }

    Scope scope(Moments all) throws IOException {
        String knownAt = given.get(KNOWN_AT);
        String knownAtVersion = given.get(KNOWN_AT_VERSION);
        Moments known = knownAt != null
                ? all.knownAt(KNOWN_AT, knownAt)
                : knownAtVersion != null ? all.knownAtVersion(KNOWN_AT_VERSION, knownAtVersion) : all;
        String time = given.get(AS_OF);
        String version = given.get(AS_OF_VERSION);
        if (time != null) {
            return known.asOf(AS_OF, time);
        } else if (version != null) {
            return known.knownAtVersion(AS_OF_VERSION, version).present();
        }
        return isHistory() ? known.history() : known.present();
    }
}
