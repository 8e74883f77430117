package io.tva.engine.persist;

import io.tva.engine.columnar.BlockLimits;
import io.tva.engine.columnar.ColumnarWriter;
import io.tva.engine.columnar.Contents;
import io.tva.engine.columnar.UpdateReader;
import io.tva.engine.disk.Disk;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.Checkpoint;
import java.io.IOException;
import java.nio.file.Path;

/** Cuts a backup's checkpoint into tiny blocks, so that a short history has all the cases of a large one. */
public final class SmallBlocks {
    private SmallBlocks() {}

    /** Writes the blocks again, from the history of the store that was backed up. */
    public static void rewrite(Path backup, Snapshot stored, BlockLimits limits) throws IOException {
        Disk disk = Disk.local();
        Manifest manifest = Manifest.read(disk, backup);
        if (manifest != null) {
            Checkpoint old = manifest.checkpoint();
            Snapshot history = stored.upTo(old.version());
            int names = Contents.read(disk, old.directory()).names().size();
            ColumnarWriter.write(history, names, UpdateReader.byComparing(history), limits, disk, old.directory());
            manifest.withCheckpoint(Checkpoint.of(disk, old.directory(), old.version(), old.horizon()))
                    .write(backup);
        }
    }
}
