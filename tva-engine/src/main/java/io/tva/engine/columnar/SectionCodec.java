package io.tva.engine.columnar;

import io.tva.engine.value.ByteReader;
import io.tva.engine.value.ByteWriter;
import io.tva.engine.value.MalformedDataException;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/**
 * The general compression of a section.
 *
 * <pre>
 * section  0 | content
 *          1 | the content's length | the content as raw DEFLATE data
 * </pre>
 *
 * DEFLATE comes with the JDK, so a program that reads these files needs no further library, and clashes with none.
 */
final class SectionCodec {
    private static final int PLAIN = 0;
    private static final int DEFLATED = 1;
    private static final int LARGEST = Integer.MAX_VALUE - 64;

    /** Below this, starting the compressor costs more than it could save. */
    private static final int WORTH_TRYING = 128;

    /** DEFLATE cannot shrink anything by more than this factor. */
    private static final int BEST_RATIO = 1032;

    private SectionCodec() {}

    static ByteWriter newBuffer() {
        return new ByteWriter("A column of a checkpoint", LARGEST);
    }

    static byte[] encode(Consumer<ByteWriter> content, boolean tryDeflating) {
        ByteWriter plain = newBuffer();
        plain.writeByte(PLAIN);
        content.accept(plain);
        byte[] deflated = tryDeflating && plain.size() >= WORTH_TRYING ? deflate(plain) : null;
        return deflated != null ? deflated : plain.toArray();
    }

    /** Null if it saves less than an eighth, which is not worth the time that each reader would need. */
    private static byte @Nullable [] deflate(ByteWriter plain) {
        int length = plain.size() - 1;
        ByteWriter header = newBuffer();
        header.writeByte(DEFLATED);
        header.writeUnsigned(length);
        byte[] packed = Arrays.copyOf(header.array(), length - length / 8);
        Deflater deflater = new Deflater(Deflater.BEST_SPEED, true);
        try {
            deflater.setInput(plain.array(), 1, length);
            deflater.finish();
            int size = header.size();
            while (!deflater.finished() && size < packed.length) {
                size += deflater.deflate(packed, size, packed.length - size);
            }
            return deflater.finished() ? Arrays.copyOf(packed, size) : null;
        } finally {
            deflater.end();
        }
    }

    static ByteReader decode(byte[] section) {
        ByteReader in = new ByteReader(section);
        int codec = in.readByte();
        if (codec == PLAIN) {
            return in;
        }
        int length = in.readIndex();
        if (codec != DEFLATED || length / BEST_RATIO > section.length) {
            throw new MalformedDataException("its compression is unknown");
        }
        byte[] content = new byte[length];
        Inflater inflater = new Inflater(true);
        try {
            inflater.setInput(section, section.length - in.remaining(), in.remaining());
            for (int size = 0, more; size < length; size += more) {
                more = inflater.inflate(content, size, length - size);
                if (more == 0) {
                    throw new MalformedDataException("the data ends too soon");
                }
            }
            return new ByteReader(content);
        } catch (DataFormatException e) {
            throw new MalformedDataException("its compressed data is invalid: " + e.getMessage());
        } finally {
            inflater.end();
        }
    }
}
