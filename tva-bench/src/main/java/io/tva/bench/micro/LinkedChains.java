package io.tva.bench.micro;

import io.tva.bench.data.Csr;
import io.tva.bench.data.History;
import io.tva.bench.data.Version;
import io.tva.engine.read.Direction;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.Objects;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/** The usual multi-version layout: each edge is a linked chain of versions, newest first, found by vertex or by a hash of its endpoints. */
public final class LinkedChains implements Adjacency {
    private record Link(
            int start, int end, int neighbour, @Nullable Link older) {}

    private static final Link[] NO_EDGES = {};

    private final Link[][] byVertex;
    private final Long2ObjectMap<Link[]> byEndpoints = new Long2ObjectOpenHashMap<>();

    public LinkedChains(History history) {
        Csr edges = Csr.ofEdges(history, Direction.OUT);
        byVertex = new Link[history.vertices().size()][];
        byEndpoints.defaultReturnValue(NO_EDGES);
        for (int vertex = 0; vertex < byVertex.length; vertex++) {
            byVertex[vertex] = Arrays.stream(edges.entries(), edges.offsets()[vertex], edges.offsets()[vertex + 1])
                    .mapToObj(edge -> chain(history, edge))
                    .toArray(Link[]::new);
            for (Link newest : byVertex[vertex]) {
                long pair = pair(vertex, newest.neighbour);
                byEndpoints.put(pair, ArrayUtils.add(byEndpoints.get(pair), newest));
            }
        }
    }

    @Override
    public long sumOfNeighbours(int vertex, int time) {
        long sum = 0;
        for (Link newest : byVertex[vertex]) {
            sum += isAlive(newest, time) ? newest.neighbour : 0;
        }
        return sum;
    }

    @Override
    public long edgesBetween(int vertex, int neighbour, int time) {
        long count = 0;
        for (Link newest : byEndpoints.get(pair(vertex, neighbour))) {
            count += isAlive(newest, time) ? 1 : 0;
        }
        return count;
    }

    /** Walks the chain back to the version at a time, which any read that returns that version has to do. */
    private static boolean isAlive(Link newest, int time) {
        Link link = newest;
        while (link != null && link.start > time) {
            link = link.older;
        }
        return link != null && link.end > time;
    }

    private static Link chain(History history, int edge) {
        Link newest = null;
        for (Version version : history.edges().versions(edge)) {
            newest = new Link(version.start(), version.end(), history.endpoint(edge, Direction.IN), newest);
        }
        return Objects.requireNonNull(newest);
    }

    private static long pair(int vertex, int neighbour) {
        return ((long) vertex << Integer.SIZE) | neighbour;
    }
}
