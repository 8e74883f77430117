package io.tva.engine.columnar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.disk.Disk;
import io.tva.engine.disk.FileHeader;
import io.tva.engine.error.StoreDamagedException;
import io.tva.engine.log.SyncMode;
import io.tva.engine.memory.MemoryFactory;
import io.tva.engine.model.ModelCheck;
import io.tva.engine.model.RandomHistory;
import io.tva.engine.persist.StoreCheck;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.simd.Kernels;
import io.tva.engine.storage.Storage;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.storage.Tuning;
import io.tva.engine.time.Versions;
import io.tva.engine.tx.Transaction;
import io.tva.engine.value.NullValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnarTest {
    private static final Disk DISK = Disk.local();

    @TempDir
    Path root;

    private record Row(
            Object id,
            String label,
            Object from,
            Object to,
            long startVersion,
            long endVersion,
            long startTime,
            long endTime,
            Map<String, Object> properties) {}

    static Stream<Arguments> seedsInEachMode() {
        return LongStream.range(0, Long.getLong("tva.seeds", 10))
                .mapToObj(seed -> Arguments.of(seed, seed % 5 == 4 ? StorageMode.FULL : StorageMode.MEMORY));
    }

    /** Tiny blocks cut elements' histories into pieces, and put versions both near and far in the timeline. */
    @ParameterizedTest
    @MethodSource("seedsInEachMode")
    void aRandomHistoryComesBackBothAsAStorageAndAsRowsOfSingleBlocks(long seed, StorageMode mode) throws IOException {
        Random random = new Random(seed);
        RandomHistory history = new RandomHistory(random.nextLong());
        try (Store store = Store.open(StoreOptions.at(root.resolve("store"))
                .withMode(mode)
                .withSync(SyncMode.INTERVAL)
                .withClock(history.clock))) {
            for (int commit = 0; commit < 70; commit++) {
                history.commit(store);
            }
            Snapshot snapshot = store.snapshot();
            history.commit(store);
            write(snapshot, new BlockLimits(1 + random.nextInt(12), 1 + random.nextInt(5), 20 + random.nextInt(400)));
            try (Storage loaded = load()) {
                Snapshot copy = loaded.snapshot(loaded.version());
                assertThat(copy.version()).isEqualTo(snapshot.version());
                new ModelCheck(copy, history.model).everyVersionAndSomeRanges(random);
                assertThat(StoreCheck.problemsIn(copy)).isEmpty();
            }
            for (ElementKind kind : ElementKind.values()) {
                assertThat(rowsOfBlocks(kind)).isEqualTo(rowsOf(snapshot, kind));
            }
        }
    }

    @Test
    void everyTypeOfValueAndIdAndEachLabelsOrderOfKeysIsKept() throws IOException {
        List<Object> values = List.of(
                -7L,
                Long.MIN_VALUE,
                -7,
                -2.5f,
                0.25,
                true,
                "text \ud800",
                "long ".repeat(500),
                OffsetDateTime.parse("2020-01-01T00:00:00.000001Z"),
                OffsetDateTime.parse("2020-01-01T00:00+02:00"),
                List.of(1, "two"),
                NullValue.INSTANCE);
        try (Store store = Store.open(StoreOptions.inMemory())) {
            Transaction tx = store.begin();
            tx.setCommitInfo(Map.of("by", "me"));
            List<Object> ids = List.of(5L, 6L, 7, "eight", new UUID(0, 9), Long.MAX_VALUE);
            for (int i = 0; i < ids.size(); i++) {
                int vertex = tx.addVertex(ids.get(i), "label" + i % 2);
                for (int k = 0; k < values.size(); k++) {
                    int key = i % 2 == 0 ? k : values.size() - 1 - k;
                    tx.setProperty(ElementKind.VERTEX, vertex, "k" + key, values.get(key));
                }
                tx.addEdge(ids.get(i), "edge", vertex, tx.find(ElementKind.VERTEX, 5L));
            }
            tx.setProperty(ElementKind.VARIABLE, tx.addVariable("v"), "value", 1);
            tx.commit();
            write(store.snapshot(), BlockLimits.DEFAULT);
            try (Storage loaded = load()) {
                assertThat(loaded.snapshot(1).commitInfo(1)).isEqualTo(Map.of("by", "me"));
                assertThat(loaded.nextFreeId(ElementKind.VERTEX)).isEqualTo(8);
                for (ElementKind kind : ElementKind.values()) {
                    List<Row> expected = rowsOf(store.snapshot(), kind);
                    assertThat(rowsOfBlocks(kind)).isEqualTo(expected);
                    assertThat(rowsOf(loaded.snapshot(1), kind))
                            .isEqualTo(expected)
                            .hasToString(expected.toString());
                }
            }
        }
    }

    @Test
    void oneBlockIsReadWithoutTheOthersOrTheColumnsThatAreNotWanted() throws IOException {
        try (Store store = Store.open(StoreOptions.inMemory())) {
            for (long i = 0; i < 3000; i++) {
                Transaction tx = store.begin();
                tx.setCommitTime(1000 * i);
                int from = tx.addVertex("v" + i, "user");
                int edge = tx.addEdge(null, "pays", from, tx.find(ElementKind.VERTEX, "v" + i * 7919 % (i + 1) / 2));
                tx.setProperty(ElementKind.EDGE, edge, "amount", i);
                tx.setProperty(ElementKind.EDGE, edge, "note", "note " + i);
                if (i >= 2900) {
                    tx.drop(ElementKind.EDGE, (int) (i - 2900) * 25);
                }
                tx.commit();
            }
            write(store.snapshot(), new BlockLimits(100, 100, 1 << 20));
            Contents contents = Contents.read(DISK, root);
            BlockEntry wanted = contents.blocksOf(ElementKind.EDGE).get(12);
            assertThat(wanted.times()).isEqualTo(new BlockEntry.Reach(1_200_000, 1_299_000, Versions.OPEN));
            List<BlockEntry> timeline = contents.blocksOf(null);
            int note = contents.names().indexOf("note");
            byte[] whole = Files.readAllBytes(root.resolve("blocks.tva"));
            byte[] part = Arrays.copyOf(Arrays.copyOf(whole, FileHeader.BYTES), whole.length);
            for (BlockEntry block : List.of(wanted, timeline.get(12), timeline.get(29))) {
                for (Section section : block.sections()) {
                    int at = (int) (block.offset() + section.offset());
                    System.arraycopy(whole, at, part, at, section.key() == note ? 0 : section.length());
                }
            }
            Files.write(root.resolve("blocks.tva"), part);

            List<Row> expected = rowsOf(store.snapshot(), ElementKind.EDGE).subList(1200, 1300);
            expected.forEach(row -> row.properties().remove("note"));
            try (BlockFile file = BlockFile.open(DISK, root, contents.version())) {
                int amount = contents.names().indexOf("amount");
                assertThat(rowsOf(file, contents, wanted, List.of(amount))).isEqualTo(expected);
                assertThatThrownBy(() -> rowsOf(file, contents, wanted, List.of(note)))
                        .isInstanceOf(StoreDamagedException.class)
                        .hasMessageContainingAll("blocks.tva", "checksum");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 21, 100_000_000})
    void theEndsOfEdgesAreRankedHoweverFarApartTheirHandlesLie(int step) {
        int[] out = {9 * step, 0, 3 * step};
        int[] in = {3 * step, 4 * step, 9 * step};
        assertThat(EndHandles.distinct(out, in)).containsExactly(0, 3 * step, 4 * step, 9 * step);
        EndHandles.replaceByRanks(out, in);
        assertThat(out).containsExactly(3, 0, 1);
        assertThat(in).containsExactly(1, 2, 3);
    }

    @Test
    void textThatCompressionHidesCanBeSearchedFor() throws IOException {
        String text = "a secret ".repeat(100);
        try (Store store = Store.open(StoreOptions.inMemory())) {
            Transaction tx = store.begin();
            tx.setProperty(ElementKind.VERTEX, tx.addVertex(1L, "a"), "text", text);
            tx.commit();
            write(store.snapshot(), BlockLimits.DEFAULT);
        }
        assertThat(Files.size(root.resolve("blocks.tva"))).isLessThan(200);
        StringBuilder all = new StringBuilder();
        try (ColumnarReader reader = ColumnarReader.open(DISK, root)) {
            reader.forEachSection(bytes -> all.append(new String(bytes, ISO_8859_1)));
        }
        assertThat(all).contains(text);
    }

    private void write(Snapshot snapshot, BlockLimits limits) throws IOException {
        ColumnarWriter.write(snapshot, snapshot.names().size(), UpdateReader.byComparing(snapshot), limits, DISK, root);
    }

    private Storage load() throws IOException {
        try (ColumnarReader reader = ColumnarReader.open(DISK, root)) {
            reader.verifyUnread();
            return new MemoryFactory(Kernels.select(false), new Tuning(4, 4, 8, 16, true), null)
                    .build(Horizon.NONE, new Names(), reader);
        }
    }

    /** Also checks that no block would be pruned from a question that one of its rows answers. */
    private List<Row> rowsOfBlocks(ElementKind kind) throws IOException {
        Contents contents = Contents.read(DISK, root);
        List<Row> rows = new ArrayList<>();
        for (BlockEntry block : contents.blocksOf(kind)) {
            try (BlockFile file = BlockFile.open(DISK, root, contents.version())) {
                List<Integer> keys =
                        IntStream.range(0, contents.names().size()).boxed().toList();
                rowsOf(file, contents, block, keys).forEach(row -> {
                    assertThat(block.labels()).contains(contents.names().indexOf(row.label()));
                    assertWithin(block.versions(), row.startVersion(), row.endVersion());
                    assertWithin(block.times(), row.startTime(), row.endTime());
                    rows.add(row);
                });
            }
        }
        return rows;
    }

    private static List<Row> rowsOf(BlockFile file, Contents contents, BlockEntry block, List<Integer> keys)
            throws IOException {
        BitSet all = new BitSet();
        all.set(0, block.count());
        BlockRows batch =
                new BlockRows(file, block, new BlockTimeline(file, contents.blocksOf(null)), 0, Versions.OPEN, all);
        boolean edge = block.kind() == ElementKind.EDGE;
        List<Row> rows = new ArrayList<>();
        for (int size = batch.next(); size > 0; size = batch.next()) {
            for (int row = 0; row < size; row++) {
                Map<String, Object> values = new LinkedHashMap<>();
                for (int key : keys) {
                    values.put(contents.names().get(key), batch.values(key).get(row));
                }
                values.values().removeIf(Objects::isNull);
                rows.add(new Row(
                        batch.ids().get(row),
                        contents.names().get(batch.labels()[row]),
                        edge ? batch.ends(Direction.OUT).get(row) : null,
                        edge ? batch.ends(Direction.IN).get(row) : null,
                        batch.startVersion(row),
                        batch.endVersion(row),
                        batch.startTimes()[row],
                        batch.endTimes()[row],
                        values));
            }
        }
        return rows;
    }

    private static void assertWithin(BlockEntry.Reach reach, long start, long end) {
        assertThat(start).isBetween(reach.firstStart(), reach.lastStart());
        assertThat(end).isLessThanOrEqualTo(reach.lastEnd());
    }

    private static List<Row> rowsOf(Snapshot snapshot, ElementKind kind) {
        List<Row> rows = new ArrayList<>();
        Elements elements = snapshot.elements(kind);
        for (ElementCursor at = elements.scan(Names.ANY, 0, Versions.OPEN); at.next(); ) {
            int handle = at.handle();
            Map<String, Object> values = new LinkedHashMap<>();
            elements.properties(
                    handle,
                    at.start(),
                    (key, value) -> values.put(snapshot.names().name(key), value));
            boolean edge = kind == ElementKind.EDGE;
            rows.add(new Row(
                    elements.id(handle),
                    snapshot.names().name(elements.label(handle)),
                    edge ? snapshot.vertices().id(snapshot.endpoint(handle, Direction.OUT)) : null,
                    edge ? snapshot.vertices().id(snapshot.endpoint(handle, Direction.IN)) : null,
                    at.start(),
                    at.end(),
                    snapshot.timeOf(at.start()),
                    at.end() == Versions.OPEN ? Versions.OPEN : snapshot.timeOf(at.end()),
                    values));
        }
        return rows;
    }
}
