package io.tva.gremlin.computer;

import java.util.BitSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.wrapped.WrappedVertex;
import org.jspecify.annotations.Nullable;

/** Which vertices and edges of a {@link Moment} a graph has. A filter may leave edges that lead to a vertex outside it. */
final class Shape {
    final Moment moment;

    /** The numbers of the vertices, ascending. */
    final int[] members;

    private final BitSet isMember = new BitSet();

    /** Null for all the edges of the moment. */
    private final @Nullable Adjacency out;

    private final @Nullable Adjacency in;

    Shape(Moment moment) {
        this(moment, IntStream.range(0, moment.size()).toArray(), null, null);
    }

    private Shape(Moment moment, int[] members, @Nullable Adjacency out, @Nullable Adjacency in) {
        this.moment = moment;
        this.members = members;
        this.out = out;
        this.in = in;
        for (int member : members) {
            isMember.set(member);
        }
    }

    Shape withMembers(int[] others) {
        return new Shape(moment, others, out, in);
    }

    Shape withEdges(Function<Direction, Adjacency> edges) {
        return new Shape(moment, members, edges.apply(Direction.OUT), edges.apply(Direction.IN));
    }

    Shape withoutEdges() {
        return withEdges(side -> Adjacency.empty(side, moment.size()));
    }

    boolean has(int vertex) {
        return vertex >= 0 && isMember.get(vertex);
    }

    boolean hasAllVertices() {
        return members.length == moment.size();
    }

    Adjacency adjacency(Direction side) {
        return adjacency(side, null);
    }

    Adjacency adjacency(Direction side, @Nullable Crew crew) {
        Adjacency own = side == Direction.OUT ? out : in;
        return own != null ? own : moment.adjacency(side, crew);
    }

    int degree(int vertex) {
        return adjacency(Direction.OUT).degree(vertex) + adjacency(Direction.IN).degree(vertex);
    }

    /** The number of a vertex in any form that a program may hold, or -1 if the moment has none with its id. */
    @SuppressWarnings("ReferenceEquality") // Numbers hold within one moment.
    int numberOf(Vertex vertex) {
        Object base = vertex instanceof WrappedVertex<?> wrapped ? wrapped.getBaseVertex() : vertex;
        return base instanceof ArrayVertex ours && ours.graph.shape.moment == moment
                ? ours.number
                : moment.find(vertex.id());
    }
}
