package io.tva.engine.history;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.DerivedSnapshot;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Snapshot;

/**
 * A {@link Span} as one static graph: the edges created in it and the vertices alive at some time in it, each id once, as
 * last seen. It copies nothing.
 *
 * <p>It is to be read at the span's last version, and gives the same graph whatever version is asked for. Lifecycles
 * stay true, so an element may have ended before that version: only {@link Elements#isAlive} says what belongs.
 */
public final class CreatedIn extends DerivedSnapshot {
    final Span span;
    /** Where handles ascend in order of creation, the edges created in the span are those from this one on; else NONE. */
    final int firstEdge;

    final Lives vertexLives;
    final Lives edgeLives;

    private final Elements vertices;
    private final Elements edges;

    public CreatedIn(Snapshot history, Span span) {
        super(history);
        this.span = span;
        firstEdge = history.edges().isInOrderOfCreation() ? history.edges().createdUpTo(span.after()) : Elements.NONE;
        vertexLives = new Lives(history.vertices(), span);
        edgeLives = new Lives(history.edges(), span);
        vertices = new CreatedInElements(this, ElementKind.VERTEX, vertexLives);
        edges = new CreatedInElements(this, ElementKind.EDGE, edgeLives);
    }

    public Span span() {
        return span;
    }

    Snapshot history() {
        return history;
    }

    /** Whether an edge was created after the span began. */
    boolean isNew(int edge) {
        return firstEdge != Elements.NONE ? edge >= firstEdge : history.edges().created(edge) > span.after();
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
