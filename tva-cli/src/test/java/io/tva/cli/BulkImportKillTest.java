package io.tva.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.Stores;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A large import into an empty store writes a checkpoint and no log. The store exists, so no rename protects it. */
class BulkImportKillTest extends ImportFixture {
    private static final int ROWS = 80_000;

    @ParameterizedTest
    @ValueSource(strings = {"checkpoint-1.tva", "checkpoint.tva"})
    void aKillAsAFileAppearsLeavesTheStoreEmptyOrWhole(String name) throws Exception {
        StoreOptions options = StoreOptions.at(store());
        Store.open(options).close();
        Path edges = file(IntStream.range(0, ROWS)
                .mapToObj(row -> row % 997 + "," + row % 89 + "," + row)
                .collect(Collectors.joining("\n", "src,dst,time\n", "\n")));
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Tva.class.getName(),
                        "import",
                        store().toString(),
                        "--edges=" + edges)
                .redirectOutput(Redirect.DISCARD)
                .redirectError(Redirect.DISCARD)
                .start();
        for (boolean ended = false; !ended && !Files.exists(store().resolve(name)); ) {
            ended = process.waitFor(1, TimeUnit.MILLISECONDS);
        }
        process.destroyForcibly().waitFor();
        assertThat(store().resolve(name)).exists();

        if (!Files.exists(store().resolve("checkpoint.tva"))) {
            assertThat(Stores.check(options).version()).isZero();
            load("--edges", edges).succeeds();
        }
        assertThat(Stores.check(options).problems()).isEmpty();
        assertThat(ask("g.E().count()")).containsExactly(String.valueOf(ROWS));
    }
}
