package io.tva.engine.ledger;

import io.tva.engine.commit.CommitNote;
import io.tva.engine.commit.CommitRecord;
import io.tva.engine.correction.Corrections;
import io.tva.engine.disk.Disk;
import io.tva.engine.disk.DiskTask;
import io.tva.engine.read.ElementKind;
import io.tva.engine.storage.Storage;
import io.tva.engine.time.Versions;
import java.io.IOException;
import java.nio.file.Path;

/**
 * A storage of any mode, with what it does not hold: each commit's {@link CommitNote}, and so the corrections. The storage
 * inside sees only a correction's net effect on the present.
 */
public final class LedgerStorage implements Storage {
    final Stamps stamps = new Stamps();
    final Corrections corrections = new Corrections();
    private final Storage inner;
    private volatile long version;

    /** The storage may hold versions already. They have no notes until {@link #annotate} gives them some. */
    public LedgerStorage(Storage inner) {
        this.inner = inner;
        this.version = inner.version();
    }

    @Override
    public void apply(CommitRecord record) {
        inner.apply(record);
        annotate(record.version(), record.note());
        version = record.version();
    }

    /**
     * Adds the note of a version that the storage inside already holds, and that no reader has seen. Versions must ascend.
     * Its time of recording and its user also hold for later versions, until the next note.
     */
    public void annotate(long noted, CommitNote note) {
        stamps.add(Versions.narrowNew(noted), note);
        if (note.revisions().length > 0) {
            corrections.add(inner.snapshot(noted), note.revisions());
        }
    }

    @Override
    public long version() {
        return version;
    }

    @Override
    public LedgerSnapshot snapshot(long at) {
        return new LedgerSnapshot(this, inner.snapshot(at));
    }

    @Override
    public Storage base() {
        return inner;
    }

    @Override
    public int definedNames() {
        return inner.definedNames();
    }

    @Override
    public long nextFreeId(ElementKind kind) {
        return Math.max(inner.nextFreeId(kind), corrections.nextFreeId(kind));
    }

    @Override
    public DiskTask beginCheckpoint(Disk disk, Path directory) throws IOException {
        long upTo = version;
        DiskTask rest = inner.beginCheckpoint(disk, directory);
        return () -> {
            rest.run();
            LedgerFile.write(disk, directory, stamps, corrections.journal(), upTo);
        };
    }

    @Override
    public void retire() {
        inner.retire();
    }

    @Override
    public void close() {
        inner.close();
    }
}
