package io.tva.gremlin.series;

import io.tva.engine.read.Snapshot;
import io.tva.gremlin.service.Arguments;
import io.tva.gremlin.service.OverTime;
import io.tva.gremlin.time.TimeRange;
import io.tva.gremlin.time.Times;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The parameters of {@code overTime}, checked. Times are epoch microseconds.
 *
 * @param to {@link Long#MAX_VALUE} for an open end
 * @param every null for a row at each change
 * @param window how far back a sample reads events; null if it reads one moment, or {@link #grows}
 * @param grows whether each sample reads the events since {@link #from}
 */
record Request(
        long from,
        long to,
        @Nullable Stride every,
        @Nullable Stride window,
        boolean grows) {
    static final int MOST_SAMPLES = 1_000_000;

    static Request of(Arguments arguments, Snapshot history) {
        TimeRange range = arguments.range(history);
        long from = range.from();
        if (arguments.get("from") == null) {
            from = Math.min(range.to(), history.version() == 0 ? Long.MAX_VALUE : Math.max(from, Times.first(history)));
        }
        if (arguments.get("every") == null) {
            for (String parameter : List.of("window", "zone")) {
                if (arguments.get(parameter) != null) {
                    throw new IllegalArgumentException(OverTime.NAME + " takes '" + parameter
                            + "' only with 'every', the period between its samples");
                }
            }
            return new Request(from, range.to(), null, null, false);
        }
        ZoneId zone = zone(arguments);
        Stride every = Stride.of(arguments, "every", zone);
        Object window = arguments.get("window");
        boolean grows = window instanceof CharSequence text && text.toString().equals("all");
        long to = arguments.get("to") == null ? pastLastCommit(from, every, history, window != null) : range.to();
        if (from < to && every.after(from, MOST_SAMPLES) < to) {
            throw new IllegalArgumentException(OverTime.NAME + " takes up to 1,000,000 samples, and there are more of "
                    + arguments.get("every") + " in " + new TimeRange(from, range.to())
                    + ". Give a longer period or a shorter range, or leave the period out for a row at each change");
        }
        return new Request(
                from, to, every, window == null || grows ? null : Stride.of(arguments, "window", zone), grows);
    }

    /** With an open end, the last sample is the first that has seen every commit. A window ends just before its sample. */
    private static long pastLastCommit(long from, Stride every, Snapshot history, boolean windowed) {
        if (history.version() == 0) {
            return from;
        }
        long last = history.timeOf(history.version()) + (windowed ? 1 : 0);
        int low = 0;
        for (int high = MOST_SAMPLES + 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (every.after(from, middle) >= last) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return Math.min(Long.MAX_VALUE - 1, every.after(from, low)) + 1;
    }

    private static ZoneId zone(Arguments arguments) {
        Object given = arguments.get("zone");
        try {
            if (given == null || given instanceof ZoneId || given instanceof CharSequence) {
                return given == null ? ZoneOffset.UTC : ZoneId.of(given.toString());
            }
        } catch (DateTimeException notAZone) {
            // Refused below, with the forms that would do.
        }
        throw arguments.refusal("zone", "a time zone, such as 'Europe/Oslo' or '+02:00'");
    }
}
