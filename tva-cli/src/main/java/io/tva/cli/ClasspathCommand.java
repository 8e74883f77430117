package io.tva.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;

@Command(name = "classpath", description = "Prints the runtime class path, for embedding.")
final class ClasspathCommand extends Subcommand {
    @Override
    void run(Streams streams) {
        streams.out()
                .println(Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                        .map(entry -> Path.of(entry).toAbsolutePath().toString())
                        .collect(Collectors.joining(File.pathSeparator)));
    }
}
