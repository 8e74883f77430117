package io.tva.io.parquet;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.CompressionCodec;

/** Packs and unpacks pages, for one thread. */
final class Codecs {
    static final Set<CompressionCodec> READABLE = EnumSet.of(
            CompressionCodec.UNCOMPRESSED,
            CompressionCodec.SNAPPY,
            CompressionCodec.GZIP,
            CompressionCodec.ZSTD,
            CompressionCodec.LZ4_RAW);

    private final ZstdDecompressor zstd = new ZstdDecompressor();
    private final SnappyCompressor snappy = new SnappyCompressor();

    byte[] packWithSnappy(byte[] plain) {
        byte[] packed = new byte[snappy.maxCompressedLength(plain.length)];
        return Arrays.copyOf(packed, snappy.compress(plain, 0, plain.length, packed, 0, packed.length));
    }

    /** Never unpacks more than the {@code size} that the page's header gives. */
    byte[] unpack(CompressionCodec codec, byte[] packed, int size) throws IOException {
        if (size == 0) {
            return new byte[0];
        }
        byte[] plain = switch (codec) {
            case UNCOMPRESSED -> packed;
            case SNAPPY -> unpack(new SnappyDecompressor(), packed, size);
            case ZSTD -> unpack(zstd, packed, size);
            case LZ4_RAW -> unpack(new Lz4Decompressor(), packed, size);
            case GZIP -> gunzip(packed, size);
            default -> throw new IllegalArgumentException("a page is compressed with " + codec);
        };
        if (plain.length != size) {
            throw new IOException("a page is not of the size that its header gives");
        }
        return plain;
    }

    private static byte[] unpack(Decompressor codec, byte[] packed, int size) {
        byte[] plain = new byte[size];
        int filled = codec.decompress(packed, 0, packed.length, plain, 0, size);
        return filled == size ? plain : Arrays.copyOf(plain, filled);
    }

    private static byte[] gunzip(byte[] packed, int size) throws IOException {
        try (InputStream plain = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            return plain.readNBytes(size + 1);
        }
    }
}
