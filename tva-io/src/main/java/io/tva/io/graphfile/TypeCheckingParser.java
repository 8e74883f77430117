package io.tva.io.graphfile;

import io.tva.io.report.Words;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.apache.tinkerpop.shaded.jackson.core.JsonToken;
import org.apache.tinkerpop.shaded.jackson.core.util.JsonParserDelegate;
import org.jspecify.annotations.Nullable;

/**
 * A JSON parser that refuses every GraphSON type that TVA cannot store, before TinkerPop's mapper sees it. The mapper
 * would read an unknown type as text, silently drop the fraction from an integer type, and make a DNS lookup for an
 * address.
 */
final class TypeCheckingParser extends JsonParserDelegate {
    private static final Pattern WHOLE = Pattern.compile("g:Int(32|64)|gx:(Int16|Byte|BigInteger)");
    private static final Pattern STORABLE = Pattern.compile(WHOLE
            + "|g:(Float|Double|UUID|Date|Timestamp|List|Set|Map)|gx:(BigDecimal|ByteBuffer|Char|Duration|Instant|Period"
            + "|Local(Date|Time|DateTime)|Offset(Date)?Time|ZonedDateTime|ZoneOffset|MonthDay|Year|YearMonth)");

    /** The type and value fields seen so far in one JSON object. They may come in either order. */
    private static final class Seen {
        @Nullable
        String type;

        @Nullable
        JsonToken value;
    }

    private final Deque<Seen> objects = new ArrayDeque<>();

    /** Wraps a parser that is at the start of a value, to read that one value. */
    TypeCheckingParser(JsonParser parser) {
        super(parser);
        objects.push(new Seen());
    }

    @Override
    public @Nullable JsonToken nextValue() throws IOException {
        JsonToken token = nextToken();
        return token == JsonToken.FIELD_NAME ? nextToken() : token;
    }

    @Override
    public @Nullable JsonToken nextToken() throws IOException {
        String field = currentToken() == JsonToken.FIELD_NAME ? currentName() : "";
        JsonToken token = super.nextToken();
        Seen object = objects.peek();
        if (object != null && field.equals("@type") && token == JsonToken.VALUE_STRING) {
            object.type = getText();
            check(object);
        } else if (object != null && field.equals("@value")) {
            object.value = token;
            check(object);
        }
        if (token == JsonToken.START_OBJECT) {
            objects.push(new Seen());
        } else if (token == JsonToken.END_OBJECT) {
            objects.poll();
        }
        return token;
    }

    private static void check(Seen object) {
        if (object.type == null || object.value == null) {
            return;
        }
        if (!STORABLE.matcher(object.type).matches()) {
            throw new IllegalArgumentException("the type " + Words.quote(object.type)
                    + " is not that of a value that can be stored; GraphSON is read as g.io() writes it");
        }
        if (object.value == JsonToken.VALUE_NUMBER_FLOAT
                && WHOLE.matcher(object.type).matches()) {
            throw new IllegalArgumentException("a value of type " + object.type + " is not a whole number");
        }
    }
}
