package io.tva.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.StoreOptions;
import io.tva.engine.Stores;
import io.tva.engine.error.TvaException;
import io.tva.gremlin.structure.TvaGraph;
import io.tva.spark.backup.Grain;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalTest {
    private static final Path FIXTURES = Path.of("../tva-engine/src/test/resources");

    @TempDir
    static Path shared;

    private static Path sound;

    @TempDir
    Path root;

    @BeforeAll
    static void backUp() {
        sound = shared.resolve("backup");
        try (RandomGraph history = new RandomGraph(shared.resolve("store"), "memory", 1, 6)) {
            history.commit(30);
            history.purge();
            history.commit(8);
            history.graph.backup(sound);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            edge | asOf=2024-01-01 | There is no table 'edge'. Set the option 'table' to one of vertices, edges
            "" | asOf=2024-01-01 | No table is named
            edges | as_of=2024-01-01 | Unknown option 'as_of'. Did you mean 'asOf'?
            edges | versionAsOf=3 | Did you mean 'asOfVersion'?
            edges | between=x | Read vertex_versions or edge_versions
            edges | paths=[] | one backup
            edges | asOf=2024-01-01=asOfVersion=1 | either asOf or asOfVersion
            edges | knownAt=2024-01-01=knownAtVersion=1 | either knownAt or knownAtVersion
            edge_versions | asOf=2024-01-01 | takes neither asOf nor asOfVersion
            edges | asOf=yesterday | asOf: 'yesterday' is not an ISO-8601 time
            edges | asOf=1700000001 | It looks like seconds
            edges | asOf=2020-01-01 | asOf: 2020-01-01T00:00:00Z was purged
            edges | ASOFVERSION=1 | asOfVersion: version 1 was purged
            edges | asOfVersion=999 | there is no version 999 yet
            edges | asOfVersion=-1 | neither a whole number from 0 up, nor the name of a tag
            edges | knownAtVersion=20=asOfVersion=21 | there is no version 21 yet; the newest is 20
            edges | knownAt=2001-01-01 | what was known at 2001-01-01T00:00:00Z was purged
            edges | knownAt=1700000000 | knownAt takes ISO-8601 text
            """)
    void badOptionsAreRefused(String table, String options, String message) {
        assertThatThrownBy(() -> Tables.read(sound, table, (Object[]) options.split("=", -1)))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aScanCannotChangeItsTablesOptions() {
        CaseInsensitiveStringMap other =
                new CaseInsensitiveStringMap(Map.of("path", sound.toString(), "table", "edges", "asOfVersion", "20"));
        assertThatThrownBy(() -> Tables.load(sound, "edges", Grain.DEFAULT).newScanBuilder(other))
                .hasMessageContaining("fixed when it is loaded");
    }

    @Test
    void aFolderThatIsNoBackupOrAnUnfinishedOneIsRefused() throws IOException {
        assertRefused(() -> Tables.read(root.resolve("absent"), "edges"), "absent cannot be read. It is not a store");
        Path copy = copyOf(sound);
        Files.createFile(copy.resolve("copying.tva"));
        assertRefused(() -> Tables.read(copy, "edges"), "It is a copy that was never finished");
    }

    @Test
    void aStoreIsRefusedWhileItIsOpen() throws IOException {
        Path copy = copyOf(sound);
        try (TvaGraph graph = TvaGraph.open(copy)) {
            assertRefused(() -> Tables.read(copy, "edges"), "a store that a process has open");
        }
        assertThat(Tables.read(copy, "edges")).isEqualTo(Tables.read(sound, "edges"));
    }

    @Test
    void aFileThatIsMissingOrCutShortIsNamed() throws IOException {
        Path copy = copyOf(sound);
        assertThat(filesIn(copy)).hasSize(6);
        for (Path file : filesIn(copy)) {
            byte[] whole = Files.readAllBytes(file);
            for (int length : List.of(-1, 0, 30, whole.length / 2, whole.length - 1)) {
                Files.deleteIfExists(file);
                if (length >= 0) {
                    Files.write(file, Arrays.copyOf(whole, length));
                }
                assertRefused(() -> Tables.read(copy, "edges"), "It is damaged: " + copy.relativize(file));
            }
            Files.write(file, whole);
        }
    }

    @Test
    void aChangedByteIsAnErrorUnlessNothingReadsIt() throws IOException {
        Path copy = copyOf(sound);
        Supplier<Object> both = () -> List.of(Tables.read(copy, "vertex_versions"), Tables.read(copy, "edge_versions"));
        Object expected = both.get();
        for (Path file : filesIn(copy)) {
            byte[] whole = Files.readAllBytes(file);
            int refusals = 0;
            for (int at = 0; at < whole.length; at += 1 + whole.length / 40) {
                byte[] changed = whole.clone();
                changed[at] ^= 4;
                Files.write(file, changed);
                try {
                    assertThat(both.get()).isEqualTo(expected);
                } catch (TvaException refusal) {
                    assertThat(refusal).hasMessageContaining("It is damaged: " + copy.relativize(file));
                    refusals++;
                }
            }
            assertThat(refusals).as("%s", file).isGreaterThan(20);
            Files.write(file, whole);
        }
    }

    /** The fixtures of format 2 have a purge and an erasure in their logs, which no checkpoint has followed. */
    @ParameterizedTest
    @CsvSource({
        "format-1/memory, Its checkpoint is in format 1",
        "format-1/pointer, Its checkpoint is in format 1",
        "format-1/full, Its checkpoint is in format 1",
        "format-2/memory, before a purge or an erasure had finished",
        "format-2/pointer, before a purge or an erasure had finished",
        "format-2/full, before a purge or an erasure had finished"
    })
    void aBackupThatCannotBeReadInPartsIsRefusedWithACureThatWorks(String fixture, String message) {
        Path old = root.resolve("old");
        Path cured = root.resolve("cured");
        Stores.backUp(StoreOptions.at(FIXTURES.resolve(fixture)), old);
        assertRefused(() -> Tables.read(old, "edges"), message);
        try (TvaGraph graph = TvaGraph.open(old)) {
            if (fixture.startsWith("format-1")) {
                graph.checkpoint();
            }
            graph.backup(cured);
            assertThat(Tables.read(cured, "vertices").stream().map(row -> row.get("~id")))
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(graph.traversal()
                            .V()
                            .id()
                            .toStream()
                            .map(Object::toString)
                            .toList());
        }
        assertThat(Tables.read(cured, "vertex_versions").toString()).doesNotContain("erased", "purged");
    }

    @Test
    void aStoreInTheFullModeIsSentToTvaBackup() {
        assertRefused(() -> Tables.read(FIXTURES.resolve("format-2/full"), "edges"), "Run tva backup");
    }

    @Test
    void aTableKeepsItsVersionWhileTheLogGrowsAndFailsOnceItsFilesAreReplaced() throws IOException {
        Path store = root.resolve("store");
        try (RandomGraph history = new RandomGraph(store, "memory", 2, 6)) {
            history.commit(10);
            // As in a folder that some other tool keeps in step with a store, without its lock.
            Files.write(store.resolve("store.owner"), new byte[0]);
            BackupTable table = Tables.load(store, "edge_versions", Grain.DEFAULT);
            List<Map<String, String>> before = Tables.read(table);
            history.commit(10);
            assertThat(Tables.read(table)).isEqualTo(before).isNotEqualTo(Tables.read(store, "edge_versions"));
            history.graph.checkpoint();
            assertRefused(() -> Tables.read(table), "Its files have changed since the table was loaded");
        }
    }

    @Test
    void anotherLogOfTheSameLengthIsNoticed() throws IOException {
        List<Path> backups = List.of(root.resolve("one"), root.resolve("other"));
        for (Path backup : backups) {
            try (TvaGraph graph = TvaGraph.open(Path.of(backup + "-store"))) {
                graph.addVertex("name", backup.toString());
                graph.tx().commit();
                graph.backup(backup);
            }
        }
        BackupTable table = Tables.load(backups.get(0), "vertices", Grain.DEFAULT);
        Files.move(backups.get(0), root.resolve("aside"));
        Files.move(backups.get(1), backups.get(0));
        assertRefused(() -> Tables.read(table), "Its files have changed since the table was loaded");
    }

    @Test
    void anIdThatSparksTextCannotHoldIsRefused() {
        try (TvaGraph graph = TvaGraph.open(root.resolve("store"))) {
            graph.addVertex(org.apache.tinkerpop.gremlin.structure.T.id, "half \ud800");
            graph.tx().commit();
        }
        assertRefused(() -> Tables.read(root.resolve("store"), "vertices"), "has half a surrogate pair");
    }

    private static void assertRefused(ThrowingCallable reading, String message) {
        assertThatThrownBy(reading).isInstanceOf(TvaException.class).hasMessageContaining(message);
    }

    private Path copyOf(Path backup) {
        Stores.backUp(StoreOptions.at(backup), root.resolve("copy"));
        return root.resolve("copy");
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile).toList();
        }
    }
}
