package io.tva.gremlin.random;

import java.util.Set;
import java.util.function.Predicate;

/**
 * What a {@link Generator} may make. Steps go by the names of their methods, and so do {@code withStrategies},
 * {@code withSack}, {@code withSideEffect} and {@code withBulk}.
 *
 * @param allowed the calls that may appear, at any depth
 * @param length the most steps after the start, not counting modulators and those added to determine an order
 * @param depth how deeply children may nest
 * @param lifecycleKeys whether filters may test {@code ~start} and {@code ~version}, which TinkerGraph does not have
 */
public record Options(Predicate<Call> allowed, int length, int depth, boolean lifecycleKeys) {
    /** Every read-only step, with added strategies. */
    public static final Options ALL = new Options(call -> true, 6, 3, false);

    /** The steps that work on all the traversers together: they count, order, limit or collect. */
    public static final Set<String> COLLECTIVE = Set.of(
            "count",
            "sum",
            "min",
            "max",
            "mean",
            "order",
            "limit",
            "range",
            "skip",
            "tail",
            "sample",
            "fold",
            "group",
            "groupCount",
            "aggregate",
            "tree",
            "subgraph",
            "cap");

    /** The steps of most real queries, which are those that an executor will have its own code for. */
    public static final Set<String> EVERYDAY = Set.of(
            "V",
            "E",
            "out",
            "in",
            "both",
            "outE",
            "inE",
            "bothE",
            "outV",
            "inV",
            "bothV",
            "otherV",
            "has",
            "hasLabel",
            "hasId",
            "hasNot",
            "values",
            "valueMap",
            "elementMap",
            "properties",
            "id",
            "label",
            "constant",
            "count",
            "sum",
            "min",
            "max",
            "mean",
            "fold",
            "unfold",
            "dedup",
            "order",
            "by",
            "limit",
            "range",
            "as",
            "select",
            "where",
            "is",
            "not",
            "and",
            "or",
            "filter",
            "project",
            "group",
            "groupCount",
            "union",
            "coalesce",
            "optional",
            "choose",
            "option",
            "local",
            "map",
            "flatMap",
            "repeat",
            "times",
            "until",
            "emit",
            "loops",
            "path",
            "simplePath",
            "aggregate",
            "cap",
            "identity");

    public Options where(Predicate<Call> test) {
        return new Options(allowed.and(test), length, depth, lifecycleKeys);
    }

    public Options only(Set<String> steps) {
        return where(call -> steps.contains(call.name()));
    }

    public Options without(Set<String> steps) {
        return where(call -> !steps.contains(call.name()));
    }

    public Options withSize(int newLength, int newDepth) {
        return new Options(allowed, newLength, newDepth, lifecycleKeys);
    }

    public Options withLifecycleKeys() {
        return new Options(allowed, length, depth, true);
    }
}
