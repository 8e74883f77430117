package io.tva.engine.algorithm;

import io.tva.engine.read.Direction;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Weakly connected components, by a union-find that threads share without locks. A parent is always below its child, and
 * only a root is linked, by compare-and-set. So a stale read still gives a vertex of the same component.
 */
public final class Wcc {
    private static final VarHandle PARENTS = MethodHandles.arrayElementVarHandle(int[].class);

    private final int[] parents;

    private Wcc(int handles) {
        parents = new int[handles];
        Arrays.setAll(parents, vertex -> vertex);
    }

    /** For each vertex, the handle of the oldest vertex in its component. The scope's directions do not matter. */
    public static VertexValues components(Scope scope) {
        BitSet living = scope.livingVertices();
        Wcc sets = new Wcc(scope.handles());
        Workers.run(sets.parents.length, scope.parallel(), () -> {
            Neighbours neighbours = new Neighbours(scope.following(Direction.OUT));
            return (from, to) -> {
                for (int vertex = from; vertex < to; vertex++) {
                    if (living.get(vertex)) {
                        sets.joinNeighbours(vertex, neighbours);
                    }
                }
            };
        });
        return VertexValues.of(living, sets::root);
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

    /** Halves the path on its way. */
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
