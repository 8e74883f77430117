package io.tva.io.jsonl;

import io.tva.engine.value.Limits;
import io.tva.io.report.Words;
import io.tva.io.value.Numbers;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.shaded.jackson.core.JsonFactory;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.apache.tinkerpop.shaded.jackson.core.JsonToken;
import org.jspecify.annotations.Nullable;

/** Reads other programs' JSON, which has no types beyond its own: objects become Maps, and lists Lists. */
public final class PlainJson {
    private static final JsonFactory LENIENT = new JsonFactory();
    private static final int DOUBLE_DIGITS = 17;

    private PlainJson() {}

    /** The names of the fields of the first object in a text that may be cut short, with the first token of each. */
    public static Map<String, JsonToken> firstFields(String head) {
        Map<String, JsonToken> fields = new LinkedHashMap<>();
        try (JsonParser parser = LENIENT.createParser(head)) {
            if (parser.nextToken() == JsonToken.START_OBJECT) {
                while (parser.nextToken() == JsonToken.FIELD_NAME) {
                    String name = parser.currentName();
                    fields.put(name, JsonToken.NOT_AVAILABLE);
                    fields.put(name, parser.nextToken());
                    parser.skipChildren();
                }
            }
        } catch (IOException cutShortOrInvalid) {
            // What is wrong with the file is reported, with its line, when the whole of it is read.
        }
        return fields;
    }

    /** The fields of the object at which the parser stands, without those that are null. */
    public static Map<String, Object> object(JsonParser parser, String what) throws IOException {
        Map<String, Object> fields = new LinkedHashMap<>();
        withNulls(parser, what).forEach((name, value) -> {
            if (value != null) {
                fields.put(name, value);
            }
        });
        return fields;
    }

    /** As {@link #object}, with the nulls. */
    static Map<String, @Nullable Object> withNulls(JsonParser parser, String what) throws IOException {
        if (!parser.isExpectedStartObjectToken()) {
            throw new IllegalArgumentException(
                    what + " is an object in braces, but this starts with " + Words.quote(parser.getText()));
        }
        return members(parser, 0);
    }

    public static @Nullable Object value(JsonParser parser) throws IOException {
        return value(parser, 1);
    }

    private static Map<String, @Nullable Object> members(JsonParser parser, int depth) throws IOException {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            parser.nextToken();
            members.put(name, value(parser, depth + 1));
        }
        return members;
    }

    private static @Nullable Object value(JsonParser parser, int depth) throws IOException {
        if (depth >= Limits.NESTING && parser.currentToken().isStructStart()) {
            throw new IllegalArgumentException("a value nests deeper than the limit of " + Limits.NESTING + " levels");
        }
        return switch (parser.currentToken()) {
            case START_OBJECT -> members(parser, depth);
            case START_ARRAY -> {
                List<@Nullable Object> items = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    items.add(value(parser, depth + 1));
                }
                yield items;
            }
            case VALUE_NUMBER_INT ->
                parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER
                        ? parser.getBigIntegerValue()
                        : (Object) parser.getLongValue();
            case VALUE_NUMBER_FLOAT -> fraction(parser.getText());
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            case VALUE_NULL -> null;
            default -> parser.getText();
        };
    }

    /** A double, unless the text has digits that no double would print with. */
    private static Number fraction(String text) {
        Double nonFinite = Numbers.nonFinite(text);
        if (nonFinite != null) {
            return nonFinite;
        }
        double rounded = Double.parseDouble(text);
        BigDecimal exact = new BigDecimal(text);
        if (!Double.isFinite(rounded) || (rounded == 0 && exact.signum() != 0)) {
            return exact;
        }
        int digits = exact.stripTrailingZeros().precision();
        boolean printsBack = digits < DOUBLE_DIGITS - 1
                || (digits <= DOUBLE_DIGITS
                        && new BigDecimal(rounded)
                                        .round(new MathContext(digits))
                                        .compareTo(exact)
                                == 0);
        return printsBack ? (Number) rounded : exact;
    }
}
