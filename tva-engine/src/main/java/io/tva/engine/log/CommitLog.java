package io.tva.engine.log;

import io.tva.engine.catalog.Directive;
import io.tva.engine.commit.CommitRecord;
import io.tva.engine.disk.DiskTask;
import io.tva.engine.read.Snapshot;
import java.io.Closeable;
import java.io.IOException;
import java.util.function.Consumer;

/**
 * Where commits and directives are made durable. After any method has thrown, nothing more may be written to it, but
 * perhaps to the log that {@link #resume} returns.
 */
public interface CommitLog extends Closeable {
    /** For a graph that lives in memory only. */
    CommitLog NONE = new NoLog();

    /** Queues a record. Calls come one at a time, in order of version. */
    void append(CommitRecord record);

    /** Makes a directive durable, whatever the sync mode, after all that is queued. Nothing else is appended meanwhile. */
    void append(Directive directive) throws IOException;

    /** Returns once a queued version, and all before it, is as durable as the sync mode promises. */
    void awaitDurable(long version) throws IOException;

    /** Starts a batch of records that becomes durable atomically. Nothing else is appended meanwhile. */
    Stage stage(long firstVersion) throws IOException;

    /** Makes all records durable, and starts a new file for the records from a version on. */
    void startFile(long firstVersion) throws IOException;

    /**
     * Goes on after the last version of a history that was built for an empty store without the log.
     *
     * @param switchOver the one atomic step that makes that history the store's
     */
    void skipTo(Snapshot installed, DiskTask switchOver) throws IOException;

    /** False once a failure has left it unknown what the disk holds. */
    boolean canResume();

    /**
     * The log to go on with. It is this one if this has not failed. Otherwise it is a new one without the records that
     * were never durable, so that whoever still waits for those here is never told that they are.
     */
    CommitLog resume() throws IOException;

    /** Sets who is told of a failure, which may happen while no commit waits. */
    void onFailure(Consumer<IOException> listener);

    /** Sets who gets each entry before it is written. Only a log on disk can do that. */
    void shipTo(Shipper shipper);

    /** Records that are not part of the log yet. Closing it without {@link #commit} discards them. */
    interface Stage extends Closeable {
        void append(CommitRecord record) throws IOException;

        void commit() throws IOException;
    }
}
