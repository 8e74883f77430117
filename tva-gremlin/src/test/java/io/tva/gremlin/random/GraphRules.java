package io.tva.gremlin.random;

import io.tva.gremlin.random.Flow.Order;
import io.tva.gremlin.random.Schema.PropertyKey;
import io.tva.gremlin.random.Type.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.WithOptions;
import org.apache.tinkerpop.gremlin.structure.Direction;

/** The steps that read the graph: scans, hops and properties. */
final class GraphRules {
    static final List<Rule> ALL = List.of(
            Rule.always(2, f -> scan(f, f.dice.pick(Type.VERTEX, Type.VERTEX, Type.EDGE))),
            Rule.on(Kind.VERTEX, 60, f -> hop(f, false)),
            Rule.on(Kind.VERTEX, 16, f -> hop(f, true)),
            Rule.on(Kind.VERTEX, 6, GraphRules::hopThroughEdge),
            Rule.on(Kind.EDGE, 50, GraphRules::end),
            new Rule(8, Type::isElement, f -> f.step("id").yields(Type.ID)),
            new Rule(5, Type::isElement, f -> f.step("label").yields(Type.TEXT)),
            new Rule(30, Type::isElement, f -> properties(f, "values")),
            new Rule(7, Type::isElement, f -> properties(f, "properties")),
            new Rule(8, Type::isElement, GraphRules::propertyMap),
            Rule.on(Kind.VERTEX_PROPERTY, 25, f -> properties(f, f.dice.pick("values", "properties"))),
            Rule.on(Kind.VERTEX_PROPERTY, 8, GraphRules::propertyMap),
            Rule.on(Kind.VERTEX_PROPERTY, 8, f -> f.step("id").yields(Type.LONG)),
            Rule.on(Kind.VERTEX_PROPERTY, 5, f -> f.step("label").yields(Type.TEXT)),
            Rule.on(Kind.VERTEX_PROPERTY, 15, f -> f.step("element").yields(Type.VERTEX)),
            Rule.on(Kind.PROPERTY, 10, f -> f.step("element").yields(Type.UNKNOWN)),
            new Rule(20, Type::isProperty, f -> f.step("key").yields(Type.TEXT)),
            new Rule(30, Type::isProperty, f -> f.step("value").yields(f.type.item())));

    private GraphRules() {}

    static void scan(Flow f, Type type) {
        Object[] ids = f.dice.oneIn(2) ? new Object[0] : f.dice.several(1, 3, () -> Schema.id(f.dice, type));
        boolean single = f.order == Order.SINGLE;
        f.step(type.is(Kind.VERTEX) ? "V" : "E", ids.length > 1 && f.dice.oneIn(6) ? new Object[] {List.of(ids)} : ids);
        f.yieldsMany(type, ids.length > 0 ? ids.length : type.is(Kind.VERTEX) ? 8 : 16);
        if (single && ids.length > 0) {
            f.order = ids.length == 1 ? Order.SINGLE : Order.FIXED;
        }
    }

    static void hop(Flow f, boolean toEdges) {
        Direction direction = f.dice.pick(Direction.OUT, Direction.OUT, Direction.IN, Direction.BOTH);
        // Providers differ on a label that is named twice: TinkerGraph follows its edges twice, and TVA once.
        Stream<Object> labels = Arrays.stream(
                        f.dice.several(0, f.dice.pick(0, 1, 1, 2), () -> Schema.label(f.dice, Type.EDGE)))
                .distinct();
        labels = f.dice.oneIn(15) ? labels.map(Term::parameter) : labels;
        if (f.dice.oneIn(12)) {
            f.step(
                    toEdges ? "toE" : "to",
                    Stream.concat(Stream.of(direction), labels).toArray());
        } else {
            f.step(direction.name().toLowerCase(Locale.ROOT) + (toEdges ? "E" : ""), labels.toArray());
        }
        f.yieldsMany(toEdges ? Type.EDGE : Type.VERTEX, direction == Direction.BOTH ? 4 : 2);
    }

    private static void hopThroughEdge(Flow f) {
        hop(f, true);
        if (f.dice.oneIn(2)) {
            FilterRules.has(f);
        }
        f.step("otherV").yields(Type.VERTEX);
    }

    static void end(Flow f) {
        Direction direction = f.dice.pick(Direction.OUT, Direction.IN, Direction.IN, Direction.BOTH);
        if (f.dice.oneIn(12)) {
            f.step("toV", direction);
        } else {
            f.step(direction.name().toLowerCase(Locale.ROOT) + "V");
        }
        if (direction == Direction.BOTH) {
            f.yieldsMany(Type.VERTEX, 2);
        } else {
            f.yields(Type.VERTEX);
        }
    }

    private static List<PropertyKey> keys(Flow f, int count) {
        return Stream.generate(() -> Schema.key(f.dice, f.type)).limit(count).toList();
    }

    private static Object[] names(List<PropertyKey> keys) {
        return keys.stream().map(PropertyKey::name).toArray();
    }

    private static void properties(Flow f, String step) {
        List<PropertyKey> keys = keys(f, f.dice.pick(0, 1, 1, 1, 1, 1, 1, 1, 2, 2));
        Type value = keys.stream().map(PropertyKey::type).reduce(Type::or).orElse(Type.UNKNOWN);
        Type result = step.equals("values")
                ? value
                : Type.holding(f.type.is(Kind.VERTEX) ? Kind.VERTEX_PROPERTY : Kind.PROPERTY, value, false);
        f.step(step, names(keys));
        if (keys.size() == 1 && !keys.get(0).multi()) {
            f.yields(result);
        } else {
            f.yieldsMany(result, keys.isEmpty() ? 10 : 2);
        }
    }

    private static void propertyMap(Flow f) {
        List<PropertyKey> keys = keys(f, f.dice.below(3));
        String step = f.dice.pick("valueMap", "valueMap", "elementMap", "elementMap", "propertyMap");
        boolean lists = f.type.is(Kind.VERTEX) && step.equals("valueMap");
        int variant = step.equals("valueMap") ? f.dice.below(8) : -1;
        f.step(
                step,
                variant == 0
                        ? Stream.concat(Stream.of(true), Arrays.stream(names(keys)))
                                .toArray()
                        : names(keys));
        if (variant == 1) {
            f.step("with", WithOptions.tokens);
        } else if (variant == 2) {
            f.step("with", WithOptions.tokens, f.dice.pick(WithOptions.ids, WithOptions.labels));
        } else if (variant == 3) {
            f.step("by", Script.of("unfold"));
        }
        Map<String, Type> fields = new TreeMap<>();
        if (!step.equals("propertyMap") && variant != 3) {
            keys.forEach(key -> fields.put(key.name(), lists ? Type.list(key.type(), true) : key.type()));
        }
        f.yields(new Type(Kind.MAP, Type.UNKNOWN, Type.UNKNOWN, fields, false));
    }
}
