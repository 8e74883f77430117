package io.tva.gremlin.series;

import io.tva.engine.time.Micros;
import io.tva.gremlin.service.Arguments;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Period;
import java.time.ZoneId;
import java.util.Locale;

/** An ISO-8601 period, such as {@code P1M} or {@code P1DT12H}. Its days and months follow the calendar of a zone. */
record Stride(Period calendar, Duration clock, ZoneId zone) {
    /** Reads a parameter, which must be a period of a microsecond or more. */
    static Stride of(Arguments arguments, String parameter, ZoneId zone) {
        Object given = arguments.get(parameter);
        String text = given instanceof CharSequence || given instanceof Period || given instanceof Duration
                ? given.toString().strip().toUpperCase(Locale.ROOT)
                : "";
        int split = text.contains("T") ? text.indexOf('T') : text.length();
        try {
            Stride stride = new Stride(
                    text.startsWith("PT") ? Period.ZERO : Period.parse(text.substring(0, split)),
                    split == text.length() ? Duration.ZERO : Duration.parse("P" + text.substring(split)),
                    zone);
            if (!stride.calendar.isNegative()
                    && !stride.clock.isNegative()
                    && (!stride.calendar.isZero() || stride.clock.compareTo(Duration.ofNanos(1000)) >= 0)) {
                return stride;
            }
        } catch (DateTimeException notAPeriod) {
            // Refused below, with the forms that would do.
        }
        throw arguments.refusal(parameter, "a positive ISO-8601 period, such as 'PT15M', 'P1D', 'P1W' or 'P1M'");
    }

    /**
     * The time so many periods after another, in epoch microseconds. Counting each from the same start keeps a series that
     * begins on the 31st at the ends of its months. A time too far away to count becomes the furthest that can be.
     */
    long after(long start, int count) {
        try {
            return Micros.of(Micros.toDateTime(start)
                    .atZoneSameInstant(zone)
                    .plus(calendar.multipliedBy(count))
                    .plus(clock.multipliedBy(count))
                    .toInstant());
        } catch (DateTimeException | ArithmeticException tooFar) {
            return count < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
        }
    }
}
