package io.tva.gremlin.random;

import io.tva.gremlin.random.Type.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.process.traversal.Pop;

/** The steps that set or read what a traverser carries: labels, its path and its sack. */
final class PathRules {
    static final List<Rule> ALL = List.of(
            Rule.always(24, f -> f.label(f.dice.pick("a", "a", "b", "c"))),
            Rule.always(22, PathRules::selectOne),
            Rule.always(14, PathRules::selectSeveral),
            Rule.always(26, PathRules::whereLabel),
            Rule.always(5, PathRules::whereMatches),
            Rule.always(4, PathRules::dedupLabels),
            Rule.always(8, PathRules::path),
            Rule.always(5, PathRules::pathFilter),
            Rule.always(40, PathRules::sack),
            Rule.on(Kind.VERTEX, 4, PathRules::match));

    private PathRules() {}

    /** What a name in {@code select} may stand for. A map's key hides a side effect, which hides a label. */
    static Map<String, Type> scope(Flow f) {
        Map<String, Type> scope = new TreeMap<>(f.labels);
        scope.putAll(f.sideEffects);
        scope.putAll(f.type.fields());
        return scope;
    }

    private static String label(Flow f) {
        return f.dice.among(List.copyOf(f.labels.keySet()));
    }

    private static Type popped(Flow f, Pop pop, String name) {
        if (pop == Pop.last) {
            return scope(f).get(name);
        }
        Unsuitable.unless(f.pathDetermined && f.pathItem != null && f.labels.containsKey(name) && !f.type.is(Kind.MAP));
        return pop == Pop.first ? f.pathItem : pop == Pop.all ? Type.list(f.pathItem, true) : Type.UNKNOWN;
    }

    private static Object[] withPop(Flow f, Pop pop, Object... names) {
        return pop == Pop.last && !f.dice.oneIn(6)
                ? names
                : Stream.concat(Stream.of(pop), Stream.of(names)).toArray();
    }

    private static Pop pop(Flow f) {
        return f.dice.oneIn(4) ? f.dice.pick(Pop.first, Pop.all, Pop.mixed) : Pop.last;
    }

    private static void selectOne(Flow f) {
        String name = f.dice.among(List.copyOf(scope(f).keySet()));
        Pop pop = pop(f);
        Type type = popped(f, pop, name);
        f.readsPath()
                .step(
                        "select",
                        withPop(
                                f,
                                pop,
                                f.dice.oneIn(12) ? Script.of("constant", name) : f.dice.oneIn(40) ? "unset" : name));
        f.yields(f.dice.oneIn(3) ? By.ofObject(f, type, any -> true).addTo(f) : type);
    }

    private static void selectSeveral(Flow f) {
        List<String> names = new ArrayList<>(scope(f).keySet());
        Unsuitable.unless(names.size() > 1);
        names.add(names.remove(f.dice.below(names.size())));
        Pop pop = pop(f);
        Map<String, Type> fields = new LinkedHashMap<>();
        names.forEach(name -> fields.put(name, popped(f, pop, name)));
        f.readsPath().step("select", withPop(f, pop, names.toArray()));
        if (f.dice.oneIn(2)) {
            fields.replaceAll((name, type) -> By.ofObject(f, type, any -> true).addTo(f));
        }
        f.yields(Type.fields(fields, true));
    }

    private static void whereLabel(Flow f) {
        Map<String, Type> scope = scope(f);
        List<String> names = List.copyOf(scope.keySet());
        String start = f.dice.oneIn(4) ? f.dice.among(names) : null;
        Type type = start == null ? f.type : scope.get(start);
        String other = f.dice.among(names.stream()
                .filter(name -> type.equals(scope.get(name))
                        || type.equals(scope.get(name).item()))
                .toList());
        boolean member = !type.equals(scope.get(other));
        Unsuitable.unless(type.isComparable() && (!member || scope.get(other).is(Kind.LIST)));
        boolean modulated = !member && f.dice.oneIn(3);
        Term test = member
                ? Predicates.of(f.dice.pick("within", "without"), List.of(other))
                : modulated || type.isScalar()
                        ? Predicates.comparison(f.dice, other)
                        : Predicates.of(f.dice.pick("eq", "neq", "neq"), other);
        if (!member && f.dice.oneIn(8)) {
            test = f.dice.oneIn(3)
                    ? Predicates.not(test)
                    : Predicates.connect(f.dice, test, Predicates.of("eq", other));
        }
        f.readsPath().step("where", start == null ? new Object[] {test} : new Object[] {start, test});
        for (int left = modulated ? f.dice.pick(1, 1, 2) : 0; left > 0; left--) {
            By.ofObject(f, type, Type::isComparable).addTo(f);
        }
    }

    /** {@code where(as('a').out().as('b'))}, with either label or both. */
    private static void whereMatches(Flow f) {
        Flow child = f.readsPath().child(false);
        boolean starts = f.dice.oneIn(2);
        if (starts) {
            String start = label(f);
            child.step("as", start).yields(scope(f).get(start));
        }
        String end = label(f);
        Generator.walk(child, 1, type -> type.equals(f.labels.get(end)) && type.isComparable());
        List<Call> calls = child.script().calls();
        Unsuitable.unless(!calls.get(calls.size() - 1).name().equals("as"));
        f.step("where", (starts && f.dice.oneIn(3) ? child : child.step("as", end)).script());
    }

    private static void dedupLabels(Flow f) {
        List<String> kept = Stream.of(label(f), label(f)).distinct().toList();
        Map<String, Type> labels = new TreeMap<>(f.labels);
        Unsuitable.unless(!f.type.is(Kind.MAP)
                && kept.stream().allMatch(label -> labels.get(label).isComparable()));
        // Which traverser stays is open, so only the labels that were compared are read afterwards.
        f.readsPath().step("dedup", kept.toArray()).chooses();
        kept.forEach(label -> f.labels.put(label, labels.get(label)));
        f.step("select", kept.get(0)).yields(labels.get(kept.get(0)));
    }

    /** Adds {@code from}, {@code to} and {@code by} at random, and returns the type of the path's items. */
    static Type modulatePath(Flow f, boolean bounds) {
        Unsuitable.unless(f.pathDetermined && f.pathItem != null);
        f.readsPath();
        if (bounds && !f.labels.isEmpty() && f.dice.oneIn(3)) {
            f.step(f.dice.pick("from", "to"), label(f));
        }
        Type item = null;
        for (int left = f.dice.pick(0, 0, 1, 1, 2); left > 0; left--) {
            Type modulated = By.ofObject(f, f.pathItem, Type::isComparable).addTo(f);
            item = item == null ? modulated : item.or(modulated);
        }
        return item == null ? f.pathItem : item;
    }

    private static void path(Flow f) {
        f.yields(Type.holding(Kind.PATH, modulatePath(f.step("path"), true), true));
    }

    private static void pathFilter(Flow f) {
        modulatePath(f.step(f.dice.pick("simplePath", "simplePath", "cyclicPath")), true);
    }

    private static void sack(Flow f) {
        Unsuitable.unless(f.hasSack && f.pathDetermined);
        f.readsPath();
        if (f.dice.oneIn(2)) {
            f.step("sack").yields(Type.NUMBER);
        } else {
            f.step(
                    "sack",
                    f.dice.pick(
                            Operator.sum, Operator.sum, Operator.mult, Operator.minus, Operator.max, Operator.assign));
            By.ofTraverser(f, Type::isNumber).addTo(f);
        }
    }

    /** Patterns that bind m1 and m2, starting from m0. Their steps read nothing but the object, as they run in any order. */
    private static void match(Flow f) {
        Unsuitable.unless(f.depth == 0 && !f.labels.containsKey("m0"));
        List<Object> patterns = new ArrayList<>(List.of(pattern(f, "m0", "m1")));
        Map<String, Type> bound = new TreeMap<>(Map.of("m0", Type.VERTEX, "m1", Type.VERTEX));
        for (int left = f.dice.below(3); left > 0; left--) {
            switch (f.dice.below(8)) {
                case 4 ->
                    patterns.add(Script.of(f.dice.pick("and", "or"), pattern(f, "m1", "m0"), pattern(f, "m0", "m1")));
                case 5 ->
                    patterns.add(Script.of("as", "m1")
                            .then("out")
                            .then("count")
                            .then("is", Predicates.on(f.dice, Type.LONG)));
                case 0 -> patterns.add(pattern(f, "m1", "m0"));
                case 1 -> patterns.add(Script.of("where", "m0", Predicates.of("neq", "m1")));
                case 2 -> patterns.add(Script.of("not", pattern(f, "m1", "m0")));
                case 3 -> {
                    Flow filter = f.child(false).step("as", f.dice.pick("m0", "m1"));
                    FilterRules.has(filter);
                    patterns.add(filter.script());
                }
                default -> {
                    patterns.add(pattern(f, "m1", "m2"));
                    bound.put("m2", Type.VERTEX);
                }
            }
        }
        f.step("match", patterns.toArray()).yieldsMany(Type.fields(bound, false), 2.0 * bound.size());
        f.labels.putAll(bound);
        f.pathDetermined = false;
    }

    private static Script pattern(Flow f, String from, String to) {
        Flow pattern = f.child(false).step("as", from);
        GraphRules.hop(pattern, false);
        if (f.dice.oneIn(3)) {
            FilterRules.has(pattern);
        }
        return pattern.step("as", to).script();
    }
}
