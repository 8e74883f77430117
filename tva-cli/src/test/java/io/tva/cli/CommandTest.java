package io.tva.cli;

import static io.tva.cli.Run.tva;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandTest {
    @TempDir
    Path folder;

    @Test
    void theDemoFindsThePhoneAndFollowsTheMoney() {
        assertThat(tva("demo").lines())
                .containsSubsequence(
                        "  ==> Bergen",
                        "  ==> 40",
                        "  ==> [at:2025-03-14T02:31:00Z, amount:9500, to:quickpay]",
                        "  ==> Valletta",
                        "  ==> [since:2025-03-14T02:07:00Z, city:Valletta, ip:203.0.113.9]",
                        "  ==> [since:2025-03-14T02:31:00Z, limit:10000, balance:2710]",
                        "  ==> path[maren-account, 9500, quickpay, 9200, northstar, 6000, harbour]",
                        "  2025-03-14T02:07:00Z [who:call-centre, why:SIM replaced on request]");
    }

    @Test
    void theDemoCanBeKeptButNeverWritesIntoUsersData() {
        tva("demo", folder).succeeds();
        tva("demo", folder).failsSaying("already has data");
        assertThat(tva("info", folder).lines())
                .contains("Version:       18", "First commit:  2025-01-06T09:15:00Z", "Vertices:      10 now, 11 ever")
                .contains("Hot vertices:  0 (hopscotch tables)", "Cold vertices: 10 (sparse arrays)")
                .anyMatch(line -> line.startsWith("SIMD:          on"));
    }

    @Test
    void settingsReachTheGraphFromEitherSideOfTheSubcommand() {
        tva("query", folder, "1").succeeds();
        assertThat(tva("info", folder, "--set", "tva.simd=off").lines()).contains("SIMD:          off");
        assertThat(tva("--set", "tva.simd=off", "info", folder).lines()).contains("SIMD:          off");
        tva("info", folder, "--set", "tva.simdd=off").failsSaying("tva.simdd");
    }

    @ParameterizedTest
    @ValueSource(strings = {"storage", "Storage", "TVA.storage", "tva_storage", "gremlin.tva.storage"})
    void aKeyWithoutItsPrefixIsAnError(String key) {
        tva("query", folder, "1", "--set", key + "=full").failsSaying(key, "Did you mean tva.storage?");
        tva("demo", folder, "--set", key + "=full").failsSaying("tva.storage");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void infoCreatesNothing() {
        tva("info", folder).failsSaying("no store");
        tva("info", folder.resolve("absent")).failsSaying("no store");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aDamagedStoreIsRefusedAndLeftAlone() throws IOException {
        tva("query", folder, "g.addV()").succeeds();
        Path marker = Files.writeString(folder.resolve("store.tva"), "x".repeat(100));
        tva("query", folder, "g.V()").failsSaying("store.tva");
        assertThat(marker).hasContent("x".repeat(100));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "qurey", "query dir", "query dir 1 --format xml", "import dir", "info", "demo --set x"})
    void aUsageErrorExitsWithTwoAndPrintsNoResult(String words) {
        Run run = tva(words.isEmpty() ? new Object[0] : words.split(" "));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("--help");
    }

    @Test
    void helpIsAResult() {
        assertThat(tva("import", "--help").succeeds().out()).contains("--edges", "start with # or % are");
    }

    @Test
    void theClassPathNamesFilesThatExist() {
        String path = tva("classpath").lines().get(0);
        assertThat(path).contains("tva-engine", "gremlin-core");
        assertThat(path.split(File.pathSeparator)).allMatch(entry -> Files.exists(Path.of(entry)));
    }

    @Test
    void theLauncherHasTheJvmFlagsThatTheTestsRunWith() throws IOException {
        Matcher flags = Pattern.compile("<tva.jvm.flags>(.*)<").matcher(Files.readString(Path.of("../pom.xml")));
        assertThat(flags.find()).isTrue();
        assertThat(Files.readString(Path.of("../bin/tva")))
                .contains(flags.group(1).split(" "));
    }
}
