package io.tva.engine.columnar;

import io.tva.engine.read.Direction;
import io.tva.engine.time.Versions;
import java.io.IOException;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive elements of one kind, with their versions, as columns. Each method may read or compute its column anew,
 * and may be called from any thread. The arrays have an item for each element, and the caller must not change them.
 */
public interface ElementBlock {
    /** The handle of its first element. */
    int first();

    /** Whether it holds only more of the element that the block before it ended with, from that one's last version on. */
    default boolean continues() {
        return false;
    }

    /** Whether the next block {@link #continues} its last element. */
    default boolean isCut() {
        return false;
    }

    ValueColumn ids() throws IOException;

    int[] labels() throws IOException;

    /** When each element was created, or if the block continues one, when its first version here began. */
    int[] starts() throws IOException;

    /** When each element was dropped, or {@link Versions#NARROW_OPEN}; null if none was. */
    int @Nullable [] drops() throws IOException;

    /** Null if it has none. */
    @Nullable
    Updates updates() throws IOException;

    /** For edges: the handles of the vertices that they leave ({@code OUT}) or reach ({@code IN}). */
    int[] ends(Direction direction) throws IOException;

    /** The columns of the keys whose codes pass a test. */
    List<PropertyColumn> properties(IntPredicate keys) throws IOException;

    /**
     * The updates of a block's elements.
     *
     * @param counts how many updates each element has
     * @param versions those of the first element in ascending order, then those of the next
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Updates(int[] counts, int[] versions) {}

    /**
     * The values of one key and type that the elements of one label have.
     *
     * @param ofUpdates whether updates set them; otherwise the elements start with them
     * @param places for each value, in ascending order: which of the block's elements of that label has it, or which of
     *     those elements' updates
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record PropertyColumn(int label, int key, boolean ofUpdates, int[] places, ValueColumn values) {
        /** A value, or null for a removal. */
        public @Nullable Object get(int index) {
            return values.type() == ColumnType.REMOVED ? null : values.get(index);
        }
    }
}
