package io.tva.gremlin.exec;

import io.tva.gremlin.row.Rows;
import org.jspecify.annotations.Nullable;

/** One result in the making, such as a sum. */
abstract class Reduction {
    /** Takes in the rows from {@code start} up to {@code end}. It keeps none of their arrays. */
    abstract void add(Rows rows, int start, int end);

    /** The result, or {@link Expression#NOTHING}. */
    abstract @Nullable Object result();

    /** Takes in what another thread made of a later share of the rows. Only a divisible {@link Reducer} needs it. */
    void absorb(Reduction other) {
        throw new UnsupportedOperationException();
    }

    void drain(Operator input) {
        for (Rows rows; (rows = input.next()) != null; ) {
            add(rows, 0, rows.size);
        }
    }
}
