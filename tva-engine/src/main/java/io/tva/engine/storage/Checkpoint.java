package io.tva.engine.storage;

import io.tva.engine.disk.Disk;
import io.tva.engine.disk.DiskFile;
import io.tva.engine.error.StoreDamagedException;
import io.tva.engine.error.StoreDamagedException.Remedy;
import io.tva.engine.read.Horizon;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * The whole history up to one version, in a directory of files that never change.
 *
 * @param parts its files, in order of name
 */
public record Checkpoint(Disk disk, Path directory, long version, Horizon horizon, List<Part> parts) {
    private static final int BUFFER_BYTES = 1 << 20;

    /** One file, with the CRC32C of all of it. */
    public record Part(String name, long length, int checksum) {}

    /** Describes the files that have just been written to a directory. */
    public static Checkpoint of(Disk disk, Path directory, long version, Horizon horizon) throws IOException {
        List<Part> parts = new ArrayList<>();
        for (String name : disk.list(directory)) {
            parts.add(read(disk, directory.resolve(name), null));
        }
        return new Checkpoint(disk, directory, version, horizon, parts);
    }

    public Checkpoint withParts(List<Part> some) {
        return new Checkpoint(disk, directory, version, horizon, some);
    }

    public long bytes() {
        return parts.stream().mapToLong(Part::length).sum();
    }

    /** Checks that every file is there with its length, without reading it. */
    public void verifyLengths() throws IOException {
        Set<String> present = new HashSet<>(disk.list(directory));
        for (Part part : parts) {
            Path path = directory.resolve(part.name());
            if (!present.contains(part.name())) {
                throw new StoreDamagedException(path, 0, "the file is missing", Remedy.RESTORE);
            }
            try (DiskFile file = disk.open(path, false)) {
                if (file.size() != part.length()) {
                    throw new StoreDamagedException(
                            path,
                            Math.min(file.size(), part.length()),
                            "the file should have " + part.length() + " bytes",
                            Remedy.RESTORE);
                }
            }
        }
    }

    /** Checks every byte. */
    public void verify() throws IOException {
        verifyLengths();
        for (Part part : parts) {
            verify(part, null);
        }
    }

    /** Copies the files durably into another directory, checking every byte. */
    public Checkpoint copyTo(Path target) throws IOException {
        verifyLengths();
        disk.createDirectories(target);
        for (Part part : parts) {
            try (DiskFile copy = disk.create(target.resolve(part.name()))) {
                verify(part, copy);
                copy.sync();
            }
        }
        disk.syncDirectory(target);
        return new Checkpoint(disk, target, version, horizon, parts);
    }

    private void verify(Part part, @Nullable DiskFile copy) throws IOException {
        Path path = directory.resolve(part.name());
        if (!read(disk, path, copy).equals(part)) {
            throw new StoreDamagedException(path, 0, "the file's checksum is wrong", Remedy.RESTORE);
        }
    }

    private static Part read(Disk disk, Path path, @Nullable DiskFile copy) throws IOException {
        try (DiskFile file = disk.open(path, false)) {
            long size = file.size();
            byte[] buffer = new byte[(int) Math.min(size, BUFFER_BYTES)];
            CRC32C crc = new CRC32C();
            for (long position = 0; position < size; position += buffer.length) {
                int length = (int) Math.min(buffer.length, size - position);
                file.read(position, buffer, 0, length);
                crc.update(buffer, 0, length);
                if (copy != null) {
                    copy.write(position, buffer, 0, length);
                }
            }
            return new Part(path.getFileName().toString(), size, (int) crc.getValue());
        }
    }
}
