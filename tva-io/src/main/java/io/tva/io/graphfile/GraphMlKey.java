package io.tva.io.graphfile;

import io.tva.io.report.Words;
import io.tva.io.value.Numbers;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a GraphML {@code <key>} declares.
 *
 * @param domain the elements that it is for: node, edge, graph or all
 * @param fallback the text of its {@code <default>}, or null
 */
record GraphMlKey(
        String id,
        String name,
        String type,
        String domain,
        @Nullable String fallback) {
    private static final Pattern DECIMAL = Pattern.compile("[-+]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

    boolean isFor(String element) {
        return domain.equals("all") || domain.equals(element);
    }

    boolean isOfKnownType() {
        return type.matches("string|boolean|int|integer|long|float|double");
    }

    /** Converts text to this key's type. Blank text gives null, unless the type is string. */
    @Nullable
    Object value(String text) {
        try {
            return parse(type, text);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(
                    "key " + Words.quote(name) + ": " + Words.quote(text.strip()) + " is not of type " + type
                            + "; correct it, or change the key's attr.type",
                    e);
        }
    }

    /** @throws NumberFormatException if the text is not of the type */
    static @Nullable Object parse(String type, String text) {
        String bare = text.strip();
        return switch (type) {
            case "boolean" -> bare.isEmpty() ? null : bool(bare);
            case "int", "integer" -> bare.isEmpty() ? null : Integer.valueOf(bare);
            case "long" -> bare.isEmpty() ? null : Long.valueOf(bare);
            case "float" -> bare.isEmpty() ? null : floating(bare, Float::valueOf);
            case "double" -> bare.isEmpty() ? null : floating(bare, Double::valueOf);
            default -> text;
        };
    }

    private static Boolean bool(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> throw new NumberFormatException();
        };
    }

    private static Number floating(String text, Function<String, Number> parse) {
        Double nonFinite = Numbers.nonFinite(text);
        if (nonFinite != null) {
            return parse.apply(nonFinite.toString());
        }
        Number number = parse.apply(text);
        if (!DECIMAL.matcher(text).matches() || Double.isInfinite(number.doubleValue())) {
            throw new NumberFormatException();
        }
        return number;
    }
}
