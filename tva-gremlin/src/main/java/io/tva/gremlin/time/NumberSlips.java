package io.tva.gremlin.time;

import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;

/**
 * Refuses a number that was evidently not meant as epoch milliseconds: read that way it misses the history, and read in
 * another usual way it falls inside. Any other number is taken at its word, so counters may serve as times.
 */
final class NumberSlips {
    /** About three years, in microseconds. Times this close to 1970 are taken to come from a counter, not a clock. */
    private static final double COUNTERS = 1e14;

    private static final double DAY = 86_400e6;

    private final String what;
    private final Number number;
    private final long micros;
    private final double first;

    /** A history that a clock has written reaches up to the present, even if nothing has changed for a while. */
    private final double last;

    private NumberSlips(String what, Number number, long micros, long firstCommit, long lastCommit) {
        this.what = what;
        this.number = number;
        this.micros = micros;
        first = (double) firstCommit;
        last = (double) lastCommit < COUNTERS
                ? (double) lastCommit
                : Math.max((double) lastCommit, (double) Micros.of(Instant.now()) + DAY);
    }

    /** Checks a number, which as milliseconds means the time {@code micros}. */
    static void refuse(String what, Number number, long micros, Snapshot history) {
        Snapshot stored = history.stored();
        // Most numbers lie between two commits, and need no look at the clock.
        if (stored.version() > 0 && (micros < stored.timeOf(1) || micros > stored.timeOf(stored.version()))) {
            new NumberSlips(what, number, micros, Times.first(stored), stored.timeOf(stored.version())).check();
        }
    }

    /** The same against the times at which the commits were recorded. */
    static void refuseOnClock(String what, Number number, long micros, Snapshot stored) {
        if (stored.version() > 0) {
            long oldest = Math.max(1, stored.horizon().version());
            new NumberSlips(what, number, micros, stored.recorded(oldest), stored.recorded(stored.version())).check();
        }
    }

    private void check() {
        if ((double) micros >= first && (double) micros <= last) {
            return;
        }
        double value = number.doubleValue();
        if (value == Math.rint(value) && value >= 1000 && value <= 9999 && value != 1970) {
            LocalDate start = LocalDate.of((int) value, 1, 1);
            checkDate("a year", start, start.plusYears(1));
        } else if (value == Math.rint(value) && value >= 1000_01_01 && value <= 9999_12_31) {
            checkDigitsOfDate((int) value);
        }
        // Seconds that are too late for the history as well would still turn the present into an empty graph.
        checkUnit("seconds", value * 1e6, value < 1e10 && (double) micros < first ? Double.MAX_VALUE : last);
        checkUnit("microseconds", value, last);
        checkUnit("nanoseconds", value / 1e3, last);
    }

    private void checkDigitsOfDate(int digits) {
        LocalDate day;
        try {
            day = LocalDate.of(digits / 10_000, digits / 100 % 100, digits % 100);
        } catch (DateTimeException notADate) {
            return;
        }
        if (day.getYear() != 1970) {
            checkDate("a date", day, day.plusDays(1));
        }
    }

    private void checkDate(String reading, LocalDate start, LocalDate end) {
        if (midnight(end) > first && midnight(start) <= last) {
            throw refusal(reading + ": give the text '" + start + "'");
        }
    }

    private void checkUnit(String unit, double meant, double latest) {
        if (Math.abs(meant) >= COUNTERS && meant >= first && meant <= latest) {
            throw refusal(unit + ": for " + Micros.format((long) meant) + ", give "
                    + Math.floorDiv((long) meant, Micros.PER_MILLI));
        }
    }

    private static double midnight(LocalDate day) {
        return (double) Micros.of(day.atStartOfDay().toInstant(ZoneOffset.UTC));
    }

    private IllegalArgumentException refusal(String advice) {
        String where = (double) micros < first
                ? Micros.format(micros) + ", before the first commit"
                : "long after the last commit";
        return new IllegalArgumentException(what + ": a number means epoch milliseconds, so " + number + " is " + where
                + ". It looks like " + advice);
    }
}
