package io.tva.io.value;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Joins a time that is spread over several cells: a date and a clock time, or a year, a month, a day and so on. */
public final class SplitTimes {
    private static final Pattern CLOCK = Pattern.compile("\\d\\d?:\\d\\d(?!\\d).*|(?i)\\d\\d? ?[ap]m");
    private static final Pattern MIDNIGHT = Pattern.compile("[T ]0?0:00(:00(\\.0+)?)?$");
    private static final Pattern COMPACT_DATE = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)");
    private static final int HHMM = 4;
    private static final int HHMMSS = 6;

    private SplitTimes() {}

    /** Whether a cell is a time of day with no date. */
    public static boolean isClock(String cell) {
        return CLOCK.matcher(cell).matches() && WrittenTime.parseLoosely("2000-01-01 " + cell) != null;
    }

    public static boolean isDate(String cell) {
        return WrittenTime.parseLoosely(cell) != null
                || COMPACT_DATE.matcher(cell).matches();
    }

    /** The cells as one time. The length of the longest in the last column tells hours from hhmm and hhmmss. */
    public static String join(List<String> cells, int clockDigits) {
        String first = cells.get(0);
        int used = 1;
        String date = MIDNIGHT.matcher(first).replaceFirst("");
        Matcher compact = COMPACT_DATE.matcher(date);
        if (compact.matches()) {
            date = compact.replaceFirst("$1-$2-$3");
        } else if (first.length() == 4 && Numbers.isPlainLong(first)) {
            used = Math.min(3, cells.size());
            date = first + "-" + cells.get(1) + "-" + (used == 3 ? cells.get(2) : "1");
        }
        List<String> rest = cells.subList(used, cells.size());
        if (rest.stream().allMatch(String::isEmpty)) {
            return date;
        }
        if (!rest.stream().allMatch(cell -> cell.matches("\\d{1,6}"))) {
            return date + " " + String.join(" ", rest);
        }
        if (rest.size() > 1) {
            return date + " "
                    + String.join(":", rest.stream().map(cell -> pad(cell, 2)).toList());
        }
        String clock = rest.get(0);
        return date + " " + (clockDigits <= 2 ? pad(clock, 2) + "00" : pad(clock, clockDigits <= HHMM ? HHMM : HHMMSS));
    }

    private static String pad(String digits, int length) {
        return "0".repeat(Math.max(0, length - digits.length())) + digits;
    }
}
