package io.tva.gremlin.view;

import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Versions;
import io.tva.gremlin.time.Corrected;
import io.tva.gremlin.time.TimeRange;
import it.unimi.dsi.fastutil.HashCommon;
import org.jspecify.annotations.Nullable;

/**
 * A range of history, in versions and in time. Each element that is reached gets its own, narrowed to the overlap with
 * that element's version, so all of a path existed throughout its last window.
 *
 * <p>Commits may share a time, so a version can last no time at all. A window that lasts some time leaves those out,
 * as no instant would show them. Only the windows that {@code history()} gives such versions see them.
 */
public final class Window extends View {
    private final Snapshot snapshot;
    private final long from;
    private final long to;
    private final TimeRange time;
    /** The window that this was narrowed from. Windows with different origins say nothing about each other. */
    private final @Nullable Window origin;

    private Window(
            TemporalGraph graph, Snapshot snapshot, long from, long to, TimeRange time, @Nullable Window origin) {
        super(graph);
        this.snapshot = snapshot;
        this.from = from;
        this.to = to;
        this.time = time;
        this.origin = origin;
    }

    public static Window over(TemporalGraph graph, Snapshot history, TimeRange time) {
        long from = history.versionAt(time.from());
        long last = time.lastVersionIn(history);
        long to = time.isEmpty() ? from : last == history.version() ? Versions.OPEN : last + 1;
        return new Window(graph, history, from, to, time, null);
    }

    /** The window of one version's whole lifecycle. */
    public static Window ofLifecycle(TemporalGraph graph, Snapshot history, long start, long end) {
        long until = end == Versions.OPEN ? Long.MAX_VALUE : history.timeOf(end);
        return new Window(graph, history, start, end, new TimeRange(history.timeOf(start), until), null);
    }

    /** The overlap with a range of versions, or null if there is none. */
    public @Nullable Window narrow(long start, long end) {
        if (start <= from && end >= to) {
            return from < to ? this : null;
        }
        long first = Math.max(from, start);
        long limit = Math.min(to, end);
        if (first >= limit) {
            return null;
        }
        long since = start > from ? Math.max(time.from(), snapshot.timeOf(start)) : time.from();
        long until = end < to ? Math.min(time.to(), snapshot.timeOf(end)) : time.to();
        if (since >= until && !time.isEmpty()) {
            return null;
        }
        return new Window(graph, snapshot, first, limit, new TimeRange(since, until), root());
    }

    /** An element or property with its window narrowed to this one, if the two are related; else the object itself. */
    public @Nullable Object confine(@Nullable Object object) {
        if (object instanceof Viewed viewed && viewed.view() instanceof Window theirs && isRelatedTo(theirs)) {
            Window overlap = contains(theirs) ? theirs : narrow(theirs.from, theirs.to);
            return overlap == null || overlap.equals(theirs) ? object : viewed.in(overlap);
        }
        return object;
    }

    /** The part of this in which one version is current, read through another snapshot; null if it lasts no time. */
    public @Nullable Window instant(long version, Snapshot through) {
        Window part = narrow(version, version >= snapshot.version() ? Versions.OPEN : snapshot.nextVersion(version));
        return part == null ? null : new Window(graph, through, part.from, part.to, part.time, root());
    }

    /** Whether it holds one version at most, so that nothing changes within it. */
    public boolean isInstant() {
        return to - from <= 1 || from >= snapshot.version() || snapshot.nextVersion(from) >= to;
    }

    public boolean contains(Window other) {
        return from <= other.from && other.to <= to;
    }

    @SuppressWarnings("ReferenceEquality") // Origins are told apart by identity.
    public boolean isRelatedTo(Window other) {
        return root() == other.root();
    }

    public long from() {
        return from;
    }

    public long to() {
        return to;
    }

    public TimeRange time() {
        return time;
    }

    @Override
    public Snapshot snapshot() {
        return snapshot;
    }

    @Override
    public long from(Snapshot ignored) {
        return from;
    }

    @Override
    public long to(Snapshot ignored) {
        return to;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Only a short cut.
    public boolean equals(@Nullable Object other) {
        return other instanceof Window window
                && window.from == from
                && window.to == to
                && window.time.equals(time)
                && (window.snapshot == snapshot || window.edition() == edition());
    }

    @Override
    public int hashCode() {
        return Long.hashCode(HashCommon.mix(from) + to);
    }

    @Override
    public String toString() {
        return "between" + time;
    }

    /** Corrections change what a position holds, so windows of two editions of a history are different views. */
    private long edition() {
        return Corrected.appliedIn(snapshot) ? snapshot.stored().version() : 0;
    }

    private Window root() {
        return origin == null ? this : origin;
    }
}
