package io.tva.engine.full;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Versions;
import io.tva.engine.value.Values;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A {@link FullStorage} as of one version. It holds nothing of RocksDB's: it ignores what is newer than itself. */
final class FullSnapshot implements Snapshot {
    final FullStorage storage;

    private final long version;
    private final FullElements vertices;
    private final FullElements edges;

    private final Commit lastWhenMade;

    FullSnapshot(FullStorage storage, long version) {
        this.storage = storage;
        this.version = version;
        this.lastWhenMade = storage.last();
        this.vertices = new FullElements(this, storage.records(ElementKind.VERTEX));
        this.edges = new FullElements(this, storage.records(ElementKind.EDGE));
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
        return commitAt(existing(committed)).time();
    }

    @Override
    public long versionAt(long time) {
        if (time >= lastWhenMade.time()) {
            return version;
        }
        return clamp(storage.times.versionAt(storage.database, time));
    }

    @Override
    @SuppressWarnings("unchecked") // Transaction.setCommitInfo takes nothing else.
    public Map<String, @Nullable Object> commitInfo(long committed) {
        byte[] stored = storage.database.get(Keys.info(existing(committed)));
        return stored == null ? Map.of() : (Map<String, @Nullable Object>) Values.decode(stored);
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
            case VARIABLE -> new FullElements(this, storage.records(kind));
        };
    }

    @Override
    public int endpoint(int edge, Direction direction) {
        Head head = storage.records(ElementKind.EDGE).head(edge, 0);
        return direction == Direction.OUT ? head.out() : head.in();
    }

    @Override
    public AdjacencyCursor adjacency() {
        storage.database.checkOpen();
        return new LinkCursor(this, edges);
    }

    Commit commitAt(long at) {
        return at == lastWhenMade.version() ? lastWhenMade : storage.times.commitAt(storage.database, at);
    }

    /** A version, or the start of a range, as this snapshot reads it. */
    long clamp(long at) {
        return Math.max(0, Math.min(at, version));
    }

    /** The end of a range as this snapshot reads it; 0 if the range is empty. */
    long clampEnd(long from, long to) {
        return from < to ? Math.max(0, Math.min(to, version + 1)) : 0;
    }

    /** What ended after this snapshot is still open. */
    long seen(long end) {
        return end > version ? Versions.OPEN : end;
    }

    private long existing(long committed) {
        if (committed < 1 || committed > version) {
            throw new IllegalArgumentException("There is no version " + committed + "; the newest is " + version);
        }
        return committed;
    }
}
