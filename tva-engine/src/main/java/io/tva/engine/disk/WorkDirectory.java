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

    /** Deletes it as far as the platform allows: some keep a file while it is mapped. The next opening does the rest. */
    public static void delete(Path directory) {
        try (Stream<Path> files = Files.exists(directory) ? Files.walk(directory) : Stream.of()) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(file);
            }
        } catch (IOException | UncheckedIOException e) {
            LoggerFactory.getLogger(WorkDirectory.class).debug("{} is left for later", directory, e);
        }
    }
}
