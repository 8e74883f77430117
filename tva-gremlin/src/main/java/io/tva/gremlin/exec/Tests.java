package io.tva.gremlin.exec;

import io.tva.engine.read.Condition;
import io.tva.engine.read.ElementKind;
import io.tva.gremlin.access.ElementFilter;
import io.tva.gremlin.access.PredicateRanges;
import io.tva.gremlin.access.Predicates;
import io.tva.gremlin.row.Found;
import io.tva.gremlin.row.Vector;
import io.tva.gremlin.text.Suggestions;
import java.util.List;
import java.util.function.Predicate;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.CompareType;
import org.apache.tinkerpop.gremlin.process.traversal.Contains;
import org.apache.tinkerpop.gremlin.process.traversal.NotP;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Text;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.util.ConnectiveP;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.jspecify.annotations.Nullable;

/** The expressions that filter steps are made of. */
public final class Tests {
    public static final Expression NEVER = new Expression(() -> "discard", 0, run -> rows -> Found.NOTHING);

    private Tests() {}

    /** Passes the rows that pass every test. A test sees only the rows that the earlier ones let through. */
    public static Expression all(List<Expression> tests) {
        return tests.size() == 1 ? tests.get(0) : inTurn("and", tests, false);
    }

    /** Passes the rows that pass any test. A test sees only the rows that the earlier ones rejected. */
    public static Expression any(List<Expression> tests) {
        return inTurn("or", tests, true);
    }

    public static Expression not(Expression test) {
        return new Expression(() -> "not(" + test + ")", test.traits, run -> {
            Evaluator evaluator = test.open(run);
            return rows -> evaluator.evaluate(rows).rest(rows.size);
        });
    }

    /** Evaluates every expression on every row, and passes all. In a range, that finds each cut that any of them needs. */
    public static Expression visiting(List<Expression> expressions) {
        return new Expression(expressions::toString, Expression.traitsOf(expressions), run -> {
            Evaluator[] evaluators = Expression.openAll(expressions, run);
            return rows -> {
                for (Evaluator evaluator : evaluators) {
                    evaluator.evaluate(rows);
                }
                return Found.all(Vector.EMPTY, rows.size);
            };
        });
    }

    /** {@code is()}. With {@code byId}, elements are compared by id, whatever their views. */
    public static Expression is(P<?> given, boolean byId) {
        Predicate<@Nullable Object> compiled =
                Comparisons.compile(byId ? Predicates.convertOperands(given, Identities::byId) : given);
        Predicate<@Nullable Object> predicate = byId ? value -> compiled.test(Identities.byId(value)) : compiled;
        Condition.Range range = PredicateRanges.wholeNumbers(given);
        return new Expression(() -> "is(" + given + ")", traitsOf(given), run -> rows -> {
            Vector values = rows.values;
            if (range != null && values.type == Vector.Type.INT) {
                return Expression.select(rows.size, row -> range.contains(values.ints[row]));
            } else if (range != null && values.type == Vector.Type.LONG) {
                return Expression.select(rows.size, row -> range.contains(values.longs[row]));
            }
            return Expression.select(rows.size, row -> predicate.test(values.get(row)));
        });
    }

    /** {@code has()}, on elements or properties. */
    public static Expression has(ElementFilter filter) {
        int traits = filter.isThreadSafe() ? 0 : Expression.ONE_THREAD;
        for (HasContainer container : filter.containers()) {
            traits |= traitsOf(container.getPredicate());
        }
        return new Expression(() -> "has" + filter.containers(), traits, run -> {
            HandleFilter ofVertices = new HandleFilter(run, filter, ElementKind.VERTEX);
            HandleFilter ofEdges = new HandleFilter(run, filter, ElementKind.EDGE);
            return rows -> rows.values.holdsHandles()
                    ? (rows.values.type == Vector.Type.VERTEX ? ofVertices : ofEdges)
                            .select(rows.values.ints, rows.size)
                    : Expression.select(rows.size, row -> passes(rows.get(row), filter.containers()));
        });
    }

    /** {@code has()} with a provider's own kind of test, which only it can run. */
    public static Expression hasOther(List<HasContainer> containers) {
        return new Expression(
                () -> "has" + containers,
                Expression.CALLS_USER,
                run -> rows -> Expression.select(rows.size, row -> passes(rows.get(row), containers)));
    }

    /** Whether a predicate is the user's own code. */
    public static boolean callsUser(P<?> predicate) {
        if (predicate instanceof ConnectiveP<?> connective) {
            return connective.getPredicates().stream().anyMatch(Tests::callsUser);
        } else if (predicate instanceof NotP<?>) {
            return callsUser(predicate.negate());
        }
        Object test = PredicateRanges.comparison(predicate);
        return !(test instanceof Compare
                || test instanceof Contains
                || test instanceof Text
                || test instanceof Text.RegexPredicate
                || test instanceof CompareType);
    }

    private static int traitsOf(P<?> predicate) {
        return callsUser(predicate) ? Expression.CALLS_USER : 0;
    }

    private static boolean passes(@Nullable Object object, List<HasContainer> containers) {
        if (object instanceof Element element) {
            return HasContainer.testAll(element, containers);
        } else if (object instanceof Property<?> property) {
            return HasContainer.testAll(property, containers);
        }
        throw new IllegalStateException("has() takes an element or a property, not " + Suggestions.describe(object));
    }

    private static Expression inTurn(String name, List<Expression> tests, boolean anyWillDo) {
        return new Expression(() -> name + tests, Expression.traitsOf(tests), run -> {
            Evaluator[] evaluators = Expression.openAll(tests, run);
            return rows -> {
                Found undecided = Found.all(Vector.EMPTY, rows.size);
                for (int i = 0; i < evaluators.length && undecided.count() > 0; i++) {
                    Found passed = evaluators[i].evaluate(rows.keep(undecided));
                    undecided = (anyWillDo ? passed.rest(undecided.count()) : passed).within(undecided);
                }
                return anyWillDo ? undecided.rest(rows.size) : undecided;
            };
        });
    }
}
