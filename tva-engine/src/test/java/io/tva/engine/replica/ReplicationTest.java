package io.tva.engine.replica;

import static io.tva.engine.replica.Copies.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.error.ConflictException;
import io.tva.engine.error.NotWriterException;
import io.tva.engine.error.ReplicationException;
import io.tva.engine.error.TvaException;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.log.SyncMode;
import io.tva.engine.model.TestClock;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Horizon;
import io.tva.engine.time.Micros;
import io.tva.engine.tx.Batch;
import io.tva.engine.tx.Transaction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What travels, what a replica refuses, and each way in which a topic can fail to fit a store. */
class ReplicationTest {
    @TempDir
    Path root;

    private FakeKafka kafka = new FakeKafka();
    private final Map<String, FakeKafka.Link> links = new HashMap<>();
    private final TestClock clock = new TestClock(1000);
    private final List<Store> opened = new ArrayList<>();

    @AfterEach
    void close() {
        opened.forEach(Store::close);
    }

    @Test
    void valuesOfEveryLengthAroundAChunksTravelWhole() {
        Store writer = writer("a");
        Store replica = replica("b");
        int room = Chunk.MOST_BYTES - Chunk.HEADER_BYTES;
        try (Batch batch = writer.beginBatch()) {
            for (int length : new int[] {room - 60, 1, room - 45, room - 30, 3 * room, 0, room}) {
                Transaction tx = batch.begin();
                tx.setProperty(ElementKind.VERTEX, tx.addVertex(null, "v"), "text", "x".repeat(length));
                tx.commit();
            }
            batch.commit();
        }
        write(writer, "large", "text", "y".repeat(5 * room));
        Copies.assertLevel(replica, writer);
        Copies.assertLevel(replica("late"), writer);
    }

    @Test
    void anAbandonedBatchNeverReachesTheTopic() {
        Store writer = writer("a");
        try (Batch batch = writer.beginBatch()) {
            Transaction tx = batch.begin();
            tx.addVertex("secret", "v");
            tx.commit();
        }
        write(writer, "public", "k", 1);
        assertThat(kafka.records().stream().map(record -> new String(record, UTF_8)))
                .anyMatch(text -> text.contains("public"))
                .noneMatch(text -> text.contains("secret"));
        Copies.assertLevel(replica("b"), writer);
    }

    @Test
    void aReplicaRefusesEveryKindOfWriteAndGoesOnFollowing() {
        Store writer = writer("a");
        write(writer, 1L, "k", 1);
        writer.tags().create("kept");
        Store replica = replica("b");
        for (ThrowingCallable attempt : writesTo(replica)) {
            assertThatThrownBy(attempt).isInstanceOf(NotWriterException.class).hasMessageContaining("tva promote");
        }
        write(writer, 2L, "another key", 2);
        Copies.assertLevel(replica, writer);
    }

    @Test
    void aReplicatedStoreOpenedWithoutItsTopicOnlyReadsAndItsBackupIsFree() throws IOException {
        Store writer = writer("a");
        write(writer, 1L, "k", 1);
        writer.tags().create("kept");
        writer.backUp(root.resolve("backup"));
        writer.close();
        Store alone = alone("a");
        assertThat(read(alone, 1L, "k")).isEqualTo(1);
        assertThat(alone.detachment()).contains("gets no updates");
        for (ThrowingCallable attempt : writesTo(alone)) {
            assertThatThrownBy(attempt)
                    .isInstanceOf(NotWriterException.class)
                    .hasMessageContaining("delete replication.tva");
        }
        alone.close();
        assertThat(write(alone("backup"), 1L, "k", 2)).isEqualTo(2);
        Files.delete(root.resolve("a/replication.tva"));
        assertThat(write(alone("a"), 1L, "k", 2)).isEqualTo(2);
    }

    @Test
    void onlyTheWriterKeepsToTheRetentionPeriod() {
        Store writer = writer("a");
        write(writer, 1L, "k", 1);
        write(writer, 1L, "k", 2);
        Store replica = open(options("b", true)
                .withRetention(Duration.ofSeconds(1))
                .withClock(new TestClock(10 * Micros.PER_SECOND)));
        int heartbeats = kafka.size() + 8;
        Copies.await(() -> kafka.size() > heartbeats);
        assertThat(replica.snapshot().horizon()).isEqualTo(Horizon.NONE);
        replica.node().promote();
        Copies.await(() -> !writer.snapshot().horizon().equals(Horizon.NONE));
    }

    @Test
    void whileKafkaIsAwayWritesFailAndReadsGoOnAndTheLagGrows() {
        Store writer = writer("a");
        write(writer, 1L, "k", 1);
        Store replica = replica("b");
        links.values().forEach(link -> link.isCut = true);

        assertThatThrownBy(() -> write(writer, 1L, "k", 2)).hasMessageContaining("Kafka did not answer");
        assertThatThrownBy(() -> write(writer, 1L, "k", 3))
                .hasMessageContainingAll("refuses writes for now", "Nothing was stored");
        assertThatThrownBy(replica.node()::promote).hasMessageContaining("Kafka did not answer");
        assertThat(List.of(read(writer, 1L, "k"), read(replica, 1L, "k"))).containsOnly(1);
        Copies.await(() -> replica.node().status().lagMillis() > 0
                && replica.node().status().problem() != null);
        assertThat(replica.failure()).isNull();

        links.values().forEach(link -> link.isCut = false);
        Copies.await(writer::takesWrites);
        assertThat(write(writer, 1L, "k", 4)).isEqualTo(2);
        Copies.assertLevel(replica, writer);
        Copies.await(() -> replica.node().status().equals(new Node.Status(true, 0, 0, null)));
    }

    @Test
    void theLagCountsTheVersionsThatAReplicaLacks() {
        Store writer = writer("a");
        Store replica = replica("b");
        links.get("b").starvesTheFollower = true;
        IntStream.range(0, 3).forEach(i -> write(writer, 2L, "k", i));
        Copies.await(() -> replica.node().status().lagVersions() == 3);
        assertThat(replica.node().status().lagMillis()).isPositive();
        links.get("b").starvesTheFollower = false;
        Copies.await(() -> replica.node().status().lagVersions() == 0);
    }

    @Test
    void promotingTheWriterChangesNothingAndAFencedWriterCanTakeTheRoleBack() {
        Store first = writer("a");
        Store second = replica("b");
        assertThat(first.node().promote()).isFalse();
        assertThat(second.node().promote()).isTrue();
        write(second, 1L, "k", 1);
        assertThat(first.node().promote()).isTrue();
        assertThat(write(first, 1L, "other", 2)).isEqualTo(2);
        Copies.await(() -> second.node().status().isReplica());
        Copies.assertLevel(second, first);
    }

    @Test
    void aFormerWriterForgetsTheNamesAndTheTransactionsThatItNeverCommitted() {
        Store first = writer("a");
        Store second = replica("b");
        Transaction unfinished = first.begin();
        unfinished.addVertex("x", "a label of the first");
        second.node().promote();
        write(second, 1L, "a key of the second", 1);
        Copies.await(() -> first.node().status().isReplica());
        Copies.assertLevel(first, second);

        first.node().promote();
        assertThatThrownBy(unfinished::commit).isInstanceOf(ConflictException.class);
    }

    @Test
    void aCommitWhoseMarkerKafkaLostIsFinishedOnResumingRestartingAndPromoting() {
        Store writer = writer("a");
        Store replica = replica("b");
        kafka.loseNextMarker();
        write(writer, 1L, "k", 1);
        Copies.await(() -> !writer.takesWrites());
        links.get("a").isCut = false;
        Copies.await(writer::takesWrites);

        kafka.loseNextMarker();
        write(writer, 1L, "k", 2);
        writer.close();
        Store restarted = writer("a");

        kafka.loseNextMarker();
        assertThat(write(restarted, 1L, "k", 3)).isEqualTo(3);
        replica.node().promote();
        assertThat(read(replica, 1L, "k")).isEqualTo(3);
    }

    @Test
    void aWriterThatWasFencedByNobodyWhoStayedResumes() {
        Store writer = writer("a");
        kafka.connect().fence().close();
        Copies.await(() -> kafka.fences() == 3 && writer.takesWrites());
        assertThat(write(writer, 1L, "k", 1)).isEqualTo(1);
    }

    @Test
    void anExistingStoreSeedsItsReplicasFromABackupOfBeforeOrAfter() {
        Store alone = alone("a");
        write(alone, 1L, "k", 1);
        alone.backUp(root.resolve("too early"));
        write(alone, 1L, "k", 2);
        alone.backUp(root.resolve("before"));
        alone.close();
        Store writer = writer("a");
        write(writer, 1L, "k", 3);
        writer.backUp(root.resolve("after"));
        write(writer, 1L, "k", 4);

        Copies.assertLevel(replica("before"), writer);
        Copies.assertLevel(replica("after"), writer);
        refused(() -> replica("empty"), "is at version 0", "goes on from version 2", "tva backup");
        refused(() -> replica("too early"), "is at version 1", "goes on from version 2", "tva backup");
    }

    @Test
    void aWrongTopicIsRefusedAndItsWriterIsNotDisturbed() {
        Store writer = writer("a");
        write(writer, 1L, "k", 1);
        Store stranger = alone("stranger");
        write(stranger, 1L, "k", 1);
        stranger.close();

        refused(() -> writer("stranger"), "belongs to another store", "Name this store's topic");
        refused(() -> replica("stranger"), "belongs to another store", "backup");
        refused(() -> writer("blank"), "belongs to another store", "as a replica");
        assertThat(kafka.fences()).isEqualTo(1);
        assertThat(write(alone("stranger"), 1L, "k", 2)).isEqualTo(2);

        writer.close();
        refused(
                () -> open(StoreOptions.at(root.resolve("a")).withTopic(() -> kafka.connect("shpo"), false)),
                "'shop', not 'shpo'");
        kafka = new FakeKafka();
        refused(() -> writer("a"), "missing or new", "delete replication.tva");
        refused(() -> replica("early"), "start the writer first");
        kafka.append("an order".getBytes(UTF_8));
        refused(() -> writer("new"), "records that no TVA store wrote");
        assertThat(kafka.fences()).isZero();
    }

    @Test
    void aStrayRecordIsPassedOver() {
        Store writer = writer("a");
        write(writer, 1L, "k", 1);
        writer.close();
        kafka.append("hello".getBytes(UTF_8));
        Store again = writer("a");
        write(again, 1L, "k", 2);
        Copies.assertLevel(replica("b"), again);
    }

    @Test
    void aBackupThatWasChangedApartFromTheTopicIsRefused() {
        Store writer = writer("a");
        LongStream.range(0, 3).forEach(id -> write(writer, id, "k", 1));
        Map<String, Consumer<Store>> changes = Map.of(
                "commit", store -> write(store, 1L, "k", 2),
                "tag", store -> store.tags().create("mine"),
                "erasure", store -> store.erase(List.of(1L), List.of()),
                "erasure of more", store -> store.erase(List.of(0L, 1L), List.of()));
        changes.keySet().forEach(name -> writer.backUp(root.resolve(name)));
        writer.erase(List.of(0L), List.of());
        write(writer, 2L, "k", 2);

        changes.forEach((name, change) -> {
            try (Store copy = alone(name)) {
                change.accept(copy);
            }
            refused(() -> replica(name), "differs from the topic", "tva backup");
        });
    }

    @Test
    void aStoreIsRefusedByATopicThatHasLostItsLastCommits() {
        Store writer = writer("a");
        write(writer, 1L, "k", 1);
        writer.close();
        int kept = kafka.size();
        Store again = writer("a");
        write(again, 1L, "k", 2);
        again.close();
        kafka.loseFrom(kept);
        refused(() -> writer("a"), "beyond the end of the topic", "new topic");
        assertThat(read(alone("a"), 1L, "k")).isEqualTo(2);
    }

    @Test
    void aRunningWriterAcknowledgesNothingOnATopicThatWasDeletedAndMadeAnew() {
        Store writer = writer("a");
        IntStream.range(0, 3).forEach(i -> write(writer, 1L, "k", i));
        kafka.loseFrom(0);

        assertThatThrownBy(() -> write(writer, 1L, "k", 9)).isInstanceOf(TvaException.class);
        Copies.await(() -> Copies.isHalted(writer));
        refused(writer::begin, "missing or new");
        assertThat(read(writer, 1L, "k")).isEqualTo(2);
    }

    @Test
    void aRunningReplicaThatRetentionHasOvertakenServesNothing() {
        Store writer = writer("a");
        Store replica = replica("b");
        links.get("b").isCut = true;
        write(writer, 1L, "k", 1);
        kafka.deleteBefore(kafka.size());
        write(writer, 1L, "k", 2);
        links.get("b").isCut = false;

        Copies.await(() -> Copies.isHalted(replica));
        refused(replica::begin, "serves nothing", "tva backup");
        refused(replica.node()::promote, "does not reach back");
    }

    @Test
    void afterRetentionHasEmptiedTheTopicOnlyACopyThatSawItsEndGoesOn() {
        Store writer = writer("a");
        write(writer, 1L, "k", 1);
        replica("stale").close();
        write(writer, 1L, "k", 2);
        writer.backUp(root.resolve("current"));
        writer.close();
        kafka.deleteBefore(kafka.size());

        refused(() -> writer("stale"), "Retention has emptied");
        refused(() -> replica("current"), "Start the last writer first");
        Store again = writer("a");
        assertThat(write(again, 1L, "k", 3)).isEqualTo(3);
        Copies.assertLevel(replica("current"), again);
        refused(() -> replica("stale"), "does not reach back");
    }

    private long write(Store store, Object id, String key, Object value) {
        clock.set(clock.micros() + 1000);
        return Copies.write(store, id, key, value);
    }

    private List<ThrowingCallable> writesTo(Store store) {
        return List.of(
                () -> write(store, 1L, "a new key", 2),
                () -> store.begin().addVertex(null, "a new label"),
                () -> store.begin().drop(ElementKind.VERTEX, 0),
                () -> store.begin().addVariable("name"),
                store::beginBatch,
                () -> store.tags().create("tag"),
                () -> store.tags().drop("kept"),
                () -> store.indexes().create(new IndexDefinition(ElementKind.VERTEX, "k")),
                () -> store.indexes().create(new IndexDefinition(ElementKind.VERTEX, "k", true, null)),
                () -> store.purge(0),
                () -> store.erase(List.of(1L), List.of()));
    }

    private static void refused(ThrowingCallable call, String... parts) {
        assertThatThrownBy(call).isInstanceOf(ReplicationException.class).hasMessageContainingAll(parts);
    }

    private Store writer(String name) {
        return open(options(name, false));
    }

    private Store replica(String name) {
        return open(options(name, true));
    }

    private Store alone(String name) {
        return open(StoreOptions.at(root.resolve(name)).withClock(clock));
    }

    private StoreOptions options(String name, boolean replica) {
        links.put(name, kafka.connect());
        return StoreOptions.at(root.resolve(name))
                .withSync(SyncMode.INTERVAL)
                .withClock(clock)
                .withTopic(() -> links.get(name), replica);
    }

    private Store open(StoreOptions options) {
        Store store = Store.open(options);
        opened.add(store);
        return store;
    }
}
