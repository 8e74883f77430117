package io.tva.engine.fault;

import static io.tva.engine.read.ElementKind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.Stores;
import io.tva.engine.disk.Disk;
import io.tva.engine.disk.DiskFile;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.tx.Batch;
import io.tva.engine.tx.Transaction;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Takes the stores of {@link Format1Test} to format 2. */
class UpgradeTest {
    private static final long VERSIONS = 7;

    @TempDir
    Path root;

    enum FirstWrite {
        COMMIT(store -> addVertex(store.begin())),
        BATCH(store -> {
            try (Batch batch = store.beginBatch()) {
                addVertex(batch.begin());
                batch.commit();
            }
        }),
        TAG(store -> store.tags().create("first")),
        INDEX(store -> store.indexes().create(new IndexDefinition(VERTEX, "ip", true, null))),
        CHECKPOINT(Store::checkpoint),
        PURGE(store -> store.purge(3000));

        @SuppressWarnings("ImmutableEnumChecker") // The lambdas have no state.
        final Consumer<Store> write;

        FirstWrite(Consumer<Store> write) {
            this.write = write;
        }
    }

    @ParameterizedTest
    @MethodSource(Proof.EVERY_MODE)
    void readingChangesNoFileAndABackupStaysInFormat1(StorageMode mode) throws IOException {
        Path directory = copyFixture(mode, Disk.local());
        // A torn tail and an unfinished file, which a store of format 2 would be rid of on opening.
        Path log = Path.of("log-0000000000000000005.tva");
        Files.write(directory.resolve(log), new byte[9], StandardOpenOption.APPEND);
        Files.write(directory.resolve("checkpoint.tva.unfinished"), new byte[3]);
        Map<Path, ByteBuffer> before = contents(Disk.local(), directory);
        StoreOptions options = StoreOptions.at(directory);

        try (Store store = Store.open(options)) {
            verify(store);
            store.indexes().awaitBuilds();
            store.begin().commit();
            store.purge(0);
            store.erase(List.of("nobody"), List.of());
            store.tags().drop("none");
            assertThatThrownBy(() -> store.tags().create("1")).isInstanceOf(IllegalArgumentException.class);
            store.backUp(root.resolve("online"));
            try (Batch refusedImport = store.beginBatch()) {
                addVertex(refusedImport.begin());
            }
        }
        assertThat(Stores.check(options).problems()).isEmpty();
        assertThat(Stores.summarize(options).format()).isEqualTo(1);
        Stores.backUp(options, root.resolve("offline"));

        assertThat(contents(Disk.local(), directory)).isEqualTo(before);
        for (String backup : List.of("online", "offline")) {
            Map<Path, ByteBuffer> copy = contents(Disk.local(), root.resolve(backup));
            // A log's sync marks depend on how it was written.
            copy.get(log).put(24, fixture(mode).get(log), 24, 32);
            assertThat(copy).isEqualTo(fixture(mode));
        }
        try (Store store = Store.open(options)) {
            addVertex(store.begin());
        }
        assertThat(Stores.check(options).version()).isEqualTo(VERSIONS + 1);
    }

    static Stream<Arguments> firstWrites() {
        return Stream.of(StorageMode.values())
                .flatMap(mode -> Stream.of(FirstWrite.values())
                        .filter(write -> Proof.SOAK || mode == StorageMode.MEMORY || write == FirstWrite.COMMIT)
                        .map(write -> Arguments.of(mode, write)));
    }

    @ParameterizedTest
    @MethodSource("firstWrites")
    void aPowerCutOrAKillAtAnyPointLeavesFormat1UntouchedOrFormat2Whole(StorageMode mode, FirstWrite first)
            throws IOException {
        SimulatedDisk disk = new SimulatedDisk(root);
        StoreOptions options = StoreOptions.at(copyFixture(mode, disk));
        Random random = new Random(Proof.SEED);
        List<SimulatedDisk> survivors = new ArrayList<>();
        disk.hook = changes -> {
            if (changes) {
                survivors.add(survivors.size() % 2 == 0 ? disk.afterPowerCut(random) : disk.afterKill());
            }
        };
        SimulatedDisk acknowledged;
        long version;
        try (Store store = Store.open(options.withDisk(disk))) {
            first.write.accept(store);
            disk.hook = changes -> {};
            version = store.snapshot().version();
            acknowledged = disk.afterPowerCut(random);
        }
        List<Integer> formats = new ArrayList<>();
        for (SimulatedDisk survivor : survivors) {
            formats.add(verifySurvivor(options, survivor, mode));
        }
        assertThat(formats).contains(1, 2);
        assertThat(verifySurvivor(options, acknowledged, mode)).isEqualTo(2);
        assertThat(Stores.check(options.withDisk(acknowledged)).version()).isEqualTo(version + 1);
    }

    @Test
    void aProcessThatDiesDuringTheUpgradeLeavesAWholeStore() throws Exception {
        for (StorageMode mode : StorageMode.values()) {
            Path directory = copyFixture(mode, Disk.local());
            Path errors = root.resolve("errors");
            // These are the steps of publishing the new marker, and the first one after it.
            String fatal = List.of("create", "publish", "list").get((int) ((mode.code() + Proof.SEED) % 3));
            assertThat(Proof.start(Doomed.class, "128m", errors, directory, fatal)
                            .waitFor())
                    .as(Files.readString(errors))
                    .isEqualTo(Doomed.DIED);
            assertThat(verifySurvivor(StoreOptions.at(directory), Disk.local(), mode))
                    .isEqualTo(fatal.equals("list") ? 2 : 1);
        }
    }

    /** Commits, and halts at the first call of one method of the disk. */
    static final class Doomed {
        static final int DIED = 9;
        private static volatile boolean armed;

        private Doomed() {}

        public static void main(String[] args) {
            Disk disk = (Disk) Proxy.newProxyInstance(
                    Doomed.class.getClassLoader(), new Class<?>[] {Disk.class}, (proxy, method, arguments) -> {
                        if (armed && method.getName().equals(args[1])) {
                            Runtime.getRuntime().halt(DIED);
                        }
                        return method.invoke(Disk.local(), arguments);
                    });
            Store store = Store.open(StoreOptions.at(Path.of(args[0])).withDisk(disk));
            armed = true;
            addVertex(store.begin());
        }
    }

    /** Returns the format in its marker's header, which is what an earlier release goes by. The store takes a further commit. */
    private static int verifySurvivor(StoreOptions options, Disk disk, StorageMode mode) throws IOException {
        Map<Path, ByteBuffer> files = contents(disk, options.directory());
        files.keySet().removeIf(file -> file.toString().endsWith(Disk.UNFINISHED));
        int format =
                files.get(Path.of("store.tva")).order(ByteOrder.LITTLE_ENDIAN).getInt(8);
        if (format == 1) {
            assertThat(files).isEqualTo(fixture(mode));
        }
        try (Store store = Store.open(options.withDisk(disk))) {
            verify(store);
            addVertex(store.begin());
        }
        assertThat(Stores.summarize(options.withDisk(disk)).indexes()).containsAll(Format1Test.INDEXES);
        return format;
    }

    private static void verify(Store store) {
        Snapshot stored = store.snapshot().upTo(VERSIONS);
        assertThat(store.indexes().definitions()).containsAll(Format1Test.INDEXES);
        try (Store expected = Store.open(StoreOptions.inMemory())) {
            Format1Test.write(expected);
            for (long version = 3; version <= VERSIONS; version++) {
                assertThat(Format1Test.describe(stored, version))
                        .isEqualTo(Format1Test.describe(expected.snapshot(), version));
                assertThat(stored.recorded(version)).isEqualTo(stored.timeOf(version));
            }
        }
    }

    private static void addVertex(Transaction tx) {
        tx.addVertex(null, "new");
        tx.commit();
    }

    private Path copyFixture(StorageMode mode, Disk disk) throws IOException {
        Path directory = root.resolve(mode.toString());
        for (Map.Entry<Path, ByteBuffer> entry : fixture(mode).entrySet()) {
            Path target = directory.resolve(entry.getKey());
            disk.createDirectories(target.getParent());
            try (DiskFile file = disk.create(target)) {
                file.write(0, entry.getValue().array());
                file.sync();
            }
            disk.syncDirectory(target.getParent());
        }
        return directory;
    }

    private static Map<Path, ByteBuffer> fixture(StorageMode mode) throws IOException {
        return contents(Disk.local(), Format1Test.FIXTURES.resolve(mode.toString()));
    }

    private static Map<Path, ByteBuffer> contents(Disk disk, Path directory) throws IOException {
        Map<Path, ByteBuffer> contents = new TreeMap<>();
        for (Path path : Proof.filesUnder(disk, directory)) {
            try (DiskFile file = disk.open(path, false)) {
                byte[] bytes = new byte[(int) file.size()];
                file.read(0, bytes, 0, bytes.length);
                contents.put(directory.relativize(path), ByteBuffer.wrap(bytes));
            }
        }
        return contents;
    }
}
