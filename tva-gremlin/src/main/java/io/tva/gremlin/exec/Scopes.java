package io.tva.gremlin.exec;

import io.tva.gremlin.row.Found;
import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.Trail;
import io.tva.gremlin.row.Vector;
import io.tva.gremlin.row.VectorBuilder;
import io.tva.gremlin.row.Windows;
import java.util.Arrays;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Pop;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSideEffects;
import org.jspecify.annotations.Nullable;

/** The expressions that read what a row carries: its labels, its sack and its loop count. */
public final class Scopes {
    public static final Expression SACK =
            new Expression(() -> "sack", 0, run -> rows -> Expression.each(rows.size, rows::sack));

    private Scopes() {}

    /** What a key names, in Gremlin's order: an entry of the current map, a side effect, or a label. */
    public static Expression lookup(String key, Pop pop) {
        return new Expression(() -> "select(" + key + ")", Expression.ONE_THREAD, run -> rows -> {
            if (pop == Pop.last
                    && rows.values.type != Vector.Type.OBJECT
                    && !rows.hasWindows()
                    && !run.traversal.getSideEffects().exists(key)) {
                return labelled(rows, key);
            }
            return Expression.each(rows.size, row -> lookup(run, rows, row, key, pop));
        });
    }

    /** The same, where it is an error if the key names nothing. */
    public static Expression require(String key) {
        Expression lookup = lookup(key, Pop.last);
        return new Expression(() -> key, lookup.traits, run -> {
            Evaluator evaluator = lookup.open(run);
            return rows -> {
                Found found = evaluator.evaluate(rows);
                if (found.count() < rows.size) {
                    throw new IllegalArgumentException("Neither the map, sideEffects, nor path has a " + key + "-key");
                }
                return found;
            };
        });
    }

    /** What {@code select(key).by(..)} does: null is selected as it is, and not handed to the {@code by()}. */
    public static Expression unlessNull(Expression by) {
        return by == Expression.CURRENT
                ? by
                : new Expression(by::toString, by.traits, run -> {
                    Evaluator evaluator = by.open(run);
                    return rows -> {
                        Found present = rows.values.type == Vector.Type.OBJECT
                                ? Expression.select(rows.size, row -> rows.get(row) != null)
                                : null;
                        if (present == null || present.count() == rows.size) {
                            return evaluator.evaluate(rows);
                        }
                        return Expression.each(rows.size, row -> {
                            Found found = rows.get(row) == null
                                    ? Expression.repeated(null, 1)
                                    : evaluator.evaluate(rows.slice(row, row + 1));
                            return found.count() == 0
                                    ? Expression.NOTHING
                                    : found.values().get(0);
                        });
                    };
                });
    }

    /** The last object with a label, whatever else has that name. */
    public static Expression label(String label) {
        return new Expression(() -> label, 0, run -> rows -> labelled(rows, label));
    }

    /** The count of the loop in a register. */
    public static Expression loops(int register) {
        return new Expression(() -> "loops", Expression.ONE_THREAD, run -> rows -> {
            int[] same = new int[rows.size];
            Arrays.fill(same, run.loops[register]);
            return Found.all(Vector.ofInts(same), rows.size);
        });
    }

    /** The count of a loop that is not in this plan. */
    public static Expression outerLoops(@Nullable String name) {
        return new Expression(() -> "loops", Expression.ONE_THREAD, run -> rows -> {
            if (run.caller == null && name != null) {
                throw new IllegalArgumentException("loops('" + name + "') is not inside a repeat() of that name");
            }
            return Expression.repeated(run.caller == null ? 0 : run.caller.loops(name), rows.size);
        });
    }

    /** Passes all rows once the loop in a register has gone round a number of times. */
    public static Expression times(int register, long times) {
        return new Expression(
                () -> "times(" + times + ")",
                Expression.ONE_THREAD,
                run -> rows -> run.loops[register] >= times ? Found.all(Vector.EMPTY, rows.size) : Found.NOTHING);
    }

    /** The step that notes in a register which rows its child traversal started from. */
    public static Operation rememberStarts(int register) {
        return Operation.of(
                () -> "",
                (run, input) -> new RowWise(run, input, false, rows -> {
                    run.starts[register] = input.starts().rows();
                    return rows;
                }));
    }

    /** What an expression, which has a value for every row, gives for the start that each row came from. */
    public static Expression atStart(int register, Expression expression) {
        return new Expression(expression::toString, expression.traits | Expression.ONE_THREAD, run -> new Evaluator() {
            private final Evaluator evaluator = expression.open(run);
            private @Nullable Rows starts;
            private Vector values = Vector.EMPTY;

            @Override
            public Found evaluate(Rows rows) {
                if (starts != run.starts[register]) {
                    values = evaluator.evaluate(run.starts[register]).values();
                    starts = run.starts[register];
                }
                return Found.all(values.pick(rows.origins(), rows.size), rows.size);
            }
        });
    }

    private static Found labelled(Rows rows, String label) {
        VectorBuilder values = new VectorBuilder();
        int[] places = new int[rows.size];
        Trail searched = null;
        Trail entry = null;
        for (int row = 0; row < rows.size; row++) {
            if (rows.trail(row) != searched) {
                searched = rows.trail(row);
                entry = Trail.find(searched, label);
            }
            if (entry != null) {
                places[values.size()] = row;
                values.add(entry.values, entry.row);
            }
        }
        return new Found(values.build(), places, values.size());
    }

    private static @Nullable Object lookup(Run run, Rows rows, int row, String key, Pop pop) {
        if (rows.values.type == Vector.Type.OBJECT && rows.get(row) instanceof Map<?, ?> map && map.containsKey(key)) {
            return confined(rows, row, map.get(key));
        }
        TraversalSideEffects sideEffects = run.traversal.getSideEffects();
        if (sideEffects.exists(key)) {
            return sideEffects.get(key);
        }
        Trail entry = Trail.find(rows.trail(row), key);
        if (entry == null) {
            return Expression.NOTHING;
        }
        return confined(
                rows,
                row,
                pop == Pop.last ? entry.object() : Trail.toPath(rows.trail(row)).get(pop, key));
    }

    private static @Nullable Object confined(Rows rows, int row, @Nullable Object value) {
        Windows windows = rows.windows(row);
        return windows == null ? value : windows.confine(value);
    }
}
