package io.tva.io.value;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Rewrites the looser spellings of a time as ones that {@link WrittenTime} parses. They are accepted only in a column
 * that is known to hold times, since 1.2.24 or 2024-03 elsewhere may be a code.
 */
final class LooseTimes {
    /** Two-digit years stand for 1950 to 2049. */
    private static final int FIRST_YEAR_OF_LAST_CENTURY = 50;

    private static final Pattern COMMENT = pattern(" *\\([\\p{L} ]+\\)$");
    private static final Pattern YEAR_AFTER_CLOCK = pattern("((?:[a-z]+ +){1,2}\\d\\d?) +(\\d\\d?:.*) +(\\d{4})");
    private static final Pattern DOTTED_CLOCK = pattern("(?<=\\d[ T])(\\d\\d?)\\.(\\d\\d)\\.(\\d\\d)(?!\\d)");
    private static final Pattern BARE_HOUR = pattern("(?<= )(\\d\\d?)(?= ?[ap]m\\b)");
    private static final Pattern NAME_AFTER_OFFSET = pattern("(?<=[-+]\\d\\d:?\\d\\d) [a-z]{3,5}$");
    private static final Pattern ZONE = pattern(" ([a-z]{3,4}|[a-z]+/[\\w/+-]+)$");
    private static final Pattern SHORT_YEAR =
            pattern("^(\\d\\d?([/.])\\d\\d?\\2|\\d\\d?[-/ ]?[a-z]{3,9}[-/ ]?)(\\d\\d)(?![\\d.])");
    private static final Pattern MAY_START_WITH_YEAR =
            pattern("\\d\\d/(0[1-9]|1[0-2])/(0[1-9]|[12]\\d|3[01])(?!\\d).*");
    private static final Pattern NUMBERED_MONTH = pattern("\\d{4}([-/])\\d\\d");
    private static final Pattern NAMED_MONTH = pattern("[a-z]{3,9}\\.?[- ]\\d{4}");

    /** CST, CDT, BST and IST are left out, because each stands for several zones. */
    private static final Map<String, String> OFFSETS = Map.ofEntries(
            Map.entry("EST", "-05"),
            Map.entry("EDT", "-04"),
            Map.entry("MST", "-07"),
            Map.entry("MDT", "-06"),
            Map.entry("PST", "-08"),
            Map.entry("PDT", "-07"),
            Map.entry("CET", "+01"),
            Map.entry("CEST", "+02"),
            Map.entry("EET", "+02"),
            Map.entry("EEST", "+03"),
            Map.entry("JST", "+09"));

    private LooseTimes() {}

    private static Pattern pattern(String syntax) {
        return Pattern.compile(syntax, Pattern.CASE_INSENSITIVE);
    }

    static String tighten(String cell) {
        Matcher month = NUMBERED_MONTH.matcher(cell);
        if (month.matches()) {
            return cell + month.group(1) + "01";
        }
        if (NAMED_MONTH.matcher(cell).matches()) {
            return "1 " + cell;
        }
        String text = COMMENT.matcher(cell).replaceFirst("");
        Matcher yearLast = YEAR_AFTER_CLOCK.matcher(text);
        text = yearLast.matches() ? yearLast.group(1) + " " + yearLast.group(3) + " " + yearLast.group(2) : text;
        text = SHORT_YEAR.matcher(text).replaceFirst(date -> "$1" + century(date.group(3)) + "$3");
        text = DOTTED_CLOCK.matcher(text).replaceFirst("$1:$2:$3");
        text = BARE_HOUR.matcher(text).replaceFirst("$1:00");
        text = NAME_AFTER_OFFSET.matcher(text).replaceFirst("");
        return ZONE.matcher(text)
                .replaceFirst(zone -> zone.group(1).contains("/")
                        ? "[$1]"
                        : " " + OFFSETS.getOrDefault(zone.group(1).toUpperCase(Locale.ROOT), "$1"));
    }

    private static String century(String year) {
        return Integer.parseInt(year) < FIRST_YEAR_OF_LAST_CENTURY ? "20" : "19";
    }

    /** Whether it names a month and no day. */
    static boolean isMonth(String cell) {
        return NUMBERED_MONTH.matcher(cell).matches()
                || NAMED_MONTH.matcher(cell).matches();
    }

    /** Whether a date such as 24/03/13 could have its year first. */
    static boolean mayStartWithYear(String cell) {
        return MAY_START_WITH_YEAR.matcher(cell).matches();
    }
}
