package io.tva.engine.topology;

import io.tva.engine.disk.BlockReader;
import io.tva.engine.disk.BlockWriter;
import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.simd.Kernels;
import io.tva.engine.simd.VersionSearch;
import io.tva.engine.time.Versions;
import io.tva.engine.value.ByteReader;
import io.tva.engine.value.ByteWriter;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A vertex's edge lists in a checkpoint. Every list is stored as its sparse array, which loads by plain copying; one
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

    static void write(
            BlockWriter out,
            Kernels kernels,
            VertexMap map,
            int vertex,
            int version,
            AdjacencyCursor cursor,
            Direction direction)
            throws IOException {
        List<Object> lists = new ArrayList<>(1);
        map.forEachList(vertex, lists::add);
        for (Object list : lists) {
            int[] array = list instanceof int[] sparse
                    ? sparse
                    : toSparse(cursor, vertex, direction, ((HopscotchTable) list).label);
            int size = SparseArray.startedBy(kernels, array, version, VersionSearch.NO_HINT);
            if (size > 0) {
                write(out, array, size, version);
            }
        }
        out.item().writeUnsigned(0);
    }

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

    private static void write(BlockWriter out, int[] array, int size, int version) throws IOException {
        boolean hasEnds = !SparseArray.noneEndedBy(array, version);
        ByteWriter header = out.item();
        header.writeUnsigned(2L * size + (hasEnds ? 1 : 0));
        header.writeUnsigned(SparseArray.label(array));
        for (int first = 0; first < size; first += SLICE) {
            ByteWriter slice = out.item();
            int count = Math.min(SLICE, size - first);
            slice.writeInts(array, Slots.neighboursAt() + first, count);
            slice.writeInts(array, Slots.edgesAt(array) + first, count);
            slice.writeInts(array, Slots.startsAt(array) + first, count);
            for (int slot = first; hasEnds && slot < first + count; slot++) {
                int end = Slots.end(array, slot);
                slice.writeInt(end > version ? Versions.NARROW_OPEN : end);
            }
        }
    }

    private static int[] toSparse(AdjacencyCursor cursor, int vertex, Direction direction, int label) {
        cursor.open(vertex, direction, label, 0, Versions.OPEN);
        int size = (int) cursor.count();
        long[] order = new long[size];
        long[] rest = new long[size];
        cursor.open(vertex, direction, label, 0, Versions.OPEN);
        for (int i = 0; cursor.next(); i++) {
            order[i] = cursor.start() << Integer.SIZE | cursor.edge();
            rest[i] = Math.min(cursor.end(), Versions.NARROW_OPEN) << Integer.SIZE | cursor.neighbour();
        }
        LongArrays.radixSort(order, rest);
        int[] array = Slots.allocate(size);
        for (int i = 0; i < size; i++) {
            Slots.set(array, i, (int) rest[i], (int) order[i], (int) (order[i] >>> Integer.SIZE), (int)
                    (rest[i] >>> Integer.SIZE));
        }
        return SparseArray.ofFullSlots(array, label);
    }
}
