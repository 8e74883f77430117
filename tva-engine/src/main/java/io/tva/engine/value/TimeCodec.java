package io.tva.engine.value;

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
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Date;

/** The part of {@link ValueCodec} for dates and times. Each keeps its type, offset and full precision. */
final class TimeCodec {
    private static final int DATE = 32;
    private static final int INSTANT = 33;
    private static final int OFFSET_DATE_TIME = 34;
    private static final int ZONED_DATE_TIME = 35;
    private static final int LOCAL_DATE = 36;
    private static final int LOCAL_DATE_TIME = 37;
    private static final int LOCAL_TIME = 38;
    private static final int OFFSET_TIME = 39;
    private static final int DURATION = 40;
    private static final int PERIOD = 41;
    private static final int YEAR = 42;
    private static final int YEAR_MONTH = 43;
    private static final int MONTH_DAY = 44;
    private static final int ZONE_OFFSET = 45;
    private static final int TIMESTAMP = 46;

    private TimeCodec() {}

    /** Returns false, having written nothing, for a value of another type. */
    @SuppressWarnings("JavaUtilDate") // Users' values.
    static boolean write(ByteWriter out, Object value) {
        if (value instanceof OffsetDateTime t) {
            write(
                    out,
                    OFFSET_DATE_TIME,
                    t.toEpochSecond(),
                    t.getNano(),
                    t.getOffset().getTotalSeconds());
        } else if (value instanceof Instant t) {
            write(out, INSTANT, t.getEpochSecond(), t.getNano());
        } else if (value instanceof java.sql.Timestamp t) {
            write(out, TIMESTAMP, t.toInstant().getEpochSecond(), t.getNanos());
        } else if (value instanceof Date t) {
            write(out, DATE, t.getTime());
        } else if (value instanceof ZonedDateTime t) {
            write(out, ZONED_DATE_TIME, t.toEpochSecond(), t.getNano());
            out.writeString(t.getZone().getId());
        } else if (value instanceof LocalDate t) {
            write(out, LOCAL_DATE, t.toEpochDay());
        } else if (value instanceof LocalDateTime t) {
            write(
                    out,
                    LOCAL_DATE_TIME,
                    t.toLocalDate().toEpochDay(),
                    t.toLocalTime().toNanoOfDay());
        } else if (value instanceof LocalTime t) {
            write(out, LOCAL_TIME, t.toNanoOfDay());
        } else if (value instanceof OffsetTime t) {
            write(out, OFFSET_TIME, t.toLocalTime().toNanoOfDay(), t.getOffset().getTotalSeconds());
        } else if (value instanceof Duration t) {
            write(out, DURATION, t.getSeconds(), t.getNano());
        } else if (value instanceof Period t) {
            write(out, PERIOD, t.getYears(), t.getMonths(), t.getDays());
        } else if (value instanceof Year t) {
            write(out, YEAR, t.getValue());
        } else if (value instanceof YearMonth t) {
            write(out, YEAR_MONTH, t.getYear(), t.getMonthValue());
        } else if (value instanceof MonthDay t) {
            write(out, MONTH_DAY, t.getMonthValue(), t.getDayOfMonth());
        } else if (value instanceof ZoneOffset t) {
            write(out, ZONE_OFFSET, t.getTotalSeconds());
        } else {
            return false;
        }
        return true;
    }

    @SuppressWarnings("JavaUtilDate") // Users' values.
    static Object read(ByteReader in, int tag) {
        return switch (tag) {
            case DATE -> new Date(in.readSigned());
            case INSTANT -> instant(in);
            case TIMESTAMP -> java.sql.Timestamp.from(instant(in));
            case OFFSET_DATE_TIME -> instant(in).atOffset(offset(in));
            case ZONED_DATE_TIME -> instant(in).atZone(ZoneId.of(in.readString()));
            case LOCAL_DATE -> LocalDate.ofEpochDay(in.readSigned());
            case LOCAL_DATE_TIME -> LocalDate.ofEpochDay(in.readSigned()).atTime(timeOfDay(in));
            case LOCAL_TIME -> timeOfDay(in);
            case OFFSET_TIME -> timeOfDay(in).atOffset(offset(in));
            case DURATION -> Duration.ofSeconds(in.readSigned(), in.readSigned());
            case PERIOD -> Period.of(field(in), field(in), field(in));
            case YEAR -> Year.of(field(in));
            case YEAR_MONTH -> YearMonth.of(field(in), field(in));
            case MONTH_DAY -> MonthDay.of(field(in), field(in));
            case ZONE_OFFSET -> offset(in);
            default -> throw new MalformedDataException("unknown value tag " + tag);
        };
    }

    private static void write(ByteWriter out, int tag, long... fields) {
        out.writeByte(tag);
        for (long field : fields) {
            out.writeSigned(field);
        }
    }

    private static int field(ByteReader in) {
        return (int) in.readSigned();
    }

    private static Instant instant(ByteReader in) {
        return Instant.ofEpochSecond(in.readSigned(), in.readSigned());
    }

    private static LocalTime timeOfDay(ByteReader in) {
        return LocalTime.ofNanoOfDay(in.readSigned());
    }

    private static ZoneOffset offset(ByteReader in) {
        return ZoneOffset.ofTotalSeconds(field(in));
    }
}
