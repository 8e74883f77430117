package io.tva.gremlin.strategy;

import io.tva.gremlin.time.Times;
import java.time.OffsetDateTime;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.Contains;
import org.apache.tinkerpop.gremlin.process.traversal.NotP;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.PBiPredicate;
import org.apache.tinkerpop.gremlin.process.traversal.util.AndP;
import org.apache.tinkerpop.gremlin.process.traversal.util.ConnectiveP;
import org.apache.tinkerpop.gremlin.process.traversal.util.OrP;
import org.jspecify.annotations.Nullable;

/**
 * One of TinkerPop's comparisons, for where it is not known beforehand whether a time will come. If one side is a time,
 * and the other a time in another form, it compares the two times. All else it compares as TinkerPop does.
 *
 * @param toTime reads a time in any form, or refuses it
 */
record TimeComparison(PBiPredicate<Object, Object> stock, UnaryOperator<Object> toTime)
        implements PBiPredicate<Object, Object> {
    /** A copy of a predicate that compares in this way. Other tests than comparisons are kept as they are. */
    @SuppressWarnings("unchecked") // Predicates compare any two values.
    static P<Object> of(P<?> predicate, UnaryOperator<Object> toTime) {
        if (predicate instanceof NotP<?>) {
            return new NotP<>(of(predicate.negate(), toTime));
        }
        if (predicate instanceof ConnectiveP<?> connective) {
            List<P<Object>> parts = connective.getPredicates().stream()
                    .map(part -> of(part, toTime))
                    .toList();
            return predicate instanceof AndP<?> ? new AndP<>(parts) : new OrP<>(parts);
        }
        P<Object> simple = (P<Object>) predicate;
        Object test = simple.getBiPredicate();
        return test instanceof Compare || test instanceof Contains
                ? new P<>(new TimeComparison(simple.getBiPredicate(), toTime), simple.getValue())
                : simple;
    }

    @Override
    public boolean test(@Nullable Object value, @Nullable Object operand) {
        Object test = stock;
        if (test instanceof Contains && operand instanceof Collection<?> operands) {
            boolean found = operands.stream().anyMatch(each -> Compare.eq.test(like(each, value), like(value, each)));
            return found == (test == Contains.within);
        }
        return stock.test(like(operand, value), like(value, operand));
    }

    /** One side of a comparison, as a time if the other side is one. A name that is compared for equality stays text. */
    private @Nullable Object like(@Nullable Object other, @Nullable Object side) {
        if (!(other instanceof OffsetDateTime) || side == null || side instanceof OffsetDateTime) {
            return side;
        }
        Object test = stock;
        boolean orders = test instanceof Compare && test != Compare.eq && test != Compare.neq;
        return Times.isMeantAsTime(side) || (orders && side instanceof CharSequence) ? toTime.apply(side) : side;
    }

    @Override
    public String getPredicateName() {
        return stock.getPredicateName();
    }

    @Override
    public String toString() {
        return stock.toString();
    }
}
