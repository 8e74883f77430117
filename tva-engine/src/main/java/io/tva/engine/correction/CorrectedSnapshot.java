package io.tva.engine.correction;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Versions;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The history as it is known at one version. It reads the corrected lives from their stories, and all the others from the
 * stored snapshot, so it costs nothing to make.
 *
 * <p>Its versions are {@link Positions}. A stored handle keeps its meaning, and the ghosts' handles follow the stored ones.
 */
public final class CorrectedSnapshot implements Snapshot {
    final Snapshot stored;
    final Corrections corrections;
    final Positions positions;
    private final CorrectedElements vertices;
    private final CorrectedElements edges;

    public CorrectedSnapshot(Snapshot stored, Corrections corrections) {
        this.stored = stored;
        this.corrections = corrections;
        this.positions = new Positions(stored);
        this.vertices = new CorrectedElements(stored, corrections, positions, ElementKind.VERTEX);
        this.edges = new CorrectedElements(stored, corrections, positions, ElementKind.EDGE);
    }

    @Override
    public long version() {
        return positions.last();
    }

    @Override
    public Horizon horizon() {
        Horizon horizon = stored.horizon();
        return horizon.equals(Horizon.NONE)
                ? horizon
                : new Horizon(Math.min(positions.firstAt(horizon.time()), version()), horizon.time());
    }

    @Override
    public long timeOf(long position) {
        return positions.timeOf(position);
    }

    @Override
    public long versionAt(long time) {
        return time == Long.MIN_VALUE ? 0 : Math.min(positions.lastAt(time), version());
    }

    @Override
    public long nextVersion(long position) {
        long next = positions.ofVersion(stored.nextVersion(positions.versionAt(position)));
        for (ElementKind kind : ElementKind.values()) {
            next = Math.min(next, elements(kind).nextCorrectedEvent(position));
        }
        return next;
    }

    @Override
    public Map<String, @Nullable Object> commitInfo(long position) {
        throw new UnsupportedOperationException("A commit's info is read from the stored snapshot, by its number");
    }

    @Override
    public Snapshot stored() {
        return stored;
    }

    @Override
    public long storedVersion(long position) {
        return positions.versionAt(position);
    }

    /** The time of the first write to an id after a time, or {@link Long#MAX_VALUE}. For the one thread that commits. */
    public long nextWrite(ElementKind kind, Object id, long time) {
        CorrectedElements elements = elements(kind);
        Writes writes = new Writes(elements.reader, corrections.restatements);
        long after = positions.lastAt(time);
        for (int handle : elements.lives(id, after, Versions.OPEN)) {
            Story story = elements.story(handle);
            long first = writes.first(story != null ? story : elements.reader.asStored(handle), after);
            if (first != Versions.OPEN) {
                return timeOf(first);
            }
        }
        return Long.MAX_VALUE;
    }

    @Override
    public Names names() {
        return stored.names();
    }

    @Override
    public CorrectedElements elements(ElementKind kind) {
        return switch (kind) {
            case VERTEX -> vertices;
            case EDGE -> edges;
            case VARIABLE -> new CorrectedElements(stored, corrections, positions, kind);
        };
    }

    @Override
    public int endpoint(int edge, Direction direction) {
        Story story = edges.story(edge);
        if (story == null) {
            return stored.endpoint(edge, direction);
        }
        return vertices.handleOf(
                direction == Direction.OUT ? story.life().out() : story.life().in());
    }

    @Override
    public AdjacencyCursor adjacency() {
        return new CorrectedAdjacency(this);
    }
}
