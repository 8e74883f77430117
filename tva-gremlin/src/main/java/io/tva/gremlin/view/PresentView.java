package io.tva.gremlin.view;

import io.tva.engine.read.Snapshot;
import io.tva.engine.tx.Transaction;

/**
 * The graph as the calling thread's transaction sees it, with that transaction's own writes. For a transaction
 * with an effective time, that is the graph at that time.
 */
public final class PresentView extends View {
    public PresentView(TemporalGraph graph) {
        super(graph);
    }

    @Override
    public Snapshot snapshot() {
        return transaction().present();
    }

    @Override
    public long from(Snapshot snapshot) {
        return snapshot.version();
    }

    @Override
    public Transaction transaction() {
        return graph.engineTransaction();
    }

    @Override
    public String toString() {
        return "now";
    }
}
