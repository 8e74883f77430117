package io.tva.gremlin.view;

import io.tva.engine.history.CreatedIn;
import io.tva.engine.history.Span;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.engine.value.Ids;
import io.tva.gremlin.text.Suggestions;
import io.tva.gremlin.time.TimeRange;
import io.tva.gremlin.time.Times;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One static graph from the past: that just after one version, or that of a {@code createdIn} range. */
public final class PastView extends View {
    private final Snapshot snapshot;
    private final long version;

    /** The view as it was asked for. */
    private final Supplier<String> description;

    private PastView(TemporalGraph graph, Snapshot snapshot, long version, Supplier<String> description) {
        super(graph);
        this.snapshot = snapshot;
        this.version = version;
        this.description = description;
    }

    public static PastView atTime(TemporalGraph graph, String what, @Nullable Object time) {
        Snapshot history = graph.engineTransaction().committed();
        long micros = Times.readable(what, time, history);
        return new PastView(graph, history, history.versionAt(micros), () -> "asOf(" + Micros.format(micros) + ")");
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
        return of(graph, history, number);
    }

    /** At a version that the history is known to hold. */
    public static PastView of(TemporalGraph graph, Snapshot history, long version) {
        return new PastView(graph, history, version, () -> "asOfVersion(" + version + ")");
    }

    /** The edges created in a range and the vertices alive in it, each once, as last seen in it. */
    public static PastView createdIn(TemporalGraph graph, Snapshot history, TimeRange range) {
        Span span = Span.of(history, range.from(), range.to());
        return new PastView(graph, new CreatedIn(history, span), span.upTo(), () -> "createdIn" + range);
    }

    public long version() {
        return version;
    }

    /** The commits of a {@code createdIn} view; null for the view of one version. */
    public @Nullable Span span() {
        return snapshot instanceof CreatedIn created ? created.span() : null;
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
        return other instanceof PastView view && view.version == version && Objects.equals(view.span(), span());
    }

    @Override
    public int hashCode() {
        return Long.hashCode(version);
    }

    @Override
    public String toString() {
        return description.get();
    }
}
