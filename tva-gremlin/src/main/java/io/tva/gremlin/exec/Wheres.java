package io.tva.gremlin.exec;

import io.tva.gremlin.row.Found;
import io.tva.gremlin.row.Vector;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.BulkSet;
import org.apache.tinkerpop.gremlin.process.traversal.util.AndP;
import org.apache.tinkerpop.gremlin.process.traversal.util.ConnectiveP;
import org.jspecify.annotations.Nullable;

/** The tests that compare a row's object, or a labelled one, with others that it carries. */
public final class Wheres {
    private Wheres() {}

    /**
     * {@code where(predicate)}.
     *
     * @param operands the value to test, and then one for each simple predicate, from left to right
     * @param byId whether elements are compared by id, whatever their views
     */
    public static Expression compare(P<?> predicate, List<Expression> operands, boolean byId) {
        int traits = Expression.traitsOf(operands) | (Tests.callsUser(predicate) ? Expression.CALLS_USER : 0);
        return new Expression(() -> "where(" + predicate + operands + ")", traits, run -> {
            Evaluator[] evaluators = Expression.openAll(operands, run);
            Comparison comparison = new Comparison(byId);
            return rows -> {
                Tuples tuples = Tuples.evaluate(evaluators, rows);
                return tuples.count() == 0
                        ? Found.NOTHING
                        : Expression.select(tuples.count(), comparison.of(predicate, tuples.columns(), new int[] {1}))
                                .within(tuples.kept());
            };
        });
    }

    /** Passes the rows whose object equals, in Java, what an expression finds. */
    public static Expression equalTo(Expression other, boolean byId) {
        return new Expression(() -> "equals(" + other + ")", other.traits, run -> {
            Evaluator evaluator = other.open(run);
            return rows -> {
                Found found = evaluator.evaluate(rows);
                Vector own = rows.values;
                Vector theirs = found.values();
                int[] places = found.places();
                IntPredicate same = own.holdsHandles() && own.isLike(theirs)
                        ? i -> own.ints[places[i]] == theirs.ints[i]
                        : byId
                                ? i -> Objects.equals(
                                        Identities.byId(own.get(places[i])), Identities.byId(theirs.get(i)))
                                : i -> Objects.equals(own.get(places[i]), theirs.get(i));
                return Expression.select(found.count(), same).within(found);
            };
        });
    }

    private static final class Comparison {
        private final boolean byId;
        /** A side effect's collection comes again with every row, and is converted only when it has grown. */
        private @Nullable Collection<?> lastCollection;

        private int lastSize;
        private @Nullable Object lastConverted;

        Comparison(boolean byId) {
            this.byId = byId;
        }

        /** The counter holds the column of the next simple predicate's operand. */
        IntPredicate of(P<?> predicate, Vector[] columns, int[] counter) {
            if (predicate instanceof ConnectiveP<?> connective) {
                List<IntPredicate> parts = new ArrayList<>();
                connective.getPredicates().forEach(part -> parts.add(of(part, columns, counter)));
                return parts.stream()
                        .reduce(predicate instanceof AndP<?> ? IntPredicate::and : IntPredicate::or)
                        .orElseThrow();
            }
            BiPredicate<?, ?> test = predicate.getBiPredicate();
            Vector values = columns[0];
            Vector operands = columns[counter[0]++];
            if (values.holdsHandles() && values.isLike(operands) && (test == Compare.eq || test == Compare.neq)) {
                boolean wanted = test == Compare.eq;
                return row -> (values.ints[row] == operands.ints[row]) == wanted;
            }
            return row -> Comparisons.test(test, convert(values.get(row)), convert(operands.get(row)));
        }

        @SuppressWarnings("ReferenceEquality") // The very same collection.
        private @Nullable Object convert(@Nullable Object value) {
            if (!byId) {
                return value;
            } else if (!(value instanceof Collection<?> items)) {
                return Identities.byId(value);
            } else {
                int size = items instanceof BulkSet<?> bulked ? bulked.uniqueSize() : items.size();
                if (items != lastCollection || size != lastSize) {
                    lastCollection = items;
                    lastSize = size;
                    lastConverted = Identities.byId(items);
                }
                return lastConverted;
            }
        }
    }
}
