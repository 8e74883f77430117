package io.tva.engine.full;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Scans a vertex's {@link Link}s, a batch at a time. It seeks past other neighbours when one is wanted, and past runs of
 * parallel edges that were created too late or dropped too early. An edge's versions are looked up only if it has
 * several, and then only when a lifecycle is asked for or the range may hold more than one.
 */
final class LinkCursor implements AdjacencyCursor {
    private static final int FIRST_BATCH = 128;
    private static final int LATER_BATCHES = 1024;

    /** A seek costs about as much as this many steps. */
    private static final int MISSES_BEFORE_SEEKING = 4;

    private static final int NEWEST = Integer.MAX_VALUE;

    private final FullSnapshot snapshot;
    private final Elements edges;
    private final List<Link> batch = new ArrayList<>();

    private Direction direction = Direction.OUT;
    private int vertex;
    private int wanted;
    private long from;
    private long to;

    /** How much of a key is fixed: the vertex, and perhaps the label and the neighbour. */
    private int shared;

    private byte @Nullable [] resume;
    private int batchSize;
    private int position;
    private @Nullable Link link;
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
        resume = this.to == 0 ? null : key(label == Names.ANY ? 0 : label, Math.max(neighbour, 0), NEWEST);
        batchSize = FIRST_BATCH;
        batch.clear();
        position = 0;
        link = null;
    }

    @Override
    public boolean next() {
        if (link != null && link.updated() && at + 1 < to) {
            long end = edges.end(link.edge(), at);
            if (end < to && end < link.dropped()) {
                at = end;
                return true;
            }
        }
        link = null;
        while (position == batch.size()) {
            byte[] first = resume;
            if (first == null) {
                return false;
            }
            batch.clear();
            position = 0;
            snapshot.storage.database.read(entries -> readBatch(entries, first));
        }
        link = batch.get(position++);
        at = Math.max(from, link.created());
        return true;
    }

    @Override
    public int edge() {
        return current().edge();
    }

    @Override
    public int neighbour() {
        return current().neighbour();
    }

    @Override
    public long start() {
        return current().updated() ? edges.start(edge(), at) : current().created();
    }

    @Override
    public long end() {
        return current().updated()
                ? edges.end(edge(), at)
                : snapshot.seen(current().dropped());
    }

    private Link current() {
        return Objects.requireNonNull(link);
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
