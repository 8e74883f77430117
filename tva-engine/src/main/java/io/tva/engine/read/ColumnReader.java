package io.tva.engine.read;

/** Reads one key at one version, for a batch of elements at a time. For one thread. */
@FunctionalInterface
public interface ColumnReader {
    /** Reads the first {@code count} handles, which are alive. They may come in any order, and may repeat. */
    void read(int[] handles, int count, Cells into);
}
