package io.tva.engine.full;

import io.tva.engine.disk.Disk;
import io.tva.engine.disk.DiskFile;
import io.tva.engine.disk.WorkDirectory;
import io.tva.engine.storage.Checkpoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Moves RocksDB's files between a working directory and a checkpoint. Table files never change, so the two share them
 * by hard links where they can. RocksDB may append to the others, which are always copied.
 */
final class CheckpointFiles {
    private static final int BUFFER_BYTES = 1 << 20;

    private CheckpointFiles() {}

    /** Makes a checkpoint's synced files from a {@link Database#freeze frozen} directory, and deletes that. */
    static void save(Path frozen, Disk disk, Path target) throws IOException {
        try {
            disk.createDirectories(target);
            for (String name : Disk.local().list(frozen)) {
                // RocksDB's own log is empty, and its options are given anew at each opening.
                if (!name.endsWith(".log") && !name.startsWith("OPTIONS-")) {
                    transfer(Disk.local(), frozen.resolve(name), disk, target.resolve(name));
                    try (DiskFile file = disk.open(target.resolve(name), true)) {
                        file.sync();
                    }
                }
            }
        } finally {
            WorkDirectory.delete(frozen);
        }
    }

    /** The files whose names end in .tva are not RocksDB's, and are left to their own readers. */
    static void restore(Checkpoint whole, Path work) throws IOException {
        Checkpoint checkpoint = whole.withParts(whole.parts().stream()
                .filter(part -> !part.name().endsWith(".tva"))
                .toList());
        checkpoint.verify();
        for (Checkpoint.Part part : checkpoint.parts()) {
            Path file = checkpoint.directory().resolve(part.name());
            transfer(checkpoint.disk(), file, Disk.local(), work.resolve(part.name()));
        }
    }

    private static void transfer(Disk fromDisk, Path from, Disk toDisk, Path to) throws IOException {
        if (fromDisk.equals(toDisk) && from.toString().endsWith(".sst") && link(from, to)) {
            return;
        }
        try (DiskFile source = fromDisk.open(from, false);
                DiskFile copy = toDisk.create(to)) {
            long size = source.size();
            byte[] buffer = new byte[(int) Math.min(size, BUFFER_BYTES)];
            for (long done = 0; done < size; done += buffer.length) {
                int length = (int) Math.min(buffer.length, size - done);
                source.read(done, buffer, 0, length);
                copy.write(done, buffer, 0, length);
            }
        }
    }

    private static boolean link(Path from, Path to) {
        try {
            Files.createLink(to, from);
            return true;
        } catch (IOException | UnsupportedOperationException notOnThisFileSystem) {
            return false;
        }
    }
}
