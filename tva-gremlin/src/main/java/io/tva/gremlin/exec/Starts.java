package io.tva.gremlin.exec;

import io.tva.gremlin.row.Rows;
import java.util.Collections;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The head of a chain of operators, which yields the rows that it is given. */
final class Starts extends Operator {
    private Rows first = Rows.EMPTY;
    private Iterator<Rows> batches = Collections.emptyIterator();
    private boolean firstIsDue;
    private int origins = 1;

    Starts(Run run) {
        super(run, null);
    }

    void set(Rows rows, int originCount) {
        first = rows;
        firstIsDue = rows.size > 0;
        batches = Collections.emptyIterator();
        origins = originCount;
    }

    /** Batches that all have origin 0. */
    void set(Iterator<Rows> several) {
        set(several.hasNext() ? several.next() : Rows.EMPTY, 1);
        batches = several;
    }

    /** For a child traversal that runs from each row of a batch: that batch, in which an origin is a place. */
    Rows rows() {
        return first;
    }

    /** How many origins there are. A step such as {@code count} has a result for each, even for one with no rows. */
    int origins() {
        return origins;
    }

    @Override
    @Nullable
    Rows next() {
        if (firstIsDue) {
            firstIsDue = false;
            return first;
        }
        return batches.hasNext() ? batches.next() : null;
    }

    @Override
    Starts starts() {
        return this;
    }
}
