package io.tva.engine;

import io.tva.engine.disk.WorkDirectory;
import io.tva.engine.error.TvaException;
import io.tva.engine.persist.StoreCheck;
import io.tva.engine.persist.StoreCopy;
import io.tva.engine.persist.StoreDirectory;
import io.tva.engine.storage.StorageMode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Works on a store's files, without opening it. None of this writes to the store, which may be in use elsewhere. */
public final class Stores {
    private Stores() {}

    /** Verifies every checksum and the structure. It needs as much memory as opening the store does. */
    public static StoreCheck.Report check(StoreOptions options) {
        StoreDirectory store = directory(options);
        try {
            StorageMode mode = store.mode();
            Path work = Files.createTempDirectory("tva-check-");
            try {
                return StoreCheck.run(store, mode, options.factory(mode, work));
            } finally {
                WorkDirectory.delete(work);
            }
        } catch (IOException e) {
            throw new TvaException("The store " + store.path() + " cannot be checked: " + e, e);
        }
    }

    /** Copies a store into a new directory, with every commit that had been acknowledged, and no part of any other. */
    public static StoreCopy.Result backUp(StoreOptions options, Path target) {
        return StoreCopy.backUp(directory(options), target);
    }

    /** Copies what comes before any damage into a new directory. */
    public static StoreCopy.Result salvage(StoreOptions options, Path target) {
        return StoreCopy.salvage(directory(options), target);
    }

    private static StoreDirectory directory(StoreOptions options) {
        Path path = options.directory();
        if (path == null) {
            throw new IllegalStateException("This graph lives in memory only, so it has no files. Set tva.directory");
        }
        return new StoreDirectory(options.disk(), path);
    }
}
