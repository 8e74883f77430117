package io.tva.gremlin.exec;

import io.tva.gremlin.row.Rows;
import org.jspecify.annotations.Nullable;

/** An operator that works through the rows of one origin at a time, as if they were all that there is. */
abstract class PerOrigin extends Operator {
    private final boolean visitsEmptyOrigins;
    private Rows inHand = Rows.EMPTY;
    private int position;
    private boolean exhausted;
    private int origin = -1;
    private boolean begun;
    private boolean nextRound;

    /** With {@code visitsEmptyOrigins}, an origin with no rows can have results too. */
    PerOrigin(Run run, Operator input, boolean visitsEmptyOrigins) {
        super(run, input);
        this.visitsEmptyOrigins = visitsEmptyOrigins;
    }

    /**
     * Starts on an origin.
     *
     * @param sameLoop whether this is only the next round of an enclosing loop
     */
    abstract void begin(boolean sameLoop);

    /** The next results for the present origin, of any size; null when it has no more. */
    abstract @Nullable Rows produce();

    /** The next rows of the present origin, given origin 0; null when it has no more. */
    final @Nullable Rows take() {
        if (!hasRowFrom(origin) || inHand.origin(position) > origin) {
            return null;
        }
        int start = position;
        position = inHand.endOfOrigin(start);
        return inHand.slice(start, position).withOrigin(0);
    }

    /** Whether the operator before this one has ended. */
    final boolean isDrained() {
        return exhausted;
    }

    @Override
    final @Nullable Rows next() {
        for (; ; run.checkInterrupt()) {
            if (!begun || origin <= unwanted) {
                if (!advance()) {
                    return null;
                }
                begin(nextRound);
                begun = true;
            }
            Rows results = produce();
            if (results == null) {
                begun = false;
            } else if (results.size > 0) {
                return results.withOrigin(origin);
            }
        }
    }

    private boolean advance() {
        begun = false;
        origin = Math.max(origin, unwanted) + 1;
        if (origin >= starts().origins()) {
            return false;
        }
        input().skip(origin - 1);
        if (!visitsEmptyOrigins) {
            if (!hasRowFrom(origin)) {
                return false;
            }
            origin = inHand.origin(position);
        }
        return true;
    }

    private boolean hasRowFrom(int least) {
        while (true) {
            if (position < inHand.size) {
                if (inHand.origin(position) >= least) {
                    return true;
                }
                position = inHand.endOfOrigin(position);
            } else {
                Rows batch = exhausted ? null : input().next();
                exhausted = batch == null;
                if (batch == null) {
                    return false;
                }
                inHand = batch;
                position = 0;
            }
        }
    }

    @Override
    final void restart(boolean isNextRound) {
        super.restart(isNextRound);
        nextRound = isNextRound;
        inHand = Rows.EMPTY;
        position = 0;
        exhausted = false;
        origin = -1;
        begun = false;
    }
}
