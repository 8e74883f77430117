package io.tva.io.value;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The two ways to write a number: 1,234.5 and 1.234,5. */
public enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    static final int LONGEST_NUMBER = 400;

    private final Pattern syntax;

    DecimalMark(char decimal, char thousands) {
        syntax = Pattern.compile("([-+\u2212])?(\\d*|[1-9]\\d{0,2}(?:[" + thousands + "'\u2019\u00a0\u202f]\\d{3})+)"
                + "(?:[" + decimal + "](\\d+))?([eE][-+]?\\d{1,3})?");
    }

    /** The number in Java's syntax, or null if {@code text} is no number under this mark. */
    public @Nullable String normalise(String text) {
        if (this == POINT && Numbers.isPlainDecimal(text)) {
            return text;
        }
        Matcher parts = syntax.matcher(text);
        if (text.length() > LONGEST_NUMBER
                || !parts.matches()
                || (parts.group(2).isEmpty() && parts.group(3) == null)) {
            return null;
        }
        StringBuilder number = new StringBuilder();
        if (parts.group(1) != null && !parts.group(1).equals("+")) {
            number.append('-');
        }
        parts.group(2).chars().filter(Numbers::isDigit).forEach(number::appendCodePoint);
        if (parts.group(3) != null) {
            number.append('.').append(parts.group(3));
        }
        return parts.group(4) == null
                ? number.toString()
                : number.append(parts.group(4)).toString();
    }
}
