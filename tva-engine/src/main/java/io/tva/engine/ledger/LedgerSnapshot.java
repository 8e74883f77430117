package io.tva.engine.ledger;

import io.tva.engine.correction.Correctable;
import io.tva.engine.correction.CorrectedSnapshot;
import io.tva.engine.correction.CorrectionFeed;
import io.tva.engine.correction.Corrections;
import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.CorrectedChange;
import io.tva.engine.read.DerivedSnapshot;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Snapshot;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A {@link LedgerStorage} as of one version. Every snapshot that a store gives out is one. */
public final class LedgerSnapshot extends DerivedSnapshot implements Correctable {
    private final LedgerStorage storage;

    /** Made on first use. Threads that race make equal ones. */
    private volatile @Nullable CorrectedSnapshot corrected;

    LedgerSnapshot(LedgerStorage storage, Snapshot inner) {
        super(inner);
        this.storage = storage;
    }

    /** The snapshot of the storage inside. */
    public Snapshot base() {
        return history;
    }

    @Override
    public Corrections corrections() {
        return storage.corrections;
    }

    @Override
    public CorrectedSnapshot corrected() {
        CorrectedSnapshot made = corrected;
        if (made == null) {
            made = new CorrectedSnapshot(this, storage.corrections);
            corrected = made;
        }
        return made;
    }

    @Override
    public Snapshot byTime() {
        return storage.corrections.anyUpTo(version()) ? corrected() : this;
    }

    @Override
    public Snapshot stored() {
        return this;
    }

    @Override
    public Snapshot upTo(long version) {
        if (version < horizon().version() || version > version()) {
            throw new IllegalArgumentException("There is no version " + version + " to read; the store has those from "
                    + horizon().version() + " to " + version());
        }
        return version == version() ? this : storage.snapshot(version);
    }

    @Override
    public long recorded(long version) {
        long time = timeOf(version);
        return Objects.requireNonNullElse(storage.stamps.of(version).recorded(), time);
    }

    @Override
    public @Nullable String user(long version) {
        return storage.stamps.of(version).user();
    }

    @Override
    public List<CorrectedChange> correctedChanges(long version) {
        return version > horizon().version() ? CorrectionFeed.of(this, version) : List.of();
    }

    @Override
    public boolean hasStoredHandles() {
        return true;
    }

    @Override
    public Elements elements(ElementKind kind) {
        return history.elements(kind);
    }

    @Override
    public int endpoint(int edge, Direction direction) {
        return history.endpoint(edge, direction);
    }

    @Override
    public void endpoints(int[] edges, int count, Direction direction, int[] into) {
        history.endpoints(edges, count, direction, into);
    }

    @Override
    public AdjacencyCursor adjacency() {
        return history.adjacency();
    }
}
