package io.tva.engine.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** A growing byte buffer with a size limit. Fixed-width numbers are little-endian; varints are LEB128. */
public final class ByteWriter {
    private final String subject;
    private final int limit;
    private byte[] bytes = new byte[64];
    private int size;

    /** Creates a buffer whose overflow message begins with {@code subject}, such as "A value". */
    public ByteWriter(String subject, int limit) {
        this.subject = subject;
        this.limit = limit;
    }

    /** The backing array, valid up to {@link #size()} and until the next write. */
    public byte[] array() {
        return bytes;
    }

    public int size() {
        return size;
    }

    public byte[] toArray() {
        return Arrays.copyOf(bytes, size);
    }

    /** Forgets everything after the first {@code length} bytes. */
    public void truncate(int length) {
        size = length;
    }

    public void writeByte(int value) {
        reserve(1);
        bytes[size++] = (byte) value;
    }

    public void writeInt(int value) {
        reserve(Integer.BYTES);
        ByteReader.INT.set(bytes, size, value);
        size += Integer.BYTES;
    }

    public void writeInts(int[] source, int offset, int count) {
        reserve(count * Integer.BYTES);
        for (int i = 0; i < count; i++) {
            ByteReader.INT.set(bytes, size + i * Integer.BYTES, source[offset + i]);
        }
        size += count * Integer.BYTES;
    }

    public void writeLong(long value) {
        reserve(Long.BYTES);
        ByteReader.LONG.set(bytes, size, value);
        size += Long.BYTES;
    }

    public void writeUnsigned(long value) {
        reserve((Long.SIZE + 6 - Long.numberOfLeadingZeros(value | 1)) / 7);
        while ((value & ~0x7FL) != 0) {
            bytes[size++] = (byte) (value | 0x80);
            value >>>= 7;
        }
        bytes[size++] = (byte) value;
    }

    /** Zigzag, so that small negative numbers stay short. */
    public void writeSigned(long value) {
        writeUnsigned((value << 1) ^ (value >> 63));
    }

    public void writeRaw(byte[] source, int offset, int length) {
        reserve(length);
        System.arraycopy(source, offset, bytes, size, length);
        size += length;
    }

    public void writeBytes(byte[] source) {
        writeUnsigned(source.length);
        writeRaw(source, 0, source.length);
    }

    /** The length's low bit picks UTF-8 or, for text with a lone surrogate that UTF-8 would replace, UTF-16. */
    public void writeString(String text) {
        reserve(text.length());
        if (hasLoneSurrogate(text)) {
            writeUnsigned((long) text.length() << 1 | 1);
            for (int i = 0; i < text.length(); i++) {
                writeByte(text.charAt(i));
                writeByte(text.charAt(i) >>> 8);
            }
        } else {
            byte[] encoded = text.getBytes(UTF_8);
            writeUnsigned((long) encoded.length << 1);
            writeRaw(encoded, 0, encoded.length);
        }
    }

    private static boolean hasLoneSurrogate(String text) {
        boolean awaitsLow = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (awaitsLow != Character.isLowSurrogate(c)) {
                return true;
            }
            awaitsLow = Character.isHighSurrogate(c);
        }
        return awaitsLow;
    }

    private void reserve(int more) {
        if (more > bytes.length - size) {
            if (more > limit - size) {
                throw new IllegalArgumentException(
                        subject + " may take up to " + (limit >> 20) + " MiB, and this one is larger");
            }
            bytes = Arrays.copyOf(bytes, (int) Math.min(limit, Math.max(2L * bytes.length, (long) size + more)));
        }
    }
}
