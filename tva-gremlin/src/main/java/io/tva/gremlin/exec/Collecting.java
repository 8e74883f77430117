package io.tva.gremlin.exec;

import io.tva.gremlin.row.Bulks;
import io.tva.gremlin.row.Found;
import io.tva.gremlin.row.Rows;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.BulkSet;
import org.jspecify.annotations.Nullable;

/** The steps that collect into a side effect. Each takes in all of its rows before it hands any on. */
public final class Collecting {
    private Collecting() {}

    /**
     * {@code aggregate(key).by(value)}.
     *
     * @param handsOn false if the next step discards the rows
     */
    public static Operation aggregate(String key, Expression value, boolean handsOn) {
        return collect("aggregate", key, value, handsOn, run -> new Reduction() {
            private final BulkSet<@Nullable Object> items = new BulkSet<>();

            @Override
            void add(Rows rows, int start, int end) {
                for (int row = start; row < end; row++) {
                    items.add(rows.get(row), Bulks.exact(rows.bulk(row)));
                }
            }

            @Override
            Object result() {
                return items;
            }
        });
    }

    /** {@code groupCount(key).by(value)}, for which it is an error if a row has no value. */
    public static Operation groupCount(String key, Expression value, boolean handsOn) {
        Expression required = new Expression(value::toString, value.traits, run -> {
            Evaluator evaluator = value.open(run);
            return rows -> {
                Found found = evaluator.evaluate(rows);
                if (found.count() < rows.size) {
                    throw new IllegalArgumentException("The provided traverser does not map to a value: "
                            + rows.get(found.rest(rows.size).places()[0]) + " has no " + value + " for groupCount('"
                            + key + "')");
                }
                return found;
            };
        });
        return collect("groupCount", key, required, handsOn, Counts::new);
    }

    /** {@code cap(key)} at the end of its input, for a side effect that needs no finishing. */
    public static Reducer cap(String key) {
        return new Reducer(
                () -> "cap(" + key + ")",
                false,
                run -> () -> new Reduction() {
                    @Override
                    void add(Rows rows, int start, int end) {}

                    @Override
                    Object result() {
                        return run.traversal.getSideEffects().get(key);
                    }
                });
    }

    private static Operation collect(
            String name, String key, Expression value, boolean handsOn, Function<Run, Reduction> collector) {
        return Operation.of(
                () -> name + "(" + key + "," + value + ")", (run, input) -> new PerOrigin(run, input, false) {
                    private final Evaluator evaluator = value.open(run);
                    private @Nullable Iterator<Rows> passed;

                    @Override
                    void begin(boolean sameLoop) {
                        passed = null;
                    }

                    @Override
                    @Nullable
                    Rows produce() {
                        if (passed == null) {
                            List<Rows> all = new ArrayList<>();
                            Reduction collected = collector.apply(run);
                            input().gatheredInto = List.of(all, collected);
                            for (Rows rows; (rows = take()) != null; ) {
                                Found found = evaluator.evaluate(rows);
                                collected.add(
                                        new Rows(found.values(), found.count())
                                                .withBulks(rows.keep(found).bulks()),
                                        0,
                                        found.count());
                                if (handsOn) {
                                    all.add(rows);
                                }
                            }
                            run.traversal.getSideEffects().add(key, collected.result());
                            passed = all.iterator();
                        }
                        return passed.hasNext() ? passed.next() : null;
                    }
                });
    }
}
