package io.tva.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.catalog.Catalog;
import io.tva.engine.commit.CommitRecord;
import io.tva.engine.log.CommitLog;
import io.tva.engine.log.SyncMode;
import io.tva.engine.model.Answers;
import io.tva.engine.model.MixedWrites;
import io.tva.engine.persist.HistoryCopy;
import io.tva.engine.persist.StoreCheck;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Snapshot;
import io.tva.engine.replica.Copies;
import io.tva.engine.replica.FakeKafka;
import io.tva.engine.replica.Steps;
import io.tva.engine.storage.Storage;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.tx.Committer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The log has everything: a store that applies its entries in order equals the writer, whatever the modes of the two. */
class ReplicaTest {
    @TempDir
    Path root;

    private final FakeKafka kafka = new FakeKafka();

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("tva.seeds", 9));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void purgesAndErasuresRemoveJustWhatTheyShouldAndAReplicaEqualsTheWriter(long seed) {
        Random random = new Random(seed * 7919);
        MixedWrites writes = new MixedWrites(random.nextLong(), seed % 4 == 3 ? 0 : 3);
        StoreOptions writing =
                options("writer", seed % 3).withClock(writes.clock).withTopic(kafka::connect, false);
        StoreOptions following = options("replica", seed / 3 % 3).withTopic(kafka::connect, true);
        if (seed % 2 == 0) {
            install(writing, writes);
        }
        for (int opening = 0; opening < 2; opening++) {
            try (Store writer = Store.open(writing);
                    Store replica = Store.open(following)) {
                for (int step = 0; step < 40; step++) {
                    Steps.takeOne(writer, writes, random);
                }
                Copies.awaitLevel(replica, writer);

                Answers.of(writer.snapshot()).assertGivenBy(replica.snapshot());
                assertThat(names(replica.snapshot()))
                        .isEqualTo(names(writer.snapshot())
                                .subList(0, writer.storage().definedNames()));
                assertThat(replica.snapshot().horizon())
                        .isEqualTo(writer.snapshot().horizon());
                assertThat(replica.tags().list()).isEqualTo(writer.tags().list());
                assertThat(replica.indexes().definitions())
                        .isEqualTo(writer.indexes().definitions());
                assertThat(StoreCheck.problemsIn(replica.snapshot())).isEmpty();
            }
        }
    }

    @Test
    void aCommitOutOfTurnIsRefusedAndChangesNothing() throws IOException {
        StoreOptions options = StoreOptions.inMemory();
        Committer replica = options.committer(
                options.factory(StorageMode.MEMORY, null).create(Horizon.NONE), Catalog.EMPTY, CommitLog.NONE);
        assertThatThrownBy(() -> replica.apply(new CommitRecord(2, 0, new byte[0], 0)))
                .hasMessage("The commit of version 2 cannot follow version 0");
        replica.apply(new CommitRecord(1, 0, new byte[0], 0));
        replica.asWriter(() -> {});
        assertThat(replica.snapshot().version()).isEqualTo(1);
    }

    @Test
    void aStoreKeepsItsIdentityAndSharesItOnlyWithItsBackups() {
        try (Store other = Store.open(options("other", 0))) {
            try (Store store = Store.open(options("store", 0))) {
                assertThat(store.identity()).isNotEqualTo(other.identity());
                store.backUp(root.resolve("copy"));
            }
        }
        try (Store store = Store.open(options("store", 0));
                Store copy = Store.open(options("copy", 0))) {
            assertThat(copy.identity()).isEqualTo(store.identity());
        }
    }

    private void install(StoreOptions writing, MixedWrites writes) {
        try (Store source = Store.open(StoreOptions.inMemory().withClock(writes.clock));
                Store writer = Store.open(writing)) {
            IntStream.range(0, 10).forEach(i -> {
                var tx = source.begin();
                tx.setCommitTime(MixedWrites.STEP);
                tx.setProperty(ElementKind.VERTEX, tx.addVertex(100L + i, "installed"), "k0", i);
                tx.commit();
            });
            writer.tags().create("empty");
            assertThat(writer.installIfEmpty(factory -> {
                        Storage built = factory.create(Horizon.NONE);
                        HistoryCopy.exact(source.snapshot(), built::apply).catchUp(source.snapshot());
                        return built;
                    }))
                    .isTrue();
            Answers.of(source.snapshot()).assertGivenBy(writer.snapshot());
            assertThat(writer.installIfEmpty(factory -> factory.create(Horizon.NONE)))
                    .isFalse();
        }
    }

    private static List<String> names(Snapshot snapshot) {
        return IntStream.range(0, snapshot.names().size())
                .mapToObj(snapshot.names()::name)
                .toList();
    }

    private StoreOptions options(String name, long mode) {
        return StoreOptions.at(root.resolve(name))
                .withMode(List.of(StorageMode.values()).get((int) mode))
                .withSync(SyncMode.INTERVAL);
    }
}
