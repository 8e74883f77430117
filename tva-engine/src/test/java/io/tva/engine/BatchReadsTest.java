package io.tva.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.history.CreatedIn;
import io.tva.engine.history.Span;
import io.tva.engine.log.SyncMode;
import io.tva.engine.model.BatchCheck;
import io.tva.engine.model.RandomHistory;
import io.tva.engine.model.WideHistory;
import io.tva.engine.read.Cells;
import io.tva.engine.read.Condition;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.storage.Tuning;
import io.tva.engine.tx.Transaction;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class BatchReadsTest {
    static Stream<Arguments> seedsInEachMode() {
        return IntStream.range(0, Integer.getInteger("tva.seeds", 10))
                .mapToObj(
                        seed -> Arguments.of(seed, List.of(StorageMode.values()).get(seed % 5 % 3)));
    }

    @ParameterizedTest
    @MethodSource("seedsInEachMode")
    void agreeWithTheModelAlsoAfterReopeningAndPurging(int seed, StorageMode mode, @TempDir Path directory) {
        Random random = new Random(seed * 7919L);
        WideHistory history = new WideHistory(random.nextLong());
        Tuning tuning = new Tuning(1024, 256, 16, 256, seed % 4 != 3);
        StoreOptions options = StoreOptions.at(directory)
                .withMode(mode)
                .withSync(SyncMode.INTERVAL)
                .withTuning(tuning);
        try (Store store = Store.open(options.withSimd(seed % 2 == 0))) {
            history.add(store, 1500);
            check(store.snapshot(), history, random, 4);
            for (int commit = 0; commit < 50; commit++) {
                history.change(store, 20);
                if (commit % 20 == 10) {
                    history.add(store, 400);
                }
            }
            check(store.snapshot(), history, random, 16);
            store.checkpoint();
        }
        try (Store store = Store.open(options.withSimd(seed % 2 != 0))) {
            check(store.snapshot(), history, random, 8);
            store.purge(store.snapshot().timeOf(15));
            check(store.snapshot(), history, random, 8);
        }
    }

    @ParameterizedTest
    @EnumSource(StorageMode.class)
    void seeNothingOfAConcurrentWriter(StorageMode mode, @TempDir Path directory) {
        Random random = new Random(mode.code());
        WideHistory history = new WideHistory(random.nextLong());
        try (Store store = Store.open(StoreOptions.at(directory).withMode(mode).withSync(SyncMode.INTERVAL))) {
            history.add(store, 300);
            CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> {
                for (int commit = 0; commit < 300; commit++) {
                    history.change(store, 30);
                    history.add(store, 1);
                }
            });
            // The model is the writer's until it has finished, so the answers are kept and checked afterwards.
            List<Runnable> checks = new ArrayList<>();
            do {
                Snapshot snapshot = store.snapshot();
                long at = snapshot.version();
                String key = WideHistory.KEYS.get(random.nextInt(WideHistory.KEYS.size()));
                int code = snapshot.names().find(key);
                List<Condition> conditions = List.of(WideHistory.condition(key, code, random));
                List<Object> values = values(snapshot.vertices().scan(Names.ANY, at, at + 1), code);
                long count = snapshot.vertices()
                        .scan(Names.ANY, at, at + 1, conditions)
                        .count();
                checks.add(() -> {
                    List<Object> expected = history.versions(null, at, at + 1).stream()
                            .flatMap(version ->
                                    Stream.ofNullable(version.getValue().get(key)))
                            .toList();
                    assertThat(values).isEqualTo(expected);
                    assertThat(count)
                            .isEqualTo(expected.stream()
                                    .filter(conditions.get(0).test())
                                    .count());
                });
            } while (!writer.isDone() && checks.size() < 3000);
            writer.join();
            checks.forEach(Runnable::run);
        }
    }

    @Test
    void textIsFoundInAndOutsideAFullDictionary() {
        try (Store store = Store.open(StoreOptions.inMemory())) {
            Transaction tx = store.begin();
            int count = 40_000;
            for (int i = 0; i < 2 * count; i++) {
                // The second round hits the dictionary, which then accepts texts that the first left in the heap.
                tx.setProperty(ElementKind.VERTEX, tx.addVertex(null, "v"), "text", text(i % count));
            }
            tx.commit();
            Snapshot snapshot = store.snapshot();
            for (int i : new int[] {0, 1000, 39_990, 39_991, 39_992, 39_993, 39_994, 39_995, 39_996, 39_997, 39_999}) {
                Condition equal =
                        new Condition(snapshot.names().find("text"), text(i)::equals, null, null, null, text(i));
                assertThat(BatchCheck.handles(snapshot.vertices().scan(Names.ANY, 1, 2, List.of(equal))))
                        .containsExactly(i, count + i);
            }
        }
    }

    private static String text(int number) {
        return number == 39_999 ? "" : "-".repeat(number % 7) + number + "-".repeat(number % 11);
    }

    @Test
    void valuesOfOneTypeComeUnboxedWhateverTheLabelsAndTheHistory() {
        try (Store store = Store.open(StoreOptions.inMemory())) {
            for (int version = 1; version <= 2; version++) {
                Transaction tx = store.begin();
                for (int i = 0; i < 100; i++) {
                    int vertex = version == 1 ? tx.addVertex(null, i < 50 ? "a" : "b") : i;
                    tx.setProperty(ElementKind.VERTEX, vertex, "INT", version);
                    tx.setProperty(ElementKind.VERTEX, vertex, "LONG", (long) version << 40);
                    tx.setProperty(ElementKind.VERTEX, vertex, "DOUBLE", version / 2.0);
                    tx.setProperty(ElementKind.VERTEX, vertex, "CODE", "text" + version);
                }
                tx.commit();
            }
            Snapshot snapshot = store.snapshot();
            Cells cells = new Cells();
            for (Cells.Type type : List.of(Cells.Type.INT, Cells.Type.LONG, Cells.Type.DOUBLE, Cells.Type.CODE)) {
                // Each label has its own dictionary.
                int count = type == Cells.Type.CODE ? 50 : 100;
                snapshot.vertices()
                        .column(snapshot.names().find(type.name()), 1)
                        .read(IntStream.range(0, count).toArray(), count, cells);
                assertThat(cells.type).isEqualTo(type);
                assertThat(cells.count).isEqualTo(count);
            }
        }
    }

    private static void check(Snapshot snapshot, WideHistory history, Random random, int rounds) {
        Elements vertices = snapshot.vertices();
        BatchCheck batches = new BatchCheck(snapshot, random);
        long oldest = Math.max(1, snapshot.horizon().version());
        for (int round = 0; round < rounds; round++) {
            long from = random.nextLong(oldest, snapshot.version() + 1);
            long to = from + 1 + (round % 3 == 2 ? random.nextInt(30) : 0);
            String label = random.nextBoolean() ? null : RandomHistory.LABELS.get(random.nextInt(2));
            int labelCode = label == null ? Names.ANY : snapshot.names().find(label);
            String key = WideHistory.KEYS.get(random.nextInt(WideHistory.KEYS.size()));
            int code = snapshot.names().find(key);
            List<Condition> conditions = new ArrayList<>();
            List<Map.Entry<Long, Map<String, Object>>> expected = history.versions(label, from, to);
            for (int left = (1 + random.nextInt(4)) / 2; left > 0; left--) {
                String tested = WideHistory.KEYS.get(random.nextInt(WideHistory.KEYS.size()));
                Condition condition =
                        WideHistory.condition(tested, snapshot.names().find(tested), random);
                conditions.add(condition);
                expected.removeIf(version -> !version.getValue().containsKey(tested)
                        || !condition.test().test(version.getValue().get(tested)));
            }
            assertThat(IntStream.of(BatchCheck.handles(vertices.scan(labelCode, from, to, conditions)))
                            .mapToObj(vertices::id)
                            .toList())
                    .isEqualTo(expected.stream().map(Map.Entry::getKey).toList());
            assertThat(values(vertices.scan(labelCode, from, to, conditions), code))
                    .isEqualTo(expected.stream()
                            .flatMap(version ->
                                    Stream.ofNullable(version.getValue().get(key)))
                            .toList());
            batches.scan(() -> vertices.scan(labelCode, from, to, conditions), code);
            batches.batches(
                    vertices, BatchCheck.handles(vertices.scan(labelCode, from, from + 1)), code, conditions, from);
            // The rows with long histories alone, so that even a scattered batch is dense enough to follow NextOffset.
            int[] deep = Arrays.copyOf(BatchCheck.handles(vertices.scan(labelCode, from, from + 1)), 40);
            batches.batches(vertices, deep, code, conditions, from);
            if (to - from > 1) {
                long upTo = Math.min(to, snapshot.version());
                Elements created = new CreatedIn(snapshot, new Span(from, from, from, upTo)).vertices();
                int[] members = BatchCheck.handles(created.scan(labelCode, upTo, upTo + 1));
                assertThat(IntStream.of(members).mapToObj(vertices::id).toList())
                        .isEqualTo(history.versions(label, from, upTo + 1).stream()
                                .map(Map.Entry::getKey)
                                .distinct()
                                .toList());
                batches.scan(() -> created.scan(labelCode, upTo, upTo + 1, conditions), code);
                batches.batches(created, members, code, conditions, upTo);
            }
        }
    }

    private static List<Object> values(ElementCursor cursor, int key) {
        List<Object> values = new ArrayList<>();
        for (Cells cells = new Cells(); cursor.nextCells(key, cells); ) {
            IntStream.range(0, cells.count).mapToObj(cells::get).forEach(values::add);
        }
        return values;
    }
}
