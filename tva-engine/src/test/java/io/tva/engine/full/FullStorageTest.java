package io.tva.engine.full;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.Stores;
import io.tva.engine.disk.Disk;
import io.tva.engine.error.StoreClosedException;
import io.tva.engine.error.StoreDamagedException;
import io.tva.engine.ledger.LedgerSnapshot;
import io.tva.engine.log.SyncMode;
import io.tva.engine.persist.CheckpointPolicy;
import io.tva.engine.persist.StoreDirectory;
import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.ChangeCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.time.Versions;
import io.tva.engine.tx.Transaction;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What is peculiar to the full mode, and the shapes that are too large for the random histories to reach. */
@Timeout(120)
class FullStorageTest {
    @TempDir
    Path directory;

    @Test
    void runsOfParallelEdgesAreSkippedWithoutLosingOne() {
        Random random = new Random(1);
        try (Store full = open();
                Store memory = Store.open(StoreOptions.inMemory())) {
            List<Store> both = List.of(full, memory);
            both.forEach(store -> write(store, tx -> IntStream.range(0, 3).forEach(i -> tx.addVertex(i, "v"))));
            for (int commit = 0; commit < 300; commit++) {
                long seed = random.nextLong();
                both.forEach(store -> write(store, tx -> churn(tx, new Random(seed))));
            }
            for (int probe = 0; probe < 1500; probe++) {
                long seed = random.nextLong();
                assertThat(probe(full.snapshot(), new Random(seed)))
                        .isEqualTo(probe(memory.snapshot(), new Random(seed)));
            }
        }
    }

    /** Most edges die young, alone or in runs, and ids come back hundreds of times. */
    private static void churn(Transaction tx, Random random) {
        for (int id = 0; id < 24; id++) {
            int edge = tx.find(ElementKind.EDGE, id);
            if (edge != Elements.NONE && random.nextInt(id < 20 ? 2 : 60) == 0) {
                tx.drop(ElementKind.EDGE, edge);
                edge = Elements.NONE;
            }
            if (edge == Elements.NONE && random.nextInt(4) > 0) {
                tx.addEdge(random.nextBoolean() ? (Object) id : (Object) (long) id, "e" + id % 2, 0, random.nextInt(3));
            } else if (edge != Elements.NONE && random.nextBoolean()) {
                tx.setProperty(ElementKind.EDGE, edge, "n", random.nextInt());
            }
        }
    }

    private static List<String> probe(Snapshot snapshot, Random random) {
        long from = random.nextLong(snapshot.version() + 2);
        long to = from + (random.nextInt(10) == 0 ? random.nextInt(300) : 1);
        int label = random.nextBoolean() ? Names.ANY : snapshot.names().find("e" + random.nextInt(3));
        List<String> found = new ArrayList<>();
        AdjacencyCursor links = snapshot.adjacency();
        for (Direction direction : Direction.values()) {
            links.openTowards(random.nextInt(2), random.nextInt(4) - 1, direction, label, from, to);
            while (links.next()) {
                found.add(direction + " " + List.of(links.edge(), links.neighbour(), links.start(), links.end()));
            }
        }
        found.sort(null);
        Elements edges = snapshot.edges();
        int id = random.nextInt(25);
        found.add("found " + edges.find(id, from));
        List<ElementCursor> cursors = new ArrayList<>(List.of(edges.versions(id, from, to)));
        if (random.nextInt(10) == 0) {
            cursors.add(edges.scan(label, from, to));
        }
        for (ElementCursor cursor : cursors) {
            while (cursor.next()) {
                found.add(edges.id(cursor.handle()).getClass() + " "
                        + List.of(cursor.handle(), cursor.start(), cursor.end()));
            }
        }
        for (ChangeCursor change = edges.changes(from, to); change.next(); ) {
            found.add(change.handle() + "@" + change.version());
        }
        return found;
    }

    @Test
    void propertiesKeepTheirHistoryWhenTheyOutgrowTheElementsRecord() {
        Random random = new Random(2);
        List<Map<String, Object>> expected = new ArrayList<>();
        try (Store store = open()) {
            write(store, tx -> tx.addVertex(0, "v"));
            Map<String, Object> present = new HashMap<>();
            for (int step = 0; step < 200; step++) {
                expected.add(new HashMap<>(present));
                String set = "k" + random.nextInt(4);
                String removed = "k" + (4 + random.nextInt(2));
                String added = "k" + (4 + random.nextInt(2));
                String value = "x".repeat(step) + step;
                write(store, tx -> {
                    tx.setProperty(ElementKind.VERTEX, 0, set, value);
                    tx.setProperty(ElementKind.VERTEX, 0, added, 1);
                    tx.removeProperty(ElementKind.VERTEX, 0, removed);
                });
                present.put(set, value);
                present.put(added, 1);
                present.remove(removed);
            }
            Snapshot snapshot = store.snapshot();
            for (int version = 1; version <= expected.size(); version++) {
                Map<String, Object> found = new HashMap<>();
                snapshot.vertices()
                        .properties(
                                0,
                                version,
                                (key, value) -> found.put(snapshot.names().name(key), value));
                assertThat(found).isEqualTo(expected.get(version - 1));
                for (int key = 0; key < 6; key++) {
                    assertThat(snapshot.vertices().property(0, snapshot.names().find("k" + key), version))
                            .isEqualTo(found.get("k" + key));
                }
            }
        }
    }

    @Test
    void closingUnderRunningReadersGivesThemAnException() throws Exception {
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            for (int round = 0; round < 10; round++) {
                Store store = open();
                addStar(store);
                Snapshot snapshot = store.snapshot();
                AdjacencyCursor paused = edgesOfHub(snapshot);
                assertThat(paused.next()).isTrue();
                CountDownLatch running = new CountDownLatch(3);
                List<Future<?>> readers = new ArrayList<>();
                for (Runnable read : List.<Runnable>of(
                        () -> edgesOfHub(snapshot).count(),
                        () -> snapshot.edges().scan(Names.ANY, 0, Versions.OPEN).count(),
                        () -> snapshot.vertices().find(1, 1))) {
                    readers.add(threads.submit(() -> {
                        while (true) {
                            read.run();
                            running.countDown();
                        }
                    }));
                }
                running.await();
                store.close();
                for (Future<?> reader : readers) {
                    assertThatThrownBy(reader::get).hasCauseInstanceOf(StoreClosedException.class);
                }
                assertThatThrownBy(paused::count).isInstanceOf(StoreClosedException.class);
                assertThat(workingDirectories()).isZero();
            }
        } finally {
            threads.shutdownNow();
        }
    }

    @Test
    void theCacheOfListsStaysWithinItsBytes() {
        try (Store store = open()) {
            addStar(store);
            LinkCache cache = new LinkCache(((FullSnapshot) ((LedgerSnapshot) store.snapshot()).base()).storage, 5000);
            for (int leaf = 1; leaf <= 1000; leaf++) {
                assertThat(cache.get(leaf, Direction.IN, Names.ANY, 1).neighbour(0))
                        .isZero();
                assertThat(cache.bytes()).isBetween(0L, 5000L);
            }
            assertThat(cache.get(0, Direction.OUT, Names.ANY, 1).size()).isEqualTo(1000);
            assertThat(cache.bytes()).isBetween(0L, 5000L);
        }
    }

    @Test
    void aPurgedStorageLivesAsLongAsItsCursorsAndNoLonger() throws Exception {
        try (Store store = open()) {
            addStar(store);
            AdjacencyCursor old = edgesOfHub(store.snapshot());
            write(store, tx -> tx.drop(ElementKind.VERTEX, 0));
            store.purge(store.snapshot().timeOf(2));
            System.gc();
            assertThat(workingDirectories()).isEqualTo(2);
            assertThat(old.count()).isEqualTo(1000);
            old = null;
            while (workingDirectories() > 1) {
                System.gc();
                Thread.sleep(20);
            }
        }
    }

    @Test
    void aCheckpointIsNeverChangedAndAnyDamageToItIsRefused() throws IOException {
        try (Store store = open()) {
            addStar(store);
            store.checkpoint();
        }
        for (int stars = 2; stars <= 3; stars++) {
            try (Store store = open()) {
                addStar(store);
                assertThat(store.stats().edges()).isEqualTo(1000L * stars);
            }
        }
        Path checkpoint = directory.resolve("checkpoint-1.tva");
        assertThat(Disk.local().list(checkpoint)).hasSize(3);
        for (String name : Disk.local().list(checkpoint)) {
            byte[] bytes = Files.readAllBytes(checkpoint.resolve(name));
            bytes[bytes.length / 2] ^= 1;
            Files.write(checkpoint.resolve(name), bytes);
            assertThatThrownBy(this::open)
                    .isInstanceOf(StoreDamagedException.class)
                    .hasMessageContaining(name);
            bytes[bytes.length / 2] ^= 1;
            Files.write(checkpoint.resolve(name), bytes);
        }
        assertThat(Stores.check(StoreOptions.at(directory)).problems()).isEmpty();
    }

    @Test
    void withoutRocksDbTheOtherModesWorkAndThisOneSaysWhatIsMissing() throws Exception {
        List<URL> rest = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (!entry.contains("rocksdbjni")) {
                rest.add(Path.of(entry).toUri().toURL());
            }
        }
        try (URLClassLoader loader =
                new URLClassLoader(rest.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            var open = loader.loadClass(Opener.class.getName()).getMethod("open", Path.class, String.class);
            open.setAccessible(true);
            assertThat(open.invoke(null, directory.resolve("a"), "MEMORY")).isEqualTo(0L);
            assertThatThrownBy(() -> open.invoke(null, directory.resolve("b"), "FULL"))
                    .cause()
                    .hasMessageContaining("org.rocksdb:rocksdbjni");
            assertThat(directory.resolve("b")).doesNotExist();
        }
    }

    static final class Opener {
        private Opener() {}

        public static long open(Path at, String mode) {
            try (Store store = Store.open(StoreOptions.at(at).withMode(StorageMode.valueOf(mode)))) {
                return store.snapshot().version();
            }
        }
    }

    private Store open() {
        return Store.open(StoreOptions.at(directory)
                .withMode(StorageMode.FULL)
                .withSync(SyncMode.INTERVAL)
                .withCheckpoints(CheckpointPolicy.MANUAL));
    }

    private long workingDirectories() throws IOException {
        try (Stream<Path> children = Files.list(new StoreDirectory(Disk.local(), directory).work())) {
            return children.count();
        }
    }

    private static void addStar(Store store) {
        write(store, tx -> {
            int hub = tx.addVertex(null, "hub");
            IntStream.range(0, 1000).forEach(i -> tx.addEdge(null, "e", hub, tx.addVertex(null, "leaf")));
        });
    }

    private static AdjacencyCursor edgesOfHub(Snapshot snapshot) {
        AdjacencyCursor cursor = snapshot.adjacency();
        cursor.open(0, Direction.OUT, Names.ANY, 1, 2);
        return cursor;
    }

    private static void write(Store store, Consumer<Transaction> work) {
        Transaction tx = store.begin();
        work.accept(tx);
        tx.commit();
    }
}
