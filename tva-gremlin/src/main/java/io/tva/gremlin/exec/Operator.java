package io.tva.gremlin.exec;

import static java.util.Objects.requireNonNull;

import io.tva.gremlin.row.Bulks;
import io.tva.gremlin.row.Rows;
import org.jspecify.annotations.Nullable;

/**
 * One running step. It pulls batches from the operator before it, and pulls no further while it has rows to hand on, so a
 * plan does little more work than is asked of it.
 *
 * <p>A child traversal runs for a whole batch of its parent's rows at once. Each of its rows names the parent's row that it
 * came from, its <em>origin</em>, and rows come in order of origin. An operator with state, such as {@code dedup} or
 * {@code count}, keeps it apart for each origin. At the top level every row has origin 0.
 */
abstract class Operator {
    /** The size of an operator's first batch. Each full one is followed by a larger one. */
    static final int FIRST_BATCH = 32;

    final Run run;
    /** Null only in a {@link Starts}. */
    private final @Nullable Operator input;
    /** Rows with an origin up to this one are no longer wanted. */
    int unwanted = -1;

    /**
     * What the next step is gathering from this one's rows, if it keeps that in a local variable. Only a server reads it,
     * which measures a query's memory by following fields.
     */
    @Nullable
    Object gatheredInto;

    Operator(Run run, @Nullable Operator input) {
        this.run = run;
        this.input = input;
    }

    static int grown(int capacity) {
        return Math.min(Rows.BATCH, 4 * capacity);
    }

    /** The next batch, which is never empty; null at the end, and from then until a restart. */
    abstract @Nullable Rows next();

    /** Forgets what it has in hand. */
    void clear() {}

    final Operator input() {
        return requireNonNull(input);
    }

    /**
     * Gets ready for new starts.
     *
     * @param nextRound whether they are the next round of a loop, in which a {@code dedup} remembers the earlier rounds
     */
    void restart(boolean nextRound) {
        unwanted = -1;
        clear();
        if (input != null) {
            input.restart(nextRound);
        }
    }

    /** A hint that the rows up to an origin need not be made. Some may come all the same. */
    void skip(int origin) {
        if (origin > unwanted) {
            unwanted = origin;
            if (input != null) {
                input.skip(origin);
            }
        }
    }

    /** The operator at the head of this one's traversal. */
    Starts starts() {
        return input().starts();
    }

    /** Adds the bulks of the remaining rows to a count for each origin. */
    void countInto(long[] counts) {
        for (Rows rows; (rows = next()) != null; ) {
            addBulks(rows, counts);
        }
    }

    /** Marks the origins that have any row. */
    void markInto(boolean[] any) {
        for (Rows rows; !any[any.length - 1] && (rows = next()) != null; ) {
            for (int row = 0; row < rows.size; row = rows.endOfOrigin(row)) {
                any[rows.origin(row)] = true;
            }
            skip(rows.origin(rows.size - 1));
        }
    }

    static void addBulks(Rows rows, long[] counts) {
        for (int start = 0, end; start < rows.size; start = end) {
            end = rows.endOfOrigin(start);
            counts[rows.origin(start)] = Bulks.plus(counts[rows.origin(start)], totalBulk(rows, start, end));
        }
    }

    static long totalBulk(Rows rows, int start, int end) {
        long[] bulks = rows.bulks();
        long total = bulks == null ? end - start : 0;
        for (int row = start; bulks != null && row < end; row++) {
            total = Bulks.plus(total, bulks[row]);
        }
        return total;
    }
}
