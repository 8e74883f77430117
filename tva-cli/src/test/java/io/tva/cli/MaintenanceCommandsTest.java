package io.tva.cli;

import static io.tva.cli.Run.tva;
import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.disk.Disk;
import io.tva.engine.index.IndexDefinition;
import io.tva.engine.persist.CheckpointPolicy;
import io.tva.engine.read.ElementKind;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.time.Micros;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MaintenanceCommandsTest {
    @TempDir
    Path folder;

    private Path store;
    private Path copy;

    /** Three commits, at 2024-01-01, -02 and -03, that are only in the log. */
    @BeforeEach
    void threeCommits() {
        store = folder.resolve("store");
        copy = folder.resolve("copy");
        try (Store opened = Store.open(
                StoreOptions.at(store).withMode(StorageMode.POINTER).withCheckpoints(CheckpointPolicy.MANUAL))) {
            opened.indexes().create(new IndexDefinition(ElementKind.EDGE, "since"));
            for (int day = 1; day <= 3; day++) {
                io.tva.engine.tx.Transaction tx = opened.begin();
                tx.addVertex(day, "day");
                tx.setCommitTime(Micros.of(Instant.parse("2024-01-0" + day + "T00:00:00Z")));
                tx.commit();
            }
        }
    }

    @Test
    void infoCheckAndBackupChangeNothingAndNeedNoLock() throws IOException {
        Map<Path, String> before = files();
        try (Closeable lock = Disk.local().lock(store)) {
            assertThat(tva("info", store).lines())
                    .contains(
                            "Storage mode:  pointer",
                            "Horizon:       none (never purged)",
                            "Indexes:       edge 'since'");
            assertThat(tva("check", store).lines())
                    .containsExactly("Sound up to version 3: 3 vertices and 0 edges ever");
            assertThat(tva("backup", store, copy).lines()).containsExactly("Copied up to version 3 into " + copy);
            tva("purge", store, "--before", "2024-01-02").failsSaying("locked");
        }
        assertThat(files()).isEqualTo(before);
        assertThat(tva("info", copy).lines())
                .contains("Storage mode:  pointer", "Version:       3", "Indexes:       edge 'since'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2024-01-02T12:00", "1704196800000"})
    void purgeTakesTextOrMilliseconds(String time) {
        assertThat(tva("purge", store, "--before", time).lines())
                .containsExactly("The history now begins at 2024-01-02T12:00:00Z, with version 2");
        assertThat(tva("info", store).lines()).contains("Horizon:       2024-01-02T12:00:00Z, version 2");
        assertThat(tva("purge", store, "--before", time).succeeds().out()).startsWith("There is no history before");
    }

    @Test
    void aPurgeOfNoTimeOrOfTheFutureIsRefused() {
        tva("purge", store, "--before", "yesterday").failsSaying("--before", "'yesterday'");
        tva("purge", store, "--before", "9999-01-01").failsSaying("Only the past");
        tva("purge", store, "--before", "1704196800").failsSaying("looks like seconds");
        assertThat(tva("purge", store).status()).isEqualTo(2);
        assertThat(tva("info", store).lines()).contains("Horizon:       none (never purged)");
    }

    @Test
    void damageLeadsToRecoverWhichKeepsWhatComesBeforeIt() throws IOException {
        Path log = store.resolve("log-0000000000000000001.tva");
        byte[] bytes = Files.readAllBytes(log);
        bytes[bytes.length - 1] ^= 1;
        Files.write(log, bytes);
        Map<Path, String> before = files();
        for (Run refused : List.of(
                tva("check", store), tva("info", store), tva("backup", store, copy), tva("query", store, "1"))) {
            refused.failsSaying(log.toString(), "at offset", "tva recover");
        }
        Run recovery = tva("recover", store, copy);
        assertThat(recovery.lines()).containsExactly("Recovered up to version 2 into " + copy);
        assertThat(recovery.err()).contains(log.toString(), "after version 2");
        assertThat(tva("check", copy).succeeds().out()).contains("version 2: 2 vertices");
        assertThat(files()).isEqualTo(before);
    }

    @Test
    void aTornTailPassesTheCheckAndIsMentioned() throws IOException {
        Files.write(store.resolve("log-0000000000000000001.tva"), new byte[7], StandardOpenOption.APPEND);
        assertThat(tva("check", store).succeeds().err()).contains("7 bytes", "no damage");
    }

    @ParameterizedTest
    @ValueSource(strings = {"backup", "recover"})
    void aCopyNeverGoesOverAnything(String command) throws IOException {
        Path own = Files.writeString(Files.createDirectory(copy).resolve("notes"), "mine");
        tva(command, store, copy).failsSaying("not empty");
        tva(command, store, store).failsSaying("not empty");
        tva(command, store, own).failsSaying("is a file");
        assertThat(tva(command, store, "").status()).isEqualTo(2);
        assertThat(own).hasContent("mine");
    }

    @Test
    void noneCreatesAStore() {
        Path absent = folder.resolve("absent");
        for (Run refused : List.of(
                tva("check", absent),
                tva("backup", absent, copy),
                tva("recover", absent, copy),
                tva("purge", absent, "--before", "1"))) {
            refused.failsSaying("no store");
        }
        assertThat(List.of(absent, copy)).noneMatch(Files::exists);
    }

    @Test
    void theExamplesOfTheOperationsPageRunAsShown() throws IOException {
        List<MatchResult> examples = Pattern.compile("(?m)^\\$ tva ([^\"\n]*)(?:\"(.*)\")?\n((?:[^$`].*\n)*)")
                .matcher(Files.readString(Path.of("../docs/operations.md")))
                .results()
                .toList();
        assertThat(examples).hasSizeGreaterThan(8);
        for (MatchResult example : examples) {
            Stream<Object> words = Stream.of(example.group(1).split(" "))
                    .map(word -> word.startsWith("shop") ? folder.resolve(word) : word);
            Run run = tva(
                    Stream.concat(words, Stream.ofNullable(example.group(2))).toArray());
            assertThat((run.err() + run.out()).replace(folder + "/", ""))
                    .as(example.group())
                    .isEqualTo(example.group(3));
        }
    }

    private Map<Path, String> files() throws IOException {
        Map<Path, String> contents = new HashMap<>();
        try (Stream<Path> tree = Files.walk(store)) {
            for (Path file : tree.filter(Files::isRegularFile).toList()) {
                contents.put(file, Arrays.toString(Files.readAllBytes(file)));
            }
        }
        return contents;
    }
}
