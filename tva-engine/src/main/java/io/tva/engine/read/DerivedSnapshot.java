package io.tva.engine.read;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Another view of the elements of some history, which has that history's commits, times and names. */
public abstract class DerivedSnapshot implements Snapshot {
    protected final Snapshot history;

    protected DerivedSnapshot(Snapshot history) {
        this.history = history;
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
    public long nextVersion(long version) {
        return history.nextVersion(version);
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
    public Snapshot stored() {
        return history.stored();
    }

    @Override
    public long storedVersion(long version) {
        return history.storedVersion(version);
    }
}
