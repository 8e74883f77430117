package io.tva.engine.replica;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.error.NotWriterException;
import io.tva.engine.error.StoreReadOnlyException;
import io.tva.engine.log.SyncMode;
import io.tva.engine.model.Answers;
import io.tva.engine.model.MixedWrites;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.tx.Transaction;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Three copies go through seeded work, failures, promotions and restarts. The model is what the last writer acknowledged. */
class FailoverModelTest {
    @TempDir
    Path root;

    private final FakeKafka kafka = new FakeKafka();
    private final List<Copy> copies = new ArrayList<>();
    private Random random;
    private MixedWrites writes;
    private Copy writer;
    private int folders;

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("tva.seeds", 4)).map(seed -> seed + Long.getLong("tva.seed", 0));
    }

    @AfterEach
    void close() {
        copies.forEach(copy -> copy.store.close());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void nothingAcknowledgedIsLostAndEveryCopyEndsEqual(long seed) {
        random = new Random(seed * 104729);
        writes = new MixedWrites(random.nextLong(), 3);
        for (int i = 0; i < 3; i++) {
            copies.add(new Copy(List.of(StorageMode.values()).get((int) (seed + i) % 3), i > 0));
        }
        writer = copies.get(0);
        for (int round = 0; round < 12; round++) {
            IntStream.range(0, 6).forEach(step -> Steps.takeOne(writer.store, writes, random));
            Answers acknowledged = Answers.of(writer.store.snapshot());
            if (!upset((round + (int) seed) % 6)) {
                acknowledged.assertGivenBy(writer.store.snapshot());
            }
            assertThat(copies).filteredOn(copy -> copy.store.takesWrites()).containsExactly(writer);
        }
        copies.stream().filter(copy -> copy != writer).forEach(copy -> Copies.assertLevel(copy.store, writer.store));
    }

    /** Returns whether a commit was stored. */
    private boolean upset(int how) {
        Copy other = copies.get((copies.indexOf(writer) + 1 + random.nextInt(2)) % 3);
        switch (how) {
            case 0, 3 -> {
                return failOneCommit(List.of(FakeKafka.Fault.values()).get(random.nextInt(3)));
            }
            case 1 -> promote(other);
            case 2 -> {
                writer.reopen(false);
                other.reopen(random.nextBoolean());
            }
            case 4 -> failOverAndRestart(other);
            default -> reseed(other);
        }
        return false;
    }

    private boolean failOneCommit(FakeKafka.Fault fault) {
        long before = writer.store.snapshot().version();
        String key = "new" + before;
        kafka.inject(fault);
        assertThatThrownBy(() -> Copies.write(writer.store, 0L, key, 1))
                .isInstanceOf(StoreReadOnlyException.class)
                .hasMessageContaining(
                        fault == FakeKafka.Fault.LOSES_THE_RECORDS ? "Nothing was stored" : "may have been stored");
        Copies.await(writer.store::takesWrites);
        boolean stored = fault == FakeKafka.Fault.LOSES_THE_ANSWER;
        assertThat(writer.store.snapshot().version()).isEqualTo(stored ? before + 1 : before);
        if (stored) {
            assertThat(Copies.read(writer.store, 0L, key)).isEqualTo(1);
        }
        return stored;
    }

    private void promote(Copy successor) {
        Copy old = writer;
        Transaction unfinished = old.store.begin();
        unfinished.addVertex("unfinished", "a label that only this copy knows " + folders++);
        assertThat(successor.store.node().promote()).isTrue();
        writer = successor;
        assertThatThrownBy(unfinished::commit).isInstanceOfAny(StoreReadOnlyException.class, NotWriterException.class);
        Copies.await(() -> old.store.node().status().isReplica());
        Copies.await(successor.store::takesWrites);
    }

    /** The old writer hears nothing of the promotion, and is restarted as the writer that it was. */
    private void failOverAndRestart(Copy successor) {
        Copy old = writer;
        old.link.isCut = true;
        assertThat(successor.store.node().promote()).isTrue();
        writer = successor;
        assertThatThrownBy(() -> Copies.write(old.store, "lost", "k", 1)).isInstanceOf(StoreReadOnlyException.class);
        int fences = kafka.fences();
        old.reopen(false);
        assertThat(old.store.node().status().isReplica()).isTrue();
        assertThat(kafka.fences()).isEqualTo(fences);
    }

    /** Retention deletes all that the copies have, and one of them starts again from a backup. */
    private void reseed(Copy copy) {
        int needless = kafka.size();
        copies.stream().filter(each -> each != writer).forEach(each -> Copies.awaitLevel(each.store, writer.store));
        kafka.deleteBefore(needless);
        copy.folder = root.resolve("copy" + folders++);
        writer.store.backUp(copy.folder);
        copy.reopen(true);
    }

    private final class Copy {
        Path folder = root.resolve("copy" + folders++);
        FakeKafka.Link link;
        Store store;

        Copy(StorageMode mode, boolean replica) {
            store = Store.open(options(replica).withMode(mode));
        }

        void reopen(boolean replica) {
            assertThat(Copies.isHalted(store)).isFalse();
            store.close();
            store = Store.open(options(replica));
        }

        private StoreOptions options(boolean replica) {
            link = kafka.connect();
            return StoreOptions.at(folder)
                    .withSync(SyncMode.INTERVAL)
                    .withClock(writes.clock)
                    .withTopic(() -> link, replica);
        }
    }
}
