package io.tva.server.legacy;

import java.util.HashMap;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.TraversalStrategyProxy;
import org.apache.tinkerpop.gremlin.structure.io.graphson.AbstractObjectDeserializer;
import org.apache.tinkerpop.shaded.jackson.databind.BeanDescription;
import org.apache.tinkerpop.shaded.jackson.databind.DeserializationConfig;
import org.apache.tinkerpop.shaded.jackson.databind.JsonDeserializer;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.apache.tinkerpop.shaded.jackson.databind.deser.BeanDeserializerModifier;
import org.apache.tinkerpop.shaded.jackson.databind.module.SimpleModule;

/**
 * Reads strategies in the GraphSON of before 3.8, where a strategy's value is its settings. Since 3.8 the settings are
 * under the key {@code conf}. Options such as {@code with('asOf', t)} travel as a strategy, so every view needs this.
 */
public final class OldStrategies {
    private OldStrategies() {}

    public static void addTo(ObjectMapper graphSon) {
        graphSon.registerModule(new SimpleModule("tva-old-strategies").setDeserializerModifier(new Modifier()));
    }

    private static final class Modifier extends BeanDeserializerModifier {
        @Override
        public JsonDeserializer<?> modifyDeserializer(
                DeserializationConfig config, BeanDescription type, JsonDeserializer<?> stock) {
            boolean isNamedStrategy = TraversalStrategy.class.isAssignableFrom(type.getBeanClass())
                    && type.getBeanClass() != TraversalStrategyProxy.class;
            return isNamedStrategy && stock instanceof AbstractObjectDeserializer<?> reader
                    ? new EitherForm(reader)
                    : stock;
        }
    }

    private static final class EitherForm extends AbstractObjectDeserializer<Object> {
        private final AbstractObjectDeserializer<?> stock;

        EitherForm(AbstractObjectDeserializer<?> stock) {
            super(Object.class);
            this.stock = stock;
        }

        @Override
        public Object createObject(Map<String, Object> value) {
            boolean isNewForm = value.get("conf") instanceof Map && value.size() == (value.containsKey("fqcn") ? 2 : 1);
            return stock.createObject(isNewForm ? value : new HashMap<>(Map.of("conf", value)));
        }
    }
}
