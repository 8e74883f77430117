package io.tva.engine.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Reads what {@link ByteWriter} wrote. Lengths are checked against the remaining bytes before allocating. */
public final class ByteReader {
    static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final byte[] bytes;
    private final int end;
    private int position;

    public ByteReader(byte[] bytes, int offset, int length) {
        this.bytes = bytes;
        this.position = offset;
        this.end = offset + length;
    }

    public ByteReader(byte[] bytes) {
        this(bytes, 0, bytes.length);
    }

    public boolean hasMore() {
        return position < end;
    }

    public int remaining() {
        return end - position;
    }

    /** The next byte, from 0 to 255. */
    public int readByte() {
        return bytes[take(1)] & 0xFF;
    }

    public int readInt() {
        return (int) INT.get(bytes, take(Integer.BYTES));
    }

    public void readInts(int[] into, int offset, int count) {
        int from = take(count * Integer.BYTES);
        for (int i = 0; i < count; i++) {
            into[offset + i] = (int) INT.get(bytes, from + i * Integer.BYTES);
        }
    }

    public long readLong() {
        return (long) LONG.get(bytes, take(Long.BYTES));
    }

    public long readUnsigned() {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            int part = readByte();
            value |= (long) (part & 0x7F) << shift;
            if (part < 0x80) {
                return value;
            }
        }
        throw new MalformedDataException("a number has more than 64 bits");
    }

    public long readSigned() {
        long zigzag = readUnsigned();
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }

    /** An unsigned number that fits an int. */
    public int readIndex() {
        long value = readUnsigned();
        if (value < 0 || value > Integer.MAX_VALUE) {
            throw new MalformedDataException("an index is out of range");
        }
        return (int) value;
    }

    /** The number of items that follow, each of at least one byte. */
    public int readCount() {
        return available(readUnsigned());
    }

    public void skip(int length) {
        take(length);
    }

    public byte[] readBytes() {
        return readRaw(readCount());
    }

    public byte[] readRaw(int length) {
        int from = take(length);
        return Arrays.copyOfRange(bytes, from, from + length);
    }

    public String readString() {
        long header = readUnsigned();
        int length = available(header >>> 1);
        if ((header & 1) == 0) {
            return new String(bytes, take(length), length, UTF_8);
        }
        char[] chars = new char[length];
        for (int i = 0; i < length; i++) {
            chars[i] = (char) (readByte() | readByte() << 8);
        }
        return new String(chars);
    }

    private int take(int length) {
        int from = position;
        position += available(length);
        return from;
    }

    private int available(long length) {
        if (length < 0 || length > end - position) {
            throw new MalformedDataException("the data ends too soon");
        }
        return (int) length;
    }
}
