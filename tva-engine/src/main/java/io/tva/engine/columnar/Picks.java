package io.tva.engine.columnar;

import org.jspecify.annotations.Nullable;

/**
 * A value for each row of a batch, given as a place in one of some columns, so that none is copied or boxed.
 *
 * @param sources the same array for each batch that picks from the same columns
 * @param sourceOfRow which of the sources each row picks from. It may be longer than the batch
 * @param indexes each row's index in its source, or {@link #NONE}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Picks(ValueColumn[] sources, int[] sourceOfRow, int[] indexes) {
    /** In place of an index: the row has no value. */
    public static final int NONE = -1;

    private static final int[] ALL_FROM_FIRST = new int[RowBatches.MOST_ROWS];

    /** Picks from the first of the sources only. */
    public Picks(ValueColumn[] sources, int[] indexes) {
        this(sources, ALL_FROM_FIRST, indexes);
    }

    public @Nullable Object get(int row) {
        return indexes[row] == NONE ? null : sources[sourceOfRow[row]].get(indexes[row]);
    }
}
