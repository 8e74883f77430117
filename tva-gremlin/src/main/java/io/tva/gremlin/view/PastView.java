package io.tva.gremlin.view;

import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.engine.value.Ids;
import io.tva.gremlin.text.Suggestions;
import io.tva.gremlin.time.Times;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The committed graph just after one version. */
public final class PastView extends View {
    private final Snapshot snapshot;
    private final long version;

    /** The time that was asked for, if one was. */
    private final OptionalLong time;

    private PastView(TemporalGraph graph, Snapshot snapshot, long version, OptionalLong time) {
        super(graph);
        this.snapshot = snapshot;
        this.version = version;
        this.time = time;
    }

    public static PastView atTime(TemporalGraph graph, String what, @Nullable Object time) {
        Snapshot history = graph.engineTransaction().committed();
        long micros = Times.readable(what, time, history);
        return new PastView(graph, history, history.versionAt(micros), OptionalLong.of(micros));
    }

    /** Version 0 is the empty graph before the first commit. */
    public static PastView atVersion(TemporalGraph graph, String what, @Nullable Object version) {
        Snapshot history = graph.engineTransaction().committed();
        if (!(version instanceof Number) || !(Ids.normalize(version) instanceof Long number) || number < 0) {
            throw new IllegalArgumentException(
                    what + ": a version is a whole number from 0 up, not " + Suggestions.describe(version));
        }
        if (number > history.version()) {
            boolean sinceThen = number <= graph.store().snapshot().version();
            throw new IllegalArgumentException(what + ": version " + number
                    + (sinceThen
                            ? " was committed after this transaction began. Commit or roll back to see it;"
                            : " does not exist yet;")
                    + " the newest is " + history.version());
        }
        if (number < history.horizon().version()) {
            throw Times.purged(what, "version " + number, history);
        }
        return new PastView(graph, history, number, OptionalLong.empty());
    }

    @Override
    public Snapshot snapshot() {
        return snapshot;
    }

    @Override
    public long from(Snapshot ignored) {
        return version;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PastView view && view.version == version;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(version);
    }

    @Override
    public String toString() {
        return time.isPresent() ? "asOf(" + Micros.format(time.getAsLong()) + ")" : "asOfVersion(" + version + ")";
    }
}
