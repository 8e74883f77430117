package io.tva.engine.algorithm;

import io.tva.engine.read.Direction;
import io.tva.engine.read.Elements;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * Weakly connected components, by a union-find that threads share without locks. A parent is always numbered below its child, and
 * only a root is linked, by compare-and-set. So a stale read still gives a vertex of the same component.
 */
public final class Wcc {
    private static final VarHandle PARENTS = MethodHandles.arrayElementVarHandle(int[].class);
    private static final int SAMPLES = 256;

    private final Scope scope;
    private final BitSet living;
    private final int[] parents;

    private Wcc(Scope scope) {
        this.scope = scope;
        living = scope.livingVertices();
        parents = new int[scope.handles()];
        Arrays.setAll(parents, vertex -> vertex);
    }

    /** For each vertex, the handle of the oldest vertex in its component. The scope's directions do not matter. */
    public static VertexValues components(Scope scope) {
        Wcc sets = new Wcc(scope);
        sets.joinEdgesOf(Wcc::isInFirstPass, Direction.OUT);
        int giant = sets.giant();
        if (giant == Elements.NONE) {
            sets.joinEdgesOf(vertex -> !isInFirstPass(vertex), Direction.OUT);
        } else {
            // Vertices in the giant component can be skipped. An edge inside it joins nothing new, and any other edge
            // is
            // found from its end outside, since both directions are read.
            sets.joinEdgesOf(vertex -> sets.root(vertex) != sets.root(giant), Direction.values());
        }
        return scope.snapshot().vertices().isInOrderOfCreation()
                ? VertexValues.of(sets.living, sets::root)
                : sets.byOldest();
    }

    /** In a corrected history a root, which has the lowest handle, need not be the oldest. */
    private VertexValues byOldest() {
        Elements vertices = scope.snapshot().vertices();
        int[] oldest = parents.clone();
        for (int vertex = living.nextSetBit(0); vertex >= 0; vertex = living.nextSetBit(vertex + 1)) {
            int root = root(vertex);
            oldest[root] = vertices.created(vertex) < vertices.created(oldest[root]) ? vertex : oldest[root];
        }
        return VertexValues.of(living, vertex -> oldest[root(vertex)]);
    }

    /** A quarter of the edges is often enough to show a giant component, most of whose edges then need no reading. */
    private static boolean isInFirstPass(int vertex) {
        return vertex / Workers.BLOCK % 4 == 0;
    }

    /** A vertex of a component that seems to hold most vertices, or {@link Elements#NONE}. */
    private int giant() {
        Int2IntOpenHashMap hits = new Int2IntOpenHashMap();
        for (long sample = 0; sample < SAMPLES; sample++) {
            int vertex = living.nextSetBit((int) (sample * parents.length / SAMPLES));
            if (vertex >= 0 && hits.addTo(root(vertex), 1) >= SAMPLES / 2) {
                return vertex;
            }
        }
        return Elements.NONE;
    }

    private void joinEdgesOf(IntPredicate chosen, Direction... directions) {
        Workers.run(parents.length, scope.parallel(), () -> {
            Neighbours neighbours = new Neighbours(scope.following(directions));
            return (from, to) -> {
                for (int vertex = from; vertex < to; vertex++) {
                    if (living.get(vertex) && chosen.test(vertex)) {
                        joinNeighbours(vertex, neighbours);
                    }
                }
            };
        });
    }

    private void joinNeighbours(int vertex, Neighbours neighbours) {
        int root = root(vertex);
        neighbours.open(vertex);
        for (int count = neighbours.nextBatch(); count > 0; count = neighbours.nextBatch()) {
            for (int i = 0; i < count; i++) {
                int other = neighbours.batch[i];
                if (parents[other] != root) {
                    root = join(root, other);
                }
            }
        }
    }

    /** Returns the root that the two then share. */
    private int join(int one, int other) {
        int a = root(one);
        int b = root(other);
        while (a != b) {
            int low = Math.min(a, b);
            int high = Math.max(a, b);
            int found = (int) PARENTS.compareAndExchange(parents, high, high, low);
            if (found == high) {
                return low;
            }
            a = root(low);
            b = root(found);
        }
        return a;
    }

    /** Finds the root, with path halving. */
    private int root(int vertex) {
        int at = vertex;
        while (true) {
            int parent = parents[at];
            int grandparent = parents[parent];
            if (parent == grandparent) {
                return parent;
            }
            parents[at] = grandparent;
            at = grandparent;
        }
    }
}
