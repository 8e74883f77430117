package io.tva.engine.persist;

import io.tva.engine.disk.Disk;
import io.tva.engine.disk.DiskFile;
import io.tva.engine.disk.DiskTask;
import io.tva.engine.disk.FileHeader;
import io.tva.engine.disk.FileInUse;
import io.tva.engine.error.StoreDamagedException;
import io.tva.engine.error.StoreDamagedException.Remedy;
import io.tva.engine.error.TvaException;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.index.IndexFile;
import io.tva.engine.log.LogFiles;
import io.tva.engine.storage.StorageMode;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The files of a store. {@code store.tva} marks a directory as one: a {@link FileHeader} of kind "STOR" whose subject
 * is the storage mode. It is written last, so a creation that was cut short is simply done again, and a copy that was
 * cut short is refused.
 */
public record StoreDirectory(Disk disk, Path path) {
    /** An empty file that marks an unfinished copy. It is created first, and deleted last. */
    static final String COPYING = "copying.tva";

    private static final String MARKER = "store.tva";
    private static final String KIND = "STOR";

    /** Whether it holds a store, even a damaged or unfinished one. */
    public boolean holdsStore() throws IOException {
        List<String> names = disk.list(path);
        return names.contains(MARKER)
                || names.contains(COPYING)
                || names.contains(Manifest.NAME)
                || logs().hasRecords();
    }

    /** Makes an empty store. */
    public void create(StorageMode mode) throws IOException {
        logs().create(1, sink -> {});
        mark(mode);
    }

    public StorageMode mode() throws IOException {
        Path marker = path.resolve(MARKER);
        List<String> names = disk.list(path);
        if (names.contains(COPYING)) {
            throw new TvaException(path + " is a copy that was never finished. Delete it, and copy the store again");
        }
        if (!names.contains(MARKER)) {
            throw holdsStore()
                    ? new StoreDamagedException(marker, 0, "the file is missing", Remedy.RECOVER)
                    : new TvaException(path + " is not a store");
        }
        try (DiskFile file = disk.open(marker, false)) {
            long code = FileHeader.read(file, marker, KIND, Remedy.RECOVER);
            return Arrays.stream(StorageMode.values())
                    .filter(mode -> mode.code() == code)
                    .findFirst()
                    .orElseThrow(() -> new TvaException(
                            "The store " + path + " has a storage mode that this release does not know"));
        }
    }

    /** Where an open store's disposable files go. */
    public Path work() {
        return path.resolve("store.work");
    }

    public void saveIndexes(List<IndexDefinition> definitions) {
        try {
            IndexFile.write(disk, path, definitions);
        } catch (IOException e) {
            throw new TvaException("The list of indexes in " + path + " cannot be written: " + e, e);
        }
    }

    LogFiles logs() {
        return new LogFiles(disk, path);
    }

    void mark(StorageMode mode) throws IOException {
        syncOwnName();
        Path marker = path.resolve(MARKER);
        try (DiskFile file = disk.create(Disk.unfinished(marker))) {
            file.write(0, FileHeader.encode(KIND, mode.code()));
            file.sync();
        }
        disk.publish(marker);
    }

    /** Deletes the files that were never finished. */
    void deleteUnfinished() throws IOException {
        for (String name : disk.list(path)) {
            if (name.endsWith(".tva" + Disk.UNFINISHED)) {
                disk.delete(path.resolve(name));
            }
        }
    }

    /** Deletes the logs that a durable manifest has superseded, and every other checkpoint. */
    void deleteAllBut(@Nullable Manifest current) throws IOException {
        deleteUnlessInUse(() -> logs().deleteUpTo(Manifest.firstLogged(current) - 1));
        long kept = current == null ? -1 : current.number();
        for (String name : disk.list(path)) {
            long number = Manifest.numberOf(name);
            if (number > kept) {
                // It was never finished. It has to go, since a later checkpoint will use its number.
                deleteCheckpoint(path.resolve(name));
            } else if (number >= 0 && number < kept) {
                deleteUnlessInUse(() -> deleteCheckpoint(path.resolve(name)));
            }
        }
    }

    /** Deletes the marker of an unfinished copy, durably. */
    void finishCopy() throws IOException {
        disk.delete(path.resolve(COPYING));
        disk.syncDirectoryOf(path.resolve(MARKER));
    }

    /** On Windows, a backup or a check that is still reading superseded files keeps them from being deleted. */
    private void deleteUnlessInUse(DiskTask deletion) throws IOException {
        try {
            deletion.run();
        } catch (IOException e) {
            if (!FileInUse.mayExplain(e)) {
                throw e;
            }
            LoggerFactory.getLogger(StoreDirectory.class)
                    .warn("Old files in {} are left until the next checkpoint or opening: {}", path, e.toString());
        }
    }

    /** Syncs the parent directory, since the user may have created the store's directory without doing so. */
    private void syncOwnName() throws IOException {
        Path parent = path.toAbsolutePath().normalize().getParent();
        try {
            if (parent != null) {
                disk.syncDirectory(parent);
            }
        } catch (AccessDeniedException notOurs) {
            // A user who owns the directory may still lack permission to read its parent.
        }
    }

    void deleteCheckpoint(Path directory) throws IOException {
        for (String part : disk.list(directory)) {
            disk.delete(directory.resolve(part));
        }
        disk.delete(directory);
    }
}
