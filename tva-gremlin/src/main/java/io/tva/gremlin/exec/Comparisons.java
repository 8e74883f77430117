package io.tva.gremlin.exec;

import io.tva.gremlin.access.PredicateRanges;
import io.tva.gremlin.row.Vector;
import java.util.Collection;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.Contains;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.util.AndP;
import org.apache.tinkerpop.gremlin.process.traversal.util.ConnectiveP;
import org.apache.tinkerpop.gremlin.process.traversal.util.OrP;
import org.jspecify.annotations.Nullable;

/** Gremlin's comparisons. TinkerPop first looks each value's type up in a list, which the common cases can do without. */
final class Comparisons {
    private Comparisons() {}

    /** A predicate that gives the same answers as one of TinkerPop's. */
    @SuppressWarnings({"unchecked", "UnnecessaryMethodReference"}) // Predicates compare any two values.
    static Predicate<@Nullable Object> compile(P<?> predicate) {
        if (predicate instanceof AndP<?> || predicate instanceof OrP<?>) {
            Stream<Predicate<@Nullable Object>> parts =
                    ((ConnectiveP<?>) predicate).getPredicates().stream().map(Comparisons::compile);
            return parts.reduce(predicate instanceof AndP<?> ? Predicate::and : Predicate::or)
                    .orElseThrow();
        }
        if (PredicateRanges.comparison(predicate) == null) {
            // Not the predicate itself, whose and() and or() take only others of its kind.
            return ((P<@Nullable Object>) predicate)::test;
        }
        BiPredicate<?, ?> test = predicate.getBiPredicate();
        Object operand = predicate.getValue();
        return value -> test(test, value, operand);
    }

    @SuppressWarnings("unchecked") // Predicates compare any two values.
    static boolean test(BiPredicate<?, ?> test, @Nullable Object value, @Nullable Object operand) {
        if (test instanceof Compare compare) {
            int sign = quickSign(value, operand);
            if (sign != Integer.MIN_VALUE) {
                return holds(compare, sign);
            }
        } else if (test instanceof Contains
                && value instanceof String
                && operand instanceof Collection<?> items
                && !(items instanceof java.util.SortedSet<?>)) {
            return items.contains(value) == (test == Contains.within);
        }
        return ((BiPredicate<@Nullable Object, @Nullable Object>) test).test(value, operand);
    }

    static boolean holds(Compare compare, int sign) {
        return switch (compare) {
            case eq -> sign == 0;
            case neq -> sign != 0;
            case gt -> sign > 0;
            case gte -> sign >= 0;
            case lt -> sign < 0;
            case lte -> sign <= 0;
        };
    }

    /** The sign of the ascending order of two values. */
    static int order(Vector a, int i, Vector b, int j) {
        if (a.type == b.type) {
            switch (a.type) {
                case INT -> {
                    return Integer.compare(a.ints[i], b.ints[j]);
                }
                case LONG -> {
                    return Long.compare(a.longs[i], b.longs[j]);
                }
                case DOUBLE -> {
                    return Double.compare(a.doubles[i], b.doubles[j]);
                }
                default -> {}
            }
        }
        Object first = a.get(i);
        Object second = b.get(j);
        int sign = quickSign(first, second);
        return sign != Integer.MIN_VALUE ? sign : Integer.signum(Order.asc.compare(first, second));
    }

    /** The sign of a comparison, or {@link Integer#MIN_VALUE} if it is not one of the common cases. */
    private static int quickSign(@Nullable Object a, @Nullable Object b) {
        if (a instanceof String x && b instanceof String y) {
            return Integer.signum(x.compareTo(y));
        } else if ((a instanceof Integer || a instanceof Long) && (b instanceof Integer || b instanceof Long)) {
            return Long.compare(((Number) a).longValue(), ((Number) b).longValue());
        } else if (a instanceof Double x && b instanceof Double y && !x.isNaN() && !y.isNaN()) {
            return Double.compare(x, y);
        }
        return Integer.MIN_VALUE;
    }
}
