package io.tva.engine.columnar;

import io.tva.engine.read.Direction;
import io.tva.engine.time.Versions;
import java.io.IOException;

/** Rows, each a version of an element, in batches of columns. The caller must not change the arrays that it gets. */
public interface RowBatches {
    int MOST_ROWS = 4096;

    /** Moves to the next batch, and returns its number of rows, which is 0 only at the end. */
    int next() throws IOException;

    Picks ids() throws IOException;

    /** For edges: the ids of the vertices that they leave ({@code OUT}) or reach ({@code IN}). */
    Picks ends(Direction direction) throws IOException;

    /** The codes of the labels. */
    int[] labels() throws IOException;

    /** In epoch microseconds. */
    long[] startTimes() throws IOException;

    /** In epoch microseconds, or {@link Versions#OPEN}. */
    long[] endTimes() throws IOException;

    /** The stored values of the key with a code. */
    Picks values(int key) throws IOException;
}
