package io.tva.engine.index;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.log.CommitLog;
import io.tva.engine.memory.MemoryFactory;
import io.tva.engine.model.Race;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Snapshot;
import io.tva.engine.simd.Kernels;
import io.tva.engine.storage.Storage;
import io.tva.engine.storage.Tuning;
import io.tva.engine.tx.Committer;
import io.tva.engine.tx.Transaction;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An index that a reader can find holds every commit up to the reader's snapshot. */
@Tag("interleavings")
class IndexPublicationTest {
    private static final Kernels KERNELS = Kernels.select(false);
    private static final IndexDefinition INDEX = new IndexDefinition(ElementKind.VERTEX, "key");

    /** With 2 entries the array is full and is replaced, and with 3 it has room. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void postingsThatGrowOrEndKeepTheEntriesOfEarlierVersions(int entries) {
        Race.explore(this, () -> {
            Postings postings = new Postings();
            IntStream.range(0, entries).forEach(handle -> postings.add(handle, 1));
            return new Race<>(
                    () -> {
                        postings.add(entries, 2);
                        postings.end(0, 2);
                    },
                    () -> {
                        IntArrayList handles = new IntArrayList();
                        postings.collect(KERNELS, 1, 2, handles);
                        return handles.toIntArray();
                    },
                    seen -> assertThat(seen)
                            .isEqualTo(IntStream.range(0, entries).toArray()));
        });
    }

    @Test
    void aCommitIsIndexedBeforeItIsVisible() {
        Race.explore(this, () -> {
            Committer committer = committer();
            Indexes indexes = committer.indexes();
            indexes.build(INDEX, new CompletableFuture<>());
            Transaction tx = addingAVertex(committer);
            return new Race<>(
                    tx::commit,
                    () -> missing(indexes, committer.snapshot()),
                    missing -> assertThat(missing).isZero());
        });
    }

    @Test
    void aBuildLosesNothingThatIsCommittedMeanwhile() {
        Race.explore(this, () -> {
            Committer committer = committer();
            Indexes indexes = committer.indexes();
            Transaction tx = addingAVertex(committer);
            return new Race<>(() -> indexes.build(INDEX, new CompletableFuture<>()), tx::commit, version -> {
                assertThat(indexes.find(INDEX.kind(), INDEX.key(), committer.snapshot()))
                        .isNotNull();
                assertThat(missing(indexes, committer.snapshot())).isZero();
            });
        });
    }

    @Test
    void anIndexIsNotFoundUntilItIsBuilt() {
        Race.explore(this, () -> {
            Committer committer = committer();
            Indexes indexes = committer.indexes();
            addingAVertex(committer).commit();
            return new Race<>(
                    () -> indexes.build(INDEX, new CompletableFuture<>()),
                    () -> missing(indexes, committer.snapshot()),
                    missing -> assertThat(missing).isZero());
        });
    }

    /** How many of a snapshot's vertices, one for each version, the index lacks. Without an index a query would scan. */
    private static long missing(Indexes indexes, Snapshot snapshot) {
        PropertyIndex index = indexes.find(INDEX.kind(), INDEX.key(), snapshot);
        if (index == null) {
            return 0;
        }
        long version = snapshot.version();
        IntArrayList handles = new IntArrayList();
        index.collect(List.of(KeyRange.equalTo(7)), version, version + 1, Integer.MAX_VALUE, handles);
        return version - handles.size();
    }

    private static Transaction addingAVertex(Committer committer) {
        Transaction tx = committer.begin();
        tx.setProperty(ElementKind.VERTEX, tx.addVertex(null, "v"), INDEX.key(), 7);
        return tx;
    }

    private static Committer committer() {
        try {
            Storage storage = new MemoryFactory(Kernels.select(false), Tuning.DEFAULT, null).create(Horizon.NONE);
            return new Committer(storage, CommitLog.NONE, Clock.fixed(Instant.EPOCH, ZoneOffset.UTC));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
