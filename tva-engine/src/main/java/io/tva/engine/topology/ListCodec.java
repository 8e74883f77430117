package io.tva.engine.topology;

import io.tva.engine.disk.BlockReader;
import io.tva.engine.time.Versions;
import io.tva.engine.value.ByteReader;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A vertex's edge lists in a checkpoint of format 1. Every list is stored as its sparse array, which loads by plain copying; one
 * that is due to be hot is migrated in the background afterwards.
 *
 * <pre>
 * vertex  outgoing list ... | 0 | incoming list ... | 0
 * list    2 * size + (1 if any version has ended), label code | slice ...
 * slice   up to 16,384 each of: neighbours, edges, starts, and ends if any has ended, as little-endian ints
 * </pre>
 */
final class ListCodec {
    private static final int SLICE = 1 << 14;

    private ListCodec() {}

    /** The next list of a direction, or null after its last. */
    static int @Nullable [] read(BlockReader in) throws IOException {
        ByteReader header = in.item();
        long sizeAndEnds = header.readUnsigned();
        if (sizeAndEnds == 0) {
            return null;
        }
        int size = (int) (sizeAndEnds >>> 1);
        boolean hasEnds = (sizeAndEnds & 1) == 1;
        int label = header.readIndex();
        int[] array = Slots.allocate(size);
        for (int first = 0; first < size; first += SLICE) {
            ByteReader slice = in.item();
            int count = Math.min(SLICE, size - first);
            slice.readInts(array, Slots.neighboursAt() + first, count);
            slice.readInts(array, Slots.edgesAt(array) + first, count);
            slice.readInts(array, Slots.startsAt(array) + first, count);
            if (hasEnds) {
                slice.readInts(array, Slots.endsAt(array) + first, count);
            }
        }
        if (!hasEnds) {
            Arrays.fill(array, Slots.endsAt(array), array.length, Versions.NARROW_OPEN);
        }
        return SparseArray.ofFullSlots(array, label);
    }
}
