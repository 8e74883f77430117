package io.tva.engine.ledger;

import io.tva.engine.commit.CommitNote;
import io.tva.engine.correction.Journal;
import io.tva.engine.disk.BlockReader;
import io.tva.engine.disk.BlockWriter;
import io.tva.engine.disk.Disk;
import io.tva.engine.storage.Checkpoint;
import io.tva.engine.value.ByteReader;
import io.tva.engine.value.ByteWriter;
import io.tva.engine.value.MalformedDataException;
import java.io.IOException;
import java.nio.file.Path;

/**
 * The ledger's part of a checkpoint: a {@link BlockWriter} file of kind "LEDG". It is left out if the ledger is empty.
 *
 * <pre>
 * (version, {@link CommitNote}) ... | 0
 * </pre>
 *
 * The notes are in order of version. A commit without one has the time of recording and the user of the note before it.
 */
public final class LedgerFile {
    public static final String NAME = "ledger.tva";
    private static final String KIND = "LEDG";

    private LedgerFile() {}

    /** Takes notes, in order of version. */
    public interface NoteSink {
        void annotate(long version, CommitNote note) throws IOException;
    }

    static void write(Disk disk, Path directory, Stamps stamps, Journal journal, long upTo) throws IOException {
        int runs = stamps.runsUpTo(upTo);
        int entries = journal.countUpTo(upTo);
        if (runs == 0 && entries == 0) {
            return;
        }
        try (BlockWriter out = new BlockWriter(disk, directory.resolve(NAME), KIND, upTo)) {
            for (int run = 0, entry = 0; run < runs || entry < entries; ) {
                int nextRun = run < runs ? stamps.firstVersion(run) : Integer.MAX_VALUE;
                int nextEntry = entry < entries ? journal.version(entry) : Integer.MAX_VALUE;
                int version = Math.min(nextRun, nextEntry);
                run += nextRun == version ? 1 : 0;
                CommitNote stamp = run == 0 ? CommitNote.NONE : stamps.ofRun(run - 1);
                byte[] revisions = nextEntry == version ? journal.bytes(entry++) : CommitNote.NO_REVISIONS;
                ByteWriter item = out.item();
                item.writeUnsigned(version);
                item.writeBytes(new CommitNote(stamp.recorded(), stamp.user(), revisions).encode());
            }
            out.item().writeUnsigned(0);
            out.finish();
        }
    }

    /** Passes on the notes of a checkpoint that has this file. */
    public static void read(Checkpoint checkpoint, NoteSink into) throws IOException {
        BlockReader.read(checkpoint.disk(), checkpoint.directory().resolve(NAME), KIND, checkpoint.version(), in -> {
            for (long last = 0; ; ) {
                ByteReader item = in.item();
                long version = item.readIndex();
                if (version == 0) {
                    return;
                }
                if (version <= last || version > checkpoint.version()) {
                    throw new MalformedDataException("a note of version " + version + " follows that of " + last);
                }
                into.annotate(version, CommitNote.decode(item.readBytes()));
                last = version;
            }
        });
    }
}
