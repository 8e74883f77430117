package io.tva.gremlin.random;

import io.tva.gremlin.random.Flow.Order;
import io.tva.gremlin.random.Type.Kind;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.DT;
import org.apache.tinkerpop.gremlin.process.traversal.GType;
import org.apache.tinkerpop.gremlin.process.traversal.Scope;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.WithOptions;
import org.apache.tinkerpop.gremlin.structure.Column;

/** The steps that compute with one value: a number, a text, a date, a list or a map. */
final class ValueRules {
    static final List<Rule> ALL = List.of(
            Rule.always(3, ValueRules::constant),
            Rule.always(1, ValueRules::inject),
            new Rule(
                    20,
                    Type::isNumber,
                    f -> f.step("math", f.dice.pick("_ + 1", "_ * _", "abs(_) / 2", "_ % 2"))
                            .yields(Type.DOUBLE)),
            Rule.always(3, ValueRules::mathOnNames),
            new Rule(2, Type::isElement, ValueRules::format),
            new Rule(10, Type::isNumber, ValueRules::convertNumber),
            new Rule(
                    5,
                    type -> type.isScalar() || type.is(Kind.VERTEX),
                    f -> f.step("asString").yields(Type.TEXT)),
            Rule.on(Kind.BOOLEAN, 10, f -> f.step("asBool").yields(Type.BOOLEAN)),
            Rule.on(Kind.TEXT, 70, f -> f.yields(text(f))),
            Rule.on(Kind.TEXT, 12, ValueRules::concat),
            Rule.on(Kind.DATE, 150, ValueRules::date),
            new Rule(70, type -> type.isSequence() || type.is(Kind.MAP), ValueRules::unfold),
            Rule.always(1, ValueRules::unfoldAnything),
            new Rule(
                    18,
                    type -> type.isSequence() || type.is(Kind.MAP),
                    f -> f.step("count", Scope.local).yields(Type.LONG)),
            new Rule(60, type -> type.is(Kind.MAP) || type.is(Kind.ENTRY), ValueRules::column),
            Rule.on(Kind.MAP, 25, ValueRules::sortMap),
            Rule.on(Kind.LIST, 70, ValueRules::localStep),
            new Rule(50, type -> type.isSequence() && type.item().isComparable(), ValueRules::listStep),
            new Rule(
                    120,
                    type -> type.is(Kind.LIST) && type.item().is(Kind.TEXT),
                    f -> f.yields(Type.list(text(f, Scope.local), f.type.ordered()))),
            new Rule(
                    60,
                    type -> type.is(Kind.LIST) && type.item().isNumber(),
                    f -> f.step(f.dice.pick("sum", "min", "max", "mean"), Scope.local)
                            .yields(Type.NUMBER)));

    private ValueRules() {}

    private static void constant(Flow f) {
        Type type = f.dice.pick(Type.INT, Type.TEXT, Type.DATE, Type.list(Type.INT, true), Type.list(Type.TEXT, true));
        f.step("constant", Schema.value(f.dice, type)).yields(type);
    }

    /** Only at the root: in a child, the values are injected once and not for each traverser, so who gets them is open. */
    private static void inject(Flow f) {
        Unsuitable.unless(f.depth == 0);
        Type type = f.type.isScalar() ? f.type : Type.INT;
        f.step("inject", f.dice.several(1, 2, () -> Schema.value(f.dice, type))).yieldsMany(f.type.or(type), 1);
        f.labels.clear();
    }

    private static void mathOnNames(Flow f) {
        Map<String, Type> scope = PathRules.scope(f);
        String name = f.dice.among(List.copyOf(scope.keySet()));
        f.readsPath().step("math", name + " - _");
        By.ofObject(f, scope.get(name), Type::isNumber).addTo(f);
        By.ofObject(f, f.type, Type::isNumber).addTo(f);
        f.yields(Type.DOUBLE);
    }

    private static void format(Flow f) {
        if (f.dice.oneIn(2)) {
            f.step("format", "%{name} has %{n}");
        } else {
            By.ofTraverser(f.step("format", "<%{_}>"), Type::isScalar).addTo(f);
        }
        f.yields(Type.TEXT);
    }

    private static void convertNumber(Flow f) {
        switch (f.dice.below(4)) {
            case 0 -> f.step("asNumber").yields(f.type);
            case 1 -> f.step("asNumber", GType.LONG).yields(Type.LONG);
            case 2 -> f.step("asNumber", GType.LONG).step("asDate").yields(Type.DATE);
            default -> f.step("asBool").yields(Type.BOOLEAN);
        }
    }

    /** Adds a step on text, and returns what it makes of one text. */
    private static Type text(Flow f, Object... scope) {
        Call call = f.dice.pick(
                Call.of("toUpper"),
                Call.of("toLower"),
                Call.of("trim"),
                Call.of("lTrim"),
                Call.of("rTrim"),
                Call.of("asString"),
                Call.of("length"),
                Call.of("replace", "n", "m"),
                Call.of("split", " "),
                Call.of("substring", 1),
                Call.of("substring", 0, -1),
                Call.of(scope.length == 0 ? "reverse" : "length"));
        f.step(
                call.name(),
                Stream.concat(Stream.of(scope), call.arguments().stream()).toArray());
        return call.name().equals("length")
                ? Type.INT
                : call.name().equals("split") ? Type.list(Type.TEXT, true) : Type.TEXT;
    }

    private static void concat(Flow f) {
        if (f.dice.oneIn(2)) {
            f.step("concat", "!", "?");
        } else {
            f.step(
                    "concat",
                    By.firstOf(Generator.walk(f.readsPath().child(false), 1, Type.TEXT::equals))
                            .script());
        }
        f.yields(Type.TEXT);
    }

    private static void date(Flow f) {
        switch (f.dice.below(3)) {
            case 0 ->
                f.step("dateAdd", f.dice.pick(DT.values()), f.dice.below(5) - 2).yields(Type.DATE);
            case 1 -> f.step("asString").step("asDate").yields(Type.DATE);
            default ->
                f.step(
                                "dateDiff",
                                f.dice.<Object>pick(
                                        Schema.FIRST_DAY,
                                        Date.from(Schema.FIRST_DAY.toInstant()),
                                        Script.of("constant", Schema.FIRST_DAY)))
                        .yields(Type.LONG);
        }
    }

    private static void unfold(Flow f) {
        Type type = f.type;
        boolean ordered = type.ordered() && f.order.compareTo(Order.FIXED) >= 0;
        f.step("unfold")
                .yieldsMany(
                        type.is(Kind.MAP)
                                ? new Type(Kind.ENTRY, type.key(), type.item(), Map.of(), false)
                                : type.item(),
                        4);
        f.order = ordered ? Order.FIXED : Order.OPEN;
    }

    private static void unfoldAnything(Flow f) {
        f.step("unfold").yieldsMany(f.type.isElement() || f.type.isScalar() ? f.type : Type.UNKNOWN, 2);
    }

    private static void column(Flow f) {
        Column column = f.dice.pick(Column.values());
        Type part = column == Column.keys ? f.type.key() : f.type.item();
        f.step("select", column).yields(f.type.is(Kind.ENTRY) ? part : Type.list(part, f.type.ordered()));
    }

    private static void sortMap(Flow f) {
        Unsuitable.unless(f.type.key().isSortable());
        f.step("order", Scope.local);
        if (f.type.item().isScalar() && f.dice.oneIn(2)) {
            f.step("by", Column.values, org.apache.tinkerpop.gremlin.process.traversal.Order.desc);
        }
        f.step("by", Column.keys).yields(f.type.inOrder(true));
        if (f.dice.oneIn(2)) {
            CollectingRules.addRange(f, Scope.local);
        }
    }

    private static void localStep(Flow f) {
        Type type = f.type;
        switch (f.dice.below(8)) {
            case 0 -> {
                Unsuitable.unless(type.item().isComparable());
                f.step("dedup", Scope.local).yields(type);
            }
            case 1 -> f.step("sample", Scope.local, 100_000).yields(type.inOrder(false));
            case 2 -> {
                Unsuitable.unless(type.ordered());
                f.step("index");
                if (f.dice.oneIn(2)) {
                    f.step("with", WithOptions.indexer, WithOptions.map).yields(Type.map(Type.INT, type.item()));
                } else {
                    f.yields(Type.list(Type.list(type.item().or(Type.INT), true), true));
                }
            }
            case 3, 4 -> {
                f.step("order", Scope.local);
                if (f.dice.oneIn(2)) {
                    By.ofObject(f, type.item(), Type::isScalar).addTo(f);
                    f.step("by");
                }
                f.yields(type.inOrder(type.item().isSortable()));
            }
            default -> {
                Unsuitable.unless(type.ordered());
                CollectingRules.addRange(f, Scope.local);
                f.yields(type);
            }
        }
    }

    private static void listStep(Flow f) {
        Type type = f.type;
        String step =
                f.dice.pick("difference", "disjunct", "intersect", "merge", "combine", "product", "conjoin", "reverse");
        if (step.equals("conjoin")) {
            Unsuitable.unless(type.ordered() && type.item().isScalar());
            f.step(step, "-").yields(Type.TEXT);
        } else if (step.equals("reverse")) {
            f.step(step).yields(Type.list(type.item(), type.ordered()));
        } else {
            boolean literal = type.item().isScalar() && !f.dice.oneIn(3);
            Object other = literal
                    ? Schema.value(f.dice, type)
                    : f.child(false).step("V", 0, 1).step("fold").script();
            Type item = literal ? type.item() : type.item().or(Type.VERTEX);
            f.step(step, other).yields(Type.list(step.equals("product") ? Type.list(item, true) : item, false));
        }
    }
}
