package io.tva.gremlin.computer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.apache.tinkerpop.gremlin.process.computer.MessageCombiner;
import org.apache.tinkerpop.gremlin.process.computer.MessageScope;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/**
 * The messages of one superstep. One to a global scope goes into the receiver's inbox. One to a local scope stays with its
 * sender, and each receiver fetches it by following the scope's traversal backwards, so it is stored once for all edges.
 */
final class Messages<M> {
    private static final int LOCKS = 256;

    private final Shape shape;
    private final @Nullable MessageCombiner<M> combiner;
    private final Object[] locks = new Object[LOCKS];

    /** For each vertex: null, one message, or an {@link Inbox}. */
    private final @Nullable Object[] inboxes;

    private final Map<Traversal<Vertex, Edge>, Channel<M>> channels = new LinkedHashMap<>();

    private static final class Inbox<M> {
        final List<M> messages = new ArrayList<>();
    }

    /** One of a vertex's messages to a local scope, with a link to those that it sent before. */
    record Sent<M>(
            M message,
            BiFunction<M, Edge, M> edgeFunction,
            @Nullable Sent<M> earlier) {}

    /** The messages to the local scopes that have one traversal. */
    static final class Channel<M> {
        final MessageScope.Local<M> scope;
        final @Nullable Sent<M>[] bySender;

        /** For each receiver, the edges to its senders. Null if the scope's traversal has to be run to find them. */
        Adjacency @Nullable [] senders;

        @SuppressWarnings("unchecked") // Java makes no arrays of a generic type.
        Channel(MessageScope.Local<M> scope, int vertices) {
            this.scope = scope;
            bySender = (Sent<M>[]) new Sent<?>[vertices];
        }
    }

    Messages(Shape shape, @Nullable MessageCombiner<M> combiner) {
        this.shape = shape;
        this.combiner = combiner;
        inboxes = new Object[shape.moment.size()];
        Arrays.setAll(locks, i -> new Object());
    }

    /** A message to a vertex that the graph does not have is dropped. */
    @SuppressWarnings("unchecked") // All that is not an inbox is a message.
    void deliver(Vertex receiver, M message) {
        int vertex = shape.numberOf(receiver);
        if (!shape.has(vertex)) {
            return;
        }
        synchronized (locks[vertex % LOCKS]) {
            Object waiting = inboxes[vertex];
            if (waiting == null) {
                inboxes[vertex] = message;
            } else if (combiner != null) {
                inboxes[vertex] = combiner.combine((M) waiting, message);
            } else if (waiting instanceof Inbox<?> inbox) {
                ((Inbox<M>) inbox).messages.add(message);
            } else {
                Inbox<M> inbox = new Inbox<>();
                inbox.messages.add((M) waiting);
                inbox.messages.add(message);
                inboxes[vertex] = inbox;
            }
        }
    }

    boolean hasInbox(int vertex) {
        return inboxes[vertex] != null;
    }

    @SuppressWarnings("unchecked") // All that is not an inbox is a message.
    List<M> inbox(int vertex) {
        Object waiting = inboxes[vertex];
        if (waiting instanceof Inbox<?> inbox) {
            return ((Inbox<M>) inbox).messages;
        }
        return waiting == null ? List.of() : List.of((M) waiting);
    }

    /** Frees the messages of a vertex that has had its turn. */
    void discard(int vertex) {
        inboxes[vertex] = null;
    }

    synchronized Channel<M> channelOf(MessageScope.Local<M> scope) {
        return channels.computeIfAbsent(
                scope.getIncidentTraversal().get(), traversal -> new Channel<>(scope, inboxes.length));
    }

    /** Call it only when all messages have been sent. */
    Collection<Channel<M>> channels() {
        return channels.values();
    }
}
