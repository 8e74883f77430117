package io.tva.engine.full;

import io.tva.engine.disk.WorkDirectory;
import io.tva.engine.error.StoreDamagedException;
import io.tva.engine.error.StoreDamagedException.Remedy;
import io.tva.engine.error.TvaException;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Names;
import io.tva.engine.storage.Checkpoint;
import io.tva.engine.storage.Storage;
import io.tva.engine.storage.StorageFactory;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rocksdb.RocksDB;

/**
 * Makes the storage of the full mode. This class loads without RocksDB.
 *
 * @param work the parent of the working directories
 */
public record FullFactory(Path work) implements StorageFactory {
    public FullFactory {
        requireRocksDb();
    }

    /**
     * Loads RocksDB.
     *
     * @throws TvaException if it is missing or cannot run here
     */
    public static void requireRocksDb() {
        try {
            Class.forName("org.rocksdb.RocksDB", false, FullFactory.class.getClassLoader());
            RocksDB.loadLibrary();
        } catch (ClassNotFoundException e) {
            throw new TvaException(
                    "The full storage mode needs RocksDB, which is not on the class path. Add the dependency"
                            + " org.rocksdb:rocksdbjni:10.10.1",
                    e);
        } catch (LinkageError | RuntimeException e) {
            throw new TvaException(
                    "The full storage mode needs RocksDB, whose native library cannot be loaded. It is unpacked into"
                            + " ROCKSDB_SHAREDLIB_DIR, or else java.io.tmpdir, which must allow writing and executing: "
                            + e,
                    e);
        }
    }

    @Override
    public Storage create(Horizon horizon, Names names) throws IOException {
        return open(horizon, null, names);
    }

    @Override
    public Storage load(Checkpoint checkpoint, Names names) throws IOException {
        return open(checkpoint.horizon(), checkpoint, names);
    }

    private Storage open(Horizon horizon, @Nullable Checkpoint checkpoint, Names names) throws IOException {
        Path directory = WorkDirectory.create(work, "rocksdb");
        Database database = null;
        try {
            if (checkpoint != null) {
                CheckpointFiles.restore(checkpoint, directory);
            }
            database = new Database(directory, checkpoint == null);
            Storage storage = new FullStorage(database, horizon, names);
            if (checkpoint != null && storage.version() != checkpoint.version()) {
                throw new StoreDamagedException(
                        checkpoint.directory(),
                        0,
                        "it holds version " + storage.version() + ", not " + checkpoint.version(),
                        Remedy.RESTORE);
            }
            return storage;
        } catch (IOException | RuntimeException | Error e) {
            if (database != null) {
                database.close();
            }
            WorkDirectory.delete(directory);
            throw e;
        }
    }
}
