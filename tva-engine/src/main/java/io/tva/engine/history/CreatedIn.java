package io.tva.engine.history;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Span} as one static graph: the edges created in it and the vertices alive at some time in it, each id once, as
 * last seen. It copies nothing.
 *
 * <p>It is to be read at the span's last version, and gives the same graph whatever version is asked for. Lifecycles
 * stay true, so an element may have ended before that version: only {@link Elements#isAlive} says what belongs.
 */
public final class CreatedIn implements Snapshot {
    final Snapshot history;
    final Span span;
    /** Handles ascend in order of creation, so the edges created in the span are those from this one on. */
    final int firstEdge;

    final Lives vertexLives;
    final Lives edgeLives;

    private final Elements vertices;
    private final Elements edges;

    public CreatedIn(Snapshot history, Span span) {
        this.history = history;
        this.span = span;
        firstEdge = history.edges().createdUpTo(span.after());
        vertexLives = new Lives(history.vertices(), span);
        edgeLives = new Lives(history.edges(), span);
        vertices = new CreatedInElements(this, ElementKind.VERTEX, vertexLives);
        edges = new CreatedInElements(this, ElementKind.EDGE, edgeLives);
    }

    public Span span() {
        return span;
    }

    @Override
    public long version() {
        return history.version();
    }

    @Override
    public Horizon horizon() {
        return history.horizon();
    }

    @Override
    public long timeOf(long version) {
        return history.timeOf(version);
    }

    @Override
    public long versionAt(long time) {
        return history.versionAt(time);
    }

    @Override
    public Map<String, @Nullable Object> commitInfo(long version) {
        return history.commitInfo(version);
    }

    @Override
    public Names names() {
        return history.names();
    }

    @Override
    public Elements elements(ElementKind kind) {
        return switch (kind) {
            case VERTEX -> vertices;
            case EDGE -> edges;
            case VARIABLE -> history.elements(kind);
        };
    }

    @Override
    public int endpoint(int edge, Direction direction) {
        return vertexLives.last(history.endpoint(edge, direction));
    }

    @Override
    public AdjacencyCursor adjacency() {
        return new CreatedInAdjacency(this);
    }
}
