package io.tva.cli.console;

import java.util.concurrent.CompletableFuture;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.remote.DriverRemoteConnection;
import org.apache.tinkerpop.gremlin.driver.remote.DriverRemoteTransaction;
import org.apache.tinkerpop.gremlin.process.remote.traversal.RemoteTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSource;

/**
 * What {@code g.tx()} returns on a server's graph. Each call makes a new one, so {@code g.tx().commit()} cannot reach a
 * transaction that was begun earlier. The driver would commit nothing in silence; this says what to call.
 */
final class RemoteTransaction extends DriverRemoteTransaction {
    private final Client session;
    private final RemoteRequests requests;
    private boolean begun;

    RemoteTransaction(Client session, RemoteRequests requests) {
        super(DriverRemoteConnection.using(session, "g"));
        this.session = session;
        this.requests = requests;
    }

    @Override
    public <T extends TraversalSource> T begin(Class<T> sourceClass) {
        begun = true;
        return super.begin(sourceClass);
    }

    @Override
    public boolean isOpen() {
        return begun && !session.isClosing();
    }

    @Override
    public void open() {
        requireBegun("commit");
        super.open();
    }

    @Override
    public void commit() {
        requireBegun("commit");
        super.commit();
        session.close();
    }

    @Override
    public void rollback() {
        requireBegun("rollback");
        super.rollback();
        session.close();
    }

    private void requireBegun(String ending) {
        if (!begun) {
            throw new IllegalStateException(
                    "On a server, g has no transaction: each of its traversals commits by itself."
                            + " After gtx = g.tx().begin(), gtx holds the transaction: write through gtx, and call gtx.tx()."
                            + ending + "()");
        }
    }

    @Override
    public <E> CompletableFuture<RemoteTraversal<?, E>> submitAsync(Bytecode bytecode) {
        return requests.submit(session.alias("g"), bytecode);
    }
}
