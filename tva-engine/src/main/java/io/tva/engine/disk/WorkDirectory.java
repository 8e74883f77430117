package io.tva.engine.disk;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** A directory for one storage's disposable files. They are never synced, and never read by another process. */
public final class WorkDirectory {
    private WorkDirectory() {}

    /** Creates a new one under a parent. */
    public static Path create(Path parent, String purpose) throws IOException {
        return Files.createTempDirectory(Files.createDirectories(parent), purpose + "-");
    }

    public static void delete(Path directory) {
        delete(Disk.local(), directory);
    }

    /** Deletes all of it that can be deleted. Windows keeps a file while it is mapped, and the next opening tries again. */
    public static void delete(Disk disk, Path directory) {
        try (Stream<Path> files = Files.exists(directory) ? Files.walk(directory) : Stream.of()) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                try {
                    disk.deleteWorkFile(file);
                } catch (IOException e) {
                    leave(file, e);
                }
            }
        } catch (IOException | UncheckedIOException e) {
            leave(directory, e);
        }
    }

    /** Deletes the files that lie directly in it, as far as they can be deleted. */
    public static void deleteFilesIn(Path directory) {
        try (Stream<Path> entries = Files.list(directory)) {
            entries.filter(Files::isRegularFile).forEach(WorkDirectory::delete);
        } catch (IOException | UncheckedIOException e) {
            leave(directory, e);
        }
    }

    private static void leave(Path path, Exception cause) {
        LoggerFactory.getLogger(WorkDirectory.class).debug("{} is left for later", path, cause);
    }
}
