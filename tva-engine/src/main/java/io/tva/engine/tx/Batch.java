package io.tva.engine.tx;

import io.tva.engine.correction.Correctable;
import io.tva.engine.log.CommitLog;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import java.io.IOException;

/**
 * Many commits that become durable and visible all at once, as an import needs. Other writers wait until it is closed;
 * readers go on.
 *
 * <p>A commit that is refused leaves the batch usable. A batch that is closed without {@link #commit} leaves the store as it
 * was. But its commits have been applied in memory, so the next write waits until the storage has been loaded again.
 */
public final class Batch implements AutoCloseable {
    private final Committer committer;
    private final CommitLog.Stage stage;
    private final long before;
    private boolean closed;

    Batch(Committer committer, CommitLog.Stage stage, long before) {
        this.committer = committer;
        this.stage = stage;
        this.before = before;
    }

    /** The store with the batch's commits so far. */
    public Snapshot snapshot() {
        return committer.latest();
    }

    /**
     * The first time after one at which a key of an id was written, even to no effect, or {@link Long#MAX_VALUE}. The end of
     * a period that was written counts, and so do the values that a life begins with.
     */
    public long nextWrite(ElementKind kind, Object id, long time) {
        checkUnfinished();
        return ((Correctable) snapshot()).corrected().nextWrite(kind, id, time);
    }

    /** A transaction that sees the batch's commits so far, and adds to them. */
    public Transaction begin() {
        checkUnfinished();
        return new Transaction(committer, snapshot());
    }

    /** Makes the batch durable and visible, and ends it. */
    public void commit() {
        checkUnfinished();
        committer.checkWritable();
        long version = snapshot().version();
        if (version > before) {
            try {
                stage.commit();
            } catch (IOException e) {
                throw committer.fail(e);
            }
            committer.publishBatch();
        }
        close();
    }

    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        try {
            stage.close();
        } catch (IOException e) {
            throw committer.fail(e);
        } finally {
            committer.endBatch();
        }
    }

    private void checkUnfinished() {
        if (closed) {
            throw new IllegalStateException("The batch has ended");
        }
    }
}
