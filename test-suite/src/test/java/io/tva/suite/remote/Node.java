package io.tva.suite.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** Node, with three versions of the npm driver and the scripts of the routes folder. */
final class Node {
    private static final Shell SHELL = new Shell(Path.of("target/node").toAbsolutePath());
    private static final Shell.Outcome INSTALL = install();

    private Node() {}

    static Shell shell() {
        assumeTrue(
                INSTALL.status() == 0 || Boolean.getBoolean("tva.requireNode"),
                "The npm driver is not tested, for want of Node or its packages: " + INSTALL.err());
        INSTALL.succeeds();
        return SHELL;
    }

    /** The answer to each line of ask.js's input, which has to be the same in a session and outside one. */
    static List<String> ask(String driver, Server server, String mimeType, List<String> queries) {
        List<String> lines = shell().run(
                        String.join(" ", "node ask.js", driver, server.url, mimeType), queries.toArray(String[]::new))
                .succeeds()
                .out()
                .lines()
                .toList();
        assertThat(lines).hasSize(2 * queries.size());
        return IntStream.range(0, queries.size())
                .mapToObj(i -> {
                    assertThat(lines.get(2 * i + 1))
                            .as("in a session: " + queries.get(i))
                            .isEqualTo(lines.get(2 * i));
                    return lines.get(2 * i);
                })
                .toList();
    }

    private static Shell.Outcome install() {
        try {
            Files.createDirectories(SHELL.folder());
            for (String name : List.of("package.json", "ask.js", "drop.js")) {
                Files.writeString(SHELL.folder().resolve(name), Example.text(name));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return SHELL.run(
                "node --version; cmp -s package.json installed.json"
                        + " || { npm install --ignore-scripts --no-audit --no-fund --fetch-retries=0 && cp package.json installed.json; }");
    }
}
