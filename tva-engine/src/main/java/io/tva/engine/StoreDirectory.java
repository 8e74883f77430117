package io.tva.engine;

import io.tva.engine.commit.CommitRecord;
import io.tva.engine.disk.Disk;
import io.tva.engine.disk.DiskFile;
import io.tva.engine.disk.FileHeader;
import io.tva.engine.error.StoreDamagedException;
import io.tva.engine.error.TvaException;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.index.IndexFile;
import io.tva.engine.log.CommitLog;
import io.tva.engine.log.LogRecovery;
import io.tva.engine.log.SyncMode;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * A store's directory, locked for this process. {@code store.tva} marks it as a store: a {@link FileHeader} of kind
 * "STOR" whose subject is the storage mode, 0 for memory. It is written last when a store is created, so a creation
 * that was cut short is simply done again.
 */
final class StoreDirectory implements Closeable {
    private static final String MARKER = "store.tva";
    private static final String KIND = "STOR";
    private static final long MEMORY_MODE = 0;

    private final Disk disk;
    private final Path path;
    private final Closeable lock;

    StoreDirectory(Disk disk, Path path) throws IOException {
        this.disk = disk;
        this.path = path;
        disk.createDirectories(path);
        this.lock = disk.lock(path);
    }

    static boolean holdsStore(Disk disk, Path path) throws IOException {
        return disk.list(path).contains(MARKER) || LogRecovery.hasRecords(disk, path);
    }

    /** Creates the store if there is none, plays its commits, and returns its log. */
    CommitLog recover(SyncMode sync, Consumer<CommitRecord> apply) throws IOException {
        Path marker = path.resolve(MARKER);
        if (!holdsStore(disk, path)) {
            create(marker);
        } else if (!disk.list(path).contains(MARKER)) {
            throw new StoreDamagedException(marker, 0, "the file is missing");
        }
        try (DiskFile file = disk.open(marker, false)) {
            if (FileHeader.read(file, marker, KIND) != MEMORY_MODE) {
                throw new TvaException("The store " + path + " has a storage mode that this release does not know");
            }
        }
        for (String name : disk.list(path)) {
            if (name.endsWith(".tva" + Disk.UNFINISHED)) {
                disk.delete(path.resolve(name));
            }
        }
        // A rename by a process that was then killed may not be durable yet, and commits are about to depend on it.
        disk.syncDirectory(path);
        return LogRecovery.recover(disk, path, sync, apply);
    }

    void saveIndexes(List<IndexDefinition> definitions) {
        try {
            IndexFile.write(disk, path, definitions);
        } catch (IOException e) {
            throw new TvaException("The list of indexes in " + path + " cannot be written: " + e, e);
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private void create(Path marker) throws IOException {
        LogRecovery.createLog(disk, path);
        try (DiskFile file = disk.create(Disk.unfinished(marker))) {
            file.write(0, FileHeader.encode(KIND, MEMORY_MODE));
            file.sync();
        }
        disk.publish(marker);
    }
}
