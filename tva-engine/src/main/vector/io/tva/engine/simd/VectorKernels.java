package io.tva.engine.simd;

import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.OR;

import java.util.stream.IntStream;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API.
 *
 * <p>On JDK 17 neither {@code VectorMask.toLong()} nor a masked load is an intrinsic. So a mask becomes bits by
 * selecting lane weights and reducing them, and a range is read in whole vectors, by the scalar twin where the array
 * ends too soon for that.
 */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_128;
    // Most ranges are short, where 512 bits cost more to reduce than they save.
    private static final VectorSpecies<Integer> INTS =
            IntVector.SPECIES_PREFERRED.vectorBitSize() > 256 ? IntVector.SPECIES_256 : IntVector.SPECIES_PREFERRED;
    private static final int LANES = INTS.length();
    private static final byte[] BYTE_WEIGHTS = {1, 2, 4, 8, 16, 32, 64, -128, 1, 2, 4, 8, 16, 32, 64, -128};
    private static final int[] INT_WEIGHTS =
            IntStream.range(0, Integer.SIZE).map(bit -> 1 << bit).toArray();
    private static final long SUM_BYTES = 0x0101010101010101L;
    /** Below this a vector's set-up costs more than the loop. */
    private static final int FEW = 4;

    @Override
    public int vectorBits() {
        return INTS.vectorBitSize();
    }

    @Override
    public int matchControls(byte[] controls, int at, byte tag) {
        VectorMask<Byte> equal = ByteVector.fromArray(BYTES, controls, at).eq(tag);
        LongVector halves = ByteVector.zero(BYTES)
                .blend(ByteVector.fromArray(BYTES, BYTE_WEIGHTS, 0), equal)
                .reinterpretAsLongs();
        return (int) ((halves.lane(0) * SUM_BYTES) >>> 56) | (int) ((halves.lane(1) * SUM_BYTES) >>> 56) << 8;
    }

    @Override
    public long overlapping(int[] data, int startsAt, int endsAt, int count, int from, int to) {
        if (unfit(data, Math.max(startsAt, endsAt), count)) {
            return ScalarKernels.INSTANCE.overlapping(data, startsAt, endsAt, count, from, to);
        }
        long mask = 0;
        for (int i = 0; i < count; i += LANES) {
            VectorMask<Integer> started =
                    IntVector.fromArray(INTS, data, startsAt + i).compare(LT, to);
            VectorMask<Integer> lasting =
                    IntVector.fromArray(INTS, data, endsAt + i).compare(GT, from);
            IntVector none = IntVector.zero(INTS);
            IntVector weights = none.blend(IntVector.fromArray(INTS, INT_WEIGHTS, 0), started);
            mask |= (long) none.blend(weights, lasting).reduceLanes(OR) << i;
        }
        return mask & Kernels.firstBits(count);
    }

    @Override
    public long within(int[] data, int at, int count, int low, int high) {
        if (unfit(data, at, count)) {
            return ScalarKernels.INSTANCE.within(data, at, count, low, high);
        }
        long mask = 0;
        for (int i = 0; i < count; i += LANES) {
            IntVector values = IntVector.fromArray(INTS, data, at + i);
            IntVector none = IntVector.zero(INTS);
            IntVector weights = none.blend(IntVector.fromArray(INTS, INT_WEIGHTS, 0), values.compare(GE, low));
            mask |= (long) none.blend(weights, values.compare(LE, high)).reduceLanes(OR) << i;
        }
        return mask & Kernels.firstBits(count);
    }

    @Override
    public int countAtMost(int[] data, int at, int count, int key) {
        if (unfit(data, at, count)) {
            return ScalarKernels.INSTANCE.countAtMost(data, at, count, key);
        }
        for (int i = 0; i < count; i += LANES) {
            int firstAbove =
                    IntVector.fromArray(INTS, data, at + i).compare(GT, key).firstTrue();
            if (firstAbove < LANES) {
                return Math.min(count, i + firstAbove);
            }
        }
        return count;
    }

    private static boolean unfit(int[] data, int at, int count) {
        return count < FEW || data.length - at < ((count + LANES - 1) & -LANES);
    }
}
