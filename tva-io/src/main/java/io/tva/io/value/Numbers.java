package io.tva.io.value;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Fast checks on a cell's text, which avoid a regular expression for most cells. */
public final class Numbers {
    private static final String LONG_MAX = Long.toString(Long.MAX_VALUE);
    private static final String LONG_MIN = Long.toString(Long.MIN_VALUE);
    static final int DIGITS_A_DOUBLE_HOLDS = 15;
    private static final int SHORTEST_PHONE_NUMBER = 8;

    private Numbers() {}

    /** Whether {@code text} is exactly how some long prints, so that reading it as one loses nothing. */
    public static boolean isPlainLong(String text) {
        int start = text.startsWith("-") ? 1 : 0;
        if (text.length() == start || skipDigits(text, start) < text.length()) {
            return false;
        }
        if (text.charAt(start) == '0') {
            return text.length() == 1;
        }
        String limit = start == 0 ? LONG_MAX : LONG_MIN;
        return text.length() < limit.length() || (text.length() == limit.length() && text.compareTo(limit) <= 0);
    }

    /** Whether {@code text} is digits, a point and digits, perhaps after a minus. */
    static boolean isPlainDecimal(String text) {
        int start = text.startsWith("-") ? 1 : 0;
        int point = skipDigits(text, start);
        return point > start
                && point + 1 < text.length()
                && text.length() < 40
                && text.charAt(point) == '.'
                && skipDigits(text, point + 1) == text.length();
    }

    /** Whether {@code text} only looks like a number: 007, +4420123456, 12E3, or more digits than a long holds. */
    static boolean isCode(String text) {
        char first = text.charAt(0);
        int start = first == '-' || first == '+' ? 1 : 0;
        int end = skipDigits(text, start);
        if (end - start > 1 && text.charAt(start) == '0') {
            return true;
        }
        if (end == text.length()) {
            return first == '+' ? text.length() >= SHORTEST_PHONE_NUMBER : end - start > 1 && !isPlainLong(text);
        }
        return end > start
                && Character.toLowerCase(text.charAt(end)) == 'e'
                && skipDigits(text, end + 1) == text.length();
    }

    /** Whether {@code text} is a whole number in plain digits that a long cannot hold. */
    static boolean isBeyondLong(String text) {
        int start = text.startsWith("-") ? 1 : 0;
        return text.length() >= LONG_MAX.length()
                && text.length() <= DecimalMark.LONGEST_NUMBER
                && text.charAt(start) != '0'
                && skipDigits(text, start) == text.length()
                && !isPlainLong(text);
    }

    /**
     * Whether reading a number as a double loses none of its digits. That is so for a double that was printed in full,
     * with however many digits.
     *
     * @param number in Java's syntax
     */
    static boolean survivesAsDouble(String number) {
        if (number.length() <= DIGITS_A_DOUBLE_HOLDS && number.indexOf('e') < 0 && number.indexOf('E') < 0) {
            return true;
        }
        double nearest = Double.parseDouble(number);
        String printed = Double.toString(nearest);
        if (printed.equals(number) || Double.isInfinite(nearest)) {
            return Double.isFinite(nearest);
        }
        BigDecimal written = new BigDecimal(number).stripTrailingZeros();
        BigDecimal error = written.subtract(new BigDecimal(nearest)).abs();
        return error.add(error).compareTo(written.ulp()) <= 0 || written.compareTo(new BigDecimal(printed)) == 0;
    }

    public static boolean mayBeNumber(String text) {
        return !text.isEmpty()
                && isDigit(text.charAt(text.length() - 1))
                && (isDigit(text.charAt(0)) || "-+.,\u2212".indexOf(text.charAt(0)) >= 0);
    }

    /** NaN or an infinity as Java, Python, R and XML print them, or null. */
    public static @Nullable Double nonFinite(String text) {
        return switch (text) {
            case "NaN", "nan" -> Double.NaN;
            case "Infinity", "Inf", "inf", "INF" -> Double.POSITIVE_INFINITY;
            case "-Infinity", "-Inf", "-inf", "-INF" -> Double.NEGATIVE_INFINITY;
            default -> null;
        };
    }

    static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    private static int skipDigits(String text, int from) {
        int i = from;
        while (i < text.length() && isDigit(text.charAt(i))) {
            i++;
        }
        return i;
    }
}
