package io.tva.cli;

import static io.tva.cli.Run.tva;
import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.tx.Batch;
import io.tva.engine.tx.Transaction;
import io.tva.engine.value.NullValue;
import io.tva.engine.value.PropertyList;
import io.tva.engine.value.Values;
import io.tva.io.jsonl.HistoryCatalog;
import io.tva.io.jsonl.HistoryExport;
import io.tva.io.report.Progress;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HistoryRoundTripTest extends ImportFixture {
    private static final List<Object> IDS = List.of(1, 1L, 2L, "1", "=a\n", new UUID(0, 7), Long.MAX_VALUE);
    private static final List<String> KEYS = List.of("a", "b", "time", "Zoë \"\ud800");
    private static final String HEADER = "{\"format\":\"tva-history\",\"formatVersion\":1}\n";

    @Property(seed = "1", tries = 40, shrinking = ShrinkingMode.OFF)
    void everyVersionComesBackTheSameInAnyMode(@ForAll long seed, @ForAll boolean toPointer) throws IOException {
        Path work = Files.createTempDirectory("tva-test");
        try (Store original = Store.open(StoreOptions.at(work.resolve("original"))
                .withMode(toPointer ? StorageMode.MEMORY : StorageMode.POINTER))) {
            writeRandomHistory(original, new Random(seed));
            Path file = export(original.snapshot(), work.resolve("history.jsonl"));
            assertThat(tva(
                                    "import",
                                    work.resolve("copy"),
                                    "--graph",
                                    file,
                                    "--set",
                                    "tva.storage=" + (toPointer ? "pointer" : "memory"))
                            .succeeds()
                            .err())
                    .isEmpty();
            try (Store copy = Store.open(StoreOptions.at(work.resolve("copy")))) {
                assertThat(copy.mode()).isEqualTo(toPointer ? StorageMode.POINTER : StorageMode.MEMORY);
                assertThat(versions(copy.snapshot(), 1)).isEqualTo(versions(original.snapshot(), 1));
            }
        } finally {
            PathUtils.deleteDirectory(work);
        }
    }

    @Test
    void everyTypeOfValueComesBackBitForBit() {
        List<String> expected;
        try (Store store = Store.open(StoreOptions.at(folder.resolve("original")))) {
            Transaction tx = store.begin();
            for (Object value : SampleValues.ALL) {
                int vertex = tx.addVertex(null, "sample");
                tx.setProperty(ElementKind.VERTEX, vertex, "alone", value);
                tx.setProperty(ElementKind.VERTEX, vertex, "inside", List.of(Map.of("k", value)));
            }
            tx.commit();
            expected = versions(store.snapshot(), 1);
        }
        Path file = folder.resolve("history.jsonl.gz");
        tva("export", folder.resolve("original"), file, "--history").succeeds();
        load("--graph", file).succeeds();
        assertThat(storedVersions()).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"memory", "pointer"})
    void aRefusedImportLeavesNothingInAnyMode(String mode) {
        Path file = file(
                HEADER
                        + "{\"version\":1,\"time\":\"2020-01-01\",\"change\":\"added\",\"type\":\"variable\",\"id\":\"a\"}\n{\"version\":2,\"time\":\"2020-01-01\"}");
        load("--graph", file, "--set", "tva.storage=" + mode).failsSaying("line 3");
        assertThat(folder.toFile().list()).containsExactly(file.getFileName().toString());
    }

    @Test
    void indexesComeAlong() {
        IndexDefinition index = new IndexDefinition(ElementKind.EDGE, "weight");
        try (Store store = Store.open(StoreOptions.at(folder.resolve("original")))) {
            store.indexes().create(index);
        }
        tva("export", folder.resolve("original"), folder.resolve("h.jsonl")).succeeds();
        load("--graph", folder.resolve("h.jsonl")).succeeds();
        try (Store copy = Store.open(StoreOptions.at(store()))) {
            assertThat(copy.indexes().definitions()).containsExactly(index);
        }
    }

    @Test
    void aPurgedStoreStartsWithABaseline() throws IOException {
        try (Store original = Store.open(StoreOptions.at(folder.resolve("original")))) {
            writeRandomHistory(original, new Random(3));
            Snapshot whole = original.snapshot();
            Horizon horizon = original.purge(whole.timeOf(9));
            Snapshot purged = original.snapshot();
            Run run = load("--graph", export(purged, folder.resolve("history.jsonl")))
                    .succeeds();
            assertThat(run.err()).contains("baseline at version " + horizon.version(), "is 1 here");
            assertThat(storedVersions()).hasSizeGreaterThan(5).isEqualTo(versions(whole, horizon.version()));
        }
    }

    @Test
    void aHistoryCutAtAnyLineIsRefused() throws IOException {
        Path file = folder.resolve("history.jsonl");
        tva("query", folder.resolve("original"), "g.addV().as('a').addV().addE('e').to('a')")
                .succeeds();
        tva("export", folder.resolve("original"), file).succeeds();
        List<String> lines = Files.readAllLines(file);
        assertThat(lines).hasSize(4);
        for (int kept = 1; kept < lines.size(); kept++) {
            assertRefused(load("--graph", file(String.join("\n", lines.subList(0, kept)))), "cut short");
        }
        assertRefused(
                load("--graph", file(lines.get(0) + "\n" + lines.get(1).substring(0, 30))), "line 2", "cut short");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "change":"added","type":"vertex","id":1,"label":"v"                           | exists already
            "change":"added","type":"edge","id":1,"label":"e","from":1,"to":2             | vertex '2' does not exist
            "change":"added","type":"vertex","id":2                                       | 'label' is missing
            "change":"moved","type":"vertex","id":1                                       | not added, updated, removed
            "change":"updated","type":"vertex","id":1,"props":{}                          | 'props' is not one of
            "change":"updated","type":"vertex","id":1,"properties":{"a":1,"a":2}          | Duplicate field 'a'
            "change":"updated","type":"vertex","id":1,"properties":{"a":{"b":1}}          | 'b' is no type
            "change":"updated","type":"vertex","id":1,"properties":{"a":{"Byte":300}}     | is no Byte
            "change":"updated","type":"vertex","id":1,"properties":{"a":1e999}            | too large
            "change":"updated","type":"vertex","id":1,"properties":{"a":{"Encoded":"/w"}} | no encoded value
            "change":"updated","type":"vertex","id":1,"properties":{"~start":1}           | do not start with ~
            """)
    void aBadLineIsNamedAndLeavesTheStoreAsItWas(String fields, String message) {
        load("--vertices", file("id,time\nold,5")).succeeds();
        List<String> before = storedVersions();
        load(
                        "--graph",
                        file(HEADER
                                + "{\"version\":1,\"time\":\"2020-01-01\",\"change\":\"added\",\"type\":\"vertex\",\"id\":1,\"label\":\"v\"}\n"
                                + "{\"version\":2,\"time\":\"2020-01-02\"," + fields + "}"))
                .failsSaying("line 3", message);
        assertThat(storedVersions()).isEqualTo(before);
    }

    @Test
    void aLaterFormatOrAnIdleOptionIsRefused() {
        assertRefused(load("--graph", file(HEADER.replace("1", "3"))), "format versions 1 and 2, not 3");
        assertThat(load("--graph", file(HEADER), "--untimed", "2020-01-01").err())
                .contains("--untimed does not apply");
    }

    private List<String> storedVersions() {
        try (Store store = Store.open(StoreOptions.at(store()))) {
            return versions(store.snapshot(), 1);
        }
    }

    private static Path export(Snapshot history, Path file) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            HistoryExport.write(history, new HistoryCatalog(), out, new Progress((task, done, total) -> {}));
        }
        return file;
    }

    /** The whole state at each version, by scans, which the export does not use for it. */
    private static List<String> versions(Snapshot history, long first) {
        List<String> versions = new ArrayList<>();
        for (long version = first; version <= history.version(); version++) {
            StringBuilder state = new StringBuilder(history.timeOf(version) + " " + exact(history.commitInfo(version)));
            for (ElementKind kind : ElementKind.values()) {
                Elements elements = history.elements(kind);
                for (ElementCursor at = elements.scan(Names.ANY, version, version + 1); at.next(); ) {
                    int handle = at.handle();
                    Map<String, String> properties = new TreeMap<>();
                    elements.properties(
                            handle,
                            version,
                            (key, value) -> properties.put(history.names().name(key), exact(value)));
                    List<String> ends = Stream.of(Direction.values())
                            .filter(direction -> kind == ElementKind.EDGE)
                            .map(direction -> exact(history.vertices().id(history.endpoint(handle, direction))))
                            .toList();
                    state.append('\n')
                            .append(List.of(
                                    kind,
                                    exact(elements.id(handle)),
                                    history.names().name(elements.label(handle)),
                                    Math.max(0, elements.created(handle) - first),
                                    Math.max(0, at.start() - first),
                                    ends,
                                    properties));
                }
            }
            versions.add(state.toString());
        }
        return versions;
    }

    private static String exact(Object value) {
        return Base64.getEncoder().encodeToString(Values.encode(value));
    }

    private static void writeRandomHistory(Store store, Random random) {
        try (Batch batch = store.beginBatch()) {
            long time = -3;
            for (int commit = 0; commit < 30; commit++) {
                Transaction tx = batch.begin();
                time += random.nextInt(3) * 1_000_001L;
                tx.setCommitTime(time);
                if (random.nextInt(3) == 0) {
                    tx.setCommitInfo(Collections.singletonMap(
                            pick(KEYS, random), NullValue.unwrap(pick(SampleValues.ALL, random))));
                }
                for (int step = random.nextInt(12); step >= 0; step--) {
                    change(tx, random);
                }
                tx.commit();
            }
            batch.commit();
        }
    }

    private static void change(Transaction tx, Random random) {
        ElementKind kind = pick(List.of(ElementKind.values()), random);
        Object id = kind == ElementKind.VARIABLE ? pick(KEYS, random) : pick(IDS, random);
        int handle = tx.find(kind, id);
        if (handle != Elements.NONE && random.nextInt(3) == 0) {
            tx.drop(kind, handle);
            if (random.nextBoolean()) {
                return;
            }
            handle = Elements.NONE;
        }
        int from = tx.find(ElementKind.VERTEX, pick(IDS, random));
        int to = tx.find(ElementKind.VERTEX, pick(IDS, random));
        if (handle == Elements.NONE) {
            if (kind == ElementKind.EDGE && (from == Elements.NONE || to == Elements.NONE)) {
                return;
            }
            handle = switch (kind) {
                case VERTEX -> tx.addVertex(id, pick(KEYS, random));
                case EDGE -> tx.addEdge(id, pick(KEYS, random), from, to);
                case VARIABLE -> tx.addVariable((String) id);
            };
        }
        Object value = pick(SampleValues.ALL, random);
        if (kind == ElementKind.VARIABLE) {
            tx.setProperty(kind, handle, "value", value);
        } else if (random.nextInt(3) == 0) {
            tx.removeProperty(kind, handle, pick(KEYS, random));
        } else if (kind == ElementKind.VERTEX && random.nextInt(3) == 0) {
            tx.setProperty(
                    kind,
                    handle,
                    pick(KEYS, random),
                    new PropertyList(List.of(
                            new PropertyList.Entry(null, value, Map.of()),
                            new PropertyList.Entry(
                                    pick(IDS, random),
                                    pick(SampleValues.ALL, random),
                                    Map.of(pick(KEYS, random), value)))));
        } else {
            tx.setProperty(kind, handle, pick(KEYS, random), value);
        }
    }

    private static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
