package io.tva.engine.columnar;

import io.tva.engine.value.ByteReader;
import io.tva.engine.value.ByteWriter;
import io.tva.engine.value.MalformedDataException;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/**
 * Packs a list of whole numbers into as few bits as their spread needs. Numbers in this layout are varints.
 *
 * <pre>
 * list   count | origin (signed) | unit | frame ...     an empty list has only its count
 * frame  width: byte, plus 128 for steps | [for steps: the number before the first (signed)] | least (signed) | words
 * </pre>
 *
 * A value is {@code origin + unit * number}, so times in whole seconds cost nothing for their microseconds. A frame has
 * 256 numbers, or the rest. It holds either the numbers or the steps between them, whichever are narrower, each less
 * the frame's least and in {@code width} bits, from the low end of little-endian 64-bit words. All arithmetic wraps.
 */
final class Numbers {
    private static final int FRAME = 256;
    private static final int STEPS = 128;

    private Numbers() {}

    static void write(ByteWriter out, LongArrayList values) {
        write(out, values.elements(), values.size());
    }

    static void write(ByteWriter out, long[] values, int count) {
        out.writeUnsigned(count);
        if (count == 0) {
            return;
        }
        long origin = values[0];
        long unit = unit(values, count);
        out.writeSigned(origin);
        out.writeUnsigned(unit);
        long[] frame = new long[Math.min(FRAME, count)];
        for (int first = 0; first < count; first += FRAME) {
            int size = Math.min(FRAME, count - first);
            for (int i = 0; i < size; i++) {
                frame[i] = values[first + i] - origin;
            }
            for (int i = 0; unit > 1 && i < size; i++) {
                frame[i] /= unit;
            }
            writeFrame(out, frame, size);
        }
    }

    /** The greatest number that divides every value's wrapped distance from the first. */
    private static long unit(long[] values, int count) {
        long unit = 0;
        for (int i = 1; i < count && unit != 1; i++) {
            long rest = Math.abs(values[i] - values[0]);
            if (rest < 0) {
                return 1;
            }
            while (unit != 0 && rest % unit != 0) {
                long smaller = rest % unit;
                rest = unit;
                unit = smaller;
            }
            unit = unit == 0 ? rest : unit;
        }
        return Math.max(1, unit);
    }

    private static void writeFrame(ByteWriter out, long[] frame, int size) {
        long least = frame[0];
        long greatest = least;
        long leastStep = size > 1 ? frame[1] - frame[0] : 0;
        long greatestStep = leastStep;
        for (int i = 1; i < size; i++) {
            long step = frame[i] - frame[i - 1];
            least = frame[i] < least ? frame[i] : least;
            greatest = frame[i] > greatest ? frame[i] : greatest;
            leastStep = step < leastStep ? step : leastStep;
            greatestStep = step > greatestStep ? step : greatestStep;
        }
        int width = bits(greatest - least);
        if (bits(greatestStep - leastStep) < width) {
            width = bits(greatestStep - leastStep);
            least = leastStep;
            out.writeByte(width + STEPS);
            out.writeSigned(frame[0] - leastStep);
            for (int i = size - 1; i > 0; i--) {
                frame[i] -= frame[i - 1];
            }
            frame[0] = leastStep;
        } else {
            out.writeByte(width);
        }
        out.writeSigned(least);
        pack(out, frame, size, least, width);
    }

    private static int bits(long unsigned) {
        return Long.SIZE - Long.numberOfLeadingZeros(unsigned);
    }

    private static void pack(ByteWriter out, long[] frame, int size, long least, int width) {
        long word = 0;
        int used = 0;
        for (int i = 0; width > 0 && i < size; i++) {
            long bits = frame[i] - least;
            word |= bits << used;
            used += width;
            if (used >= Long.SIZE) {
                out.writeLong(word);
                used -= Long.SIZE;
                word = used == 0 ? 0 : bits >>> (width - used);
            }
        }
        if (used > 0) {
            out.writeLong(word);
        }
    }

    static long[] readLongs(ByteReader in) {
        Frames frames = new Frames(in);
        long[] values = new long[frames.count];
        for (int first = 0; first < values.length; first += FRAME) {
            int size = Math.min(FRAME, values.length - first);
            System.arraycopy(frames.next(size), 0, values, first, size);
        }
        return values;
    }

    /** Reads a list of counts, codes, handles or versions, none of which is negative. */
    static int[] readIndexes(ByteReader in) {
        Frames frames = new Frames(in);
        int[] values = new int[frames.count];
        for (int first = 0; first < values.length; first += FRAME) {
            int size = Math.min(FRAME, values.length - first);
            narrow(frames.next(size), size, values, first);
        }
        return values;
    }

    private static void narrow(long[] frame, int size, int[] into, int first) {
        long all = 0;
        for (int i = 0; i < size; i++) {
            all |= frame[i];
            into[first + i] = (int) frame[i];
        }
        if (all < 0 || all > Integer.MAX_VALUE) {
            throw new MalformedDataException("an index is out of range");
        }
    }

    /** Decodes one list, a frame at a time. */
    private static final class Frames {
        final int count;
        private final ByteReader in;
        private final long origin;
        private final long unit;
        private final long[] frame;
        private final long[] words;

        Frames(ByteReader in) {
            this.in = in;
            count = in.readIndex();
            if (count / FRAME > in.remaining()) {
                throw new MalformedDataException("the data ends too soon");
            }
            origin = count == 0 ? 0 : in.readSigned();
            unit = count == 0 ? 1 : in.readUnsigned();
            frame = new long[Math.min(FRAME, count)];
            words = new long[frame.length + 1];
        }

        long[] next(int size) {
            int header = in.readByte();
            int width = header & ~STEPS;
            if (width > Long.SIZE) {
                throw new MalformedDataException("a number has more than 64 bits");
            }
            long before = header >= STEPS ? in.readSigned() : 0;
            unpack(size, width, in.readSigned());
            for (int i = 0; header >= STEPS && i < size; i++) {
                before += frame[i];
                frame[i] = before;
            }
            for (int i = 0; i < size; i++) {
                frame[i] = origin + unit * frame[i];
            }
            return frame;
        }

        private void unpack(int size, int width, long least) {
            if (width == 0) {
                Arrays.fill(frame, least);
                return;
            }
            for (int i = 0, used = (size * width + Long.SIZE - 1) / Long.SIZE; i < used; i++) {
                words[i] = in.readLong();
            }
            long mask = -1L >>> (Long.SIZE - width);
            for (int i = 0, bit = 0; i < size; i++, bit += width) {
                // The high part is shifted in two steps, because Java takes a shift by 64 for a shift by 0.
                long high = (words[(bit >>> 6) + 1] << 1) << (63 - (bit & 63));
                frame[i] = least + (((words[bit >>> 6] >>> (bit & 63)) | high) & mask);
            }
        }
    }
}
