package io.tva.gremlin.exec;

import io.tva.gremlin.row.Bulks;
import io.tva.gremlin.row.Found;
import io.tva.gremlin.row.KeyTable;
import io.tva.gremlin.row.Places;
import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.RowsBuilder;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** {@code group()} and {@code groupCount()}. Keys are numbered by a {@link KeyTable}, and boxed only for the result. */
public final class Groups {
    private Groups() {}

    /**
     * A group whose value is reduced as its rows arrive.
     *
     * @param toValues runs from each row on its own, and feeds the reducer
     */
    public static Reducer reducing(Expression key, Pipeline toValues, Reducer reducer) {
        return new Reducer(
                () -> "group(" + key + ")[" + toValues + (toValues.toString().isEmpty() ? "" : " > ") + reducer + "]",
                false,
                run -> {
                    Evaluator keys = key.open(run);
                    Branch branch = new Branch(run, toValues);
                    Supplier<Reduction> reductions = reducer.reductions(run);
                    return () -> new Streaming(run, keys, branch, reductions, reducer == Reducer.COUNT);
                });
    }

    /** A group whose value is the first result of a child traversal that starts from all the group's rows together. */
    public static Reducer gathering(Expression key, Pipeline value) {
        return new Reducer(() -> "group(" + key + ")[" + value + "]", false, run -> {
            Evaluator keys = key.open(run);
            Branch branch = new Branch(run, value);
            return () -> new Gathering(run, keys, branch);
        });
    }

    static Map<@Nullable Object, @Nullable Object> toMap(KeyTable keys, Found values) {
        Map<@Nullable Object, @Nullable Object> map = new HashMap<>();
        for (int i = 0; i < values.count(); i++) {
            map.put(keys.keys().get(values.places()[i]), values.values().get(i));
        }
        return map;
    }

    /** Numbers the keys, and hands the rows that have one on with their group's number. */
    private abstract static class Keyed extends Reduction {
        final KeyTable keys;
        private final Evaluator key;

        Keyed(Run run, Evaluator key) {
            this.keys = new KeyTable(run.reading);
            this.key = key;
        }

        abstract void add(Rows rows, int[] groups);

        @Override
        final void add(Rows batch, int start, int end) {
            Rows rows = batch.slice(start, end);
            Found found = key.evaluate(rows);
            if (found.count() > 0) {
                int[] groups = new int[found.count()];
                keys.number(found.values(), 0, found.count(), groups);
                add(rows.keep(found), groups);
            }
        }
    }

    private static final class Streaming extends Keyed {
        private final Branch toValues;
        private final Supplier<Reduction> reductions;
        private final boolean counts;
        private final List<Reduction> byGroup = new ArrayList<>();

        Streaming(Run run, Evaluator key, Branch toValues, Supplier<Reduction> reductions, boolean counts) {
            super(run, key);
            this.toValues = toValues;
            this.reductions = reductions;
            this.counts = counts;
        }

        @Override
        void add(Rows rows, int[] groups) {
            while (byGroup.size() < keys.size()) {
                byGroup.add(reductions.get());
            }
            Operator values = toValues.fromEach(rows);
            if (counts) {
                long[] each = new long[rows.size];
                values.countInto(each);
                for (int row = 0; row < rows.size; row++) {
                    ((Reductions.Count) byGroup.get(groups[row])).add(Bulks.times(each[row], rows.bulk(row)));
                }
                return;
            }
            for (Rows found; (found = values.next()) != null; ) {
                Rows weighted = found.withBulks(Fanout.bulksOf(rows, found));
                for (int start = 0, end; start < found.size; start = end) {
                    end = found.endOfOrigin(start);
                    byGroup.get(groups[found.origin(start)]).add(weighted, start, end);
                }
            }
        }

        @Override
        Object result() {
            return toMap(
                    keys,
                    Expression.each(keys.size(), group -> byGroup.get(group).result()));
        }
    }

    private static final class Gathering extends Keyed {
        private final Branch value;
        private final RowsBuilder gathered = new RowsBuilder();

        Gathering(Run run, Evaluator key, Branch value) {
            super(run, key);
            this.value = value;
        }

        @Override
        void add(Rows rows, int[] groups) {
            gathered.addAll(rows.withOrigins(groups));
        }

        @Override
        Object result() {
            Rows rows = gathered.build();
            if (rows.size == 0) {
                return toMap(keys, Found.NOTHING);
            }
            int[] places = Places.range(0, rows.size);
            IntArrays.mergeSort(places, (a, b) -> Integer.compare(rows.origin(a), rows.origin(b)));
            return toMap(
                    keys, Children.firstOfEach(value.from(rows.pick(places, rows.size), keys.size()), keys.size()));
        }
    }
}
