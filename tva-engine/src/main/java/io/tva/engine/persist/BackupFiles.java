package io.tva.engine.persist;

import io.tva.engine.catalog.Catalog;
import io.tva.engine.error.TvaException;
import io.tva.engine.log.LogFiles;
import io.tva.engine.log.LogPoint;
import io.tva.engine.storage.Checkpoint;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A backup's files, for a reader that loads no storage. It takes no lock and writes nothing.
 *
 * @param checkpoint null if the whole history is in the log
 * @param catalog as of the checkpoint, without the indexes of format 1
 * @param logStart where the log goes on from the checkpoint
 */
public record BackupFiles(
        Marker marker, @Nullable Checkpoint checkpoint, Catalog catalog, LogFiles log, LogPoint logStart) {

    /** Refuses a directory that is not a store, is an unfinished copy of one, or may be changing. */
    public static BackupFiles of(StoreDirectory directory) throws IOException {
        Marker marker = directory.marker();
        if (directory.disk().hasOwner(directory.path())) {
            throw new TvaException("It is a store that a process has open, or had when it was killed."
                    + " Run tva backup DIR NEW_DIR on it, and read NEW_DIR");
        }
        Manifest manifest = Manifest.read(directory.disk(), directory.path());
        return new BackupFiles(
                marker,
                manifest == null ? null : manifest.checkpoint(),
                manifest == null ? Catalog.EMPTY : manifest.catalog(),
                directory.logs(),
                Baseline.point(manifest));
    }
}
