package io.tva.engine.full;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import org.jspecify.annotations.Nullable;

/**
 * Scans a vertex's {@link Link}s, from the {@link LinkCache} or else a batch at a time. Then it seeks past other neighbours when one is wanted, and past runs of
 * parallel edges that were created too late or dropped too early. An edge's versions are looked up only if it has
 * several, and then only when a lifecycle is asked for or the range may hold more than one.
 */
final class LinkCursor implements AdjacencyCursor {
    private static final int FIRST_BATCH = 128;
    private static final int LATER_BATCHES = 1024;

    /** A seek costs about as much as this many steps. */
    private static final int MISSES_BEFORE_SEEKING = 4;

    private static final Links NO_LINKS = new Links();
    private static final int NOWHERE = -1;
    private static final int NEWEST = Integer.MAX_VALUE;

    private final FullSnapshot snapshot;
    private final Elements edges;
    private Links batch = NO_LINKS;

    private Direction direction = Direction.OUT;
    private int vertex;
    private int wanted;
    private long from;
    private long to;

    /** The length of the prefix that all keys of this scan share: the vertex, and perhaps the label and the neighbour. */
    private int shared;

    private byte @Nullable [] resume;
    private int batchSize;
    private int position;
    private int firstEdge;

    /** The place in the batch that the cursor is on. */
    private int link = NOWHERE;

    private long at;

    LinkCursor(FullSnapshot snapshot, Elements edges) {
        this.snapshot = snapshot;
        this.edges = edges;
    }

    @Override
    public void openTowards(int vertex, int neighbour, Direction direction, int label, long from, long to) {
        this.direction = direction;
        this.vertex = vertex;
        this.wanted = neighbour;
        this.from = snapshot.clamp(from);
        this.to = snapshot.clampEnd(from, to);
        shared = label == Names.ANY ? Keys.ONE_INT : neighbour == Elements.NONE ? Keys.TWO_INTS : Keys.THREE_INTS;
        Links whole = this.to == 0
                ? NO_LINKS
                : neighbour == Elements.NONE
                        ? snapshot.storage.links.get(vertex, direction, label, snapshot.version())
                        : null;
        resume = whole != null ? null : key(label == Names.ANY ? 0 : label, Math.max(neighbour, 0), NEWEST);
        batch = whole != null ? whole : NO_LINKS;
        batchSize = FIRST_BATCH;
        position = 0;
        link = NOWHERE;
    }

    @Override
    public boolean skipEdgesBelow(int edge) {
        firstEdge = edge;
        return true;
    }

    @Override
    public boolean next() {
        if (link != NOWHERE && at + 1 < to && batch.wasUpdated(link)) {
            long end = edges.end(edge(), at);
            if (end < to && end < batch.dropped(link)) {
                at = end;
                return true;
            }
        }
        link = NOWHERE;
        while (hasMore()) {
            int candidate = position++;
            if (matches(batch, candidate)) {
                link = candidate;
                at = Math.max(from, batch.created(link));
                return true;
            }
        }
        return false;
    }

    @Override
    public long count() {
        if (to - from != 1) {
            return AdjacencyCursor.super.count();
        }
        long count = 0;
        for (; hasMore(); position = batch.size()) {
            for (int i = position; i < batch.size(); i++) {
                count += matches(batch, i) ? 1 : 0;
            }
        }
        return count;
    }

    @Override
    public int fill(boolean neighbours, int[] into, int first, int limit) {
        if (to - from != 1) {
            return AdjacencyCursor.super.fill(neighbours, into, first, limit);
        }
        int filled = first;
        while (filled < limit && hasMore()) {
            Links links = batch;
            int i = position;
            for (; i < links.size() && filled < limit; i++) {
                if (matches(links, i)) {
                    into[filled++] = neighbours ? links.neighbour(i) : links.edge(i);
                }
            }
            position = i;
        }
        return filled;
    }

    @Override
    public int edge() {
        return batch.edge(link);
    }

    @Override
    public int neighbour() {
        return batch.neighbour(link);
    }

    @Override
    public long start() {
        return batch.wasUpdated(link) ? edges.start(edge(), at) : batch.created(link);
    }

    @Override
    public long end() {
        return batch.wasUpdated(link) ? edges.end(edge(), at) : snapshot.seen(batch.dropped(link));
    }

    private boolean matches(Links links, int index) {
        return links.overlaps(index, from, to) && links.edge(index) >= firstEdge;
    }

    /** Reads the next batch if this one is used up; false at the end. */
    private boolean hasMore() {
        snapshot.storage.database.checkOpen();
        while (position == batch.size()) {
            byte[] first = resume;
            if (first == null) {
                return false;
            }
            batch = new Links();
            position = 0;
            snapshot.storage.database.read(entries -> readBatch(entries, first));
        }
        return true;
    }

    private void readBatch(Database.Entries entries, byte[] first) {
        boolean found = entries.seek(first, shared);
        int misses = 0;
        int lastNeighbour = Elements.NONE;
        for (int steps = 0; found && steps < batchSize; steps++) {
            int label = entries.keyInt(Keys.ONE_INT);
            int neighbour = entries.keyInt(Keys.TWO_INTS);
            if (wanted != Elements.NONE && neighbour != wanted) {
                found = entries.seek(key(neighbour < wanted ? label : label + 1, wanted, NEWEST), shared);
                continue;
            }
            Link candidate = Link.read(entries);
            boolean tooLate = candidate.created() >= to;
            boolean overlaps = !tooLate && candidate.dropped() > from;
            if (overlaps) {
                batch.add(candidate);
            }
            misses = overlaps || neighbour != lastNeighbour ? 0 : misses + 1;
            lastNeighbour = neighbour;
            if (misses < MISSES_BEFORE_SEEKING) {
                found = entries.next();
            } else {
                int edge = tooLate ? edges.createdUpTo(to - 1) - 1 : candidate.skipTo();
                found = entries.seek(key(label, neighbour, edge), shared);
                misses = 0;
            }
        }
        resume = found ? entries.key() : null;
        batchSize = LATER_BATCHES;
    }

    private byte[] key(int label, int neighbour, int edge) {
        return Keys.link(direction, vertex, label, neighbour, edge);
    }
}
