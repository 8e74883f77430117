package io.tva.engine.tx;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The present as one transaction sees it: its snapshot overlaid with its writes, as if they were the next version.
 * Unlike other snapshots it changes with those writes, is for one thread, and answers only about that one version.
 */
final class PendingSnapshot implements Snapshot {
    private final Snapshot base;
    private final WriteSet vertexWrites;
    private final WriteSet edgeWrites;
    private final Elements vertices;
    private final Elements edges;
    private final Supplier<WriteSet> variables;
    private @Nullable NewEdges newEdges;

    PendingSnapshot(Snapshot base, WriteSet vertexWrites, WriteSet edgeWrites, Supplier<WriteSet> variables) {
        this.base = base;
        this.vertexWrites = vertexWrites;
        this.edgeWrites = edgeWrites;
        this.vertices = new PendingElements(vertexWrites);
        this.edges = new PendingElements(edgeWrites);
        this.variables = variables;
    }

    @Override
    public long version() {
        return base.version() + 1;
    }

    @Override
    public Horizon horizon() {
        return base.horizon();
    }

    @Override
    public long timeOf(long version) {
        return base.timeOf(version);
    }

    @Override
    public long versionAt(long time) {
        return base.versionAt(time);
    }

    @Override
    public Map<String, @Nullable Object> commitInfo(long version) {
        return base.commitInfo(version);
    }

    @Override
    public boolean hasStoredHandles() {
        return true;
    }

    @Override
    public Names names() {
        return base.names();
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
            return base.endpoint(edge, direction);
        }
        Pending pending = requireNonNull(edgeWrites.get(edge));
        return direction == Direction.OUT ? pending.out : pending.in;
    }

    @Override
    public AdjacencyCursor adjacency() {
        if (newEdges == null) {
            newEdges = new NewEdges(edgeWrites.created);
        }
        return new PendingAdjacency(base.adjacency(), vertexWrites.firstNew, edgeWrites, newEdges);
    }
}
