package io.tva.gremlin.exec;

import io.tva.gremlin.row.Bulks;
import io.tva.gremlin.row.Found;
import io.tva.gremlin.row.Places;
import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.Vector;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A step that makes one result of all its rows. In a child traversal it does so for each origin. */
public final class Reducer extends Operation {
    public static final Reducer COUNT = new Reducer(() -> "count", true, run -> Reductions.Count::new);
    public static final Reducer SUM = new Reducer(() -> "sum", true, run -> () -> new Reductions.Sum(false));
    public static final Reducer MEAN = new Reducer(() -> "mean", true, run -> () -> new Reductions.Sum(true));
    public static final Reducer MIN = new Reducer(() -> "min", true, run -> () -> new Reductions.Extreme(true));
    public static final Reducer MAX = new Reducer(() -> "max", true, run -> () -> new Reductions.Extreme(false));
    public static final Reducer FOLD = new Reducer(() -> "fold", false, run -> Reductions.Fold::new);
    /** Takes the lists that {@link Paths#branches} makes. */
    public static final Reducer TREE = new Reducer(() -> "tree", false, run -> Reductions.Branches::new);
    /** Counts each distinct object. */
    public static final Reducer GROUP_COUNT = new Reducer(() -> "groupCount", true, run -> () -> new Counts(run));

    private final Supplier<String> description;
    private final boolean absorbs;
    private final Function<Run, Supplier<Reduction>> opener;

    Reducer(Supplier<String> description, boolean absorbs, Function<Run, Supplier<Reduction>> opener) {
        this.description = description;
        this.absorbs = absorbs;
        this.opener = opener;
    }

    Supplier<Reduction> reductions(Run run) {
        return opener.apply(run);
    }

    /** Whether the reductions that several threads make can be put together. */
    public boolean absorbs() {
        return absorbs;
    }

    @Override
    Operator open(Run run, Operator input) {
        Supplier<Reduction> reductions = reductions(run);
        return once(run, input, () -> {
            int origins = input.starts().origins();
            if (origins == 1) {
                Reduction all = reductions.get();
                input.gatheredInto = all;
                all.drain(input);
                return rowOf(all);
            }
            return this == COUNT ? counts(input, origins) : resultsByOrigin(input, origins, reductions);
        });
    }

    /** An operator that yields one batch, unless that is empty. */
    static Operator once(Run run, Operator input, Supplier<Rows> batch) {
        return new Operator(run, input) {
            private boolean done;

            @Override
            @Nullable
            Rows next() {
                Rows rows = done ? Rows.EMPTY : batch.get();
                done = true;
                return rows.size == 0 ? null : rows;
            }

            @Override
            void clear() {
                done = false;
            }
        };
    }

    static Rows rowOf(Reduction reduction) {
        Object result = reduction.result();
        return result == Expression.NOTHING ? Rows.EMPTY : new Rows(Vector.of(result), 1);
    }

    private static Rows counts(Operator input, int origins) {
        long[] counts = new long[origins];
        input.countInto(counts);
        Arrays.setAll(counts, origin -> Bulks.exact(counts[origin]));
        return new Rows(Vector.ofLongs(counts), origins).withOrigins(Places.ascending(origins));
    }

    private static Rows resultsByOrigin(Operator input, int origins, Supplier<Reduction> reductions) {
        Reduction[] each = new Reduction[origins];
        Arrays.setAll(each, origin -> reductions.get());
        input.gatheredInto = each;
        for (Rows rows; (rows = input.next()) != null; ) {
            for (int start = 0, end; start < rows.size; start = end) {
                end = rows.endOfOrigin(start);
                each[rows.origin(start)].add(rows, start, end);
            }
        }
        Found found = Expression.each(origins, origin -> each[origin].result());
        return new Rows(found.values(), found.count()).withOrigins(found.places());
    }

    @Override
    public String toString() {
        return description.get();
    }
}
