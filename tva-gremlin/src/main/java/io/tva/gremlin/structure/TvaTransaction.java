package io.tva.gremlin.structure;

import io.tva.engine.error.ConflictException;
import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.view.Caller;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSource;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.apache.tinkerpop.gremlin.structure.util.AbstractThreadLocalTransaction;
import org.jspecify.annotations.Nullable;

/** TinkerPop's transaction API, over one engine transaction for each thread. */
final class TvaTransaction extends AbstractThreadLocalTransaction {
    private final TvaGraph graph;

    @SuppressWarnings("ThreadLocalUsage") // One for each graph; it is emptied when the transaction ends.
    private final ThreadLocal<io.tva.engine.tx.@Nullable Transaction> open = new ThreadLocal<>();

    TvaTransaction(TvaGraph graph) {
        super(graph);
        this.graph = graph;
    }

    io.tva.engine.tx.Transaction current() {
        io.tva.engine.tx.Transaction tx = open.get();
        if (tx == null) {
            readWrite();
            tx = open.get();
        }
        if (tx == null) {
            throw Transaction.Exceptions.transactionMustBeOpenToReadWrite();
        }
        return tx;
    }

    @Override
    public boolean isOpen() {
        return open.get() != null;
    }

    @Override
    public <T extends TraversalSource> T begin(Class<T> sourceClass) {
        if (!isOpen()) {
            open();
        }
        return sourceClass.isAssignableFrom(TvaTraversalSource.class)
                ? sourceClass.cast(graph.traversal())
                : super.begin(sourceClass);
    }

    @Override
    protected void doOpen() {
        open.set(graph.store().begin());
    }

    /** A commit that fails has ended the transaction all the same, so its listeners hear of a rollback. */
    @Override
    protected void doCommit() {
        io.tva.engine.tx.Transaction tx = current();
        open.remove();
        try {
            if (tx.hasWrites()) {
                Caller.requireWriter();
                String login = Caller.current().login();
                if (login != null) {
                    tx.user(login);
                }
            }
            tx.commit();
        } catch (RuntimeException e) {
            fireOnRollback();
            throw e instanceof ConflictException conflict ? new TransactionConflictException(conflict) : e;
        }
    }

    @Override
    protected void doRollback() {
        open.remove();
    }
}
