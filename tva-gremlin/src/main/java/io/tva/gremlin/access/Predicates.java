package io.tva.gremlin.access;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.Contains;
import org.apache.tinkerpop.gremlin.process.traversal.NotP;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.PBiPredicate;
import org.apache.tinkerpop.gremlin.process.traversal.util.AndP;
import org.apache.tinkerpop.gremlin.process.traversal.util.ConnectiveP;
import org.apache.tinkerpop.gremlin.process.traversal.util.OrP;
import org.jspecify.annotations.Nullable;

/** Rewrites TinkerPop's predicates. */
public final class Predicates {
    private Predicates() {}

    /** A copy with the operands of its comparisons converted. Other kinds of test are kept as they are. */
    @SuppressWarnings({"unchecked", "rawtypes"}) // Predicates compare any two values.
    public static P<Object> convertOperands(P<?> predicate, Function<Object, @Nullable Object> convert) {
        if (predicate instanceof NotP<?>) {
            return convertOperands(predicate.negate(), convert).negate();
        }
        if (predicate instanceof ConnectiveP<?> connective) {
            List<P<Object>> parts = connective.getPredicates().stream()
                    .map(part -> convertOperands(part, convert))
                    .toList();
            return predicate instanceof AndP<?> ? new AndP<>(parts) : new OrP<>(parts);
        }
        PBiPredicate test = predicate.getBiPredicate();
        Object operand = predicate.getValue();
        if (test instanceof Contains && operand instanceof Collection<?> operands) {
            return new P<Object>(test, operands.stream().map(convert).toList());
        }
        return test instanceof Compare && operand != null
                ? new P<>(test, convert.apply(operand))
                : (P<Object>) predicate;
    }
}
