package io.tva.engine.storage;

import io.tva.engine.commit.CommitRecord;
import io.tva.engine.disk.Disk;
import io.tva.engine.disk.DiskTask;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import java.io.IOException;
import java.nio.file.Path;

/** Holds the versions. It changes only by {@link #apply}, which commit, recovery and import all go through. */
public interface Storage extends AutoCloseable {
    /**
     * Adds the next version. One thread at a time; existing snapshots are unaffected, even if this fails halfway, but
     * after a failure nothing more may be applied.
     */
    void apply(CommitRecord record);

    /** The last version that was applied completely. It may not be durable yet. */
    long version();

    Snapshot snapshot(long version);

    /** The storage of one mode that this one wraps, or else itself. */
    default Storage base() {
        return this;
    }

    /** How many entries of {@link Snapshot#names()} the applied records have defined. */
    int definedNames();

    /** A number above every whole-number id of a kind that lies in the range of generated ids. */
    long nextFreeId(ElementKind kind);

    /**
     * Called between commits, which wait for it: fixes what a checkpoint of the present version will hold. The task that
     * it returns runs beside later commits, and leaves that checkpoint's files, each synced, in a new directory.
     */
    DiskTask beginCheckpoint(Disk disk, Path directory) throws IOException;

    /**
     * Says that a purge has replaced this storage, so nothing more will be applied. Its snapshots stay readable. It frees
     * its resources once the last of them has been garbage collected.
     */
    void retire();

    /** Makes further reads fail with an exception. */
    @Override
    void close();
}
