package io.tva.engine.tx;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.Names;
import io.tva.engine.time.Versions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A vertex's edges in a {@link PendingSnapshot}: the committed ones that are not dropped, then the new ones. */
final class PendingAdjacency implements AdjacencyCursor {
    private final AdjacencyCursor old;
    private final int firstNewVertex;
    private final WriteSet writes;
    private final NewEdges newEdges;

    private Direction direction = Direction.OUT;
    private int label;
    private List<Pending> fresh = List.of();
    private int freshCount;
    private int nextFresh;
    /** Null while on a committed edge. */
    private @Nullable Pending current;

    PendingAdjacency(AdjacencyCursor old, int firstNewVertex, WriteSet writes, NewEdges newEdges) {
        this.old = old;
        this.firstNewVertex = firstNewVertex;
        this.writes = writes;
        this.newEdges = newEdges;
    }

    @Override
    public void openTowards(int vertex, int neighbour, Direction direction, int label, long from, long to) {
        // A new vertex has no committed edges. Another commit may have used its provisional handle meanwhile, so the
        // committed cursor is opened on an empty range of versions.
        boolean committed = vertex < firstNewVertex && neighbour < firstNewVertex;
        old.openTowards(vertex, neighbour, direction, label, writes.snapshot, writes.snapshot + (committed ? 1 : 0));
        this.direction = direction;
        this.label = label;
        fresh = newEdges.at(vertex, neighbour, direction);
        freshCount = fresh.size();
        nextFresh = 0;
        current = null;
    }

    @Override
    public void prefetch(int[] vertices, int first, int end, Direction direction, int label) {
        old.prefetch(vertices, first, end, direction, label);
    }

    @Override
    public boolean next() {
        while (old.next()) {
            if (!writes.touchesCommitted() || !writes.isDroppedHere(old.edge())) {
                return true;
            }
        }
        while (nextFresh < freshCount) {
            current = fresh.get(nextFresh++);
            if (!current.dropped && (label == Names.ANY || label == current.label)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public int edge() {
        return current == null ? old.edge() : current.handle;
    }

    @Override
    public int neighbour() {
        return current == null ? old.neighbour() : direction == Direction.OUT ? current.in : current.out;
    }

    @Override
    public long start() {
        return writes.get(edge()) == null ? old.start() : writes.snapshot + 1;
    }

    @Override
    public long end() {
        return Versions.OPEN;
    }

    @Override
    public long count() {
        return (writes.touchesCommitted() ? 0 : old.count()) + (isPlain() ? 0 : AdjacencyCursor.super.count());
    }

    @Override
    public int fill(boolean neighbours, int[] into, int at, int limit) {
        int filled = writes.touchesCommitted() ? at : old.fill(neighbours, into, at, limit);
        return isPlain() ? filled : AdjacencyCursor.super.fill(neighbours, into, filled, limit);
    }

    /** Whether the committed edges are the whole answer. */
    private boolean isPlain() {
        return freshCount == 0 && !writes.touchesCommitted();
    }
}
