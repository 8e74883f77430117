package io.tva.engine.tx;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.DerivedSnapshot;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Snapshot;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The present, or the moment of its effective time, as one transaction sees it: its snapshot overlaid with its writes, as if they were the next version.
 * Unlike other snapshots it changes with those writes, is for one thread, and answers only about that one version.
 */
final class PendingSnapshot extends DerivedSnapshot {
    private final WriteSet vertexWrites;
    private final WriteSet edgeWrites;
    private final Elements vertices;
    private final Elements edges;
    private final Supplier<WriteSet> variables;
    private @Nullable NewEdges newEdges;

    PendingSnapshot(Snapshot base, WriteSet vertexWrites, WriteSet edgeWrites, Supplier<WriteSet> variables) {
        super(base);
        this.vertexWrites = vertexWrites;
        this.edgeWrites = edgeWrites;
        this.vertices = new PendingElements(vertexWrites);
        this.edges = new PendingElements(edgeWrites);
        this.variables = variables;
    }

    @Override
    public long version() {
        return vertexWrites.snapshot + 1;
    }

    @Override
    public boolean hasStoredHandles() {
        return history.hasStoredHandles();
    }

    @Override
    public Elements elements(ElementKind kind) {
        return switch (kind) {
            case VERTEX -> vertices;
            case EDGE -> edges;
            case VARIABLE -> new PendingElements(variables.get());
        };
    }

    @Override
    public int endpoint(int edge, Direction direction) {
        if (edge < edgeWrites.firstNew) {
            return history.endpoint(edge, direction);
        }
        Pending pending = requireNonNull(edgeWrites.get(edge));
        return direction == Direction.OUT ? pending.out : pending.in;
    }

    @Override
    public AdjacencyCursor adjacency() {
        if (newEdges == null) {
            newEdges = new NewEdges(edgeWrites.created);
        }
        return new PendingAdjacency(history.adjacency(), vertexWrites.firstNew, edgeWrites, newEdges);
    }
}
