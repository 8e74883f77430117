package io.tva.engine.memory;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A {@link MemoryStorage} as of one version. It copies nothing: the structures only grow, and it ignores the rest. */
final class MemorySnapshot implements Snapshot {
    private final MemoryStorage storage;
    private final int version;
    private final Elements vertices;
    private final Elements edges;

    MemorySnapshot(MemoryStorage storage, int version) {
        this.storage = storage;
        this.version = version;
        this.vertices = new MemoryElements(storage, storage.table(ElementKind.VERTEX), version);
        this.edges = new MemoryElements(storage, storage.table(ElementKind.EDGE), version);
    }

    @Override
    public long version() {
        return version;
    }

    @Override
    public Horizon horizon() {
        return storage.horizon;
    }

    @Override
    public long timeOf(long committed) {
        return storage.timeline.timeOf(existing(committed));
    }

    @Override
    public long versionAt(long time) {
        return storage.timeline.versionAt(time, version);
    }

    @Override
    @SuppressWarnings("unchecked") // Transaction.setCommitInfo takes nothing else.
    public Map<String, @Nullable Object> commitInfo(long committed) {
        Object info = storage.info(existing(committed));
        return info == null ? Map.of() : (Map<String, @Nullable Object>) info;
    }

    @Override
    public boolean hasStoredHandles() {
        return true;
    }

    @Override
    public Names names() {
        return storage.names;
    }

    @Override
    public Elements elements(ElementKind kind) {
        return switch (kind) {
            case VERTEX -> vertices;
            case EDGE -> edges;
            case VARIABLE -> new MemoryElements(storage, storage.table(kind), version);
        };
    }

    @Override
    public int endpoint(int edge, Direction direction) {
        return (direction == Direction.OUT ? storage.outVertices : storage.inVertices).get(edge);
    }

    @Override
    public void endpoints(int[] handles, int count, Direction direction, int[] into) {
        (direction == Direction.OUT ? storage.outVertices : storage.inVertices).gather(handles, count, into);
    }

    @Override
    public AdjacencyCursor adjacency() {
        storage.checkOpen();
        storage.releaseMigrations();
        return storage.topology.cursor(version);
    }

    private int existing(long committed) {
        if (committed < 1 || committed > version) {
            throw new IllegalArgumentException("There is no version " + committed + "; the newest is " + version);
        }
        return (int) committed;
    }
}
