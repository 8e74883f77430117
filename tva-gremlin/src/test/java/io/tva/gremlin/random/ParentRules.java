package io.tva.gremlin.random;

import io.tva.gremlin.random.Flow.Order;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.tinkerpop.gremlin.process.traversal.Pick;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.structure.T;

/** The steps whose results come from their children. */
final class ParentRules {
    static final List<Rule> ALL = List.of(
            Rule.always(6, ParentRules::map),
            Rule.always(4, f -> flatMap(f, "flatMap", 1)),
            Rule.always(6, f -> flatMap(f, "coalesce", 2 + f.dice.below(2))),
            Rule.always(9, ParentRules::local),
            Rule.always(5, ParentRules::optional),
            Rule.always(9, ParentRules::union),
            Rule.always(5, ParentRules::ifThenElse),
            Rule.always(5, ParentRules::options),
            Rule.always(9, ParentRules::project),
            Rule.always(2, ParentRules::sideEffect),
            Rule.always(1, ParentRules::lambda));

    private ParentRules() {}

    /** Children that usually yield one type, so that the steps after their parent have something to work on. */
    private static List<Flow> alike(Flow f, int count, Function<Flow, Flow> start) {
        List<Flow> children = new ArrayList<>();
        boolean keepsType = f.dice.oneIn(2);
        while (children.size() < count) {
            Flow child = start.apply(f);
            children.add(
                    keepsType ? Generator.walk(child, 1 + f.dice.below(2), f.type::equals) : Generator.walk(child));
        }
        return children;
    }

    private static Object[] scripts(List<Flow> children) {
        return children.stream().map(Flow::script).toArray();
    }

    /** Goes on with the traversers of all the branches. */
    static void join(Flow f, List<Flow> branches) {
        Flow before = f.copy();
        f.takeTraversersOf(branches.get(0));
        branches.stream().skip(1).forEach(f::addTraversersOf);
        f.sharedLabels.retainAll(before.sharedLabels);
        f.yieldsMany(f.type, 1);
    }

    private static void map(Flow f) {
        Flow child = By.firstOf(Generator.walk(f.readsPath().child(false)));
        f.step("map", child.script()).yields(child.type);
    }

    private static void flatMap(Flow f, String step, int count) {
        List<Flow> children = alike(f, count, parent -> parent.child(false));
        boolean ordered =
                f.order.compareTo(Order.FIXED) >= 0 && children.stream().allMatch(Flow::isOrdered);
        double size = children.stream().mapToDouble(child -> child.size).max().orElseThrow();
        f.step(step, scripts(children));
        f.yieldsMany(children.stream().map(child -> child.type).reduce(Type::or).orElseThrow(), size / f.size);
        f.order = ordered ? Order.FIXED : Order.OPEN;
    }

    private static void local(Flow f) {
        Flow child = Generator.walk(f.child(true));
        Order order = f.order == Order.SINGLE ? child.order : Order.OPEN;
        boolean determined = f.pathDetermined;
        join(f.step("local", child.script()), List.of(child));
        f.order = order;
        f.pathDetermined &= determined;
    }

    private static void optional(Flow f) {
        Flow child = alike(f, 1, parent -> parent.child(false)).get(0);
        join(f.step("optional", child.script()), List.of(child, f.copy()));
    }

    private static void union(Flow f) {
        List<Flow> branches = alike(f, f.dice.pick(1, 2, 2, 2, 3), Flow::branch);
        // A single traverser goes through the branches in turn.
        boolean ordered = f.order == Order.SINGLE
                && branches.stream().allMatch(branch -> branch.order.compareTo(Order.FIXED) >= 0);
        join(f.step("union", scripts(branches)), branches);
        f.order = ordered ? Order.FIXED : Order.OPEN;
    }

    private static void ifThenElse(Flow f) {
        Object test = f.type.isScalar() && f.dice.oneIn(2)
                ? Predicates.on(f.dice, f.type)
                : f.dice.oneIn(12)
                        ? Term.constant("{ it != null }", (Predicate<Object>) each -> each != null)
                        : FilterRules.test(f);
        List<Flow> branches = alike(f, 1 + f.dice.below(2), Flow::branch);
        List<Object> arguments = new ArrayList<>(List.of(scripts(branches)));
        arguments.add(0, test);
        if (branches.size() == 1) {
            branches.add(f.copy());
        }
        join(f.step("choose", arguments.toArray()), branches);
    }

    private static void options(Flow f) {
        String step = f.dice.pick("choose", "choose", "branch");
        Type chosen;
        if (f.type.isElement() && step.equals("choose") && f.dice.oneIn(4)) {
            f.step(step, T.label);
            chosen = Type.TEXT;
        } else if (f.dice.oneIn(12)) {
            f.step(step, Term.constant("{ 1 }", (Function<Object, Object>) each -> 1));
            chosen = Type.INT;
        } else {
            Flow choice = By.firstOf(Generator.walk(f.readsPath().child(false)));
            chosen = choice.type;
            Unsuitable.unless(chosen.isScalar());
            f.step(step, choice.script());
        }
        List<Flow> branches = alike(f, 1 + f.dice.below(3), Flow::branch);
        List<Object> picks = new ArrayList<>(
                List.of(Pick.none, Pick.unproductive, step.equals("branch") ? Pick.any : Schema.value(f.dice, chosen)));
        for (Flow branch : branches) {
            Object key = switch (f.dice.below(3)) {
                case 0 -> Schema.value(f.dice, chosen);
                case 1 -> Predicates.on(f.dice, chosen);
                default -> picks.remove(f.dice.below(picks.size()));
            };
            f.step("option", key, branch.script());
        }
        if (step.equals("choose")) {
            branches.add(f.copy());
        }
        join(f, branches);
    }

    private static void project(Flow f) {
        List<String> names = List.of("p", f.dice.pick("q", "q", "a"), "r").subList(0, 1 + f.dice.below(3));
        f.step("project", names.toArray());
        // With fewer modulators than names, they are used in turn.
        List<Type> types = new ArrayList<>();
        for (int left = f.dice.oneIn(6) ? 1 : names.size(); left > 0; left--) {
            types.add(By.ofTraverser(f, any -> true).addTo(f));
        }
        Map<String, Type> fields = new LinkedHashMap<>();
        names.forEach(name -> fields.put(name, types.get(fields.size() % types.size())));
        f.yields(Type.fields(fields, true));
    }

    private static void sideEffect(Flow f) {
        Flow child = Generator.walk(f.child(true));
        Generator.attempt(child, CollectingRules::sideEffect);
        f.step("sideEffect", child.script()).pendingSideEffects.putAll(child.pendingSideEffects);
    }

    private static void lambda(Flow f) {
        if (f.dice.oneIn(2)) {
            f.step("map", Term.constant("{ it.get() }", (Function<Traverser<?>, Object>) Traverser::get))
                    .yields(f.type);
        } else {
            Function<Traverser<?>, Object> twice =
                    each -> List.of(each.get(), each.get()).iterator();
            f.step("flatMap", Term.constant("{ [it.get(), it.get()].iterator() }", twice))
                    .yieldsMany(f.type, 2);
        }
    }
}
