package io.tva.io.value;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date, perhaps with a time of day and an offset, taken apart.
 *
 * @param needsOrder whether {@code month} and {@code day} may be the other way round, as in 01/02/2024
 */
record WrittenTime(
        int year,
        int month,
        int day,
        boolean needsOrder,
        @Nullable LocalTime clock,
        @Nullable ZoneId zone) {
    private static final int SHORTEST = 8;
    private static final int LONGEST = 80;
    private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? +)?";
    private static final String DAY = "(?<day>\\d\\d?)(?:st|nd|rd|th)?";
    private static final String MONTH_NAME = "(?<month>[a-z]{3,9})\\.?";
    private static final String YEAR = "(?<year>\\d{4})";

    private static final Pattern YEAR_LAST = date("(?<month>\\d\\d?)([-/.])(?<day>\\d\\d?)\\2" + YEAR);
    private static final List<Pattern> DATES = List.of(
            date(YEAR + "([-/.])(?<month>\\d\\d?)\\2(?<day>\\d\\d?)"),
            YEAR_LAST,
            date(WEEKDAY + DAY + "\\.?[-/ ]?" + MONTH_NAME + ",?[-/ ]?" + YEAR),
            date(WEEKDAY + MONTH_NAME + "[-/ ]+" + DAY + "[-/, ]+" + YEAR),
            date(YEAR + "[-/ ]" + MONTH_NAME + "[-/ ]" + DAY),
            date(YEAR + "(?<month>\\d\\d)(?<day>\\d\\d)(?=T)"));
    private static final Pattern CLOCK = Pattern.compile(
            "(?:T|:|,? +(?:at )?)(?<hour>\\d\\d?(?=:)|\\d\\d):?(?<minute>\\d\\d)"
                    + "(?::?(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?(?: ?(?<half>[ap])\\.?m\\.?)?"
                    + "(?: ?(?<utc>Z|UTC|GMT))?(?: ?(?<offset>[-+]\\d\\d(?::?\\d\\d)?))?(?:\\[[\\w/+-]+])?",
            Pattern.CASE_INSENSITIVE);

    private static Pattern date(String syntax) {
        return Pattern.compile(syntax, Pattern.CASE_INSENSITIVE);
    }

    /** Parses a cell. Returns null unless it is a valid date with the day first or with the month first. */
    static @Nullable WrittenTime parse(String cell) {
        if (cell.length() < SHORTEST || cell.length() > LONGEST) {
            return null;
        }
        String text = withPlainSpaces(cell);
        for (Pattern form : DATES) {
            Matcher date = form.matcher(text);
            if (date.lookingAt()) {
                try {
                    return assemble(date, form.equals(YEAR_LAST), text.substring(date.end()));
                } catch (DateTimeException outOfRange) {
                    return null;
                }
            }
        }
        return null;
    }

    /** As {@link #parse}, with the spellings of {@link LooseTimes} too. */
    static @Nullable WrittenTime parseLoosely(String cell) {
        WrittenTime time = parse(cell);
        return time != null || cell.length() > LONGEST ? time : parse(LooseTimes.tighten(withPlainSpaces(cell)));
    }

    private static String withPlainSpaces(String cell) {
        return cell.replace('\u00a0', ' ').replace('\u202f', ' ');
    }

    private static @Nullable WrittenTime assemble(Matcher date, boolean needsOrder, String rest) {
        LocalTime clock = null;
        ZoneId zone = null;
        if (!rest.isEmpty()) {
            Matcher parts = CLOCK.matcher(rest);
            if (!parts.matches()) {
                return null;
            }
            clock = clock(parts);
            if (parts.group("offset") != null) {
                zone = ZoneOffset.of(parts.group("offset"));
            } else if (parts.group("utc") != null) {
                zone = ZoneOffset.UTC;
            } else if (rest.endsWith("]")) {
                zone = ZoneId.of(rest.substring(rest.indexOf('[') + 1, rest.length() - 1));
            }
        }
        WrittenTime time = new WrittenTime(
                number(date, "year"), month(date.group("month")), number(date, "day"), needsOrder, clock, zone);
        return time.date(DateOrder.MDY) == null && time.date(DateOrder.DMY) == null ? null : time;
    }

    private static LocalTime clock(Matcher parts) {
        int hour = number(parts, "hour");
        String half = parts.group("half");
        if (half != null) {
            if (hour > 12) {
                throw new DateTimeException("No such hour");
            }
            hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        }
        String fraction = parts.group("fraction");
        int nanos = fraction == null ? 0 : Integer.parseInt((fraction + "00000000").substring(0, 9));
        return LocalTime.of(hour, number(parts, "minute"), number(parts, "second"), nanos);
    }

    private static int number(Matcher parts, String name) {
        String digits = parts.group(name);
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    private static int month(String text) {
        if (Numbers.isDigit(text.charAt(0))) {
            return Integer.parseInt(text);
        }
        for (Month month : Month.values()) {
            if (month.name().startsWith(text.toUpperCase(Locale.ROOT))) {
                return month.getValue();
            }
        }
        throw new DateTimeException("No such month");
    }

    /** Null if there is no such date in this order. */
    @Nullable
    LocalDate date(DateOrder order) {
        boolean swap = needsOrder && order == DateOrder.DMY;
        int m = swap ? day : month;
        int d = swap ? month : day;
        if (m < 1 || m > 12 || d < 1) {
            return null;
        }
        LocalDate first = LocalDate.of(year, m, 1);
        return d > first.lengthOfMonth() ? null : first.withDayOfMonth(d);
    }
}
