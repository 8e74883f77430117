package io.tva.engine.correction;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.time.Versions;
import it.unimi.dsi.fastutil.longs.LongArrays;

/** A vertex's edges in a {@link CorrectedSnapshot}: those of its stored list that hold, and then its {@link LateEdges}. */
final class CorrectedAdjacency implements AdjacencyCursor {
    private final LateTopology topology;
    private final CorrectedElements vertices;
    private final CorrectedElements edges;
    private final Positions positions;
    private final AdjacencyCursor stored;
    private final long known;

    private long from = -1;
    private long to;
    private long storedFrom;
    private long storedTo;
    private int label;
    private int wanted;

    /** Whether corrected edges come only from the late list. They do in a range, where their versions may differ. */
    private boolean masked;

    private boolean onStored;
    private long[] entries = LongArrays.EMPTY_ARRAY;
    private int nextEntry;
    private int entriesEnd;
    private int edge;
    private int neighbour;

    /** A position in the present late edge's version, or {@link Versions#OPEN} before the first. */
    private long at;

    CorrectedAdjacency(CorrectedSnapshot snapshot) {
        topology = snapshot.corrections.topology;
        vertices = snapshot.elements(ElementKind.VERTEX);
        edges = snapshot.elements(ElementKind.EDGE);
        positions = snapshot.positions;
        stored = snapshot.stored.adjacency();
        known = snapshot.stored.version();
    }

    @Override
    public void openTowards(int vertex, int neighbour, Direction direction, int label, long from, long to) {
        if (from != this.from || to != this.to) {
            this.from = from;
            this.to = to;
            storedFrom = positions.versionAt(from);
            storedTo = positions.endOfRange(from, to);
        }
        this.label = label;
        wanted = neighbour;
        int ref = vertices.refOf(vertex);
        onStored = ref >= 0 && (neighbour == Elements.NONE || vertices.refOf(neighbour) >= 0);
        if (onStored) {
            stored.openTowards(vertex, neighbour, direction, label, storedFrom, storedTo);
        }
        LateEdges late = from < to ? topology.at(ref, direction) : null;
        masked = late != null && (from + 1 < to || late.isMasked(known));
        nextEntry = 0;
        entriesEnd = late == null ? 0 : late.size() * LateEdges.STRIDE;
        entries = late == null ? entries : late.entries();
        at = Versions.OPEN;
    }

    @Override
    public void prefetch(int[] handles, int first, int end, Direction direction, int label) {
        // As with a transaction's new vertices, a handle that the stored topology lacks is harmless here.
        stored.prefetch(handles, first, end, direction, label);
    }

    @Override
    public boolean next() {
        while (onStored && stored.next()) {
            if (!masked || edges.story(stored.edge()) == null) {
                return true;
            }
        }
        onStored = false;
        return nextVersion() || nextLateEdge();
    }

    @Override
    public int edge() {
        return onStored ? stored.edge() : edge;
    }

    @Override
    public int neighbour() {
        return onStored ? stored.neighbour() : neighbour;
    }

    @Override
    public long start() {
        return isAsStored() ? positions.ofVersion(stored.start()) : edges.start(edge(), onStored ? from : at);
    }

    @Override
    public long end() {
        return isAsStored() ? positions.ofVersion(stored.end()) : edges.end(edge(), onStored ? from : at);
    }

    @Override
    public long count() {
        long count = 0;
        if (onStored && !masked) {
            count = stored.count();
            onStored = false;
        }
        return count + AdjacencyCursor.super.count();
    }

    @Override
    public int fill(boolean neighbours, int[] into, int start, int limit) {
        int position = start;
        if (onStored && !masked) {
            position = stored.fill(neighbours, into, start, limit);
            onStored = position == limit;
        }
        while (position < limit && next()) {
            into[position++] = neighbours ? neighbour() : edge();
        }
        return position;
    }

    private boolean isAsStored() {
        return onStored && (masked || entriesEnd == 0 || edges.story(stored.edge()) == null);
    }

    private boolean nextVersion() {
        if (at >= to - 1) {
            return false;
        }
        long end = edges.end(edge, at);
        at = end < Math.min(to, edges.dropped(edge)) ? end : Versions.OPEN;
        return at != Versions.OPEN;
    }

    private boolean nextLateEdge() {
        long[] all = entries;
        for (int entry = nextEntry; entry < entriesEnd; entry += LateEdges.STRIDE) {
            long first = Math.max(from, all[entry + LateEdges.FROM]);
            boolean surelyAlive = first < all[entry + LateEdges.UNTIL];
            if (first < to && (surelyAlive || masked) && isListed(entry)) {
                long refs = all[entry + LateEdges.REFS];
                edge = edges.handleOf((int) (refs >> Integer.SIZE));
                neighbour = vertices.handleOf((int) refs);
                if ((wanted == Elements.NONE || wanted == neighbour) && (surelyAlive || edges.isAlive(edge, first))) {
                    at = first;
                    nextEntry = entry + LateEdges.STRIDE;
                    return true;
                }
            }
        }
        nextEntry = entriesEnd;
        at = Versions.OPEN;
        return false;
    }

    private boolean isListed(int entry) {
        long added = entries[entry + LateEdges.ADDED];
        return added >> Integer.SIZE <= known
                && known < entries[entry + LateEdges.RETIRED]
                && (label == Names.ANY || label == (int) added);
    }
}
