package io.tva.server.legacy;

import java.io.IOException;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.util.AndP;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.apache.tinkerpop.shaded.jackson.core.JsonToken;
import org.apache.tinkerpop.shaded.jackson.databind.BeanDescription;
import org.apache.tinkerpop.shaded.jackson.databind.DeserializationConfig;
import org.apache.tinkerpop.shaded.jackson.databind.DeserializationContext;
import org.apache.tinkerpop.shaded.jackson.databind.JsonDeserializer;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.apache.tinkerpop.shaded.jackson.databind.deser.BeanDeserializerModifier;
import org.apache.tinkerpop.shaded.jackson.databind.deser.std.StdDeserializer;
import org.apache.tinkerpop.shaded.jackson.databind.module.SimpleModule;
import org.apache.tinkerpop.shaded.jackson.databind.util.TokenBuffer;

/**
 * Corrects TinkerPop's GraphSON reader, which takes {@code inside(a, b)} for {@code between(a, b)} and so lets {@code a}
 * itself through. GraphSON is the default format of the older JavaScript drivers.
 */
public final class InsidePredicate {
    private InsidePredicate() {}

    public static void addTo(ObjectMapper graphSon) {
        graphSon.registerModule(new SimpleModule("tva-inside").setDeserializerModifier(new Modifier()));
    }

    private static final class Modifier extends BeanDeserializerModifier {
        @Override
        public JsonDeserializer<?> modifyDeserializer(
                DeserializationConfig config, BeanDescription type, JsonDeserializer<?> stock) {
            return type.getBeanClass() == P.class ? new Corrected(stock) : stock;
        }
    }

    private static final class Corrected extends StdDeserializer<Object> {
        private final JsonDeserializer<?> stock;

        Corrected(JsonDeserializer<?> stock) {
            super(P.class);
            this.stock = stock;
        }

        @Override
        public Object deserialize(JsonParser json, DeserializationContext context) throws IOException {
            TokenBuffer copy = context.bufferAsCopyOfValue(json);
            Object read = stock.deserialize(copy.asParserOnFirstToken(), context);
            return read instanceof AndP<?> range && isInside(copy.asParserOnFirstToken())
                    ? P.<Object>inside(
                            range.getPredicates().get(0).getValue(),
                            range.getPredicates().get(1).getValue())
                    : read;
        }

        private static boolean isInside(JsonParser predicate) throws IOException {
            while (predicate.nextToken() == JsonToken.FIELD_NAME) {
                boolean isName = predicate.currentName().equals("predicate");
                predicate.nextToken();
                if (isName) {
                    return predicate.getText().equals("inside");
                }
                predicate.skipChildren();
            }
            return false;
        }

        @Override
        public boolean isCachable() {
            return true;
        }
    }
}
