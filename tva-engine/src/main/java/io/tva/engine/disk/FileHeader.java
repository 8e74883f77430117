package io.tva.engine.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tva.engine.error.FormatVersionException;
import io.tva.engine.error.StoreDamagedException;
import io.tva.engine.error.StoreDamagedException.Remedy;
import io.tva.engine.value.ByteReader;
import io.tva.engine.value.ByteWriter;
import java.io.IOException;
import java.nio.file.Path;

/**
 * The start of every file, in every format.
 *
 * <pre>
 * "TVA" 0x1A | kind: 4 ASCII letters | format: int | subject: long | CRC32C
 * </pre>
 *
 * The checksum is tested before the format, so that a damaged file is never taken for a newer one.
 */
public final class FileHeader {
    public static final int BYTES = 24;
    public static final int FORMAT = 2;
    public static final int FORMAT_1 = 1;

    private static final int FORMAT_POSITION = 8;
    private static final int MAGIC = 0x1A415654;

    private FileHeader() {}

    /** Encodes a header; what the subject means depends on the kind. */
    public static byte[] encode(String kind, long subject) {
        return encode(kind, FORMAT, subject);
    }

    public static byte[] encode(String kind, int format, long subject) {
        ByteWriter out = new ByteWriter("A header", BYTES);
        out.writeInt(MAGIC);
        out.writeInt(kindCode(kind));
        out.writeInt(format);
        out.writeLong(subject);
        Checksums.append(out, 0);
        return out.toArray();
    }

    /** Checks a file's header, and returns its subject. The remedy is what to advise if the header is damaged. */
    public static long read(DiskFile file, Path path, String kind, Remedy remedy) throws IOException {
        if (file.size() < BYTES) {
            throw new StoreDamagedException(path, file.size(), "the file ends inside its header", remedy);
        }
        byte[] bytes = new byte[BYTES];
        file.read(0, bytes, 0, BYTES);
        ByteReader in = new ByteReader(bytes);
        if (in.readInt() != MAGIC || in.readInt() != kindCode(kind)) {
            throw new StoreDamagedException(path, 0, "it does not begin like a TVA file of this kind", remedy);
        }
        if (!Checksums.holds(bytes, 0, BYTES)) {
            throw new StoreDamagedException(path, 0, "the header's checksum is wrong", remedy);
        }
        int format = in.readInt();
        if (format > FORMAT) {
            throw new FormatVersionException.TooNew(path, format, FORMAT);
        }
        if (format < FORMAT_1) {
            throw new FormatVersionException.TooOld(path, format, FORMAT_1);
        }
        return in.readLong();
    }

    /** The format of a file whose header {@link #read} has accepted. */
    public static int formatOf(DiskFile file) throws IOException {
        byte[] bytes = new byte[Integer.BYTES];
        file.read(FORMAT_POSITION, bytes, 0, bytes.length);
        return new ByteReader(bytes).readInt();
    }

    private static int kindCode(String kind) {
        return new ByteReader(kind.getBytes(UTF_8)).readInt();
    }
}
