package io.tva.engine.simd;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.I2L;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;
import static jdk.incubator.vector.VectorOperators.OR;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API.
 *
 * <p>On JDK 17 neither {@code VectorMask.toLong()} nor a masked load is an intrinsic. So a mask becomes bits by
 * selecting lane weights and reducing them. A range is read in whole vectors: the last one overlaps the one before it,
 * or reaches outside the range, or else the scalar twin takes over.
 */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_128;
    // Most ranges are short, where 512 bits cost more to reduce than they save.
    private static final VectorSpecies<Integer> INTS =
            IntVector.SPECIES_PREFERRED.vectorBitSize() > 256 ? IntVector.SPECIES_256 : IntVector.SPECIES_PREFERRED;
    private static final int LANES = INTS.length();
    private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;
    private static final int LONG_LANES = LONGS.length();
    /** As many ints as a vector has longs. */
    private static final VectorSpecies<Integer> HALVES =
            VectorSpecies.of(int.class, VectorShape.forBitSize(LONGS.vectorBitSize() / 2));

    private static final long[] LONG_WEIGHTS =
            LongStream.range(0, Long.SIZE).map(bit -> 1L << bit).toArray();
    private static final byte[] BYTE_WEIGHTS = {1, 2, 4, 8, 16, 32, 64, -128, 1, 2, 4, 8, 16, 32, 64, -128};
    private static final int[] INT_WEIGHTS =
            IntStream.range(0, Integer.SIZE).map(bit -> 1 << bit).toArray();
    private static final long SUM_BYTES = 0x0101010101010101L;
    /** Below this a vector's set-up costs more than the loop. */
    private static final int FEW = 4;
    /** The same, for the kernels that read a whole batch. */
    private static final int SMALL_BATCH = 64;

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
        if (count < FEW || Math.min(startsAt, endsAt) + count < LANES) {
            return ScalarKernels.INSTANCE.overlapping(data, startsAt, endsAt, count, from, to);
        }
        // From the end backwards, since the ends are the last thing in their array and only a header lies before.
        long mask = 0;
        for (int left = count; left > 0; left -= LANES) {
            int i = Math.max(left - LANES, -Math.min(startsAt, endsAt));
            VectorMask<Integer> started =
                    IntVector.fromArray(INTS, data, startsAt + i).compare(LT, to);
            VectorMask<Integer> lasting =
                    IntVector.fromArray(INTS, data, endsAt + i).compare(GT, from);
            IntVector none = IntVector.zero(INTS);
            IntVector weights = none.blend(IntVector.fromArray(INTS, INT_WEIGHTS, 0), started);
            long bits = none.blend(weights, lasting).reduceLanes(OR);
            mask |= bits << Math.max(i, 0) >>> Math.max(-i, 0);
        }
        return mask;
    }

    @Override
    public long within(int[] data, int at, int count, int low, int high) {
        if (low > high || unfit(data, at, count)) {
            return ScalarKernels.INSTANCE.within(data, at, count, low, high);
        }
        // Moving the range to start at the least int leaves one comparison to make.
        int shift = Integer.MIN_VALUE - low;
        long mask = 0;
        for (int half = 0; half < count; half += Integer.SIZE) {
            IntVector none = IntVector.zero(INTS);
            IntVector bits = none;
            for (int i = 0, end = Math.min(Integer.SIZE, count - half); i < end; i += LANES) {
                VectorMask<Integer> inside = IntVector.fromArray(INTS, data, at + half + i)
                        .add(shift)
                        .compare(LE, high + shift);
                bits = bits.or(none.blend(IntVector.fromArray(INTS, INT_WEIGHTS, i), inside));
            }
            mask |= Integer.toUnsignedLong(bits.reduceLanes(OR)) << half;
        }
        return mask & Kernels.firstBits(count);
    }

    @Override
    public long within(long[] data, int at, int count, long low, long high) {
        if (low > high || count < FEW || data.length - at < ((count + LONG_LANES - 1) & -LONG_LANES)) {
            return ScalarKernels.INSTANCE.within(data, at, count, low, high);
        }
        long shift = Long.MIN_VALUE - low;
        LongVector none = LongVector.zero(LONGS);
        LongVector bits = none;
        for (int i = 0; i < count; i += LONG_LANES) {
            VectorMask<Long> inside =
                    LongVector.fromArray(LONGS, data, at + i).add(shift).compare(LE, high + shift);
            bits = bits.or(none.blend(LongVector.fromArray(LONGS, LONG_WEIGHTS, i), inside));
        }
        return bits.reduceLanes(OR) & Kernels.firstBits(count);
    }

    @Override
    public void widen(int[] values, int count, long[] into) {
        if (count < SMALL_BATCH) {
            ScalarKernels.INSTANCE.widen(values, count, into);
            return;
        }
        int whole = LONGS.loopBound(count);
        for (int i = 0; i < whole; i += LONG_LANES) {
            ((LongVector) IntVector.fromArray(HALVES, values, i).convertShape(I2L, LONGS, 0)).intoArray(into, i);
        }
        for (int i = whole; i < count; i++) {
            into[i] = values[i];
        }
    }

    @Override
    public void join(int[] highs, int[] lows, int count, long[] into) {
        if (count < SMALL_BATCH) {
            ScalarKernels.INSTANCE.join(highs, lows, count, into);
            return;
        }
        for (int next = 0; next < count; next += LONG_LANES) {
            int i = Math.min(next, count - LONG_LANES);
            LongVector high = (LongVector) IntVector.fromArray(HALVES, highs, i).convertShape(I2L, LONGS, 0);
            LongVector low = (LongVector) IntVector.fromArray(HALVES, lows, i).convertShape(I2L, LONGS, 0);
            high.lanewise(LSHL, Integer.SIZE).or(low.and(0xFFFF_FFFFL)).intoArray(into, i);
        }
    }

    @Override
    public Summary summarize(int[] values, int count) {
        if (count < SMALL_BATCH) {
            return ScalarKernels.INSTANCE.summarize(values, count);
        }
        LongVector sums = LongVector.zero(LONGS);
        IntVector least = IntVector.fromArray(HALVES, values, count - LONG_LANES);
        IntVector greatest = least;
        int whole = LONGS.loopBound(count);
        for (int i = 0; i < whole; i += LONG_LANES) {
            IntVector some = IntVector.fromArray(HALVES, values, i);
            sums = sums.add(some.convertShape(I2L, LONGS, 0));
            least = least.min(some);
            greatest = greatest.max(some);
        }
        long sum = sums.reduceLanes(ADD);
        for (int i = whole; i < count; i++) {
            sum += values[i];
        }
        return new Summary(sum, least.reduceLanes(MIN), greatest.reduceLanes(MAX));
    }

    @Override
    public Summary summarize(long[] values, int count) {
        if (count < SMALL_BATCH) {
            return ScalarKernels.INSTANCE.summarize(values, count);
        }
        LongVector sums = LongVector.zero(LONGS);
        LongVector least = LongVector.fromArray(LONGS, values, count - LONG_LANES);
        LongVector greatest = least;
        int whole = LONGS.loopBound(count);
        for (int i = 0; i < whole; i += LONG_LANES) {
            LongVector some = LongVector.fromArray(LONGS, values, i);
            sums = sums.add(some);
            least = least.min(some);
            greatest = greatest.max(some);
        }
        long sum = sums.reduceLanes(ADD);
        for (int i = whole; i < count; i++) {
            sum += values[i];
        }
        return new Summary(sum, least.reduceLanes(MIN), greatest.reduceLanes(MAX));
    }

    @Override
    public int skipUnequal(int[] data, int at, int count, int key) {
        int position = at;
        for (int last = at + count - 2 * LANES; position <= last; position += 2 * LANES) {
            VectorMask<Integer> first =
                    IntVector.fromArray(INTS, data, position).eq(key);
            if (first.or(IntVector.fromArray(INTS, data, position + LANES).eq(key))
                    .anyTrue()) {
                break;
            }
        }
        return position;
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
