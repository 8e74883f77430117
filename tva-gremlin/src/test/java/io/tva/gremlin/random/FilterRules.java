package io.tva.gremlin.random;

import io.tva.gremlin.random.Schema.PropertyKey;
import io.tva.gremlin.random.Type.Kind;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.structure.T;

/** The steps that pass a traverser on as it is, or drop it. */
final class FilterRules {
    static final Term ANY_TRAVERSER =
            Term.constant("{ it.get() != null }", (Predicate<Traverser<?>>) each -> each.get() != null);

    static final List<Rule> ALL = List.of(
            new Rule(32, Type::isElement, FilterRules::has),
            new Rule(12, Type::isElement, FilterRules::hasLabel),
            new Rule(6, Type::isElement, FilterRules::hasId),
            Rule.on(Kind.VERTEX_PROPERTY, 15, FilterRules::has),
            new Rule(25, Type::isProperty, FilterRules::hasKeyOrValue),
            new Rule(35, Type::isScalar, FilterRules::is),
            new Rule(
                    15,
                    type -> type.isSequence() && type.item().isScalar(),
                    f -> f.step(f.dice.pick("all", "any", "none"), Predicates.on(f.dice, f.type.item()))),
            Rule.always(14, f -> f.step(f.dice.pick("where", "where", "filter", "not", "not"), test(f))),
            Rule.always(6, f -> f.step(f.dice.pick("and", "or"), f.dice.several(1, 3, () -> test(f)))),
            new Rule(2, Type::isElement, FilterRules::infix),
            Rule.always(3, FilterRules::rare));

    private FilterRules() {}

    /** A child of which only matters whether it has a result. */
    static Script test(Flow f) {
        Flow child = Generator.walk(f.readsPath().child(false));
        if (f.dice.oneIn(5)) {
            Generator.attempt(child, counted -> is(counted.step("count").reducesTo(Type.LONG)));
        } else if (child.type.isScalar() && f.dice.oneIn(2)) {
            Generator.attempt(child, FilterRules::is);
        }
        // A label at either end of where()'s child is a variable to match, which PathRules makes on purpose.
        List<Call> calls = child.script().calls();
        Unsuitable.unless(!calls.get(0).name().equals("as")
                && !calls.get(calls.size() - 1).name().equals("as"));
        return child.script();
    }

    static void is(Flow f) {
        f.step("is", f.dice.oneIn(4) ? Schema.operand(f.dice, f.type) : Predicates.on(f.dice, f.type));
    }

    static void has(Flow f) {
        Dice dice = f.dice;
        if (f.options.lifecycleKeys() && f.type.isElement() && dice.oneIn(3)) {
            f.step(
                    "has",
                    dice.pick("~start", "~version"),
                    dice.oneIn(3)
                            ? Predicates.of("between", 10, 10 + dice.below(20))
                            : Predicates.comparison(dice, dice.below(30)));
            return;
        }
        PropertyKey key = Schema.key(dice, f.type);
        Object test = dice.oneIn(4) ? Schema.operand(dice, key.type()) : Predicates.on(dice, key.type());
        String label = Schema.label(dice, f.type);
        switch (dice.below(12)) {
            case 0 -> f.step("has", key.name());
            case 1 -> f.step("hasNot", key.name());
            case 2, 3 -> f.step("has", dice.oneIn(5) ? Term.parameter(label) : label, key.name(), test);
            default -> f.step("has", key.name(), test);
        }
    }

    private static void hasLabel(Flow f) {
        String label = Schema.label(f.dice, f.type);
        switch (f.dice.below(12)) {
            case 0 -> f.step("hasLabel", Predicates.on(f.dice, Type.TEXT));
            case 1 -> f.step("hasLabel", Predicates.of("neq", label));
            case 2 -> f.step("hasLabel", label, Schema.label(f.dice, f.type));
            case 3 -> f.step("has", T.label, f.dice.pick(label, Predicates.comparison(f.dice, label)));
            case 4 -> f.step("hasLabel", Term.parameter(label));
            default -> f.step("hasLabel", label);
        }
    }

    private static void hasId(Flow f) {
        Object[] ids = f.dice.several(1, 4, () -> Schema.id(f.dice, f.type));
        switch (f.dice.below(6)) {
            case 0 -> f.step("hasId", Predicates.comparison(f.dice, ids[0]));
            case 1 ->
                f.step(
                        "hasId",
                        Predicates.of(
                                f.dice.pick("within", "without"), List.of(ids).subList(1, ids.length)));
            case 2 -> f.step("has", T.id, f.dice.pick(ids[0], Predicates.comparison(f.dice, ids[0])));
            default -> f.step("hasId", ids);
        }
    }

    private static void hasKeyOrValue(Flow f) {
        switch (f.dice.below(4)) {
            case 0 -> f.step("hasKey", f.dice.pick("name", "w", "tags"), "age");
            case 1 -> f.step("hasKey", Predicates.on(f.dice, Type.TEXT));
            case 2 -> f.step("hasValue", f.dice.several(1, 3, () -> Schema.value(f.dice, f.type.item())));
            default -> f.step("hasValue", Predicates.on(f.dice, f.type.item()));
        }
    }

    /** {@code a.or().b}, which takes in all the steps around it, and so is put in a child. */
    private static void infix(Flow f) {
        Flow child = f.child(false);
        has(child);
        child.step(f.dice.pick("and", "or"));
        hasLabel(child);
        f.step("filter", child.script());
    }

    private static void rare(Flow f) {
        switch (f.dice.below(12)) {
            case 0 -> f.step("coin", f.dice.pick(1.0, 1.0, 0.0));
            case 1 -> f.step("timeLimit", 3_600_000L);
            case 2 -> f.step("filter", ANY_TRAVERSER);
            case 3 -> f.step("sideEffect", Term.constant("{ it.get() }", (Consumer<Traverser<?>>) Traverser::get));
            case 4 -> f.step("discard");
            case 5 -> {
                Flow child = f.child(false).step("constant", 1).step("is", f.dice.pick(0, 0, 0, 1));
                f.step(
                        "not",
                        child.step("fail", f.dice.several(0, 1, () -> "reached"))
                                .script());
            }
            default -> f.step("identity");
        }
    }
}
