package io.tva.engine.simd;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** The kernels in plain Java: SWAR for bytes, branch-free loops for ints. */
final class ScalarKernels implements Kernels {
    static final ScalarKernels INSTANCE = new ScalarKernels();

    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long EACH_BYTE = 0x0101010101010101L;
    private static final long LOW_SEVEN = 0x7F7F7F7F7F7F7F7FL;
    private static final long GATHER_LOW_BITS = 0x0102040810204080L;

    private ScalarKernels() {}

    @Override
    public int vectorBits() {
        return 0;
    }

    @Override
    public int matchControls(byte[] controls, int at, byte tag) {
        long tags = (tag & 0xFFL) * EACH_BYTE;
        return zeroBytes((long) WORD.get(controls, at) ^ tags)
                | zeroBytes((long) WORD.get(controls, at + Long.BYTES) ^ tags) << Long.BYTES;
    }

    /** The exact test: the shorter, well-known one also flags a 0x01 above a zero byte. */
    private static int zeroBytes(long word) {
        long highBits = ~(((word & LOW_SEVEN) + LOW_SEVEN) | word | LOW_SEVEN);
        return (int) (((highBits >>> 7) * GATHER_LOW_BITS) >>> 56);
    }

    @Override
    public long overlapping(int[] data, int startsAt, int endsAt, int count, int from, int to) {
        long mask = 0;
        for (int i = 0; i < count; i++) {
            mask |= ((((long) data[startsAt + i] - to) & ((long) from - data[endsAt + i])) >>> 63) << i;
        }
        return mask;
    }

    @Override
    public long within(int[] data, int at, int count, int low, int high) {
        long mask = 0;
        for (int i = 0; i < count; i++) {
            long value = data[at + i];
            mask |= (~((value - low) | (high - value)) >>> 63) << i;
        }
        return mask;
    }

    @Override
    public int skipUnequal(int[] data, int at, int count, int key) {
        int position = at;
        while (position < at + count && data[position] != key) {
            position++;
        }
        return position;
    }

    @Override
    public int countAtMost(int[] data, int at, int count, int key) {
        int above = 0;
        for (int i = 0; i < count; i++) {
            above += (int) (((long) key - data[at + i]) >>> 63);
        }
        return count - above;
    }

    @Override
    public long within(long[] data, int at, int count, long low, long high) {
        long mask = 0;
        for (int i = 0; i < count; i++) {
            long value = data[at + i];
            mask |= (~(below(value, low) | below(high, value)) >>> 63) << i;
        }
        return mask;
    }

    /** Negative if {@code a < b}: the sign of the difference, corrected where that overflows. */
    private static long below(long a, long b) {
        long difference = a - b;
        return difference ^ ((a ^ b) & (difference ^ a));
    }

    @Override
    public void widen(int[] values, int count, long[] into) {
        for (int i = 0; i < count; i++) {
            into[i] = values[i];
        }
    }

    @Override
    public void join(int[] highs, int[] lows, int count, long[] into) {
        for (int i = 0; i < count; i++) {
            into[i] = (long) highs[i] << Integer.SIZE | Integer.toUnsignedLong(lows[i]);
        }
    }

    @Override
    public Summary summarize(int[] values, int count) {
        long sum = 0;
        int least = Integer.MAX_VALUE;
        int greatest = Integer.MIN_VALUE;
        for (int i = 0; i < count; i++) {
            sum += values[i];
            least = Math.min(least, values[i]);
            greatest = Math.max(greatest, values[i]);
        }
        return new Summary(sum, least, greatest);
    }

    @Override
    public Summary summarize(long[] values, int count) {
        long sum = 0;
        long least = Long.MAX_VALUE;
        long greatest = Long.MIN_VALUE;
        for (int i = 0; i < count; i++) {
            sum += values[i];
            least = Math.min(least, values[i]);
            greatest = Math.max(greatest, values[i]);
        }
        return new Summary(sum, least, greatest);
    }
}
