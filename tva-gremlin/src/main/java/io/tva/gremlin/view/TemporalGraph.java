package io.tva.gremlin.view;

import io.tva.engine.Store;
import io.tva.engine.tx.Transaction;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.structure.Graph;

/** What elements, steps and services need from the graph. Internal, although the graph class implements it. */
public interface TemporalGraph extends Graph {
    /** The engine. */
    Store store();

    /** This thread's transaction, opened now if it has none and the transaction settings allow that. */
    Transaction engineTransaction();

    /** The view that follows whichever transaction the calling thread has. */
    PresentView presentView();

    UserValues userValues();

    /** The graph that a traversal runs on. */
    static TemporalGraph of(Traversal.Admin<?, ?> traversal) {
        if (traversal.getGraph().orElse(null) instanceof TemporalGraph graph) {
            return graph;
        }
        throw new IllegalStateException("This traversal needs a TvaGraph");
    }
}
