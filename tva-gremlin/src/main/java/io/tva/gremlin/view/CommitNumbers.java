package io.tva.gremlin.view;

import io.tva.engine.catalog.Tag;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.engine.value.Ids;
import io.tva.gremlin.text.Suggestions;
import io.tva.gremlin.time.Times;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the commit that a user means: by its version, by a tag's name, or by when it was recorded. */
public final class CommitNumbers {
    private CommitNumbers() {}

    /**
     * A version that a stored history can read. Version 0 is the empty graph before the first commit.
     *
     * @param what names the version in a message, such as "asOfVersion"
     */
    public static long of(TemporalGraph graph, Snapshot stored, String what, @Nullable Object given) {
        long number =
                wholeNumber(what, given instanceof CharSequence name ? tagged(graph, what, name.toString()) : given);
        if (number > stored.version()) {
            throw new IllegalArgumentException(
                    what + ": version " + number + whyUnseen(graph, number) + " the newest is " + stored.version());
        }
        if (number < stored.horizon().version()) {
            throw Times.purged(what, "version " + number, stored);
        }
        return number;
    }

    static long wholeNumber(String what, @Nullable Object version) {
        if (!(version instanceof Number) || !(Ids.normalize(version) instanceof Long number) || number < 0) {
            throw new IllegalArgumentException(
                    what + ": a version is a whole number from 0 up, not " + Suggestions.describe(version));
        }
        return number;
    }

    /** The last version that had been recorded when the clock showed a time. */
    static long knownAt(String what, @Nullable Object time, Snapshot stored) {
        long micros = Times.onClock(what, time, stored);
        long version = stored.versionKnownAt(micros);
        if (version < stored.horizon().version()) {
            throw Times.purged(what, "what was known at " + Micros.format(micros), stored);
        }
        return version;
    }

    private static String whyUnseen(TemporalGraph graph, long version) {
        if (version <= graph.engineTransaction().committed().version()) {
            return " was not known yet at the source's knownAt or knownAtVersion;";
        }
        return version <= graph.store().snapshot().version()
                ? " was committed after this transaction began. Commit or roll back to see it;"
                : " does not exist yet;";
    }

    private static Long tagged(TemporalGraph graph, String what, String name) {
        Map<String, Long> tags =
                graph.store().tags().list().stream().collect(Collectors.toMap(Tag::name, Tag::version));
        Long version = tags.get(name);
        if (version == null) {
            throw new IllegalArgumentException(what + ": there is no tag '" + name + "'. "
                    + (tags.isEmpty() ? "" : "Did you mean '" + Suggestions.nearest(name, tags.keySet()) + "'? ")
                    + "Give a tag's name as text, or a version as a whole number from 0 up");
        }
        return version;
    }
}
