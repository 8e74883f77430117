package io.tva.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs each program of docs/embedding.md, and compares its output with the text block that follows it. */
class EmbeddingPageTest {
    @ParameterizedTest
    @ValueSource(strings = {"Prices", "Calls"})
    void theProgramPrintsWhatThePageShows(String name, @TempDir Path folder) throws IOException, InterruptedException {
        Matcher example = Pattern.compile("(?s)```java\n([^`]*class " + name + " [^`]*)```.*?```text\n([^`]*)```")
                .matcher(Files.readString(Path.of("../docs/embedding.md")));
        assertThat(example.find()).isTrue();
        Path source = Files.writeString(folder.resolve(name + ".java"), example.group(1));
        Path output = folder.resolve("output");

        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString())
                .directory(folder.toFile())
                .redirectOutput(output.toFile())
                .redirectError(folder.resolve("errors").toFile())
                .start();

        assertThat(java.waitFor())
                .as(Files.readString(folder.resolve("errors")))
                .isZero();
        assertThat(output).hasContent(example.group(2));
    }
}
