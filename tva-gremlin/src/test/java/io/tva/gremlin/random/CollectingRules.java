package io.tva.gremlin.random;

import static org.apache.tinkerpop.gremlin.process.traversal.Order.asc;
import static org.apache.tinkerpop.gremlin.process.traversal.Order.desc;
import static org.apache.tinkerpop.gremlin.process.traversal.Order.shuffle;

import io.tva.gremlin.random.Flow.Order;
import io.tva.gremlin.random.Type.Kind;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.process.traversal.SackFunctions;
import org.apache.tinkerpop.gremlin.process.traversal.Scope;
import org.apache.tinkerpop.gremlin.structure.T;

/** The steps that look at more than one traverser: they count, order, limit, deduplicate or collect. */
final class CollectingRules {
    static final Set<String> REDUCERS =
            Set.of("count", "fold", "sum", "min", "max", "mean", "group", "groupCount", "tree");

    static final List<Rule> ALL = List.of(
            Rule.always(18, CollectingRules::reduce),
            new Rule(
                    40,
                    Type::isNumber,
                    f -> f.step(f.dice.pick("sum", "sum", "min", "max", "mean")).reducesTo(Type.NUMBER)),
            new Rule(
                    8,
                    type -> type.is(Kind.TEXT) || type.is(Kind.DATE),
                    f -> f.step(f.dice.pick("min", "max")).reducesTo(f.type)),
            new Rule(
                    3,
                    Type::isNumber,
                    f -> f.step("fold", 0, f.dice.pick(Operator.sum, Operator.max))
                            .reducesTo(Type.NUMBER)),
            Rule.always(7, f -> f.reducesTo(group(f.step("group")))),
            Rule.always(6, f -> f.reducesTo(groupCount(f.step("groupCount")))),
            Rule.always(1, f -> f.reducesTo(tree(f.step("tree")))),
            Rule.always(10, CollectingRules::sort),
            Rule.always(14, CollectingRules::range),
            Rule.always(2, CollectingRules::anyFew),
            new Rule(
                    14,
                    Type::isComparable,
                    f -> f.step("dedup", f.dice.oneIn(12) ? new Object[] {Scope.global} : new Object[0])
                            .chooses()),
            Rule.always(4, CollectingRules::dedupBy),
            Rule.always(3, CollectingRules::barrier),
            Rule.always(8, CollectingRules::sideEffect),
            Rule.always(8, CollectingRules::cap));

    private CollectingRules() {}

    static void reduce(Flow f) {
        if (f.dice.oneIn(2)) {
            f.step("count").reducesTo(Type.LONG);
        } else {
            f.step("fold").reducesTo(Type.list(f.type, f.isOrdered()));
        }
    }

    /** Sorts the traversers unless their order is determined already. */
    static void determineOrder(Flow f) {
        if (!f.isOrdered()) {
            sort(f);
            Unsuitable.unless(f.isOrdered());
        }
    }

    private static void sort(Flow f) {
        Dice dice = f.dice;
        Order before = f.order;
        f.step("order");
        int keys = dice.pick(0, 0, 1, 1, 2);
        for (int left = keys; left > 0; left--) {
            By by = By.ofTraverser(f, type -> type.isScalar() || type.isElement());
            by.addTo(f, dice.several(0, 1, () -> dice.pick(asc, desc, desc)));
        }
        boolean total = f.type.isSortable() && (keys == 0 || !dice.oneIn(8));
        if (total && f.type.isElement() && (keys > 0 || dice.oneIn(2))) {
            f.step("by", T.id, dice.pick(asc, desc));
        } else if (total && (keys > 0 || dice.oneIn(2))) {
            Comparator<Object> reversed = (a, b) -> asc.compare(b, a);
            f.step(
                    "by",
                    dice.oneIn(12)
                            ? Term.constant("{ a, b -> asc.compare(b, a) } as Comparator", reversed)
                            : dice.pick(asc, desc));
        } else if (total && f.type.isElement() && dice.oneIn(20)) {
            total = false;
            f.step("by", shuffle);
        }
        f.order = before == Order.SINGLE ? before : total ? Order.OF_OBJECTS : Order.OPEN;
    }

    /** Adds {@code limit}, {@code range}, {@code skip} or {@code tail}, with its scope if that is given. */
    static void addRange(Flow f, Object... scope) {
        long low = f.dice.below(3);
        String step = f.dice.pick("limit", "limit", "limit", "range", "range", "skip", "tail");
        Stream<Object> bounds = switch (step) {
            case "range" -> Stream.of(low, f.dice.oneIn(8) ? -1L : low + f.dice.below(4));
            case "tail" -> f.dice.oneIn(3) ? Stream.of() : Stream.of(low + 1);
            default -> Stream.of(f.dice.oneIn(20) ? 0L : low + 1);
        };
        f.step(
                step,
                Stream.concat(Stream.of(scope), f.dice.oneIn(10) ? bounds.map(Term::parameter) : bounds)
                        .toArray());
    }

    private static void range(Flow f) {
        determineOrder(f);
        addRange(f);
        f.chooses();
    }

    /** Which traversers are kept is open, but not how many. */
    private static void anyFew(Flow f) {
        if (f.dice.oneIn(4)) {
            f.step("sample", 100_000).order = Order.OPEN;
        } else {
            addRange(f);
            f.chooses().step("count").reducesTo(Type.LONG);
        }
    }

    private static void dedupBy(Flow f) {
        if (f.dice.oneIn(3)) {
            By.ofTraverser(f.step("dedup"), Type::isComparable).addTo(f);
            f.chooses().step("count").reducesTo(Type.LONG);
        } else {
            determineOrder(f);
            By.ofObject(f.step("dedup"), f.type, Type::isComparable).addTo(f);
            f.chooses();
        }
    }

    private static void barrier(Flow f) {
        if (f.hasSack && f.dice.oneIn(3)) {
            f.step("barrier", SackFunctions.Barrier.normSack).hasSack = false;
        } else {
            f.step("barrier", f.dice.several(0, 1, () -> f.dice.pick(2, 1000)));
        }
        // It moves equal traversers together.
        f.order = f.order == Order.SINGLE ? f.order : Order.OPEN;
    }

    private static Type groupKey(Flow f) {
        Type key =
                f.dice.oneIn(5) ? null : By.ofTraverser(f, Type::isComparable).addTo(f);
        Unsuitable.unless(key != null || f.type.isComparable());
        return key;
    }

    private static Type groupCount(Flow f) {
        Type key = groupKey(f);
        return Type.map(key == null ? f.type : key, Type.LONG);
    }

    private static Type group(Flow f) {
        Type key = groupKey(f);
        if (key == null || f.dice.oneIn(4)) {
            return Type.map(key == null ? f.type : key, Type.list(f.type, false));
        } else if (f.type.isElement() && f.dice.oneIn(4)) {
            f.step("by", f.dice.pick("name", "n", T.id));
            return Type.map(key, Type.list(Type.SCALAR, false));
        }
        // The child gets all of a group's traversers. Without a reducing step, it would keep whichever came last.
        Flow values = f.child(false);
        values.order = Order.OPEN;
        values.sharedLabels.clear();
        if (!f.dice.oneIn(3)) {
            Generator.walk(values);
        }
        if (values.order != Order.SINGLE) {
            reduce(values);
        }
        f.step("by", values.script());
        return Type.map(key, values.type);
    }

    private static Type tree(Flow f) {
        Unsuitable.unless(PathRules.modulatePath(f, false).isComparable());
        return Type.UNKNOWN;
    }

    static void sideEffect(Flow f) {
        String name = "s" + f.dice.below(1000);
        Unsuitable.unless(f.drained);
        Type type = switch (f.dice.below(8)) {
            case 0 -> group(f.step("group", name));
            case 1 -> groupCount(f.step("groupCount", name));
            case 2 -> tree(f.step("tree", name));
            case 3 -> {
                Unsuitable.unless(f.type.is(Kind.EDGE));
                f.step("subgraph", name);
                yield Type.UNKNOWN;
            }
            default -> {
                f.step("aggregate", name);
                yield Type.list(
                        f.dice.oneIn(3) ? By.ofTraverser(f, Type::isComparable).addTo(f) : f.type, false);
            }
        };
        // At the root, aggregate() takes in every traverser before it passes one on.
        (f.depth == 0 && type.is(Kind.LIST) ? f.sideEffects : f.pendingSideEffects).put(name, type);
        f.order = f.order == Order.SINGLE ? f.order : Order.OPEN;
    }

    static void cap(Flow f) {
        Map<String, Type> all = new TreeMap<>(f.pendingSideEffects);
        all.putAll(f.sideEffects);
        Unsuitable.unless(f.depth == 0 && !all.isEmpty());
        f.step("cap", all.keySet().toArray());
        f.reducesTo(all.size() == 1 ? all.values().iterator().next() : Type.fields(all, false));
        f.pendingSideEffects.clear();
    }
}
