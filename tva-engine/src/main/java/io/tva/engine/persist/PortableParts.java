package io.tva.engine.persist;

import io.tva.engine.columnar.ColumnarWriter;
import io.tva.engine.columnar.Contents;
import io.tva.engine.disk.WorkDirectory;
import io.tva.engine.full.FullFactory;
import io.tva.engine.storage.Checkpoint;
import io.tva.engine.storage.Storage;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Gives a copy of a full-mode checkpoint the columnar files that the other modes' checkpoints consist of, so that a
 * program without RocksDB can read a backup of any mode.
 */
final class PortableParts {
    private PortableParts() {}

    static boolean areIn(Checkpoint checkpoint) {
        return checkpoint.parts().stream().anyMatch(part -> part.name().equals(Contents.FILE));
    }

    /** Returns the checkpoint with them. The working directory is deleted afterwards. */
    static Checkpoint addTo(Checkpoint copy, Path work) throws IOException {
        try (Storage storage = new FullFactory(work).load(copy)) {
            ColumnarWriter.write(
                    storage.snapshot(storage.version()), storage.definedNames(), copy.disk(), copy.directory());
        } finally {
            WorkDirectory.delete(work);
        }
        copy.disk().syncDirectory(copy.directory());
        return Checkpoint.of(copy.disk(), copy.directory(), copy.version(), copy.horizon());
    }
}
