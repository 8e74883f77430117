package io.tva.gremlin.exec;

import io.tva.gremlin.row.Rows;
import java.util.Collections;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Merges equal rows, so that the next hop is taken once for all of them. It is what {@code barrier()} does. */
public final class Merge extends Operation {
    /** The size of TinkerPop's own lazy barriers. */
    public static final int LAZY = 2500;

    private static final int LARGEST_GROWN = 1 << 18;

    /** Merges all the rows, for steps to which their order means nothing. */
    public static final Merge IN_ANY_ORDER = new Merge(Integer.MAX_VALUE, false);

    private final int size;
    private final boolean grows;

    /**
     * Gathers up to a number of distinct rows at a time.
     *
     * @param grows whether each lot is larger than the last. Lots of one size would pass an element on many times over, and
     *     the work would multiply with each hop; but after an endless loop a larger one might never fill.
     */
    public Merge(int size, boolean grows) {
        this.size = size;
        this.grows = grows;
    }

    @Override
    Operator open(Run run, Operator input) {
        return new PerOrigin(run, input, false) {
            private Iterator<Rows> merged = Collections.emptyIterator();
            private int limit;

            @Override
            void begin(boolean sameLoop) {
                merged = Collections.emptyIterator();
                limit = size;
            }

            @Override
            @Nullable
            Rows produce() {
                if (!merged.hasNext()) {
                    Merger merger = new Merger(run, 0);
                    input().gatheredInto = merger;
                    for (Rows rows; merger.size() < limit && (rows = take()) != null; ) {
                        merger.add(rows);
                        if (Merge.this == IN_ANY_ORDER && Tally.paysAfter(run, merger.size())) {
                            return tallyTheRest(new Tally(run, merger));
                        }
                    }
                    limit = grows && limit < LARGEST_GROWN ? 4 * limit : limit;
                    merged = merger.batches().iterator();
                }
                return merged.hasNext() ? merged.next() : null;
            }

            private Rows tallyTheRest(Tally tally) {
                input().gatheredInto = tally;
                for (Rows rows; (rows = take()) != null; ) {
                    tally.add(rows);
                }
                merged = tally.batches().iterator();
                return merged.next();
            }
        };
    }

    @Override
    public boolean isDivisible() {
        return true;
    }

    @Override
    public String toString() {
        return "merge";
    }
}
