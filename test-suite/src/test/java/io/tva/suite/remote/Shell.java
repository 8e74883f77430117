package io.tva.suite.remote;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** Runs commands as a user would, in a folder, with {@code tva} on the path. */
record Shell(Path folder) {
    static final int PATIENCE_SECONDS = 180;
    static final Path CONF = Path.of("../gremlin-server-conf/src/main/conf").toAbsolutePath();

    private static final Path BIN = writeLauncher();

    record Outcome(int status, String out, String err) {
        Outcome succeeds() {
            assertThat(status).as(out + err).isZero();
            return this;
        }

        void failsSaying(String... parts) {
            assertThat(status).as(out + err).isEqualTo(1);
            assertThat(err).contains(parts).doesNotContain("\tat ");
        }
    }

    record Started(Process process, Path out, Path err) {
        Outcome finish() {
            try {
                assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS))
                        .as(Files.readString(err))
                        .isTrue();
                return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
            } catch (IOException | InterruptedException e) {
                throw new AssertionError(e);
            } finally {
                process.destroyForcibly();
            }
        }
    }

    static Shell inNewFolder() {
        try {
            return new Shell(Files.createTempDirectory(Path.of("target").toAbsolutePath(), "shell"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The first fenced block of docs/server.md that has some text in it. */
    static String exampleWith(String text) throws IOException {
        return Pattern.compile("```\\w+\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Path.of("../docs/server.md")))
                .results()
                .map(block -> block.group(1))
                .filter(block -> block.contains(text))
                .findFirst()
                .orElseThrow();
    }

    Outcome run(String script, String... inputLines) {
        return start(script, inputLines).finish();
    }

    Started start(String script, String... inputLines) {
        try {
            Path in = Files.write(Files.createTempFile(folder, "in", ""), List.of(inputLines));
            Path out = Files.createTempFile(folder, "out", "");
            Path err = Files.createTempFile(folder, "err", "");
            ProcessBuilder builder = new ProcessBuilder("bash", "-ec", script)
                    .directory(folder.toFile())
                    .redirectInput(in.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile());
            String path = String.join(
                    File.pathSeparator,
                    BIN.toString(),
                    System.getProperty("java.home") + "/bin",
                    System.getenv("PATH"));
            builder.environment().put("PATH", path);
            return new Started(builder.start(), out, err);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** It runs the classes under test, which bin/tva would build a second time. */
    private static Path writeLauncher() {
        try {
            Path bin = inNewFolder().folder();
            String script = """
                    #!/usr/bin/env bash
                    exec java -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Duser.home='%s' -cp '%s' io.tva.cli.Tva "$@"
                    """.formatted(bin, System.getProperty("java.class.path"));
            assertThat(Files.writeString(bin.resolve("tva"), script).toFile().setExecutable(true))
                    .isTrue();
            return bin;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
