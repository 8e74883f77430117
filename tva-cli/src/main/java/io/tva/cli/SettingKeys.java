package io.tva.cli;

import io.tva.cli.report.Refusal;
import io.tva.gremlin.structure.TvaGraph;
import io.tva.gremlin.text.Suggestions;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Graph;

/** Catches configuration keys that lack the prefix {@code tva.}. A graph checks only those that have it. */
final class SettingKeys {
    private static final String PREFIX = "tva.";

    private static final List<String> KNOWN = List.of(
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

    private SettingKeys() {}

    /** For {@code --set}, which takes TVA's keys only. */
    static void check(String key) {
        if (!key.startsWith(PREFIX) && !key.equals(Graph.GRAPH)) {
            throw unknown(key);
        }
    }

    /** For a properties file, which may hold other programs' keys too. */
    static void refuseIfPrefixIsMissing(String key) {
        if (KNOWN.contains(PREFIX + key)) {
            throw unknown(key);
        }
    }

    private static Refusal unknown(String key) {
        return new Refusal("There is no configuration key " + key + ". Did you mean "
                + Suggestions.nearest(PREFIX + key, KNOWN) + "?");
    }
}
