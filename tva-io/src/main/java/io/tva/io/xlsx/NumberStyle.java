package io.tva.io.xlsx;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * What a cell's format says that its number is. A workbook stores dates, times and codes such as 01234 as plain numbers.
 *
 * @param width for a code, the digits that it is padded to
 */
record NumberStyle(Kind kind, int width) {
    enum Kind {
        NUMBER,
        CODE,
        DATE,
        CLOCK,
        ELAPSED
    }

    static final NumberStyle PLAIN = new NumberStyle(Kind.NUMBER, 0);

    private static final int LONGEST_CODE = 255;
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].");
    private static final Pattern ELAPSED = Pattern.compile("\\[(h+|m+|s+)]");
    private static final Pattern NOT_FIELDS = Pattern.compile("\\[[^\\]]*]|general|am/pm|a/p");
    private static final double MILLIS_A_DAY = 86_400_000;
    private static final long DAY_AFTER_9999 = 2_958_466;

    /** 1 March 1900. Excel takes 1900 for a leap year, so the numbers of earlier days are one lower. */
    private static final long FIRST_TRUE_DAY = 61;

    /** The formats that a workbook names only by number. Those from 27 to 36, 50 to 58 and 71 to 81 are Asian dates and times. */
    static NumberStyle builtIn(String id) {
        if (id.matches("1[89]|2[01]|3[23]|4[57]|7[568]|80")) {
            return new NumberStyle(Kind.CLOCK, 0);
        } else if (id.matches("1[4-7]|2[27-9]|3[0-6]|5[0-8]|7[1-47]|81")) {
            return new NumberStyle(Kind.DATE, 0);
        }
        return id.matches("46|79") ? new NumberStyle(Kind.ELAPSED, 0) : PLAIN;
    }

    static NumberStyle ofCode(String code) {
        if (code.length() > LONGEST_CODE) {
            return PLAIN;
        } else if (code.matches("00+")) {
            return new NumberStyle(Kind.CODE, code.length());
        }
        String bare = LITERALS.matcher(code).replaceAll("").toLowerCase(Locale.ROOT);
        String fields = NOT_FIELDS.matcher(bare).replaceAll("");
        if (ELAPSED.matcher(bare).find()) {
            return new NumberStyle(Kind.ELAPSED, 0);
        }
        boolean hasClock = fields.contains("h") || fields.contains("s");
        if (fields.contains("y") || fields.contains("d") || (fields.contains("m") && !hasClock)) {
            return new NumberStyle(Kind.DATE, 0);
        }
        return hasClock ? new NumberStyle(Kind.CLOCK, 0) : PLAIN;
    }

    /** The cell that a number stands for, or the number itself. */
    Object cell(Number number, boolean countsFrom1904) {
        double days = number.doubleValue();
        if (kind == Kind.CODE
                && number instanceof Long whole
                && whole >= 0
                && whole.toString().length() < width) {
            return "0".repeat(width - whole.toString().length()) + whole;
        } else if (kind == Kind.NUMBER || kind == Kind.CODE || days < 0 || days >= DAY_AFTER_9999) {
            return number;
        }
        // Spreadsheets show times to the millisecond. Finer digits are only the noise of a double.
        Duration since = Duration.ofMillis(Math.round(days * MILLIS_A_DAY));
        if (kind == Kind.ELAPSED) {
            return since.toString();
        } else if (since.toDays() == 0 && (kind == Kind.CLOCK || !countsFrom1904)) {
            return LocalTime.MIDNIGHT.plus(since);
        }
        LocalDate dayZero =
                countsFrom1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days < FIRST_TRUE_DAY ? 31 : 30);
        LocalDateTime time = dayZero.atStartOfDay().plus(since);
        return time.toLocalTime().equals(LocalTime.MIDNIGHT) ? time.toLocalDate() : time;
    }
}
