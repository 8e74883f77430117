package io.tva.gremlin.computer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.computer.MessageScope;
import org.apache.tinkerpop.gremlin.process.computer.Messenger;
import org.apache.tinkerpop.gremlin.process.computer.util.VertexProgramHelper;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.util.TraverserSet;
import org.apache.tinkerpop.gremlin.process.traversal.util.PureTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalUtil;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/** Sends and receives for the vertices of one worker in one superstep, one vertex after another. */
final class WorkerMessenger<M> implements Messenger<M> {
    /** That of a scope which was given none. It needs no edge. */
    private static final Object NO_EDGE_FUNCTION =
            MessageScope.Local.of(__::outE).getEdgeFunction();

    private static final int MOST_REMEMBERED_SCOPES = 16;

    private final ArrayGraph graph;
    private final Messages<M> received;
    private final Messages<M> sent;

    /** Comparing two scopes builds their traversals, which takes much longer than sending a message. */
    private final IdentityHashMap<MessageScope, Messages.Channel<M>> channels = new IdentityHashMap<>();

    private final Map<Messages.Channel<M>, Traversal.Admin<Vertex, Edge>> reversed = new HashMap<>();
    private int vertex;

    /** How many traversers, with their bulks, were in the messages that it sent. */
    private double traversersSent;

    WorkerMessenger(ArrayGraph graph, Messages<M> received, Messages<M> sent) {
        this.graph = graph;
        this.received = received;
        this.sent = sent;
    }

    void turnTo(int next) {
        vertex = next;
    }

    double traversersSent() {
        return traversersSent;
    }

    @Override
    @SuppressWarnings("unchecked") // A program's scopes carry its own messages.
    public void sendMessage(MessageScope scope, M message) {
        requireNonNull(message, "A message cannot be null");
        if (scope instanceof MessageScope.Global global) {
            for (Vertex receiver : global.vertices()) {
                traversersSent += message instanceof TraverserSet<?> traversers ? (double) traversers.bulkSize() : 0;
                sent.deliver(receiver, message);
            }
            return;
        }
        MessageScope.Local<M> local = (MessageScope.Local<M>) scope;
        if (channels.size() > MOST_REMEMBERED_SCOPES) {
            channels.clear();
        }
        Messages.Channel<M> channel = channels.computeIfAbsent(local, unused -> sent.channelOf(local));
        channel.bySender[vertex] = new Messages.Sent<>(message, local.getEdgeFunction(), channel.bySender[vertex]);
    }

    @Override
    public Iterator<M> receiveMessages() {
        if (received.channels().isEmpty()) {
            return received.inbox(vertex).iterator();
        }
        List<M> messages = new ArrayList<>(received.inbox(vertex));
        for (Messages.Channel<M> channel : received.channels()) {
            Adjacency[] senders = channel.senders;
            if (senders == null) {
                fetchByTraversal(channel, messages);
            } else {
                for (Adjacency edges : senders) {
                    fetch(channel, edges, messages);
                }
            }
        }
        return messages.iterator();
    }

    private void fetch(Messages.Channel<M> channel, Adjacency edges, List<M> into) {
        for (int slot = edges.starts[vertex]; slot < edges.starts[vertex + 1]; slot++) {
            for (Messages.Sent<M> one = channel.bySender[edges.neighbours[slot]]; one != null; one = one.earlier()) {
                into.add(
                        one.edgeFunction() == NO_EDGE_FUNCTION
                                ? one.message()
                                : one.edgeFunction().apply(one.message(), new ArrayEdge(graph, edges, vertex, slot)));
            }
        }
    }

    private void fetchByTraversal(Messages.Channel<M> channel, List<M> into) {
        Traversal.Admin<Vertex, Edge> backwards = reversed.computeIfAbsent(
                channel,
                unused -> VertexProgramHelper.reverse(new PureTraversal<>(
                                channel.scope.getIncidentTraversal().get().asAdmin())
                        .getPure()));
        Iterator<Edge> edges = TraversalUtil.applyAll((Vertex) graph.vertex(vertex), backwards);
        while (edges.hasNext()) {
            ArrayEdge edge = (ArrayEdge) edges.next();
            int sender = edge.out == vertex ? edge.in : edge.out;
            if (edge.out != vertex && edge.in != vertex) {
                throw new IllegalArgumentException(
                        "A local message scope must lead from a vertex to its own edges, unlike " + backwards);
            }
            for (Messages.Sent<M> one = channel.bySender[sender]; one != null; one = one.earlier()) {
                into.add(one.edgeFunction().apply(one.message(), edge));
            }
        }
    }
}
