package io.tva.gremlin.access;

import static java.util.Objects.requireNonNull;

import io.tva.engine.index.KeyRange;
import io.tva.engine.read.Condition;
import io.tva.engine.time.Micros;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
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
    /** Below this, every whole number is a double. */
    private static final double EXACT_DOUBLES = 0x1p53;

    /** Within this many years of year 0, a time's microseconds fit a long. */
    private static final int FURTHEST_YEAR = 200_000;

    private static final Condition.Range ALL_BUT_NAN =
            new Condition.Range(Condition.rank(Double.NEGATIVE_INFINITY), Condition.rank(Double.POSITIVE_INFINITY));

    private PredicateRanges() {}

    /** Exactly the Integer and Long values that pass, or null if those are not known to be one range. */
    public static Condition.@Nullable Range wholeNumbers(P<?> predicate) {
        return range(predicate, (compare, operand) -> {
            if (isWhole(operand)) {
                return around(compare, ((Number) operand).longValue(), ((Number) operand).longValue());
            }
            if (operand instanceof BigDecimal decimal
                    && isPrintedDouble(decimal)
                    && Math.abs(decimal.doubleValue()) < EXACT_DOUBLES) {
                return around(
                        compare,
                        decimal.setScale(0, RoundingMode.FLOOR).longValue(),
                        decimal.setScale(0, RoundingMode.CEILING).longValue());
            }
            // TinkerPop compares these as doubles, which round large longs, and puts -0.0 below the integer 0.
            return operand instanceof Double number && Math.abs(number) < EXACT_DOUBLES && !number.equals(-0.0)
                    ? around(compare, (long) Math.floor(number), (long) Math.ceil(number))
                    : null;
        });
    }

    /** As {@link #wholeNumbers}, for the ranks of Double values. NaN fails every comparison but {@code neq}. */
    static Condition.@Nullable Range doubles(P<?> predicate) {
        Condition.Range ranks = range(predicate, (compare, operand) -> {
            if (operand instanceof BigDecimal decimal && isPrintedDouble(decimal)) {
                // As decimals, the two zeros are equal.
                double number = decimal.doubleValue();
                return around(compare, Condition.rank(number), Condition.rank(number == 0 ? -0.0 : number));
            }
            boolean comparesAsDouble = isWhole(operand) || operand instanceof Double || operand instanceof Float;
            double number = comparesAsDouble ? ((Number) operand).doubleValue() : Double.NaN;
            return Double.isNaN(number) ? null : around(compare, Condition.rank(number), Condition.rank(number));
        });
        return ranks == null ? null : ranks.intersect(ALL_BUT_NAN);
    }

    /** As {@link #wholeNumbers}, for the epoch microseconds of times in UTC. */
    static Condition.@Nullable Range times(P<?> predicate) {
        // At one instant, times with different offsets are ordered by their local times, so those are left out.
        return range(
                predicate,
                (compare, operand) -> operand instanceof OffsetDateTime time
                                && time.getOffset().equals(ZoneOffset.UTC)
                                && time.getNano() % 1000 == 0
                                && Math.abs(time.getYear()) < FURTHEST_YEAR
                        ? around(compare, Micros.of(time.toInstant()), Micros.of(time.toInstant()))
                        : null);
    }

    /** The range of a comparison, or of several that must all hold; null if one of them has none. */
    private static Condition.@Nullable Range range(
            P<?> predicate, BiFunction<Compare, Object, Condition.@Nullable Range> ofComparison) {
        if (predicate instanceof AndP<?> and) {
            Condition.Range all = new Condition.Range(Long.MIN_VALUE, Long.MAX_VALUE);
            for (P<?> part : and.getPredicates()) {
                Condition.Range range = range(part, ofComparison);
                if (range == null) {
                    return null;
                }
                all = all.intersect(range);
            }
            return and.getPredicates().isEmpty() ? null : all;
        }
        Object operand = predicate.getValue();
        return comparison(predicate) instanceof Compare compare && operand != null
                ? ofComparison.apply(compare, operand)
                : null;
    }

    /** The whole numbers that pass a comparison with an operand, given that operand rounded down and up. */
    private static Condition.@Nullable Range around(Compare compare, long floor, long ceiling) {
        return switch (compare) {
            case eq -> new Condition.Range(ceiling, floor);
            case gte -> new Condition.Range(ceiling, Long.MAX_VALUE);
            case lte -> new Condition.Range(Long.MIN_VALUE, floor);
            case gt -> floor == Long.MAX_VALUE ? null : new Condition.Range(floor + 1, Long.MAX_VALUE);
            case lt -> ceiling == Long.MIN_VALUE ? null : new Condition.Range(Long.MIN_VALUE, ceiling - 1);
            case neq -> null;
        };
    }

    /**
     * In a Groovy script {@code 66.5} is a decimal, and TinkerPop compares a double with it by the double's printed form. If
     * the decimal is itself the printed form of a double, that gives the order of the two doubles.
     */
    private static boolean isPrintedDouble(BigDecimal decimal) {
        double number = decimal.doubleValue();
        return Double.isFinite(number) && BigDecimal.valueOf(number).compareTo(decimal) == 0;
    }

    private static boolean isWhole(Object operand) {
        return operand instanceof Integer
                || operand instanceof Long
                || operand instanceof Short
                || operand instanceof Byte;
    }

    /** Whether a predicate is TinkerPop's own, and gives an answer for any String. */
    static boolean acceptsAnyText(P<?> predicate) {
        if (predicate instanceof ConnectiveP<?> connective) {
            return connective.getPredicates().stream().allMatch(PredicateRanges::acceptsAnyText);
        }
        P<?> plain = predicate instanceof NotP<?> ? predicate.negate() : predicate;
        return comparison(plain) instanceof Text ? plain.getValue() instanceof String : acceptsAnyType(plain);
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
