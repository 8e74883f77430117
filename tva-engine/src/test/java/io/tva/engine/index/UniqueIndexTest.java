package io.tva.engine.index;

import static io.tva.engine.read.ElementKind.EDGE;
import static io.tva.engine.read.ElementKind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.error.ConflictException;
import io.tva.engine.error.DuplicateKeyException;
import io.tva.engine.log.SyncMode;
import io.tva.engine.read.Elements;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.tx.Batch;
import io.tva.engine.tx.Transaction;
import io.tva.engine.value.NullValue;
import io.tva.engine.value.PropertyList;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class UniqueIndexTest {
    private static final IndexDefinition UNIQUE = new IndexDefinition(VERTEX, "key", true, null);
    private static final IndexDefinition UNIQUE_PEOPLE = new IndexDefinition(VERTEX, "key", true, "person");

    private Store store = Store.open(StoreOptions.inMemory());

    @AfterEach
    void close() {
        store.close();
    }

    @ParameterizedTest
    @EnumSource(StorageMode.class)
    void aCommitIsRefusedExactlyIfItWouldLeaveADuplicate(StorageMode mode, @TempDir Path directory) {
        StoreOptions options = StoreOptions.at(directory).withMode(mode).withSync(SyncMode.INTERVAL);
        reopen(options);
        store.indexes().create(UNIQUE_PEOPLE);
        Random random = new Random(mode.code());
        Map<Integer, Integer> model = new HashMap<>();
        int refused = 0;
        for (int step = 1; step <= 400; step++) {
            Map<Integer, Integer> next = new HashMap<>(model);
            Transaction tx = store.begin();
            for (int left = random.nextInt(3); left >= 0; left--) {
                writeAtRandom(tx, next, random);
            }
            List<Integer> ofPeople = next.keySet().stream()
                    .filter(id -> id % 4 > 0)
                    .map(next::get)
                    .toList();
            if (Set.copyOf(ofPeople).size() == ofPeople.size()) {
                tx.commit();
                model = next;
            } else {
                assertThatThrownBy(tx::commit).isInstanceOf(DuplicateKeyException.class);
                refused++;
            }
            if (step == 100) {
                reopen(options);
            } else if (step == 200) {
                store.purge(store.snapshot().timeOf(store.snapshot().version() - 5));
            } else if (step == 300) {
                store.erase(List.of(1), List.of());
                model.remove(1);
            }
        }
        assertThat(refused).isBetween(50, 350);
    }

    @Test
    void creationIsRefusedOnDuplicatesInThePresentAndNamesOne() {
        add("a", "person", "x").commit();
        add("b", "person", "x").commit();
        add("c", "robot", "x").commit();
        assertThatThrownBy(() -> store.indexes().create(UNIQUE_PEOPLE))
                .isInstanceOf(DuplicateKeyException.class)
                .hasMessage("The index was not created: vertex a and vertex b both have the value 'x' for the unique"
                        + " key 'key' of the label 'person'. Change or drop one of them first");
        assertThat(store.indexes().definitions()).isEmpty();

        Transaction tx = store.begin();
        tx.drop(VERTEX, tx.find(VERTEX, "b"));
        tx.commit();
        assertThat(store.indexes().create(UNIQUE_PEOPLE)).isTrue();
        assertThat(store.indexes().create(UNIQUE_PEOPLE)).isFalse();
        assertThatThrownBy(() -> store.indexes().create(UNIQUE)).isInstanceOf(DuplicateKeyException.class);
        assertThat(store.indexes().find(VERTEX, "key", store.snapshot())).isNotNull();

        store.indexes().drop(UNIQUE_PEOPLE);
        assertThat(add("d", "person", "x").commit()).isPositive();
        assertThat(store.indexes().find(VERTEX, "key", store.snapshot())).isNull();
    }

    @Test
    void theLoserOfARaceGetsAConflictAndALaterWriterADuplicate() {
        Transaction early = add("early", "person", 1);
        store.indexes().create(UNIQUE);
        Transaction loser = add("loser", "person", 1);
        add("winner", "person", 1).commit();

        for (Transaction tx : List.of(early, loser)) {
            assertThatThrownBy(tx::commit)
                    .isInstanceOf(ConflictException.class)
                    .hasMessageContaining("gave vertex winner the value 1 for the unique key 'key'");
        }
        assertThatThrownBy(add("late", "person", 1)::commit)
                .isInstanceOf(DuplicateKeyException.class)
                .hasMessage("The vertex winner already has the value 1 for the unique key 'key', so vertex late cannot"
                        + " have it. Nothing was stored");
    }

    @Test
    void manyWritersOfTheSameKeysLeaveOneElementForEach() {
        store.indexes().create(UNIQUE);
        AtomicInteger stored = new AtomicInteger();
        List<CompletableFuture<Void>> writers = new ArrayList<>();
        for (int writer = 0; writer < 4; writer++) {
            Runnable work = () -> IntStream.range(0, 300).forEach(key -> {
                Throwable refusal = catchThrowable(add(null, "person", key)::commit);
                if (refusal == null) {
                    stored.incrementAndGet();
                } else {
                    assertThat(refusal).isInstanceOfAny(ConflictException.class, DuplicateKeyException.class);
                }
            });
            writers.add(CompletableFuture.runAsync(work, task -> new Thread(task).start()));
        }
        writers.forEach(CompletableFuture::join);
        assertThat(List.of((long) stored.get(), store.stats().vertices())).containsOnly(300L);
    }

    @Test
    void valuesAreComparedAsGremlinComparesThem() {
        store.indexes().create(UNIQUE);
        OffsetDateTime time = OffsetDateTime.parse("2020-01-01T00:00:00.001Z");
        List<Object> distinct = List.of(
                1, "1", 0.5, 1L << 60, (1L << 60) + 1, new UUID(0, 1), new UUID(0, 2), time, time.plusNanos(1), true);
        List<Object> exempt = List.of(NullValue.INSTANCE, NullValue.INSTANCE, Double.NaN, Double.NaN);
        List.of(distinct, exempt)
                .forEach(values -> values.forEach(value -> add(null, "v", value).commit()));

        PropertyList several = new PropertyList(
                List.of(new PropertyList.Entry(null, "new", Map.of()), new PropertyList.Entry(null, "1", Map.of())));
        for (Object same : List.of(
                1L,
                1f,
                BigInteger.ONE,
                new BigDecimal("0.50"),
                0x1p60,
                java.util.Date.from(time.toInstant()),
                several)) {
            assertThatThrownBy(add(null, "v", same)::commit).as("%s", same).isInstanceOf(DuplicateKeyException.class);
        }
        assertThatThrownBy(add(null, "v", List.of(1))::commit)
                .hasMessageContaining("A unique key takes numbers, text, times, booleans and UUIDs");
        assertThat(store.stats().vertices()).isEqualTo(distinct.size() + exempt.size());
    }

    @Test
    void edgesCanHaveUniqueKeysToo() {
        store.indexes().create(new IndexDefinition(EDGE, "key", true, null));
        Transaction tx = add("a", "v", 1);
        int vertex = tx.find(VERTEX, "a");
        List.of("e", "f").forEach(id -> tx.setProperty(EDGE, tx.addEdge(id, "loop", vertex, vertex), "key", 1));
        assertThatThrownBy(tx::commit).hasMessageContaining("gives both edge e and edge f the value 1");
    }

    @Test
    void aBatchIsHeldToItAndGoesOnAfterARefusal() {
        store.indexes().create(UNIQUE);
        try (Batch batch = store.beginBatch()) {
            add(batch.begin(), "a", "v", 1).commit();
            assertThatThrownBy(add(batch.begin(), "b", "v", 1)::commit).isInstanceOf(DuplicateKeyException.class);
            add(batch.begin(), "b", "v", 2).commit();
            batch.commit();
        }
        try (Batch abandoned = store.beginBatch()) {
            add(abandoned.begin(), "c", "v", 3).commit();
        }
        assertThat(add("d", "v", 3).commit()).isEqualTo(3);
        assertThatThrownBy(add("e", "v", 2)::commit).isInstanceOf(DuplicateKeyException.class);
    }

    @Test
    void aCorrectionIsHeldToItOnlyInWhatItDoesToThePresent() {
        store.indexes().create(UNIQUE);
        add(effective(3000, Transaction.UNTIL_NEXT_WRITE), "a", "v", 1).commit();
        add(effective(5000, Transaction.UNTIL_NEXT_WRITE), "b", "v", 2).commit();

        assertThatThrownBy(add(effective(1000, Transaction.UNTIL_NEXT_WRITE), "c", "v", 1)::commit)
                .isInstanceOf(DuplicateKeyException.class);
        assertThat(add(effective(1000, 4000), "c", "v", 1).commit()).isEqualTo(3);
        assertThat(add(effective(1000, Transaction.UNTIL_NEXT_WRITE), "b", "v", 1)
                        .commit())
                .isEqualTo(4);
    }

    private static void writeAtRandom(Transaction tx, Map<Integer, Integer> values, Random random) {
        int id = random.nextInt(8);
        int found = tx.find(VERTEX, id);
        int vertex = found != Elements.NONE ? found : tx.addVertex(id, id % 4 > 0 ? "person" : "robot");
        int value = random.nextInt(8);
        values.remove(id);
        if (value == 0) {
            tx.drop(VERTEX, vertex);
        } else if (value == 1) {
            tx.removeProperty(VERTEX, vertex, "key");
        } else {
            tx.setProperty(VERTEX, vertex, "key", random.nextBoolean() ? (Object) value : (Object) (double) value);
            values.put(id, value);
        }
    }

    private void reopen(StoreOptions options) {
        store.close();
        store = Store.open(options);
    }

    private Transaction effective(long from, long to) {
        Transaction tx = store.begin();
        tx.effective(from, to);
        return tx;
    }

    private Transaction add(Object id, String label, Object value) {
        return add(store.begin(), id, label, value);
    }

    private static Transaction add(Transaction tx, Object id, String label, Object value) {
        tx.setProperty(VERTEX, tx.addVertex(id, label), "key", value);
        return tx;
    }
}
