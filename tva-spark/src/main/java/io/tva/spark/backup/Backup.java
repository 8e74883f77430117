package io.tva.spark.backup;

import static java.util.Objects.requireNonNull;

import io.tva.engine.columnar.BlockFile;
import io.tva.engine.columnar.BlockTimeline;
import io.tva.engine.columnar.Contents;
import io.tva.engine.disk.Disk;
import io.tva.engine.disk.FileHeader;
import io.tva.engine.error.StoreDamagedException;
import io.tva.engine.error.TvaException;
import io.tva.engine.ledger.LedgerFile;
import io.tva.engine.persist.BackupFiles;
import io.tva.engine.persist.StoreDirectory;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Horizon;
import io.tva.engine.storage.Checkpoint;
import io.tva.engine.storage.StorageMode;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An open backup, for one thread. Of its content it holds only the checkpoint's table of contents. */
public final class Backup implements Closeable {
    final BackupFiles files;
    final Contents contents;
    private @Nullable BlockFile blocks;
    private @Nullable BlockTimeline timeline;

    /** Refuses a backup that is unfinished, or whose checkpoint is not in columns. */
    public Backup(Disk disk, Path directory) throws IOException {
        files = BackupFiles.of(new StoreDirectory(disk, directory));
        Checkpoint checkpoint = files.checkpoint();
        if (checkpoint == null) {
            contents = new Contents(0, Horizon.NONE, List.of(), List.of());
            return;
        }
        if (!has(checkpoint, Contents.FILE)) {
            throw new TvaException(
                    files.marker().mode() == StorageMode.FULL && files.marker().format() > FileHeader.FORMAT_1
                            ? "It is a store in the full mode, whose checkpoint only RocksDB reads."
                                    + " Run tva backup DIR NEW_DIR on it, and read NEW_DIR"
                            : "Its checkpoint is in format 1, which cannot be read in parts. Open it as a store,"
                                    + " call graph.checkpoint() and then graph.backup(NEW_DIR), and read NEW_DIR. Or export its --history as .jsonl, import that into a new store, and back that up");
        }
        checkpoint.verifyLengths();
        contents = Contents.read(disk, checkpoint.directory());
        if (contents.version() != checkpoint.version()) {
            throw new StoreDamagedException(
                    checkpoint.directory().resolve(Contents.FILE),
                    0,
                    "it belongs to another checkpoint",
                    StoreDamagedException.Remedy.RESTORE);
        }
    }

    /** How many elements of a kind the checkpoint has, which is the handle of the first that the log creates. */
    int checkpointed(ElementKind kind) {
        return contents.blocksOf(kind).stream()
                .mapToInt(block -> block.first() + block.count())
                .max()
                .orElse(0);
    }

    /** Only for a backup that has a checkpoint, as is {@link #timeline}. */
    BlockFile blocks() throws IOException {
        if (blocks == null) {
            Checkpoint checkpoint = requireNonNull(files.checkpoint());
            blocks = BlockFile.open(checkpoint.disk(), checkpoint.directory(), checkpoint.version());
        }
        return blocks;
    }

    BlockTimeline timeline() throws IOException {
        if (timeline == null) {
            timeline = new BlockTimeline(blocks(), contents.blocksOf(null));
        }
        return timeline;
    }

    void readLedger(LedgerFile.NoteSink sink) throws IOException {
        Checkpoint checkpoint = files.checkpoint();
        if (checkpoint != null && has(checkpoint, LedgerFile.NAME)) {
            LedgerFile.read(checkpoint, sink);
        }
    }

    /** A checksum of the checksums of the checkpoint's files. */
    int checkpointChecksum() {
        Checkpoint checkpoint = files.checkpoint();
        return checkpoint == null
                ? 0
                : Arrays.hashCode(checkpoint.parts().stream()
                        .mapToInt(Checkpoint.Part::checksum)
                        .toArray());
    }

    @Override
    public void close() throws IOException {
        if (blocks != null) {
            blocks.close();
        }
    }

    private static boolean has(Checkpoint checkpoint, String file) {
        return checkpoint.parts().stream().anyMatch(part -> part.name().equals(file));
    }
}
