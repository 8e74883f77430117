package io.tva.io.history;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Versions;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;

/** What a store held before an import, asked by time. All times are epoch microseconds. */
public final class StoredHistory {
    /**
     * One unbroken life of an id.
     *
     * @param end {@link Event#OPEN} if it has none
     */
    public record Life(int handle, long start, long end) {}

    private final Snapshot byTime;
    private final long lastCommit;

    public StoredHistory(Snapshot stored) {
        this.byTime = stored.byTime();
        this.lastCommit = stored.version() == 0 ? Long.MIN_VALUE : stored.timeOf(stored.version());
    }

    /** The time of the last commit, or {@link Long#MIN_VALUE}. */
    public long lastCommit() {
        return lastCommit;
    }

    Snapshot byTime() {
        return byTime;
    }

    /** An id's lives that had not ended before a time, oldest first. */
    public List<Life> lives(ElementKind kind, Object id, long notEndedBefore) {
        if (lastCommit == Long.MIN_VALUE) {
            return List.of();
        }
        Elements elements = byTime.elements(kind);
        List<Life> lives = new ArrayList<>(1);
        for (long from = versionBefore(notEndedBefore); from <= byTime.version(); ) {
            ElementCursor first = elements.versions(id, from, byTime.version() + 1);
            if (!first.next()) {
                break;
            }
            lives.add(life(kind, first.handle()));
            from = elements.dropped(first.handle());
        }
        return lives;
    }

    Life life(ElementKind kind, int handle) {
        Elements elements = byTime.elements(kind);
        return new Life(handle, timeOf(elements.created(handle)), timeOf(elements.dropped(handle)));
    }

    /** The last version before a time, or the oldest that can be read. */
    long versionBefore(long time) {
        return Math.max(byTime.horizon().version(), time == Long.MIN_VALUE ? 0 : byTime.versionAt(time - 1));
    }

    /** The version that shows a life's last state at or before a time. The life must have started by then. */
    long versionOf(ElementKind kind, Life life, long time) {
        return Math.min(byTime.versionAt(time), byTime.elements(kind).dropped(life.handle()) - 1);
    }

    long timeOf(long version) {
        return version == Versions.OPEN ? Event.OPEN : byTime.timeOf(version);
    }

    /** Whether an edge ended at the moment at which one of its vertices did, and so perhaps had no end of its own. */
    boolean endedWithVertex(Life edge) {
        return edge.end() != Event.OPEN
                && (life(ElementKind.VERTEX, byTime.endpoint(edge.handle(), Direction.OUT))
                                        .end()
                                == edge.end()
                        || life(ElementKind.VERTEX, byTime.endpoint(edge.handle(), Direction.IN))
                                        .end()
                                == edge.end());
    }

    /** The distinct edges of a vertex's life that were alive at some time from just before {@code from} to {@code to}. */
    List<Life> edges(Life vertex, long from, long to) {
        long first = versionBefore(from);
        long last = (to == Event.OPEN ? byTime.version() : byTime.versionAt(to)) + 1;
        IntSet handles = new IntLinkedOpenHashSet();
        AdjacencyCursor incident = byTime.adjacency();
        for (Direction direction : Direction.values()) {
            for (incident.open(vertex.handle(), direction, Names.ANY, first, last); incident.next(); ) {
                handles.add(incident.edge());
            }
        }
        return handles.intStream()
                .mapToObj(edge -> life(ElementKind.EDGE, edge))
                .toList();
    }

    boolean startsWithProperties(ElementKind kind, Life life) {
        boolean[] any = {false};
        Elements elements = byTime.elements(kind);
        long at = Math.max(elements.created(life.handle()), byTime.horizon().version());
        elements.properties(life.handle(), at, (key, value) -> any[0] = true);
        return any[0];
    }

    String label(ElementKind kind, Life life) {
        return byTime.names().name(byTime.elements(kind).label(life.handle()));
    }
}
