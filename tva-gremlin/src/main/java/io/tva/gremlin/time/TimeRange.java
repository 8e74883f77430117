package io.tva.gremlin.time;

import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.gremlin.text.Suggestions;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A half-open range of epoch microseconds. An open end is the least or the greatest long. */
public record TimeRange(long from, long to) {
    /** Reads two times, of which null leaves that end open. After a purge, an open start is the horizon. */
    public static TimeRange of(String what, @Nullable Object from, @Nullable Object to, Snapshot history) {
        long start = from == null ? history.horizon().time() : Times.readable(what, from, history);
        long end = to == null ? Long.MAX_VALUE : Times.readable(what, to, history);
        if (start > end) {
            throw new IllegalArgumentException(what + ": the range is reversed: it starts at " + Micros.format(start)
                    + ", after its end at " + Micros.format(end) + ". Give the earlier time first");
        }
        return new TimeRange(start, end);
    }

    /** Reads a list of two times. */
    public static TimeRange ofPair(String what, @Nullable Object pair, Snapshot history) {
        Object items = pair instanceof Object[] array ? Arrays.asList(array) : pair;
        if (items instanceof List<?> ends && ends.size() == 2) {
            return of(what, ends.get(0), ends.get(1), history);
        }
        throw new IllegalArgumentException(
                what + " takes a list of two times, [from, to], not " + Suggestions.describe(pair));
    }

    public boolean isEmpty() {
        return from == to;
    }

    /** The last version that was committed before the range starts; 0 if there is none. */
    public long lastVersionBefore(Snapshot history) {
        return from == Long.MIN_VALUE ? 0 : history.versionAt(from - 1);
    }

    /** The last version that was committed before the range ends; 0 if there is none. */
    public long lastVersionIn(Snapshot history) {
        return to == Long.MIN_VALUE ? 0 : history.versionAt(to - 1);
    }

    @Override
    public String toString() {
        return "[" + (from == Long.MIN_VALUE ? "" : Micros.format(from)) + ".."
                + (to == Long.MAX_VALUE ? "" : Micros.format(to)) + ")";
    }
}
