package io.tva.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.catalog.Directive;
import io.tva.engine.commit.CommitRecord;
import io.tva.engine.disk.DiskTask;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.log.CommitLog;
import io.tva.engine.log.SyncMode;
import io.tva.engine.model.Answers;
import io.tva.engine.model.MixedWrites;
import io.tva.engine.persist.HistoryCopy;
import io.tva.engine.persist.StoreCheck;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.Storage;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.tx.Batch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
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

    private final List<Consumer<Store>> entries = new ArrayList<>();

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("tva.seeds", 9));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void purgesAndErasuresRemoveJustWhatTheyShouldAndAReplicaEqualsTheWriter(long seed) {
        Random random = new Random(seed * 7919);
        MixedWrites writes = new MixedWrites(random.nextLong(), seed % 4 == 3 ? 0 : 3);
        StoreOptions writing =
                options("writer", seed % 3).withClock(writes.clock).withLog(Tap::new);
        StoreOptions following = options("replica", seed / 3 % 3);
        if (seed % 2 == 0) {
            install(writing, writes);
        }
        for (int opening = 0; opening < 2; opening++) {
            try (Store writer = Store.open(writing);
                    Store replica = Store.open(following)) {
                for (int step = 0; step < 40; step++) {
                    step(writer, writes, random);
                }
                entries.forEach(entry -> entry.accept(replica));
                entries.clear();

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
    void aCommitOutOfTurnIsRefusedAndChangesNothing() {
        try (Store replica = Store.open(StoreOptions.inMemory())) {
            assertThatThrownBy(() -> replica.apply(new CommitRecord(2, 0, new byte[0], 0)))
                    .hasMessage("The commit of version 2 cannot follow version 0");
            replica.apply(new CommitRecord(1, 0, new byte[0], 0));
            assertThat(replica.snapshot().version()).isEqualTo(1);
        }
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

    private static void step(Store store, MixedWrites writes, Random random) {
        Snapshot before = store.snapshot();
        int choice = before.version() < 8 ? Integer.MAX_VALUE : random.nextInt(24);
        if (choice == 0) {
            long time = before.timeOf(Math.max(1, before.version() - random.nextInt(20)));
            Answers.of(before, store.purge(time, true), Set.of(), Set.of()).assertGivenBy(store.snapshot());
        } else if (choice == 1) {
            Set<Long> vertices = Set.of((long) random.nextInt(MixedWrites.IDS + 2));
            Set<Long> edges = Set.of((long) random.nextInt(3 * MixedWrites.IDS));
            store.erase(vertices, edges);
            Answers.of(before, before.horizon(), vertices, edges).assertGivenBy(store.snapshot());
        } else if (choice == 2) {
            String name = "tag" + random.nextInt(3);
            if (!store.tags().drop(name)) {
                store.tags().create(name);
            }
        } else if (choice == 3) {
            IndexDefinition index = new IndexDefinition(ElementKind.VERTEX, "k" + random.nextInt(2));
            if (!store.indexes().drop(index)) {
                store.indexes().create(index);
            }
        } else if (choice == 4 || choice == 5) {
            try (Batch batch = store.beginBatch()) {
                IntStream.range(0, 3).forEach(i -> writes.commit(batch.begin()));
                if (choice == 4) {
                    batch.commit();
                }
            }
        } else if (choice == 6) {
            store.checkpoint();
        } else {
            writes.commit(store.begin());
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

    /** Notes each entry of a log. */
    private final class Tap implements CommitLog {
        private final CommitLog log;

        Tap(CommitLog log) {
            this.log = log;
        }

        @Override
        public void append(CommitRecord record) {
            log.append(record);
            entries.add(replica -> replica.apply(record));
        }

        @Override
        public void append(Directive directive) throws IOException {
            log.append(directive);
            entries.add(replica -> replica.apply(directive));
        }

        @Override
        public void awaitDurable(long version) throws IOException {
            log.awaitDurable(version);
        }

        @Override
        public Stage stage(long firstVersion) throws IOException {
            Stage stage = log.stage(firstVersion);
            List<CommitRecord> records = new ArrayList<>();
            return new Stage() {
                @Override
                public void append(CommitRecord record) throws IOException {
                    stage.append(record);
                    records.add(record);
                }

                @Override
                public void commit() throws IOException {
                    stage.commit();
                    addAsBatch(records);
                }

                @Override
                public void close() throws IOException {
                    stage.close();
                }
            };
        }

        @Override
        public boolean canResume() {
            return log.canResume();
        }

        @Override
        public CommitLog resume() throws IOException {
            return new Tap(log.resume());
        }

        @Override
        public void onFailure(Consumer<IOException> listener) {
            log.onFailure(listener);
        }

        @Override
        public void startFile(long firstVersion) throws IOException {
            log.startFile(firstVersion);
        }

        @Override
        public void skipTo(Snapshot installed, DiskTask switchOver) throws IOException {
            log.skipTo(installed, switchOver);
            List<CommitRecord> records = new ArrayList<>();
            HistoryCopy.exact(installed, records::add).catchUp(installed);
            addAsBatch(records);
        }

        @Override
        public void close() throws IOException {
            log.close();
        }

        private void addAsBatch(List<CommitRecord> records) {
            entries.add(replica -> {
                try (Batch batch = replica.beginBatch()) {
                    records.forEach(replica::apply);
                    batch.commit();
                }
            });
        }
    }
}
