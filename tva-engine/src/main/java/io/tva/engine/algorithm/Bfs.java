package io.tva.engine.algorithm;

import io.tva.engine.read.ScanInterruptedException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** Breadth-first search, a level at a time. */
public final class Bfs implements VertexValues {
    private static final VarHandle WORDS = MethodHandles.arrayElementVarHandle(long[].class);

    private final Scope scope;
    private final Neighbours neighbours;
    /** A bit for each vertex, so that the one random access for each edge stays in cache. */
    private final long[] seen;

    private IntArrayList level = new IntArrayList();
    private int hops;
    private int position = -1;

    private Bfs(Scope scope, int source) {
        this.scope = scope;
        neighbours = new Neighbours(scope);
        seen = new long[scope.handles() / Long.SIZE + 1];
        seen[source >>> 6] = 1L << source;
        level.add(source);
    }

    /** The fewest hops to each vertex that a living source reaches, nearest first. */
    public static VertexValues hops(Scope scope, int source) {
        return new Bfs(scope, source);
    }

    @Override
    public boolean next() {
        if (!level.isEmpty() && ++position == level.size()) {
            // A wide step scans the whole bitmap, so it is kept for large frontiers. A long path would make it
            // quadratic.
            boolean wide = level.size() > Math.max(Workers.BLOCK, seen.length / 16);
            level = wide ? wideStep() : narrowStep();
            position = 0;
            hops++;
        }
        return !level.isEmpty();
    }

    @Override
    public int vertex() {
        return level.getInt(position);
    }

    @Override
    public double value() {
        return hops;
    }

    private IntArrayList narrowStep() {
        IntArrayList found = new IntArrayList();
        for (int i = 0; i < level.size(); i++) {
            ScanInterruptedException.check();
            neighbours.open(level.getInt(i));
            for (int count = neighbours.nextBatch(); count > 0; count = neighbours.nextBatch()) {
                for (int j = 0; j < count; j++) {
                    int next = neighbours.batch[j];
                    if ((seen[next >>> 6] & (1L << next)) == 0) {
                        seen[next >>> 6] |= 1L << next;
                        found.add(next);
                    }
                }
            }
        }
        return found;
    }

    /** Returns the next frontier in order of handle, which is the order in which storage is quickest to read. */
    private IntArrayList wideStep() {
        long[] before = seen.clone();
        Workers.run(level.size(), scope.parallel(), () -> {
            Neighbours own = new Neighbours(scope);
            return (from, to) -> markNeighbours(own, from, to);
        });
        IntArrayList found = new IntArrayList();
        for (int word = 0; word < seen.length; word++) {
            for (long bits = seen[word] & ~before[word]; bits != 0; bits &= bits - 1) {
                found.add(word * Long.SIZE + Long.numberOfTrailingZeros(bits));
            }
        }
        return found;
    }

    private void markNeighbours(Neighbours own, int from, int to) {
        for (int i = from; i < to; i++) {
            own.open(level.getInt(i));
            for (int count = own.nextBatch(); count > 0; count = own.nextBatch()) {
                for (int j = 0; j < count; j++) {
                    int next = own.batch[j];
                    if ((seen[next >>> 6] & (1L << next)) == 0) {
                        long unused = (long) WORDS.getAndBitwiseOr(seen, next >>> 6, 1L << next);
                    }
                }
            }
        }
    }
}
