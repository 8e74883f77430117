package io.tva.io.value;

import io.tva.engine.time.Micros;
import io.tva.io.report.Words;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Parses the times of one column, in the way that its {@link TimeProfile} inferred. */
public final class TimeReader {
    private static final long EARLIEST = Micros.of(Instant.parse("0001-01-01T00:00:00Z"));
    private static final long LATEST = Micros.of(Instant.parse("9999-12-31T23:59:59.999999Z"));
    private static final LocalDateTime SPREADSHEET_DAY_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);
    /** 1 March 1900. Spreadsheets number earlier days differently, because Excel takes 1900 for a leap year. */
    private static final BigDecimal FIRST_TRUE_DAY = BigDecimal.valueOf(61);

    private static final BigDecimal DAY_AFTER_9999 = BigDecimal.valueOf(2_958_466);
    private static final BigDecimal LAST_YEAR = BigDecimal.valueOf(9999);
    private static final BigDecimal MILLIS_A_DAY = BigDecimal.valueOf(86_400_000);

    private final Conventions conventions;
    private final @Nullable DateTimeFormatter format;
    private final @Nullable EpochUnit unit;
    private final boolean isCounter;
    private final DateOrder order;
    private final Consumer<String> warnings;
    private boolean warnedOfOverlap;

    /** @param unit null if the column's times are text */
    TimeReader(
            Conventions conventions,
            @Nullable EpochUnit unit,
            boolean isCounter,
            DateOrder order,
            Consumer<String> warnings) {
        this.isCounter = isCounter;
        this.conventions = conventions;
        this.format = conventions.timeFormat() == null ? null : formatter(conventions.timeFormat());
        this.unit = unit;
        this.order = order;
        this.warnings = warnings;
    }

    static DateTimeFormatter formatter(String pattern) {
        try {
            return new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .appendPattern(pattern)
                    .parseDefaulting(ChronoField.ERA, 1)
                    .toFormatter(Locale.ENGLISH)
                    .withResolverStyle(ResolverStyle.STRICT);
        } catch (IllegalArgumentException e) {
            throw new BadValue("--time-format " + Words.quote(pattern) + " is no Java date pattern: " + e.getMessage());
        }
    }

    /** The time in epoch microseconds; finer digits are cut off. */
    public long micros(String text) {
        try {
            long micros = anyMicros(text);
            if (micros < EARLIEST || micros > LATEST) {
                throw outOfRange();
            }
            return micros;
        } catch (ArithmeticException e) {
            throw outOfRange();
        }
    }

    private long anyMicros(String text) {
        if (format == null && unit != null && Numbers.isPlainLong(text) && wholeMagnitude(text) == unit) {
            return unit.toMicros(Long.parseLong(text));
        }
        BigDecimal number = format == null ? epochNumber(text) : null;
        return number == null ? Micros.of(fromText(text)) : fromNumber(number);
    }

    static @Nullable EpochUnit wholeMagnitude(String plainLong) {
        return EpochUnit.ofMagnitude(plainLong.length() - (plainLong.charAt(0) == '-' ? 1 : 0));
    }

    Instant instant(String text) {
        return format == null && epochNumber(text) != null
                ? Instant.EPOCH.plus(micros(text), ChronoUnit.MICROS)
                : fromText(text);
    }

    private static BadValue outOfRange() {
        return new BadValue("is not between the years 1 and 9999; check --time-unit");
    }

    /** The text as a number, or null if it is not one or could be read as two different numbers. */
    static @Nullable BigDecimal epochNumber(String text) {
        if (Numbers.isPlainLong(text)) {
            return BigDecimal.valueOf(Long.parseLong(text));
        }
        if (!Numbers.mayBeNumber(text) || text.indexOf(':') > 0) {
            return null;
        }
        String point = DecimalMark.POINT.normalise(text);
        if (text.indexOf(',') < 0) {
            return point == null ? null : new BigDecimal(point);
        }
        String comma = DecimalMark.COMMA.normalise(text);
        if (point == null) {
            return comma == null ? null : new BigDecimal(comma);
        }
        return comma == null ? new BigDecimal(point) : null;
    }

    static @Nullable EpochUnit magnitude(BigDecimal number) {
        return EpochUnit.ofMagnitude(number.precision() - number.scale());
    }

    private long fromNumber(BigDecimal number) {
        if (unit == null) {
            throw new BadValue("is a number among dates; correct it, or give its unit with --time-unit");
        }
        if (conventions.timeUnit() == null) {
            if (number.scale() < 0) {
                throw new BadValue("may have lost digits to a spreadsheet; export the column as whole numbers,"
                        + " or accept it with --time-unit");
            }
            EpochUnit own = magnitude(number);
            if (own != null && own != unit) {
                throw new BadValue("looks like epoch " + own.word() + " in a column of " + unit.word()
                        + "; correct it, or give the unit with --time-unit");
            }
        }
        return switch (unit) {
            case EXCEL -> fromSpreadsheetDays(number);
            case YEAR -> fromYear(number);
            default -> unit.toMicros(number);
        };
    }

    private long fromYear(BigDecimal year) {
        if (year.signum() <= 0
                || year.compareTo(LAST_YEAR) > 0
                || year.stripTrailingZeros().scale() > 0) {
            throw new BadValue("is no whole year from 1 to 9999");
        }
        return Micros.of(
                LocalDate.of(year.intValue(), 1, 1).atStartOfDay(zone()).toInstant());
    }

    ZoneId zone() {
        return conventions.zone();
    }

    @Nullable
    EpochUnit unit() {
        return unit;
    }

    /** The largest step that two of its times can be known to differ by. A counter has no days or seconds. */
    ChronoUnit coarsestStep() {
        return isCounter ? ChronoUnit.MILLIS : ChronoUnit.DAYS;
    }

    private long fromSpreadsheetDays(BigDecimal days) {
        if (days.compareTo(FIRST_TRUE_DAY) < 0 || days.compareTo(DAY_AFTER_9999) >= 0) {
            throw new BadValue("is no spreadsheet day number from March 1900 on");
        }
        // Spreadsheets show times to the millisecond, and export the fraction of the day with about ten digits.
        long millis =
                days.multiply(MILLIS_A_DAY).setScale(0, RoundingMode.HALF_UP).longValueExact();
        LocalDateTime local = SPREADSHEET_DAY_ZERO.plus(millis, ChronoUnit.MILLIS);
        LocalTime clock = local.toLocalTime().equals(LocalTime.MIDNIGHT) ? null : local.toLocalTime();
        return Micros.of(resolve(local.toLocalDate(), clock, null, days.toPlainString()));
    }

    private Instant fromText(String text) {
        if (format != null) {
            return fromFormat(text, format);
        }
        WrittenTime time = WrittenTime.parseLoosely(text);
        if (time == null) {
            throw new BadValue("is not a time; write it like 2024-05-31T14:30:00Z, or describe it with --time-format");
        }
        LocalDate date = time.date(order);
        if (date == null) {
            throw new BadValue("is no date with the " + (order == DateOrder.DMY ? "day" : "month") + " first");
        }
        return resolve(date, time.clock(), time.zone(), text);
    }

    private Instant fromFormat(String text, DateTimeFormatter format) {
        String pattern = "--time-format '" + conventions.timeFormat() + "'";
        TemporalAccessor parsed;
        try {
            parsed = format.parse(text);
        } catch (DateTimeException e) {
            throw new BadValue("is no time in " + pattern);
        }
        LocalDate date = parsed.query(TemporalQueries.localDate());
        LocalTime clock = parsed.query(TemporalQueries.localTime());
        if (date == null && clock == null && isMonthOrYear(parsed)) {
            int month = parsed.isSupported(ChronoField.MONTH_OF_YEAR) ? parsed.get(ChronoField.MONTH_OF_YEAR) : 1;
            date = LocalDate.of(parsed.get(ChronoField.YEAR), month, 1);
        }
        boolean partOfClock =
                parsed.isSupported(ChronoField.HOUR_OF_AMPM) || parsed.isSupported(ChronoField.MINUTE_OF_HOUR);
        if (date == null || (clock == null && partOfClock)) {
            throw new BadValue("is no whole time in " + pattern + "; the letters are as in 'yyyy-MM-dd HH:mm:ss'");
        }
        ZoneId offset = parsed.query(TemporalQueries.offset());
        return resolve(date, clock, offset == null ? parsed.query(TemporalQueries.zone()) : offset, text);
    }

    private boolean isMonthOrYear(TemporalAccessor parsed) {
        return parsed.isSupported(ChronoField.YEAR)
                && String.valueOf(conventions.timeFormat()).matches("[yuML\\W]+");
    }

    private Instant resolve(LocalDate date, @Nullable LocalTime clock, @Nullable ZoneId written, String text) {
        ZoneId zone = written == null ? conventions.zone() : written;
        if (clock == null) {
            return date.atStartOfDay(zone).toInstant();
        }
        LocalDateTime local = date.atTime(clock);
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
        if (offsets.isEmpty()) {
            throw new BadValue("never happened in " + zone + ", whose clocks skipped it; check --zone");
        }
        if (offsets.size() > 1 && !warnedOfOverlap) {
            warnedOfOverlap = true;
            warnings.accept(Words.quote(text) + " happened twice in " + zone
                    + "; such times are read as the earlier, unless they have an offset");
        }
        return local.toInstant(offsets.get(0));
    }
}
