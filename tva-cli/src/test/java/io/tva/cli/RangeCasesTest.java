package io.tva.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs a script of queries about a range, each of which knows its right answer, on the demo's store. */
class RangeCasesTest {
    @Test
    void everyCheckIsRight(@TempDir Path folder) throws IOException {
        Path store = folder.resolve("demo");
        Run.tva("demo", store).succeeds();
        byte[] script = Files.readAllBytes(Path.of("src/test/resources/ranges.groovy"));

        assertThat(Run.withInput(script, "query", store, "-").lines())
                .hasSize(9)
                .allMatch(line -> line.startsWith("ok "));
    }
}
