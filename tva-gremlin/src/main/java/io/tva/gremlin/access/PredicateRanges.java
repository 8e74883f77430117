package io.tva.gremlin.access;

import static java.util.Objects.requireNonNull;

import io.tva.engine.index.KeyRange;
import io.tva.engine.read.Condition;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.Contains;
import org.apache.tinkerpop.gremlin.process.traversal.NotP;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Text;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.apache.tinkerpop.gremlin.process.traversal.util.AndP;
import org.apache.tinkerpop.gremlin.process.traversal.util.ConnectiveP;
import org.apache.tinkerpop.gremlin.process.traversal.util.OrP;
import org.jspecify.annotations.Nullable;

/** Reads TinkerPop's predicates as ranges that the engine can use. */
public final class PredicateRanges {
    private PredicateRanges() {}

    /** Exactly the Integer and Long values that pass, or null if those are not known to be one range. */
    static Condition.@Nullable Range wholeNumbers(P<?> predicate) {
        if (predicate instanceof AndP<?> and) {
            long low = Long.MIN_VALUE;
            long high = Long.MAX_VALUE;
            for (P<?> part : and.getPredicates()) {
                Condition.Range range = wholeNumbers(part);
                if (range == null) {
                    return null;
                }
                low = Math.max(low, range.low());
                high = Math.min(high, range.high());
            }
            return new Condition.Range(low, high);
        }
        Object operand = predicate.getValue();
        if (!(comparison(predicate) instanceof Compare compare)
                || !(operand instanceof Integer || operand instanceof Long)) {
            return null;
        }
        long number = ((Number) operand).longValue();
        return switch (compare) {
            case eq -> new Condition.Range(number, number);
            case gte -> new Condition.Range(number, Long.MAX_VALUE);
            case lte -> new Condition.Range(Long.MIN_VALUE, number);
            case gt -> number == Long.MAX_VALUE ? null : new Condition.Range(number + 1, Long.MAX_VALUE);
            case lt -> number == Long.MIN_VALUE ? null : new Condition.Range(Long.MIN_VALUE, number - 1);
            case neq -> null;
        };
    }

    /** Ranges of index keys that hold every value which passes, or null if none are known. */
    static @Nullable List<KeyRange> keys(P<?> predicate) {
        if (predicate instanceof AndP<?> and) {
            return and.getPredicates().stream().map(PredicateRanges::keys).reduce(null, PredicateRanges::both);
        }
        if (predicate instanceof OrP<?> or) {
            List<KeyRange> union = new ArrayList<>();
            for (P<?> part : or.getPredicates()) {
                List<KeyRange> ranges = keys(part);
                if (ranges == null) {
                    return null;
                }
                union.addAll(ranges);
            }
            return union;
        }
        Object test = comparison(predicate);
        Object operand = predicate.getValue();
        if (test == Contains.within && operand instanceof Collection<?> operands) {
            List<KeyRange> each = operands.stream()
                    .map(KeyRange::equalTo)
                    .filter(Objects::nonNull)
                    .toList();
            return each.size() == operands.size() ? each : null;
        }
        KeyRange at = KeyRange.equalTo(operand);
        if (test == Text.startingWith && operand instanceof String prefix) {
            return startingWith(prefix);
        }
        if (at == null || !(test instanceof Compare compare)) {
            return null;
        }
        return switch (compare) {
            case eq -> List.of(at);
            case gt, gte -> List.of(at.andAbove());
            case lt, lte -> List.of(at.andBelow());
            case neq -> null;
        };
    }

    /** Ranges that hold whatever both hold, where null holds everything. */
    static @Nullable List<KeyRange> both(@Nullable List<KeyRange> a, @Nullable List<KeyRange> b) {
        if (a == null || b == null) {
            return a == null ? b : a;
        }
        return a.size() == 1 && b.size() == 1 ? List.of(a.get(0).intersect(b.get(0))) : a.size() < b.size() ? a : b;
    }

    /** Whether several threads may run a predicate at once, as they may TinkerPop's own. */
    static boolean isStock(P<?> predicate) {
        if (predicate instanceof ConnectiveP<?> connective) {
            return connective.getPredicates().stream().allMatch(PredicateRanges::isStock);
        }
        Object test = comparison(predicate instanceof NotP<?> ? predicate.negate() : predicate);
        return test instanceof Compare || test instanceof Contains || test instanceof Text;
    }

    /** Whether a predicate gives an answer for a value of any type. One on text throws for a number. */
    public static boolean acceptsAnyType(P<?> predicate) {
        if (predicate instanceof ConnectiveP<?> connective) {
            return connective.getPredicates().stream().allMatch(PredicateRanges::acceptsAnyType);
        }
        Object test = comparison(predicate instanceof NotP<?> ? predicate.negate() : predicate);
        return test instanceof Compare || test instanceof Contains;
    }

    /** What a simple predicate tests; null for a subclass, which may test something else. */
    public static @Nullable Object comparison(P<?> predicate) {
        return predicate.getClass() == P.class || predicate.getClass() == TextP.class
                ? predicate.getBiPredicate()
                : null;
    }

    private static List<KeyRange> startingWith(String prefix) {
        KeyRange from = requireNonNull(KeyRange.equalTo(prefix)).andAbove();
        if (prefix.isEmpty() || prefix.charAt(prefix.length() - 1) == Character.MAX_VALUE) {
            return List.of(from);
        }
        String next = prefix.substring(0, prefix.length() - 1) + (char) (prefix.charAt(prefix.length() - 1) + 1);
        return List.of(from.intersect(requireNonNull(KeyRange.equalTo(next)).andBelow()));
    }
}
