package io.tva.gremlin.view;

import io.tva.engine.history.CreatedIn;
import io.tva.engine.history.Span;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.engine.tx.Transaction;
import io.tva.gremlin.time.Corrected;
import io.tva.gremlin.time.TimeRange;
import io.tva.gremlin.time.Times;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One static graph from the past: that of one moment, or that of a {@code createdIn} range. A view by time reads the
 * history with its corrections, and a view by version reads what was stored.
 */
public final class PastView extends View {
    private final Snapshot snapshot;
    private final long version;

    /** With corrections applied, the last commit that is known, since each may change what a position holds. Otherwise 0. */
    private final long edition;

    /** The view as it was asked for. */
    private final Supplier<String> description;

    private final @Nullable EffectivePeriod effective;

    private PastView(
            TemporalGraph graph,
            Snapshot snapshot,
            long version,
            Supplier<String> description,
            @Nullable EffectivePeriod effective) {
        super(graph);
        this.snapshot = snapshot;
        this.version = version;
        this.edition = Corrected.appliedIn(snapshot) ? snapshot.stored().version() : 0;
        this.description = description;
        this.effective = effective;
    }

    /** At a time in all that this thread's transaction sees. */
    public static PastView atTime(TemporalGraph graph, String what, @Nullable Object time) {
        return atTime(graph, graph.engineTransaction().committed(), what, time);
    }

    public static PastView atTime(TemporalGraph graph, Snapshot stored, String what, @Nullable Object time) {
        long micros = Times.readable(what, time, stored);
        Snapshot history = stored.byTime();
        return new PastView(
                graph, history, history.versionAt(micros), () -> "asOf(" + Micros.format(micros) + ")", null);
    }

    /** At a version, or a tag, in all that this thread's transaction sees. */
    public static PastView atVersion(TemporalGraph graph, String what, @Nullable Object version) {
        return atVersion(graph, graph.engineTransaction().committed(), what, version);
    }

    public static PastView atVersion(TemporalGraph graph, Snapshot stored, String what, @Nullable Object version) {
        return of(graph, stored, CommitNumbers.of(graph, stored, what, version));
    }

    /** At a version, or a position in time, that the history is known to hold. */
    public static PastView of(TemporalGraph graph, Snapshot history, long version) {
        return new PastView(
                graph,
                history,
                version,
                () -> Corrected.appliedIn(history) && version > 0
                        ? "asOf(" + Micros.format(history.timeOf(version)) + ")"
                        : "asOfVersion(" + version + ")",
                null);
    }

    /** The edges created in a range and the vertices alive in it, each once, as last seen in it. */
    public static PastView createdIn(TemporalGraph graph, Snapshot byTime, TimeRange range) {
        Span span = Span.of(byTime, range.from(), range.to());
        return new PastView(graph, new CreatedIn(byTime, span), span.upTo(), () -> "createdIn" + range, null);
    }

    /** What was the present while a history's last commit was the newest. */
    static PastView known(TemporalGraph graph, Snapshot stored) {
        Snapshot history = stored.byTime();
        return new PastView(graph, history, history.version(), () -> "knownAtVersion(" + stored.version() + ")", null);
    }

    /** What a source with an effective period reads before its transaction has written. */
    static PastView before(TemporalGraph graph, Snapshot stored, EffectivePeriod period) {
        Snapshot history = stored.byTime();
        return new PastView(graph, history, history.versionAt(period.from()), period::toString, period);
    }

    /** Where to read {@link #snapshot()}. It may be a position in time, so show users {@link #commit()}. */
    public long version() {
        return version;
    }

    /** The version of the last commit whose time is not after this view's. */
    public long commit() {
        return snapshot.storedVersion(version);
    }

    /** The commits of a {@code createdIn} view; null for the view of one version. */
    public @Nullable Span span() {
        return snapshot instanceof CreatedIn created ? created.span() : null;
    }

    /** Whether it was read with the effective period that a transaction has taken since. */
    public boolean leadsUpTo(Transaction tx) {
        return effective != null && effective.isThatOf(tx);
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
    public IllegalStateException readOnly() {
        return effective == null
                ? super.readOnly()
                : new IllegalStateException(
                        "This was read with " + effective + " by a traversal that does not write, so it is"
                                + " read-only. Write in a traversal on that source, as in g.effective(t).V(v).property(key, value)");
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PastView view
                && view.version == version
                && view.edition == edition
                && Objects.equals(view.span(), span());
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
