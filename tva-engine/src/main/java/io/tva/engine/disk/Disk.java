package io.tva.engine.disk;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;

/**
 * What the store needs from a file system. Nothing is durable until the matching sync has returned.
 *
 * <p>Callers must keep to Windows' rules on every platform: a file that is open or mapped, in any process, cannot be
 * renamed, replaced or deleted, and the attempt throws a {@link FileSystemException}.
 */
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

    /** Renames a file atomically, replacing any file that has the new name. */
    void rename(Path from, Path to) throws IOException;

    void delete(Path file) throws IOException;

    /** False on Windows, where Java cannot open a directory. */
    default boolean canSyncDirectories() {
        return true;
    }

    /** Makes the creations, renames and deletions in a directory durable, if {@link #canSyncDirectories}. */
    void syncDirectory(Path directory) throws IOException;

    /**
     * Keeps everyone else out of a directory until the result is closed.
     *
     * @throws StoreLockedException if someone has it
     */
    Closeable lock(Path directory) throws IOException;

    /** Whether some process has {@link #lock locked} a directory and not given it up, even if it has since been killed. */
    default boolean hasOwner(Path directory) throws IOException {
        if (!list(directory).contains(DirectoryLock.OWNER_FILE)) {
            return false;
        }
        try (DiskFile owner = open(directory.resolve(DirectoryLock.OWNER_FILE), false)) {
            return owner.size() > 0;
        }
    }

    /** Creates a file in a {@link WorkDirectory}, and maps it. The mapping lasts until the buffer is garbage collected. */
    default ByteBuffer mapWorkFile(Path file, int size) throws IOException {
        return local().mapWorkFile(file, size);
    }

    /** Deletes a file or an empty directory in a {@link WorkDirectory}. Those are always on the local file system. */
    default void deleteWorkFile(Path file) throws IOException {
        local().delete(file);
    }

    /** The name under which a file is written before {@link #publish} gives it its own. */
    static Path unfinished(Path file) {
        return file.resolveSibling(file.getFileName() + UNFINISHED);
    }

    /** Gives a file that was written, synced and closed its real name, durably. */
    default void publish(Path file) throws IOException {
        FileInUse.retry(() -> rename(unfinished(file), file));
        syncDirectoryOf(file);
    }

    /**
     * Makes the changes to the directory that holds a file durable, on every platform. Where a directory cannot be synced
     * it syncs the file, which makes NTFS flush its journal, and so every earlier change to a directory.
     */
    default void syncDirectoryOf(Path file) throws IOException {
        if (canSyncDirectories()) {
            syncDirectory(requireNonNull(file.toAbsolutePath().getParent()));
        } else {
            try (DiskFile opened = open(file, true)) {
                opened.sync();
            }
        }
    }
}
