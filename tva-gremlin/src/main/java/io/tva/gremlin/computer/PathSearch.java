package io.tva.gremlin.computer;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ImmutablePath;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.util.reference.ReferenceFactory;
import org.apache.tinkerpop.gremlin.util.NumberHelper;
import org.jspecify.annotations.Nullable;

/** Finds all the paths with the fewest hops from one source after another, breadth first. For one thread. */
final class PathSearch {
    private static final int NONE = -1;

    private final ArrayGraph graph;
    private final Adjacency[] links;
    private final IntPredicate targetTest;
    private final @Nullable Number longest;
    private final boolean withEdges;
    private final Crew crew;
    private final BitSet tested = new BitSet();
    private final BitSet targets = new BitSet();

    /** For each vertex, its hops from the source, or {@link #NONE}. */
    private final int[] depths;

    /** The vertices that have been reached, in order of depth. */
    private final IntArrayList reached = new IntArrayList();

    // An arrival is the last hop of some shortest paths to a vertex. The arrivals at a vertex form a linked list.
    private final int[] lastArrivals;
    private final IntArrayList earlierArrivals = new IntArrayList();
    private final IntArrayList origins = new IntArrayList();
    private final IntArrayList sides = new IntArrayList();
    private final IntArrayList slots = new IntArrayList();
    private int deepest = NONE;

    PathSearch(
            ArrayGraph graph,
            Adjacency[] links,
            IntPredicate targetTest,
            @Nullable Number longest,
            boolean withEdges,
            Crew crew) {
        this.graph = graph;
        this.links = links;
        this.targetTest = targetTest;
        this.longest = longest;
        this.withEdges = withEdges;
        this.crew = crew;
        depths = new int[graph.shape.moment.size()];
        lastArrivals = new int[depths.length];
        Arrays.fill(depths, NONE);
    }

    /** The most hops that any search has gone, or -1 if there has been none. */
    int deepest() {
        return deepest;
    }

    void addPaths(int source, List<Path> into) {
        search(source);
        for (int i = 0; i < reached.size(); i++) {
            int vertex = reached.getInt(i);
            if (isTarget(vertex)) {
                addPathsTo(vertex, into);
            }
        }
        reached.forEach((int vertex) -> depths[vertex] = NONE);
        List.of(reached, earlierArrivals, origins, sides, slots).forEach(IntArrayList::clear);
    }

    private void search(int source) {
        reach(source, 0);
        for (int i = 0; i < reached.size(); i++) {
            crew.checkpoint();
            int vertex = reached.getInt(i);
            if (longest != null && NumberHelper.compare(depths[vertex] + 1, longest) > 0) {
                return;
            }
            for (int side = 0; side < links.length; side++) {
                for (int slot = links[side].starts[vertex]; slot < links[side].starts[vertex + 1]; slot++) {
                    follow(vertex, side, slot);
                }
            }
        }
    }

    private void reach(int vertex, int depth) {
        depths[vertex] = depth;
        lastArrivals[vertex] = NONE;
        reached.add(vertex);
        deepest = Math.max(deepest, depth);
    }

    private void follow(int vertex, int side, int slot) {
        int next = links[side].neighbours[slot];
        if (depths[next] == NONE) {
            reach(next, depths[vertex] + 1);
        } else if (depths[next] <= depths[vertex] || (!withEdges && origins.getInt(lastArrivals[next]) == vertex)) {
            // Either this way is longer, or it is a parallel edge, which gives the same list of vertices.
            return;
        }
        earlierArrivals.add(lastArrivals[next]);
        lastArrivals[next] = origins.size();
        origins.add(vertex);
        sides.add(side);
        slots.add(slot);
    }

    private boolean isTarget(int vertex) {
        if (!tested.get(vertex)) {
            tested.set(vertex);
            targets.set(vertex, targetTest.test(vertex));
        }
        return targets.get(vertex);
    }

    /** Counts through the choices of an arrival for each hop, as an odometer does, with the first hop turning fastest. */
    private void addPathsTo(int target, List<Path> into) {
        int hops = depths[target];
        int[] chosen = new int[hops];
        int turned = hops;
        while (true) {
            crew.checkpoint();
            for (int hop = turned - 1; hop >= 0; hop--) {
                chosen[hop] = lastArrivals[hop == hops - 1 ? target : origins.getInt(chosen[hop + 1])];
            }
            into.add(pathOf(chosen, target));
            turned = 0;
            while (turned < hops && earlierArrivals.getInt(chosen[turned]) == NONE) {
                turned++;
            }
            if (turned == hops) {
                return;
            }
            chosen[turned] = earlierArrivals.getInt(chosen[turned]);
        }
    }

    private Path pathOf(int[] arrivals, int target) {
        Path path = ImmutablePath.make();
        for (int arrival : arrivals) {
            int origin = origins.getInt(arrival);
            path = extend(path, graph.vertex(origin));
            if (withEdges) {
                path = extend(path, new ArrayEdge(graph, links[sides.getInt(arrival)], origin, slots.getInt(arrival)));
            }
        }
        return extend(path, graph.vertex(target));
    }

    private static Path extend(Path path, Element element) {
        return path.extend(ReferenceFactory.detach(element), Collections.emptySet());
    }
}
