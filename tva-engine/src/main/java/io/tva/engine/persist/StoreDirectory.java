package io.tva.engine.persist;

import io.tva.engine.disk.Disk;
import io.tva.engine.disk.DiskFile;
import io.tva.engine.disk.DiskTask;
import io.tva.engine.disk.FileHeader;
import io.tva.engine.disk.FileInUse;
import io.tva.engine.error.StoreDamagedException;
import io.tva.engine.error.StoreDamagedException.Remedy;
import io.tva.engine.error.TvaException;
import io.tva.engine.index.IndexFile;
import io.tva.engine.log.LogFiles;
import io.tva.engine.log.LogPoint;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The files of a store. The {@link Marker} is written last, so a creation that was cut short is simply done again, and a
 * copy that was cut short is refused.
 */
public record StoreDirectory(Disk disk, Path path) {
    /** An empty file that marks an unfinished copy. It is created first, and deleted last. */
    static final String COPYING = "copying.tva";

    /** The free space that shows that a disk is no longer full. */
    private static final int ROOM_BYTES = 1 << 20;

    /** Whether it holds a store, even a damaged or unfinished one. */
    public boolean holdsStore() throws IOException {
        List<String> names = disk.list(path);
        return names.contains(Marker.NAME)
                || names.contains(COPYING)
                || names.contains(Manifest.NAME)
                || logs().hasRecords();
    }

    /** Makes an empty store. */
    public void create(Marker marker) throws IOException {
        logs().create(FileHeader.FORMAT, LogPoint.START, sink -> {});
        mark(marker);
    }

    public Marker marker() throws IOException {
        Path marker = path.resolve(Marker.NAME);
        List<String> names = disk.list(path);
        if (names.contains(COPYING)) {
            throw new TvaException(path + " is a copy that was never finished. Delete it, and copy the store again");
        }
        if (!names.contains(Marker.NAME)) {
            throw holdsStore()
                    ? new StoreDamagedException(marker, 0, "the file is missing", Remedy.RECOVER)
                    : new TvaException(path + " is not a store");
        }
        return Marker.read(disk, path);
    }

    /** Where an open store's disposable files go. */
    public Path work() {
        return path.resolve("store.work");
    }

    LogFiles logs() {
        return new LogFiles(disk, path);
    }

    void mark(Marker marker) throws IOException {
        syncOwnName();
        marker.write(disk, path);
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
        deleteUnlessInUse(() -> logs().deleteUpTo(Baseline.point(current)));
        if (!Baseline.usesIndexFile(current) && disk.list(path).contains(IndexFile.NAME)) {
            deleteUnlessInUse(() -> disk.delete(path.resolve(IndexFile.NAME)));
        }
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

    /** Deletes every file that may hold something older than a manifest, durably, or else throws. No batch may be open. */
    void deleteEverythingBefore(@Nullable Manifest current) throws IOException {
        deleteUnfinished();
        deleteAllBut(current);
        long kept = current == null ? -1 : current.number();
        if (logs().firstPositions().stream()
                        .anyMatch(first -> first < Baseline.point(current).next())
                || disk.list(path).stream()
                        .mapToLong(Manifest::numberOf)
                        .anyMatch(number -> number >= 0 && number != kept)) {
            throw new IOException("another process has some of the old files in " + path + " open");
        }
        disk.syncDirectoryOf(path.resolve(Marker.NAME));
    }

    /** Whether a file of some size can be written. The file system's own figure would not know of quotas. */
    boolean hasRoom() {
        Path probe = Disk.unfinished(path.resolve("room.tva"));
        try {
            try (DiskFile file = disk.create(probe)) {
                file.write(0, new byte[ROOM_BYTES]);
            } finally {
                disk.delete(probe);
            }
            return true;
        } catch (IOException stillFull) {
            return false;
        }
    }

    /** Deletes the marker of an unfinished copy, durably. */
    void finishCopy() throws IOException {
        disk.delete(path.resolve(COPYING));
        disk.syncDirectoryOf(path.resolve(Marker.NAME));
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
