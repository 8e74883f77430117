package io.tva.bench.system;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The {@code tva} command, run through its launcher as a user runs it. */
public final class TvaCommand {
    private static final String LAUNCHER = System.getProperty("io.tva.bench.tva", "bin/tva");

    private final Path errors;

    /** Runs the launcher once, because in a checkout it builds on first use. */
    public TvaCommand(Path scratch) throws IOException, InterruptedException {
        errors = scratch.resolve("tva.log");
        run("--help");
    }

    public List<String> with(String... arguments) {
        return Stream.concat(Stream.of(LAUNCHER), Stream.of(arguments)).toList();
    }

    /** Runs the command to its end, and returns what it printed. */
    public String run(String... arguments) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(with(arguments))
                .redirectError(errors.toFile())
                .start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(String.join(" ", with(arguments)) + " failed:\n" + Files.readString(errors));
        }
        return output.strip();
    }
}
