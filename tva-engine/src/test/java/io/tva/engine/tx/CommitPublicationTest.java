package io.tva.engine.tx;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.catalog.Directive;
import io.tva.engine.commit.CommitRecord;
import io.tva.engine.disk.DiskTask;
import io.tva.engine.log.CommitLog;
import io.tva.engine.log.Shipper;
import io.tva.engine.memory.MemoryFactory;
import io.tva.engine.model.Race;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Snapshot;
import io.tva.engine.simd.Kernels;
import io.tva.engine.storage.Storage;
import io.tva.engine.storage.Tuning;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A version is published after it is applied and durable, and the published version never goes back. */
@Tag("interleavings")
class CommitPublicationTest {
    @Test
    void aSnapshotHasAllOfACommitOrNoneAndOnlyWhatIsDurable() {
        Race.explore(this, () -> {
            CountingLog log = new CountingLog();
            Committer committer = committer(log);
            Transaction tx = addingAVertex(committer);
            tx.addVertex(null, "v");
            return new Race<>(
                    tx::commit,
                    () -> {
                        Snapshot now = committer.snapshot();
                        long version = now.version();
                        return List.of(
                                version, (long) now.vertices().createdUpTo(version), Math.min(version, log.durable));
                    },
                    seen -> assertThat(seen).isIn(List.of(0L, 0L, 0L), List.of(1L, 2L, 1L)));
        });
    }

    @Test
    void aSlowCommitterDoesNotTakeBackALaterCommit() {
        Race.explore(this, () -> {
            Committer committer = committer(new CountingLog());
            Transaction one = addingAVertex(committer);
            Transaction other = addingAVertex(committer);
            return new Race<>(
                    one::commit, () -> other.commit() <= committer.snapshot().version(), seesItsOwn -> {
                        assertThat(seesItsOwn).isTrue();
                        assertThat(committer.snapshot().version()).isEqualTo(2);
                    });
        });
    }

    private static Transaction addingAVertex(Committer committer) {
        Transaction tx = committer.begin();
        tx.addVertex(null, "v");
        return tx;
    }

    private static Committer committer(CommitLog log) {
        try {
            Storage storage = new MemoryFactory(Kernels.select(false), Tuning.DEFAULT, null).create(Horizon.NONE);
            return new Committer(storage, log, Clock.fixed(Instant.EPOCH, ZoneOffset.UTC));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Keeps only the last version that somebody has waited for. */
    private static final class CountingLog implements CommitLog {
        volatile long durable;

        @Override
        public void append(CommitRecord record) {}

        @Override
        public void append(Directive directive) {}

        @Override
        public void skipTo(Snapshot installed, DiskTask switchOver) {}

        @Override
        public void awaitDurable(long version) {
            durable = version;
        }

        @Override
        public Stage stage(long firstVersion) {
            throw new UnsupportedOperationException();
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
        public void shipTo(Shipper shipper) {}

        @Override
        public void onFailure(Consumer<IOException> listener) {}

        @Override
        public void startFile(long firstVersion) {}

        @Override
        public void close() {}
    }
}
