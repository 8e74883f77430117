package io.tva.gremlin.view;

import io.tva.engine.read.Snapshot;
import io.tva.engine.tx.Transaction;
import org.jspecify.annotations.Nullable;

/** Which part of history an element reads. Every element has one, and hands it on to those reached from it. */
public abstract sealed class View permits PresentView, PastView, Window {
    final TemporalGraph graph;

    View(TemporalGraph graph) {
        this.graph = graph;
    }

    public final TemporalGraph graph() {
        return graph;
    }

    /** What a user gets for a stored value. */
    public final @Nullable Object userValue(Object stored) {
        return graph.userValues().fromStored(stored);
    }

    /** What to read. */
    public abstract Snapshot snapshot();

    /** The first version that this view covers, given its {@link #snapshot()}. An element's state is read there. */
    public abstract long from(Snapshot snapshot);

    /** The version after the last that this view covers. */
    public long to(Snapshot snapshot) {
        return from(snapshot) + 1;
    }

    /** The transaction that is read; only the present has one. */
    public Transaction transaction() {
        throw readOnly();
    }

    /** The transaction to write to, if this view and the thread's {@link Caller} may write. */
    public final Transaction forWriting() {
        Caller.requireWriter();
        return transaction();
    }

    /** The refusal of a write through this view. */
    public IllegalStateException readOnly() {
        return new IllegalStateException(
                "The view " + this + " is read-only. To write to the present, start from g with"
                        + " no view, or step to it with current(). To correct the past, use g.effective(time)");
    }
}
