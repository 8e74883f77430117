package io.tva.engine.fault;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.Stores;
import io.tva.engine.disk.Disk;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.model.ModelCheck;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.tx.Transaction;
import io.tva.engine.value.NullValue;
import io.tva.engine.value.PropertyList;
import io.tva.engine.value.SerializedObject;
import io.tva.engine.value.Values;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.MonthDay;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Opens stores that were written when format 1 was fixed. They are never written again: a change that breaks this test
 * breaks users' stores. {@link #write} is how they were made, and gives the history to compare with.
 */
class Format1Test {
    static final Path FIXTURES = Path.of("src/test/resources/format-1");
    static final List<IndexDefinition> INDEXES =
            List.of(new IndexDefinition(ElementKind.VERTEX, "ip"), new IndexDefinition(ElementKind.EDGE, "n"));
    private static final UUID PHONE = new UUID(1, -2);

    @ParameterizedTest
    @MethodSource(Proof.EVERY_MODE)
    void aStoreOfFormat1OpensWithItsWholeHistoryAndTakesMore(StorageMode mode, @TempDir Path copy) throws IOException {
        Path fixture = FIXTURES.resolve(mode.toString());
        for (Path file : Proof.filesUnder(Disk.local(), fixture)) {
            Path target = copy.resolve(fixture.relativize(file));
            Files.createDirectories(target.getParent());
            Files.copy(file, target);
        }
        assertThat(Stores.check(StoreOptions.at(copy)).problems()).isEmpty();
        try (Store store = Store.open(StoreOptions.at(copy));
                Store expected = Store.open(StoreOptions.inMemory())) {
            write(expected);
            Snapshot stored = store.snapshot();
            assertThat(store.mode()).isEqualTo(mode);
            assertThat(stored.version()).isEqualTo(7);
            assertThat(stored.horizon()).isEqualTo(new Horizon(2, 2500));
            assertThat(store.indexes().definitions()).isEqualTo(INDEXES);
            for (long version = 2; version <= 7; version++) {
                assertThat(describe(stored, version)).isEqualTo(describe(expected.snapshot(), version));
            }
            assertThat(List.of(stored.commitInfo(3), stored.commitInfo(7)))
                    .containsExactly(Map.of("step", 3), Map.of("step", 7));
            // Against the values themselves, since the reference store shares the codec.
            for (String id : List.of("in the checkpoint", "in the log")) {
                int vertex = stored.vertices().find(id, 7);
                List<Object> values = everyType();
                for (int i = 0; i < values.size(); i++) {
                    assertThat(stored.vertices().property(vertex, stored.names().find("v" + i), 7))
                            .isEqualTo(values.get(i));
                }
            }
            Transaction tx = store.begin();
            assertThat((Long) tx.present().vertices().id(tx.addVertex(null, "new")))
                    .as("above the purged id")
                    .isGreaterThan(500);
            assertThat(tx.commit()).isEqualTo(8);
        }
        assertThat(Stores.check(StoreOptions.at(copy)).version()).isEqualTo(8);
    }

    static List<Object> describe(Snapshot snapshot, long version) {
        List<Object> all = new ArrayList<>(
                List.of(snapshot.timeOf(version), snapshot.commitInfo(version).toString()));
        for (ElementKind kind : ElementKind.values()) {
            Elements elements = snapshot.elements(kind);
            for (ElementCursor cursor = elements.scan(Names.ANY, version, version + 1); cursor.next(); ) {
                Map<String, String> properties = new TreeMap<>();
                elements.properties(
                        cursor.handle(),
                        version,
                        (key, value) ->
                                properties.put(snapshot.names().name(key), Arrays.toString(Values.encode(value))));
                all.add(List.of(
                        kind,
                        elements.id(cursor.handle()),
                        snapshot.names().name(elements.label(cursor.handle())),
                        cursor.start(),
                        cursor.end(),
                        properties));
            }
        }
        for (Direction direction : Direction.values()) {
            all.add(ModelCheck.edgesByAdjacency(snapshot, version, direction));
        }
        return all;
    }

    /** Four commits, a purge and so a checkpoint, and three more in the log. */
    static void write(Store store) {
        commit(store, tx -> {
            tx.addVertex(500L, "purged");
            tx.setProperty(ElementKind.VERTEX, tx.addVertex(PHONE, "phone"), "ip", "NY");
            tx.addVertex(7, "person");
        });
        commit(store, tx -> {
            tx.drop(ElementKind.VERTEX, tx.find(ElementKind.VERTEX, 500L));
            tx.setProperty(ElementKind.VARIABLE, tx.addVariable("owner"), "value", "nobody");
        });
        changeEverything(store, "in the checkpoint");
        store.purge(2500);
        INDEXES.forEach(store.indexes()::create);
        changeEverything(store, "in the log");
        commit(store, tx -> tx.drop(ElementKind.VERTEX, tx.find(ElementKind.VERTEX, PHONE)));
    }

    private static void changeEverything(Store store, String id) {
        commit(store, tx -> {
            int vertex = tx.addVertex(id, "values");
            List<Object> values = everyType();
            for (int i = 0; i < values.size(); i++) {
                tx.setProperty(ElementKind.VERTEX, vertex, "v" + i, values.get(i));
            }
            int person = tx.find(ElementKind.VERTEX, 7);
            tx.setProperty(
                    ElementKind.EDGE, tx.addEdge(id, "uses", person, tx.find(ElementKind.VERTEX, PHONE)), "n", 1);
            tx.addEdge("loop " + id, "loop", person, person);
            tx.setProperty(ElementKind.VERTEX, person, "passing", true);
        });
        commit(store, tx -> {
            tx.setProperty(ElementKind.VERTEX, tx.find(ElementKind.VERTEX, PHONE), "ip", id);
            tx.setProperty(ElementKind.EDGE, tx.find(ElementKind.EDGE, id), "n", 2.5);
            tx.setProperty(ElementKind.VARIABLE, tx.find(ElementKind.VARIABLE, "owner"), "value", id);
            tx.removeProperty(ElementKind.VERTEX, tx.find(ElementKind.VERTEX, 7), "passing");
            tx.drop(ElementKind.EDGE, tx.find(ElementKind.EDGE, "loop " + id));
        });
    }

    private static void commit(Store store, Consumer<Transaction> writes) {
        Transaction tx = store.begin();
        int step = (int) tx.committed().version() + 1;
        tx.setCommitTime(1000L * step);
        tx.setCommitInfo(Map.of("step", step));
        writes.accept(tx);
        assertThat(tx.commit()).isEqualTo(step);
    }

    /** A value for each tag of format 1. */
    @SuppressWarnings("JavaUtilDate")
    static List<Object> everyType() {
        ZonedDateTime time = ZonedDateTime.parse("2001-02-03T04:05:06.789123456+09:00[Asia/Tokyo]");
        return List.of(
                NullValue.INSTANCE,
                false,
                true,
                (byte) -8,
                (short) -1600,
                -32,
                Long.MAX_VALUE,
                1.5f,
                -2.25,
                'ß',
                "größer 😀",
                "\udc00",
                PHONE,
                BigInteger.TWO.pow(70),
                new BigDecimal("-12.50"),
                Arrays.asList(1, null, List.of("a")),
                Set.of(2L),
                Map.of("k", Set.of(3)),
                new PropertyList(List.of(
                        new PropertyList.Entry("p", "first", Map.of("since", 1)),
                        new PropertyList.Entry(null, 2, Map.of()))),
                new SerializedObject("org.example.Thing", ByteBuffer.wrap(new byte[] {9, 8})),
                Date.from(time.toInstant()),
                time.toInstant(),
                time.toOffsetDateTime(),
                time,
                time.toLocalDate(),
                time.toLocalDateTime(),
                time.toLocalTime(),
                time.toOffsetDateTime().toOffsetTime(),
                Duration.ofNanos(-5),
                Period.of(1, 2, -3),
                Year.from(time),
                YearMonth.from(time),
                MonthDay.from(time),
                time.getOffset(),
                java.sql.Timestamp.from(time.toInstant()),
                new byte[] {-1},
                ByteBuffer.wrap(new byte[] {2}),
                new boolean[] {true},
                new short[] {3},
                new int[] {4},
                new long[] {5},
                new float[] {6},
                new double[] {7},
                new char[] {'8'},
                new String[] {"9", null},
                new Boolean[] {false},
                new Byte[] {10},
                new Short[] {11},
                new Integer[] {12},
                new Long[] {13L},
                new Float[] {14f},
                new Double[] {15.0});
    }
}
