package io.tva.gremlin.time;

import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.gremlin.text.Suggestions;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.util.Date;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a time in any of the forms that Gremlin users may give, as epoch microseconds. */
public final class Times {
    private static final BigDecimal EARLIEST_MILLIS = BigDecimal.valueOf(Long.MIN_VALUE / Micros.PER_MILLI);
    private static final BigDecimal LATEST_MILLIS = BigDecimal.valueOf(Long.MAX_VALUE / Micros.PER_MILLI);

    private static final Pattern STARTS_LIKE_A_DATE = Pattern.compile("\\s*[-+]?\\d{4}");
    private static final Pattern SPACE_FOR_T = Pattern.compile("(?<=^\\d{4}-\\d\\d-\\d\\d) +");
    private static final DateTimeFormatter ISO = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .append(DateTimeFormatter.ISO_LOCAL_DATE)
            .optionalStart()
            .appendLiteral('T')
            .append(DateTimeFormatter.ISO_LOCAL_TIME)
            .appendPattern("[ ][XXXXX][XXXX][X]['['VV']']")
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    private Times() {}

    /**
     * Reads a time that is meant for a given history, refusing a number that is evidently not in milliseconds.
     *
     * @param what names the time in a message, such as "asOf"
     */
    public static long toMicros(String what, @Nullable Object time, Snapshot history) {
        long micros = toMicros(what, time);
        if (time instanceof Number number) {
            NumberSlips.refuse(what, number, micros, history);
        }
        return micros;
    }

    /** As {@link #toMicros(String, Object, Snapshot)}, for a time to read at, which must not have been purged. */
    public static long readable(String what, @Nullable Object time, Snapshot history) {
        long micros = toMicros(what, time, history);
        if (micros < history.horizon().time()) {
            throw purged(what, Micros.format(micros), history);
        }
        return micros;
    }

    /** Reads a time on the clock that recorded a history's commits. */
    public static long onClock(String what, @Nullable Object time, Snapshot stored) {
        long micros = toMicros(what, time);
        if (time instanceof Number number) {
            NumberSlips.refuseOnClock(what, number, micros, stored);
        }
        return micros;
    }

    /** When a history that has a commit begins, corrections included. */
    public static long first(Snapshot history) {
        Snapshot byTime = history.stored().byTime();
        return byTime.timeOf(Math.min(byTime.nextVersion(0), byTime.version()));
    }

    /** The refusal of a read before the horizon. */
    public static IllegalArgumentException purged(String what, String moment, Snapshot history) {
        return new IllegalArgumentException(what + ": " + moment + " was purged. The history now begins at "
                + Micros.format(history.horizon().time()) + ", with version "
                + history.stored().horizon().version());
    }

    /** A time too far away to count in microseconds becomes the furthest that can be counted. */
    public static long toMicros(String what, @Nullable Object time) {
        if (time instanceof Number number) {
            return fromMillis(what, number);
        }
        Instant instant = time instanceof CharSequence text ? parse(what, text.toString()) : instantOf(time);
        if (instant == null) {
            throw new IllegalArgumentException(what + ": " + Suggestions.describe(time)
                    + " is not a time. Give a date or date-time, ISO-8601 text, or epoch milliseconds");
        }
        try {
            return Micros.of(instant);
        } catch (ArithmeticException tooFar) {
            return instant.isBefore(Instant.EPOCH) ? Long.MIN_VALUE : Long.MAX_VALUE;
        }
    }

    /** Whether a value is a time in one of its forms, or is text that starts like one, even if it is malformed. */
    public static boolean isMeantAsTime(Object value) {
        return value instanceof CharSequence text
                ? STARTS_LIKE_A_DATE.matcher(text).lookingAt()
                : value instanceof Number || instantOf(value) != null;
    }

    private static long fromMillis(String what, Number number) {
        if ((number instanceof Long || number instanceof Integer) && Math.abs(number.doubleValue()) < 1e15) {
            return number.longValue() * Micros.PER_MILLI;
        }
        if ((number instanceof Double || number instanceof Float) && !Double.isFinite(number.doubleValue())) {
            throw new IllegalArgumentException(what + ": " + number + " is not a time");
        }
        BigDecimal millis = new BigDecimal(number.toString());
        if (millis.compareTo(LATEST_MILLIS) > 0 || millis.compareTo(EARLIEST_MILLIS) < 0) {
            return millis.signum() < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
        }
        // Rounding a number like 1e-999999999 would first compute that power of ten.
        boolean belowAMicro = millis.precision() - millis.scale() < -3;
        return belowAMicro
                ? Math.min(0, millis.signum())
                : millis.movePointRight(3).setScale(0, RoundingMode.FLOOR).longValueExact();
    }

    @SuppressWarnings("JavaUtilDate") // Drivers send them.
    private static @Nullable Instant instantOf(@Nullable Object time) {
        if (time instanceof Instant instant) {
            return instant;
        } else if (time instanceof OffsetDateTime dateTime) {
            return dateTime.toInstant();
        } else if (time instanceof ZonedDateTime dateTime) {
            return dateTime.toInstant();
        } else if (time instanceof LocalDateTime dateTime) {
            return dateTime.toInstant(ZoneOffset.UTC);
        } else if (time instanceof LocalDate date) {
            return date.atStartOfDay().toInstant(ZoneOffset.UTC);
        } else if (time instanceof java.sql.Timestamp timestamp) {
            return timestamp.toInstant();
        }
        return time instanceof Date date ? Instant.ofEpochMilli(date.getTime()) : null;
    }

    private static @Nullable Instant parse(String what, String text) {
        try {
            return instantOf(ISO.parseBest(
                    SPACE_FOR_T.matcher(text.strip()).replaceFirst("T"),
                    OffsetDateTime::from,
                    ZonedDateTime::from,
                    LocalDateTime::from,
                    LocalDate::from));
        } catch (DateTimeException e) {
            String reason = e.getCause() == null ? "" : " (" + e.getCause().getMessage() + ")";
            throw new IllegalArgumentException(
                    what + ": '" + text + "' is not an ISO-8601 time" + reason + ". Write it like 2024-05-01,"
                            + " 2024-05-01T10:30:00Z or 2024-05-01 12:30+02:00, or give epoch milliseconds as a number",
                    e);
        }
    }
}
