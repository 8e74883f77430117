package io.tva.engine.disk;

import io.tva.engine.value.ByteReader;
import io.tva.engine.value.ByteWriter;
import java.util.zip.CRC32C;

/** CRC32C, as all the store's files use it: four little-endian bytes after what they cover. */
public final class Checksums {
    public static final int BYTES = Integer.BYTES;

    private Checksums() {}

    public static int of(byte[] bytes, int offset, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, offset, length);
        return (int) crc.getValue();
    }

    /** Appends the checksum of everything from {@code from} on. */
    public static void append(ByteWriter out, int from) {
        out.writeInt(of(out.array(), from, out.size() - from));
    }

    /** Whether a stretch ends in the checksum of the rest of it. */
    public static boolean holds(byte[] bytes, int offset, int length) {
        int covered = length - BYTES;
        return of(bytes, offset, covered) == new ByteReader(bytes, offset + covered, BYTES).readInt();
    }
}
