package io.tva.gremlin.structure;

import io.tva.engine.StoreOptions;
import io.tva.engine.log.SyncMode;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.storage.Tuning;
import io.tva.gremlin.text.Suggestions;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Period;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.jspecify.annotations.Nullable;

/** A graph's {@code tva.*} configuration, checked. */
record Settings(
        StoreOptions store, boolean nullValues, VertexProperty.Cardinality cardinality, String serializableClasses) {
    private static final List<String> KEYS = List.of(
            TvaGraph.DIRECTORY,
            TvaGraph.STORAGE,
            TvaGraph.SYNC,
            TvaGraph.SIMD,
            TvaGraph.NULL_VALUES,
            TvaGraph.DEFAULT_CARDINALITY,
            TvaGraph.SERIALIZABLE_CLASSES,
            TvaGraph.RETENTION,
            TvaGraph.TOPIC,
            TvaGraph.REPLICA,
            TvaGraph.KAFKA_SERVERS);

    static Settings of(Configuration configuration) {
        configuration.getKeys().forEachRemaining(Settings::checkKnown);
        StoreOptions store = StoreOptions.inMemory()
                .withSync(
                        choice(configuration, TvaGraph.SYNC, "commit", "interval")
                                        .equals("commit")
                                ? SyncMode.COMMIT
                                : SyncMode.INTERVAL)
                .withSimd(choice(configuration, TvaGraph.SIMD, "auto", "off").equals("auto"));
        if (configuration.containsKey(TvaGraph.STORAGE)) {
            String mode = choice(configuration, TvaGraph.STORAGE, "memory", "pointer", "full");
            store = store.withMode(StorageMode.valueOf(mode.toUpperCase(Locale.ROOT)));
        }
        // Not a user's setting: the benchmarks pass the engine's constants this way, to switch its ideas off.
        if (configuration.getProperty(Tuning.class.getName()) instanceof Tuning tuning) {
            store = store.withTuning(tuning);
        }
        String retention = text(configuration, TvaGraph.RETENTION);
        if (retention != null) {
            store = store.withRetention(retention(retention));
        }
        String directory = text(configuration, TvaGraph.DIRECTORY);
        if (directory != null && directory.isBlank()) {
            throw new IllegalArgumentException(
                    TvaGraph.DIRECTORY + " is empty. Leave it out for a graph in memory only");
        }
        return new Settings(
                TopicSettings.addTo(directory == null ? store : store.withDirectory(Path.of(directory)), configuration),
                choice(configuration, TvaGraph.NULL_VALUES, "false", "true").equals("true"),
                VertexProperty.Cardinality.valueOf(
                        choice(configuration, TvaGraph.DEFAULT_CARDINALITY, "single", "list", "set")),
                Objects.requireNonNullElse(text(configuration, TvaGraph.SERIALIZABLE_CLASSES), "")
                        .strip());
    }

    /** A month counts as 31 days and a year as 366, so that nothing goes before its time. */
    private static Duration retention(String given) {
        String text = given.strip().toUpperCase(Locale.ROOT);
        int split = text.contains("T") ? text.indexOf('T') : text.length();
        try {
            Period days = text.startsWith("PT") ? Period.ZERO : Period.parse(text.substring(0, split));
            Duration length = (split == text.length() ? Duration.ZERO : Duration.parse("P" + text.substring(split)))
                    .plusDays(366L * days.getYears() + 31L * days.getMonths() + days.getDays());
            if (!text.contains("-") && !length.isZero()) {
                return length;
            }
        } catch (DateTimeException | ArithmeticException notAPeriod) {
            // Refused below, with the forms that would do.
        }
        throw new IllegalArgumentException(
                TvaGraph.RETENTION + " takes a positive ISO-8601 period, such as P90D, P1Y or PT12H, not '" + given
                        + "'. Leave it out to keep all history");
    }

    private static void checkKnown(String key) {
        if (key.toLowerCase(Locale.ROOT).startsWith("tva.")
                && !KEYS.contains(key)
                && !key.startsWith(TvaGraph.KAFKA_PREFIX)) {
            throw new IllegalArgumentException(
                    "Unknown configuration key " + key + ". Did you mean " + Suggestions.nearest(key, KEYS) + "?");
        }
    }

    /** One of some values, of which the first is the default. */
    static String choice(Configuration configuration, String key, String... values) {
        String given = text(configuration, key);
        List<String> known = List.of(values);
        if (given != null && !known.contains(given.strip())) {
            throw new IllegalArgumentException("Unknown value '" + given + "' for " + key + ". Did you mean '"
                    + Suggestions.nearest(given, known) + "'? It takes " + String.join(", ", known));
        }
        return given == null ? values[0] : given.strip();
    }

    /** A value that is not text, such as a Path, is taken as it prints; getString would take a Path for a list. */
    static @Nullable String text(Configuration configuration, String key) {
        Object value = configuration.getProperty(key);
        if (value instanceof Collection<?>) {
            throw new IllegalArgumentException(key + " takes one value, but has several: " + value);
        }
        return value == null ? null : value instanceof String ? configuration.getString(key) : value.toString();
    }
}
