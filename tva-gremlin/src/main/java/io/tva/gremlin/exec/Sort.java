package io.tva.gremlin.exec;

import io.tva.gremlin.row.Found;
import io.tva.gremlin.row.Places;
import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.RowsBuilder;
import io.tva.gremlin.row.Vector;
import io.tva.gremlin.row.VectorBuilder;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.jspecify.annotations.Nullable;

/** {@code order()}. Ties keep their order, and a row that lacks a key is left out. */
public final class Sort extends Operation {
    private final List<Expression> keys;
    private final List<Order> orders;
    private final long wanted;

    /**
     * Sorts by some keys, each ascending or descending.
     *
     * @param wanted how many rows the next step can use, so that the others need not be kept
     */
    public Sort(List<Expression> keys, List<Order> orders, long wanted) {
        this.keys = keys;
        this.orders = orders;
        this.wanted = wanted;
    }

    @Override
    Operator open(Run run, Operator input) {
        return new Sorting(run, input);
    }

    @Override
    public String toString() {
        return (wanted == Long.MAX_VALUE ? "order" : "top(" + wanted + ")") + keys + orders;
    }

    private int compare(int key, Vector a, int i, Vector b, int j) {
        int sign = Comparisons.order(a, i, b, j);
        return orders.get(key) == Order.asc ? sign : -sign;
    }

    private final class Sorting extends PerOrigin {
        private final Evaluator first = keys.get(0).open(run);
        private final Evaluator[] others = Expression.openAll(keys.subList(1, keys.size()), run);
        private final VectorBuilder[] columns = new VectorBuilder[keys.size()];
        private RowsBuilder gathered = new RowsBuilder();
        /** The first key of the last row that is still wanted, once there are enough rows. */
        private @Nullable Vector threshold;

        private @Nullable Iterator<Rows> sorted;

        Sorting(Run run, Operator input) {
            super(run, input, false);
        }

        @Override
        void begin(boolean sameLoop) {
            empty();
            threshold = null;
            sorted = null;
        }

        @Override
        @Nullable
        Rows produce() {
            if (sorted == null) {
                for (Rows rows; (rows = take()) != null; ) {
                    add(rows);
                    if (wanted > 0 && gathered.size() / 2 >= wanted) {
                        prune();
                    }
                }
                List<Rows> batches = new ArrayList<>();
                Merger.addInBatches(gathered.build().pick(order(), (int) Math.min(gathered.size(), wanted)), batches);
                sorted = batches.iterator();
            }
            return sorted.hasNext() ? sorted.next() : null;
        }

        /** The later keys are read only for the rows that the first key leaves a chance. */
        private void add(Rows batch) {
            Found leading = first.evaluate(batch);
            Vector limit = threshold;
            if (limit != null) {
                Vector values = leading.values();
                int worst = others.length == 0 ? -1 : 0;
                Found hopeful = Expression.select(leading.count(), i -> compare(0, values, i, limit, 0) <= worst);
                leading = new Found(
                        leading.valuesKeptBy(hopeful), hopeful.within(leading).places(), hopeful.count());
            }
            Rows rows = batch.keep(leading);
            Tuples rest = Tuples.evaluate(others, rows);
            if (rest.count() > 0) {
                gathered.addAll(rows.keep(rest.kept()));
                columns[0].addRange(leading.valuesKeptBy(rest.kept()), 0, rest.count());
                for (int key = 1; key < columns.length; key++) {
                    columns[key].addRange(rest.columns()[key - 1], 0, rest.count());
                }
            }
        }

        private void prune() {
            int count = (int) wanted;
            int[] best = order();
            Rows rows = gathered.build().pick(best, count);
            Vector[] values = values();
            threshold = values[0].pick(new int[] {best[count - 1]}, 1);
            empty();
            gathered.addAll(rows);
            for (int key = 0; key < columns.length; key++) {
                columns[key].addRange(values[key].pick(best, count), 0, count);
            }
        }

        private int[] order() {
            Vector[] values = values();
            int[] places = Places.range(0, gathered.size());
            IntArrays.mergeSort(places, (i, j) -> {
                int sign = 0;
                for (int key = 0; key < values.length && sign == 0; key++) {
                    sign = compare(key, values[key], i, values[key], j);
                }
                return sign;
            });
            return places;
        }

        private Vector[] values() {
            Vector[] values = new Vector[columns.length];
            Arrays.setAll(values, key -> columns[key].build());
            return values;
        }

        private void empty() {
            gathered = new RowsBuilder();
            Arrays.setAll(columns, key -> new VectorBuilder());
        }
    }
}
