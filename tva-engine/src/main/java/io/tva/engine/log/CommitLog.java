package io.tva.engine.log;

import io.tva.engine.commit.CommitRecord;
import java.io.Closeable;
import java.io.IOException;

/** Where commits are made durable. After any method has thrown, nothing more may be written. */
public interface CommitLog extends Closeable {
    /** For a graph that lives in memory only. */
    CommitLog NONE = new NoLog();

    /** Queues a record. Calls come one at a time, in order of version. */
    void append(CommitRecord record);

    /** Returns once a queued version, and all before it, is as durable as the sync mode promises. */
    void awaitDurable(long version) throws IOException;

    /** Starts a batch of records that becomes durable atomically. Nothing else is appended meanwhile. */
    Stage stage(long firstVersion) throws IOException;

    /** Makes all records durable, and starts a new file for the records from a version on. */
    void startFile(long firstVersion) throws IOException;

    /** Records that are not part of the log yet. Closing it without {@link #commit} discards them. */
    interface Stage extends Closeable {
        void append(CommitRecord record) throws IOException;

        void commit() throws IOException;
    }
}
