package io.tva.gremlin.view;

import io.tva.engine.replica.Node;
import io.tva.engine.tx.Transaction;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.util.TemporaryException;
import org.jspecify.annotations.Nullable;

/** The option that lets a client read its own writes on a replica. */
final class MinVersion {
    private MinVersion() {}

    /** Returns once this thread's transaction sees a version. */
    static void await(TemporalGraph graph, @Nullable Object given) {
        long wanted = CommitNumbers.wholeNumber(SourceOptions.MIN_VERSION, given);
        Node node = graph.store().node();
        if (node != null) {
            try {
                node.awaitVersion(wanted);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new TraversalInterruptedException();
            }
        }
        // A replica's transaction has nothing to lose. A writer's may go on to write what it has read earlier.
        if (node != null && node.status().isReplica() && graph.tx().isOpen()) {
            Transaction open = graph.engineTransaction();
            if (open.committed().version() < wanted && !open.hasWrites()) {
                graph.tx().rollback();
                graph.tx().open();
            }
        }
        long seen = graph.engineTransaction().committed().version();
        if (seen < wanted) {
            throw refusal(SourceOptions.MIN_VERSION + ": version " + wanted, graph, node, wanted);
        }
    }

    private static IllegalStateException refusal(
            String subject, TemporalGraph graph, @Nullable Node node, long wanted) {
        long newest = graph.store().snapshot().version();
        if (newest >= wanted) {
            return new IllegalStateException(
                    subject + " was committed after this transaction began. Commit or roll back to see it");
        } else if (node == null) {
            return new IllegalStateException(subject + " does not exist yet; the newest is " + newest);
        }
        String problem = node.status().problem();
        return new NotYetException(
                subject + " has not come within " + node.patience().toSeconds() + " s; the newest here is " + newest
                        + (problem == null ? "" : ". " + problem));
    }

    /** A server gives it the status that tells a client to try again. */
    private static final class NotYetException extends IllegalStateException implements TemporaryException {
        NotYetException(String message) {
            super(message);
        }
    }
}
