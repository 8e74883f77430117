package io.tva.gremlin.random;

import io.tva.gremlin.random.Flow.Order;
import io.tva.gremlin.random.Type.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;

/** {@code repeat}, with its modulators in every order. Every loop is made so that it ends. */
final class LoopRules {
    static final List<Rule> ALL = List.of(
            Rule.on(Kind.VERTEX, 16, LoopRules::repeat),
            new Rule(1, Type::isComparable, LoopRules::repeat),
            Rule.always(6, LoopRules::loops));

    private LoopRules() {}

    private static void loops(Flow f) {
        String name = f.dice.among(f.loops);
        f.readsPath()
                .step("loops", name.isEmpty() ? new Object[0] : new Object[] {name})
                .yields(Type.INT);
    }

    private static void repeat(Flow f) {
        Dice dice = f.dice;
        String name = dice.oneIn(4) ? "loop" + f.depth : "";
        int times = dice.pick(0, 1, 2, 2, 2, 3);
        boolean counted = !f.type.is(Kind.VERTEX) || !dice.oneIn(6);
        Flow body = f.branch();
        body.order = Order.OPEN;
        body.sharedLabels.clear();
        body.loops.add(name);
        Flow inside = body.copy();
        inside.depth--;
        if (counted) {
            fill(body, f.type);
        } else {
            // It leads from one label to the other, so nothing gets through it twice.
            body.step("hasLabel", "x").step("both").yieldsMany(Type.VERTEX, 2).step("hasLabel", "y");
        }
        // What the body makes unreadable is so from the second round on, also for the steps that came before it there.
        Unsuitable.unless(body.labels.entrySet().containsAll(f.labels.entrySet()) || !reads(body, "select", "where"));
        Unsuitable.unless(body.pathDetermined || !reads(body, "path", "simplePath", "cyclicPath", "sack"));
        inside.addTraversersOf(body);
        inside.size = body.size;

        List<Call> calls = new ArrayList<>();
        calls.add(name.isEmpty() ? Call.of("repeat", body.script()) : Call.of("repeat", name, body.script()));
        calls.add(dice.below(2), counted ? exit(inside, name, times) : Call.of("until", FilterRules.test(inside)));
        if (dice.oneIn(2)) {
            calls.add(
                    dice.below(3),
                    dice.oneIn(2)
                            ? Call.of("emit")
                            : Call.of("emit", dice.oneIn(10) ? FilterRules.ANY_TRAVERSER : FilterRules.test(inside)));
        }
        // A modulator that comes first would otherwise attach itself to a loop just before it.
        List<Call> earlier = f.script().calls();
        if (!earlier.isEmpty()
                && List.of("repeat", "times", "until", "emit")
                        .contains(earlier.get(earlier.size() - 1).name())) {
            f.step("identity");
        }
        calls.forEach(call -> f.step(call.name(), call.arguments().toArray()));
        double growth = Math.pow(Math.max(1, body.size / f.size), Math.max(0, times - 1));
        ParentRules.join(f, List.of(inside));
        f.yieldsMany(f.type, growth);
    }

    private static void fill(Flow body, Type type) {
        if (type.is(Kind.VERTEX) && !body.dice.oneIn(3)) {
            GraphRules.hop(body, false);
            Generator.walk(body, body.dice.below(3), Type::isElement);
        } else {
            Generator.walk(
                    body,
                    1 + body.dice.below(3),
                    each -> each.equals(type) || (type.is(Kind.VERTEX) && each.isElement()));
        }
        if (!body.type.equals(type)) {
            GraphRules.end(body);
        }
        // A step that makes new traversers starts their count of rounds afresh, so that the loop would never end.
        Unsuitable.unless(!reads(body, "inject", "cap")
                && body.script()
                        .deepCalls()
                        .noneMatch(call ->
                                CollectingRules.REDUCERS.contains(call.name()) && isInLoopItself(body.script(), call)));
    }

    /** Whether the traversers that a call yields go on around the loop, rather than serving a test or a modulator. */
    private static boolean isInLoopItself(Script script, Call wanted) {
        return script.calls().stream()
                .anyMatch(call -> call.equals(wanted)
                        || (List.of("union", "choose", "option", "local", "optional", "repeat")
                                        .contains(call.name())
                                && call.arguments().stream()
                                        .anyMatch(argument ->
                                                argument instanceof Script child && isInLoopItself(child, wanted))));
    }

    private static boolean reads(Flow body, String... steps) {
        return body.script().deepCalls().anyMatch(call -> List.of(steps).contains(call.name()));
    }

    private static Call exit(Flow inside, String name, int times) {
        Script enough = (name.isEmpty() ? Script.of("loops") : Script.of("loops", name))
                .then("is", Predicates.of("gte", times));
        return switch (inside.dice.below(12)) {
            case 0 -> Call.of("until", enough);
            case 1, 2, 3 -> Call.of("until", Script.of("or", FilterRules.test(inside), enough));
            case 4 ->
                Call.of("until", Term.constant("{ it.loops() >= " + times + " }", (Predicate<Traverser<?>>)
                        each -> each.loops() >= times));
            default -> Call.of("times", times);
        };
    }
}
