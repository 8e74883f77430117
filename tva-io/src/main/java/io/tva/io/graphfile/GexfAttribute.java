package io.tva.io.graphfile;

import io.tva.io.report.Words;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a GEXF {@code <attribute>} declares.
 *
 * @param type in lower case
 */
record GexfAttribute(String title, String type) {
    private static final Pattern KNOWN = Pattern.compile(
            "(list)?(string|boolean|byte|short|int|integer|long|float|double|bigdecimal|biginteger|char|anyuri)");
    private static final Pattern ITEM = Pattern.compile("\\G\\s*+(?:\"([^\"]*+)\"|'([^']*+)'|([^,]*+))\\s*+(?:,|$)");
    private static final int MOST_DIGITS = 10_000;

    boolean isOfKnownType() {
        return KNOWN.matcher(type).matches();
    }

    /** Converts text to this attribute's type. Blank text gives null, unless the type is text. */
    @Nullable
    Object value(String text) {
        if (!type.startsWith("list") || !isOfKnownType()) {
            return scalar(type, text);
        }
        List<@Nullable Object> values = new ArrayList<>();
        items(text.strip()).forEach(item -> values.add(scalar(type.substring("list".length()), item)));
        return values;
    }

    /** GEXF 1.3 writes a list as {@code [a, "b, c"]}, and 1.2 as {@code a|b}, or with semicolons or commas. */
    private static List<String> items(String text) {
        if (text.isEmpty() || text.equals("[]") || text.equals("<empty>")) {
            return List.of();
        }
        if (!text.startsWith("[") || !text.endsWith("]")) {
            String separator = text.contains("|") ? "\\|" : text.contains(";") ? ";" : ",";
            return Stream.of(text.split(separator, -1)).map(String::strip).toList();
        }
        List<String> items = new ArrayList<>();
        Matcher item = ITEM.matcher(text.substring(1, text.length() - 1));
        while (item.find() && item.end() > item.start()) {
            String quoted = item.group(1) == null ? item.group(2) : item.group(1);
            items.add(quoted == null ? item.group(3).strip() : quoted);
        }
        return items;
    }

    private @Nullable Object scalar(String of, String text) {
        String bare = text.strip();
        try {
            return switch (of) {
                case "byte" -> bare.isEmpty() ? null : Byte.valueOf(bare);
                case "short" -> bare.isEmpty() ? null : Short.valueOf(bare);
                case "bigdecimal" -> bare.isEmpty() ? null : new BigDecimal(digits(bare));
                case "biginteger" -> bare.isEmpty() ? null : new BigInteger(digits(bare));
                default -> GraphMlKey.parse(of, text);
            };
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(
                    "attribute " + Words.quote(title) + ": " + Words.quote(bare) + " is not of type " + of
                            + "; correct it, or change the attribute's type",
                    e);
        }
    }

    // Parsing takes time that is quadratic in a number's length.
    private static String digits(String text) {
        if (text.length() > MOST_DIGITS) {
            throw new IllegalArgumentException("a number is over the limit of " + Words.count(MOST_DIGITS, "digit"));
        }
        return text;
    }
}
