package io.tva.engine.disk;

import io.tva.engine.error.StoreDamagedException;
import io.tva.engine.error.StoreDamagedException.Remedy;
import io.tva.engine.value.ByteReader;
import io.tva.engine.value.ByteWriter;
import java.io.IOException;
import java.nio.file.Path;

/** A file that is read and replaced whole: a {@link FileHeader} whose subject is the body's length, the body, CRC32C. */
public final class SmallFile {
    private SmallFile() {}

    public record Content(int format, ByteReader body) {}

    /** Replaces the file atomically and durably. */
    public static void write(Disk disk, Path path, String kind, int format, ByteWriter body) throws IOException {
        int length = body.size();
        Checksums.append(body, 0);
        try (DiskFile file = disk.create(Disk.unfinished(path))) {
            file.write(0, FileHeader.encode(kind, format, length));
            file.write(FileHeader.BYTES, body.array(), 0, body.size());
            file.sync();
        }
        disk.publish(path);
    }

    /** Returns the verified body. The remedy is what to advise if the file is damaged. */
    public static Content read(Disk disk, Path path, String kind, Remedy remedy) throws IOException {
        try (DiskFile file = disk.open(path, false)) {
            long length = FileHeader.read(file, path, kind, remedy);
            if (length != file.size() - FileHeader.BYTES - Checksums.BYTES) {
                throw new StoreDamagedException(
                        path, file.size(), "the file does not have the length that it states", remedy);
            }
            byte[] body = new byte[Math.toIntExact(length + Checksums.BYTES)];
            file.read(FileHeader.BYTES, body, 0, body.length);
            if (!Checksums.holds(body, 0, body.length)) {
                throw new StoreDamagedException(path, FileHeader.BYTES, "the checksum is wrong", remedy);
            }
            return new Content(FileHeader.formatOf(file), new ByteReader(body, 0, (int) length));
        }
    }
}
