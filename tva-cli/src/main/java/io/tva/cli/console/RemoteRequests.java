package io.tva.cli.console;

import io.tva.server.run.Requests;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.RequestOptions;
import org.apache.tinkerpop.gremlin.driver.ResultSet;
import org.apache.tinkerpop.gremlin.driver.remote.DriverRemoteTraversal;
import org.apache.tinkerpop.gremlin.process.remote.traversal.RemoteTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;

/** Sends traversals so that they can be stopped. The driver's own ignore an interrupt, and never tell the server. */
final class RemoteRequests {
    private final Client control;
    private final Set<ResultSet> running = ConcurrentHashMap.newKeySet();

    /** @param control a client outside any session, since a session runs one request at a time */
    RemoteRequests(Client control) {
        this.control = control;
    }

    <E> CompletableFuture<RemoteTraversal<?, E>> submit(Client client, Bytecode bytecode) {
        return client.submitAsync(bytecode, RequestOptions.getRequestOptions(bytecode))
                .thenApply(results -> {
                    running.removeIf(ResultSet::allItemsAvailable);
                    running.add(results);
                    return new Interruptible<>(results, client);
                });
    }

    /** Asks the server to stop every traversal that has not sent its last result. */
    void cancelAll() {
        for (ResultSet results : List.copyOf(running)) {
            if (running.remove(results) && !results.allItemsAvailable()) {
                var unused = control.submitAsync(RequestMessage.build(Requests.CANCEL)
                        .addArg(
                                Tokens.REQUEST_ID,
                                results.getOriginalRequestMessage().getRequestId())
                        .create());
            }
        }
    }

    private final class Interruptible<E> extends DriverRemoteTraversal<Object, E> {
        private final ResultSet results;

        Interruptible(ResultSet results, Client client) {
            super(results, client, false, Optional.empty());
            this.results = results;
        }

        @Override
        public Traverser.Admin<E> nextTraverser() {
            try {
                // The driver can wait for a result only without regard to interrupts, so this polls.
                while (results.getAvailableItemCount() == 0 && !results.allItemsAvailable()) {
                    Thread.sleep(2);
                }
            } catch (InterruptedException e) {
                cancelAll();
                throw new TraversalInterruptedException();
            }
            return super.nextTraverser();
        }
    }
}
