package io.tva.engine.history;

import io.tva.engine.read.Snapshot;

/**
 * The commits of a half-open range of time.
 *
 * @param after the last version committed before the range
 * @param first the first version whose state belongs to the range
 * @param atStart the version that a read at the range's start sees; later than {@code first} if commits share that time
 * @param upTo the last version committed before the range ends
 */
public record Span(long after, long first, long atStart, long upTo) {
    /** Nothing is alive in it. */
    public static final Span EMPTY = new Span(0, 0, 0, 0);

    /** The span of {@code [from, to)}, in epoch microseconds, which must not start before the horizon. */
    public static Span of(Snapshot history, long from, long to) {
        if (from >= to) {
            return EMPTY;
        }
        long after = from == Long.MIN_VALUE ? 0 : history.versionAt(from - 1);
        long atStart = history.versionAt(from);
        long first = Math.max(history.horizon().version(), Math.min(after + 1, atStart));
        return new Span(after, first, atStart, history.versionAt(to - 1));
    }

    /** All that can be read, up to a version. */
    public static Span until(Snapshot history, long version) {
        long oldest = history.horizon().version();
        return new Span(0, oldest, oldest, version);
    }

    /** What two spans have in common. */
    public Span within(Span other) {
        long start = Math.max(first, other.first);
        long end = Math.min(upTo, other.upTo);
        return start > end
                ? EMPTY
                : new Span(Math.max(after, other.after), start, Math.min(end, Math.max(atStart, other.atStart)), end);
    }
}
