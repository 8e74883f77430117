package io.tva.engine.index;

import io.tva.engine.value.PropertyList;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a value stands in an index. Numbers of all types share one order, as they do in Gremlin. Different values may
 * have one key, so an index only ever proposes candidates, and the caller tests them.
 */
public record IndexKey(Family family, double number, String text) implements Comparable<IndexKey> {
    /** Values that can be compared with each other. */
    public enum Family {
        NUMBER,
        TEXT,
        TIME,
        OTHER_TIME,
        BOOLEAN,
        UUID
    }

    /** Null for a value that is not indexed. No value that is indexed can equal it. */
    @SuppressWarnings("JavaUtilDate") // Users' values.
    public static @Nullable IndexKey of(@Nullable Object value) {
        if (value instanceof Number number) {
            // Adding zero turns -0.0 into 0.0.
            return Double.isNaN(number.doubleValue())
                    ? null
                    : new IndexKey(Family.NUMBER, number.doubleValue() + 0.0, "");
        } else if (value instanceof String text) {
            return new IndexKey(Family.TEXT, 0, text);
        } else if (value instanceof OffsetDateTime time) {
            return new IndexKey(Family.TIME, (double) time.toEpochSecond(), "");
        } else if (value instanceof Date date) {
            return new IndexKey(Family.TIME, (double) Math.floorDiv(date.getTime(), 1000), "");
        } else if (value instanceof Boolean flag) {
            return new IndexKey(Family.BOOLEAN, flag ? 1 : 0, "");
        }
        return value instanceof java.util.UUID id
                ? new IndexKey(Family.UUID, (double) id.getMostSignificantBits(), "")
                : ofOtherTime(value);
    }

    /** Gremlin compares each of these types only with itself, in its natural order, which the number must follow. */
    @SuppressWarnings("JavaPeriodGetDays") // The months are used too.
    private static @Nullable IndexKey ofOtherTime(@Nullable Object value) {
        double number;
        if (value instanceof Instant instant) {
            number = (double) instant.getEpochSecond();
        } else if (value instanceof ZonedDateTime time) {
            number = (double) time.toEpochSecond();
        } else if (value instanceof LocalDateTime time) {
            number = (double) time.toEpochSecond(ZoneOffset.UTC);
        } else if (value instanceof LocalDate date) {
            number = (double) date.toEpochDay();
        } else if (value instanceof LocalTime time) {
            number = (double) time.toNanoOfDay();
        } else if (value instanceof OffsetTime time) {
            number = (double) time.toLocalTime().toNanoOfDay()
                    - 1e9 * time.getOffset().getTotalSeconds();
        } else if (value instanceof Duration duration) {
            number = (double) duration.toSeconds() + duration.toNanosPart() / 1e9;
        } else if (value instanceof Period period) {
            number = 31.0 * (double) period.toTotalMonths() + period.getDays();
        } else if (value instanceof Year year) {
            number = year.getValue();
        } else if (value instanceof YearMonth month) {
            number = 12.0 * month.getYear() + month.getMonthValue();
        } else if (value instanceof MonthDay day) {
            number = 31.0 * day.getMonthValue() + day.getDayOfMonth();
        } else if (value instanceof ZoneOffset offset) {
            // Offsets are ordered from east to west.
            number = -offset.getTotalSeconds();
        } else {
            return null;
        }
        return new IndexKey(Family.OTHER_TIME, number, "");
    }

    /** The values that a stored value holds: itself, or those of a list of vertex properties. */
    public static List<Object> valuesIn(Object stored) {
        return stored instanceof PropertyList list
                ? list.entries().stream().map(PropertyList.Entry::value).toList()
                : List.of(stored);
    }

    /** Below every key of this family. */
    IndexKey least() {
        return new IndexKey(family, Double.NEGATIVE_INFINITY, "");
    }

    /** At or above every key of this family. */
    IndexKey greatest() {
        return new IndexKey(family, Double.POSITIVE_INFINITY, "");
    }

    @Override
    public int compareTo(IndexKey other) {
        int order = family != other.family ? family.compareTo(other.family) : Double.compare(number, other.number);
        return order != 0 ? order : text.compareTo(other.text);
    }
}
