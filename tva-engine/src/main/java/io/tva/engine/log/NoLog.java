package io.tva.engine.log;

import io.tva.engine.catalog.Directive;
import io.tva.engine.commit.CommitRecord;
import io.tva.engine.disk.DiskTask;
import io.tva.engine.read.Snapshot;
import java.io.IOException;
import java.util.function.Consumer;

/** Keeps nothing, for a graph without a directory. */
final class NoLog implements CommitLog, CommitLog.Stage {
    @Override
    public void append(CommitRecord record) {}

    @Override
    public void append(Directive directive) {}

    @Override
    public void skipTo(Snapshot installed, DiskTask switchOver) throws IOException {
        switchOver.run();
    }

    @Override
    public void awaitDurable(long version) {}

    @Override
    public Stage stage(long firstVersion) {
        return this;
    }

    @Override
    public boolean canResume() {
        return true;
    }

    @Override
    public CommitLog resume() {
        return this;
    }

    @Override
    public void onFailure(Consumer<IOException> listener) {}

    @Override
    public void shipTo(Shipper shipper) {
        throw new UnsupportedOperationException("Only a store with a directory can replicate");
    }

    @Override
    public void startFile(long firstVersion) {}

    @Override
    public void commit() {}

    @Override
    public void close() {}
}
