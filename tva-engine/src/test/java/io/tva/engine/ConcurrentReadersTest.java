package io.tva.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.error.ConflictException;
import io.tva.engine.log.SyncMode;
import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.storage.Tuning;
import io.tva.engine.tx.Transaction;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each commit keeps several sums fixed, so a reader that saw part of one, or a slot twice, would find one off. */
class ConcurrentReadersTest {
    private static final int HUBS = 40;
    private static final int COMMITS = 6000;

    @ParameterizedTest
    @CsvSource({"MEMORY, true", "MEMORY, false", "FULL, false"})
    void readersBesideWritersAndMigrationsSeeOnlyWholeSnapshots(StorageMode mode, boolean simd, @TempDir Path directory)
            throws Exception {
        StoreOptions options = mode == StorageMode.MEMORY
                ? StoreOptions.inMemory()
                : StoreOptions.at(directory).withMode(mode).withSync(SyncMode.INTERVAL);
        ExecutorService threads = Executors.newCachedThreadPool();
        try (Store store = Store.open(options.withSimd(simd).withTuning(new Tuning(30, 30, 4, 16, true)))) {
            Transaction setup = store.begin();
            for (int hub = 0; hub < HUBS; hub++) {
                setup.setProperty(ElementKind.VERTEX, setup.addVertex(null, "hub"), "degree", 0L);
            }
            setup.commit();
            AtomicBoolean writing = new AtomicBoolean(true);
            List<Future<?>> writers = new ArrayList<>();
            List<Future<?>> readers = new ArrayList<>();
            for (int seed = 0; seed < 2; seed++) {
                Random forWriter = new Random(seed);
                Random forReader = new Random(seed + 100);
                writers.add(
                        threads.submit(() -> IntStream.range(0, COMMITS).forEach(i -> change(store, forWriter, i))));
                readers.add(threads.submit(() -> {
                    do {
                        check(store.snapshot(), forReader);
                    } while (writing.get());
                }));
            }
            for (Future<?> writer : writers) {
                writer.get();
            }
            writing.set(false);
            for (Future<?> reader : readers) {
                reader.get();
            }
            if (mode == StorageMode.MEMORY) {
                assertThat(store.stats().hotVertices()).isGreaterThan(HUBS / 2);
            }
        } finally {
            threads.shutdownNow();
        }
    }

    /** Adds, updates or drops an edge, and keeps the hub's "degree" equal to the sum of its edges' weights. */
    private static void change(Store store, Random random, int step) {
        Transaction tx = store.begin();
        Snapshot present = tx.present();
        int hub = Math.min(HUBS - 1, step * HUBS / COMMITS + random.nextInt(2));
        long degree = number(present, ElementKind.VERTEX, hub, "degree", present.version());
        AdjacencyCursor edges = present.adjacency();
        edges.open(hub, Direction.OUT, Names.ANY, present.version(), present.version() + 1);
        int choice = random.nextInt(5);
        if (choice < 2 && edges.next()) {
            long weight = number(present, ElementKind.EDGE, edges.edge(), "weight", present.version());
            tx.setProperty(ElementKind.EDGE, edges.edge(), "weight", weight + 1);
            degree++;
            if (choice == 0) {
                tx.drop(ElementKind.EDGE, edges.edge());
                degree -= weight + 1;
            }
        } else {
            int target = random.nextBoolean() ? random.nextInt(HUBS) : tx.addVertex(null, "leaf");
            tx.setProperty(ElementKind.EDGE, tx.addEdge(null, "e", hub, target), "weight", 1L);
            degree++;
        }
        // Alternating types make the value move between columns under the readers.
        tx.setProperty(ElementKind.VERTEX, hub, "degree", step % 2 == 0 ? (Object) degree : (Object) (double) degree);
        try {
            tx.commit();
        } catch (ConflictException e) {
            change(store, random, step);
        }
    }

    private static void check(Snapshot snapshot, Random random) {
        long at = random.nextBoolean() ? snapshot.version() : 1 + random.nextLong(snapshot.version());
        int busiest = (int) Math.min(HUBS - 1, snapshot.version() * HUBS / (2 * COMMITS));
        int hub = random.nextBoolean() ? busiest : random.nextInt(HUBS);
        AdjacencyCursor edges = snapshot.adjacency();
        AdjacencyCursor back = snapshot.adjacency();
        long weights = 0;
        for (edges.open(hub, Direction.OUT, Names.ANY, at, at + 1); edges.next(); ) {
            weights += number(snapshot, ElementKind.EDGE, edges.edge(), "weight", at);
            int seen = 0;
            for (back.openTowards(edges.neighbour(), hub, Direction.IN, Names.ANY, at, at + 1); back.next(); ) {
                seen += back.edge() == edges.edge() ? 1 : 0;
            }
            assertThat(seen).isEqualTo(1);
            assertThat(snapshot.edges().find(snapshot.edges().id(edges.edge()), at))
                    .isEqualTo(edges.edge());
        }
        assertThat(number(snapshot, ElementKind.VERTEX, hub, "degree", at)).isEqualTo(weights);
    }

    private static long number(Snapshot snapshot, ElementKind kind, int handle, String key, long at) {
        return ((Number) snapshot.elements(kind)
                        .property(handle, snapshot.names().find(key), at))
                .longValue();
    }
}
