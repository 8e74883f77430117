package io.tva.engine.algorithm;

import io.tva.engine.history.Lives;
import io.tva.engine.history.Span;
import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Elements;
import io.tva.engine.read.ScanInterruptedException;
import io.tva.engine.read.Snapshot;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Earliest arrivals over the edges created in a span, where each hop is strictly later than the one before. An edge is an
 * event at its creation, so it counts even if it was dropped since. A vertex is identified by its id,
 * even if it was dropped and added again.
 *
 * <p>Arrivals are settled in order of time. Under a limit on hops a later
 * arrival still matters if it took fewer hops, so a vertex's edges are followed again whenever its hop count improves.
 */
public final class Reach {
    /** In place of a limit on hops. */
    public static final int ANY_HOPS = Integer.MAX_VALUE;

    /** The last hop of a route. Not a record, whose equality would recurse along the whole route. */
    public static final class Hop {
        public final @Nullable Hop previous;
        public final int edge;
        /** The vertices that it leaves and reaches, as they were when the edge was created. */
        public final int from;

        public final int to;

        private final int count;

        /** Orders edges by creation: the handle where handles ascend so, and else the version. */
        private final long order;
        /** The one handle that represents the id of {@link #to}, which has several if it was dropped and added again. */
        private final int vertex;

        private Hop(@Nullable Hop previous, int edge, long order, int from, int to, int count, int vertex) {
            this.order = order;
            this.previous = previous;
            this.edge = edge;
            this.from = from;
            this.to = to;
            this.count = count;
            this.vertex = vertex;
        }
    }

    private final Snapshot history;
    private final Span span;
    private final int maxHops;
    private final Lives lives;
    private final Neighbours neighbours;
    private final Queue<Hop> queue =
            new PriorityQueue<>(Comparator.<Hop>comparingLong(hop -> hop.order).thenComparingInt(hop -> hop.count));
    /** The fewest hops of each vertex's settled arrivals. */
    private final Int2IntMap settled = new Int2IntOpenHashMap();
    /** The earliest arrival that has been queued for each vertex, which keeps most others out of the queue. */
    private final Int2ObjectMap<Hop> earliest = new Int2ObjectOpenHashMap<>();

    /** The scope is at the span's last version. A source that was not alive in the span reaches nothing. */
    public Reach(Scope scope, Span span, Object sourceId, int maxHops) {
        this.span = span;
        this.maxHops = maxHops;
        history = scope.snapshot();
        lives = new Lives(history.vertices(), span);
        neighbours = new Neighbours(scope);
        settled.defaultReturnValue(Integer.MAX_VALUE);
        int source = lives.find(sourceId);
        if (source != Elements.NONE) {
            settled.put(source, 0);
            leave(source, null, span.after());
        }
    }

    /** The earliest route to the next vertex other than the source, in order of arrival; null when there is none. */
    public @Nullable Hop next() {
        for (Hop hop = queue.poll(); hop != null; hop = queue.poll()) {
            ScanInterruptedException.check();
            if (hop.count < settled.get(hop.vertex)) {
                boolean first = settled.put(hop.vertex, hop.count) == Integer.MAX_VALUE;
                long time = history.timeOf(history.edges().created(hop.edge));
                leave(hop.vertex, hop, history.versionAt(time));
                if (first) {
                    return hop;
                }
            }
        }
        return null;
    }

    /** Queues the edges of a vertex that were created after a version. */
    private void leave(int vertex, @Nullable Hop arrival, long after) {
        // Without a limit all routes count as equally long, and only the earliest arrival is settled.
        int count = arrival == null || maxHops == ANY_HOPS ? 1 : arrival.count + 1;
        if (count > maxHops || after >= span.upTo()) {
            return;
        }
        Elements edges = history.edges();
        boolean byHandle = edges.isInOrderOfCreation();
        long first = byHandle ? edges.createdUpTo(after) : after + 1;
        AdjacencyCursor edge = neighbours.cursor;
        for (int life : lives.all(vertex)) {
            neighbours.openSince(life, Math.max(after + 1, span.first()));
            while (neighbours.nextEdge()) {
                long order = byHandle ? edge.edge() : edges.created(edge.edge());
                if (order >= first) {
                    int to = edge.neighbour();
                    offer(new Hop(
                            arrival,
                            edge.edge(),
                            order,
                            life,
                            to,
                            count,
                            edge.end() > span.upTo() ? to : lives.last(to)));
                }
            }
        }
    }

    private void offer(Hop hop) {
        if (hop.count >= settled.get(hop.vertex)) {
            return;
        }
        Hop rival = earliest.get(hop.vertex);
        if (rival == null || hop.order < rival.order) {
            earliest.put(hop.vertex, hop);
            queue.add(hop);
        } else if (hop.count < rival.count) {
            queue.add(hop);
        }
    }
}
