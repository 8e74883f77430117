package io.tva.gremlin.exec;

import io.tva.gremlin.row.Found;
import io.tva.gremlin.row.Nested;
import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.Vector;
import io.tva.gremlin.row.VectorBuilder;
import io.tva.gremlin.row.Windows;
import io.tva.gremlin.view.Viewed;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The expressions that ask a child traversal for its first result, or whether it has any. */
public final class Children {
    private Children() {}

    /** How a child is made exact in a range. */
    public enum InRange {
        /** It needs nothing: there is no range, or it reads no other element, or it counts, orders, limits or collects. */
        AS_IT_IS,
        /** From the windows of its results. */
        BY_WINDOWS,
        /** By asking again at each change. A loop needs this, since at some instants it may go round for ever. */
        BY_INSTANTS
    }

    public static Expression first(Pipeline child, InRange inRange) {
        return ask(child, inRange, true, child::toString);
    }

    public static Expression any(Pipeline child, InRange inRange) {
        return ask(child, inRange, false, () -> "where(" + child + ")");
    }

    /** Runs a child to its end for its side effects, and passes every row. */
    public static Expression drain(Pipeline child) {
        return new Expression(() -> "sideEffect(" + child + ")", Expression.ONE_THREAD | Expression.HAS_CHILD, run -> {
            Branch branch = new Branch(run, child);
            return rows -> {
                branch.fromEach(rows).countInto(new long[rows.size]);
                return Found.all(Vector.EMPTY, rows.size);
            };
        });
    }

    private static Expression ask(Pipeline child, InRange inRange, boolean byValue, Supplier<String> description) {
        int traits = Expression.HAS_CHILD
                | (inRange == InRange.AS_IT_IS ? 0 : Expression.VARIES)
                | (child.isDivisible() ? 0 : Expression.ONE_THREAD);
        return new Expression(description, traits, run -> {
            Branch branch = new Branch(run, child);
            Evaluator plain = rows -> byValue
                    ? firstOfEach(branch.fromEach(rows), rows.size)
                    : anyOfEach(branch.fromEach(rows), rows.size);
            return inRange == InRange.AS_IT_IS
                    ? plain
                    : rows -> {
                        for (int place = 0; place < rows.size; place++) {
                            Windows windows = rows.windows(place);
                            if (windows == null || Cutting.isInstant(windows)) {
                                continue;
                            }
                            Rows row = rows.slice(place, place + 1);
                            if (inRange == InRange.BY_INSTANTS && windows.earlier() == null) {
                                Cutting.byInstants(run, row, instant -> answerOf(plain.evaluate(instant), byValue));
                            } else {
                                Found answer = Cutting.byWindows(branch, row, byValue);
                                if (rows.size == 1) {
                                    return answer;
                                }
                            }
                        }
                        return plain.evaluate(rows);
                    };
        });
    }

    /** An element in an instant equals none in another, so a period ends at each change that may have touched it. */
    private static @Nullable Object answerOf(Found found, boolean byValue) {
        if (found.count() == 0) {
            return Expression.NOTHING;
        }
        Object value = byValue ? found.values().get(0) : (Object) true;
        // Reading the version makes its end one of the changes.
        Nested.replace(value, Viewed::versionIdentity);
        return value;
    }

    static Found firstOfEach(Operator results, int origins) {
        int[] places = new int[origins];
        int count = 0;
        VectorBuilder values = new VectorBuilder();
        for (Rows rows; (count == 0 || places[count - 1] < origins - 1) && (rows = results.next()) != null; ) {
            int[] firsts = new int[Math.min(rows.size, origins)];
            int fresh = 0;
            for (int row = 0; row < rows.size; row = rows.endOfOrigin(row)) {
                if (count == 0 || rows.origin(row) > places[count - 1]) {
                    places[count++] = rows.origin(row);
                    firsts[fresh++] = row;
                }
            }
            Vector picked = fresh == rows.size ? rows.values : rows.values.pick(firsts, fresh);
            if (fresh == origins) {
                return new Found(picked, places, count);
            }
            values.addRange(picked, 0, fresh);
            results.skip(places[count - 1]);
        }
        return new Found(values.build(), places, count);
    }

    private static Found anyOfEach(Operator results, int origins) {
        boolean[] any = new boolean[origins];
        results.markInto(any);
        return Expression.select(origins, origin -> any[origin]);
    }
}
