package io.tva.gremlin.exec;

import io.tva.gremlin.row.Found;
import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.Vector;
import io.tva.gremlin.row.Windows;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalProduct;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalUtil;
import org.jspecify.annotations.Nullable;

/**
 * A value, or nothing, for each row: what a {@code by()} reads, or what a map step yields. A test is an expression too. It
 * finds the rows that pass, and its values mean nothing.
 */
public final class Expression {
    /** What a function of one row gives if it has no result, since null is a value. */
    static final Object NOTHING = new Object();

    /** In a range it may have several answers within one row's window, and then it asks for a cut. */
    static final int VARIES = 1;
    /** It runs a user's code, which should see no more rows than it must. */
    static final int CALLS_USER = 2;
    /** It must stay on the traversal's own thread. */
    static final int ONE_THREAD = 4;
    /** It runs a child traversal. */
    static final int HAS_CHILD = 8;

    public static final Expression CURRENT =
            new Expression(() -> "identity", 0, run -> rows -> Found.all(rows.values, rows.size));

    final int traits;
    private final Supplier<String> description;
    private final Function<Run, Evaluator> opener;

    Expression(Supplier<String> description, int traits, Function<Run, Evaluator> opener) {
        this.description = description;
        this.traits = traits;
        this.opener = opener;
    }

    static int traitsOf(List<Expression> parts) {
        int traits = 0;
        for (int i = 0; i < parts.size(); i++) {
            traits |= parts.get(i).traits;
        }
        return traits;
    }

    /** A function of each row's object. */
    public static Expression of(String name, Function<@Nullable Object, @Nullable Object> function) {
        return new Expression(
                () -> name, ONE_THREAD, run -> rows -> each(rows.size, row -> function.apply(rows.get(row))));
    }

    public static Expression constant(@Nullable Object value) {
        return new Expression(() -> "constant(" + value + ")", 0, run -> rows -> repeated(value, rows.size));
    }

    /** One of TinkerPop's shorthand traversals, such as {@code by(values)}, on each row's object. */
    public static Expression ofShorthand(Traversal.Admin<Object, Object> shorthand) {
        return new Expression(
                shorthand::toString,
                ONE_THREAD,
                run -> rows -> each(rows.size, row -> {
                    TraversalProduct product = TraversalUtil.produce(rows.get(row), shorthand);
                    return product.isProductive() ? product.get() : NOTHING;
                }));
    }

    static Found repeated(@Nullable Object value, int count) {
        @Nullable Object[] same = new Object[count];
        Arrays.fill(same, value);
        return Found.all(Vector.ofObjects(same), count);
    }

    /** Applies a function, which may give {@link #NOTHING}, to each row. */
    static Found each(int size, IntFunction<@Nullable Object> function) {
        @Nullable Object[] values = new Object[size];
        int[] places = new int[size];
        int count = 0;
        for (int row = 0; row < size; row++) {
            Object value = function.apply(row);
            if (value != NOTHING) {
                values[count] = value;
                places[count++] = row;
            }
        }
        return new Found(Vector.ofObjects(values), places, count);
    }

    /** The rows that pass a test. */
    static Found select(int size, IntPredicate test) {
        int[] places = new int[size];
        int count = 0;
        for (int row = 0; row < size; row++) {
            places[count] = row;
            count += test.test(row) ? 1 : 0;
        }
        return Found.passing(places, count);
    }

    /** Applies another expression to this one's values, each as a new traverser. */
    public Expression then(Expression next) {
        if (next == CURRENT) {
            return this;
        }
        return new Expression(() -> this + "." + next, traits | next.traits, run -> {
            Evaluator first = open(run);
            Evaluator second = next.open(run);
            return rows -> {
                Found found = first.evaluate(rows);
                return found.count() == 0
                        ? found
                        : second.evaluate(next.startsFor(rows, found)).within(found);
            };
        });
    }

    /** New traversers for this to read, from values that were found for some rows. A child traversal needs their windows. */
    Rows startsFor(Rows rows, Found found) {
        Rows fresh = new Rows(found.values(), found.count());
        if ((traits & HAS_CHILD) == 0 && !rows.hasWindows()) {
            return fresh;
        }
        if (rows.hasWindows()) {
            @Nullable Windows[] windows = new Windows[found.count()];
            Arrays.setAll(windows, i -> rows.windows(found.places()[i]));
            fresh = fresh.withWindows(windows);
        }
        return Narrowing.toCurrent(fresh, false);
    }

    /** The step that moves each row to its value, and drops those that have none. */
    public Operation asMap() {
        return RowWise.using(this, description, Run::move);
    }

    /** The step that keeps the rows for which this finds something. */
    public Operation asFilter() {
        return RowWise.using(this, description, (run, rows, found) -> rows.keep(found));
    }

    /** The step that only cuts windows, so that the next step finds this to have one answer for each row. */
    public Operation asCut() {
        return RowWise.using(this, () -> "cut", (run, rows, found) -> rows);
    }

    public boolean varies() {
        return (traits & VARIES) != 0;
    }

    boolean callsUser() {
        return (traits & CALLS_USER) != 0;
    }

    boolean isThreadSafe() {
        return (traits & (ONE_THREAD | CALLS_USER)) == 0;
    }

    Evaluator open(Run run) {
        return opener.apply(run);
    }

    static Evaluator[] openAll(List<Expression> expressions, Run run) {
        Evaluator[] evaluators = new Evaluator[expressions.size()];
        Arrays.setAll(evaluators, i -> expressions.get(i).open(run));
        return evaluators;
    }

    @Override
    public String toString() {
        return description.get();
    }
}
