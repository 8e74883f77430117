package io.tva.engine.disk;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** What the store needs from a file system. Nothing is durable until the matching sync has returned. */
public interface Disk {
    /** Ends the name of a file that is still being written, and is deleted if it is found at start-up. */
    String UNFINISHED = ".unfinished";

    /** The machine's own file system. */
    static Disk local() {
        return LocalDisk.INSTANCE;
    }

    /** Creates a directory and its parents, durably. */
    void createDirectories(Path directory) throws IOException;

    /** The names in a directory, sorted; none if it does not exist. */
    List<String> list(Path directory) throws IOException;

    /** Creates an empty file, in place of any with that name. */
    DiskFile create(Path file) throws IOException;

    DiskFile open(Path file, boolean writable) throws IOException;

    /** Atomic, and replaces the target. */
    void rename(Path from, Path to) throws IOException;

    void delete(Path file) throws IOException;

    /** Makes the creations, renames and deletions in a directory durable. */
    void syncDirectory(Path directory) throws IOException;

    /**
     * Keeps everyone else out of a directory until the result is closed.
     *
     * @throws StoreLockedException if someone has it
     */
    Closeable lock(Path directory) throws IOException;

    /** The name under which a file is written before {@link #publish} gives it its own. */
    static Path unfinished(Path file) {
        return file.resolveSibling(file.getFileName() + UNFINISHED);
    }

    /** Gives a file that was written and synced its real name, durably. */
    default void publish(Path file) throws IOException {
        rename(unfinished(file), file);
        syncDirectory(requireNonNull(file.toAbsolutePath().getParent()));
    }
}
