package io.tva.suite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tva.server.explorer.Explorer;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What can be checked of the explorer without a browser. The tests in the browser package do the rest. */
class ExplorerFilesTest {
    private static final Path SOURCES = Path.of("../gremlin-server-conf/src/main/explorer");
    private static final Pattern REFERENCE = Pattern.compile("(?:(?:href|src)=\"|from ')([^\"']+\\.\\w+)[\"']");

    @Test
    void servesEveryFileThatThePageNamesAndThePageNamesEveryFile() throws IOException {
        Set<String> reached = new HashSet<>();
        follow("/", reached);
        try (Stream<Path> files = Files.walk(SOURCES)) {
            List<String> written = files.filter(Files::isRegularFile)
                    .map(file -> "/explorer/" + SOURCES.toUri().relativize(file.toUri()))
                    .filter(path -> !path.endsWith("index.html"))
                    .toList();
            assertThat(reached).containsAll(written).contains("/explorer/lib/cytoscape.js");
        }
    }

    private static void follow(String path, Set<String> reached) {
        assertThat(Explorer.find(path)).as(path).isPresent();
        Explorer.Page page = Explorer.find(path).orElseThrow();
        assertThat(page.headers().get("Content-Security-Policy"))
                .contains("default-src 'none'", "script-src 'self';")
                .doesNotContain("unsafe", "*", "http");
        if (reached.add(path) && !path.startsWith("/explorer/lib/")) {
            REFERENCE
                    .matcher(UTF_8.decode(page.body()))
                    .results()
                    .forEach(link ->
                            follow(URI.create(path).resolve(link.group(1)).toString(), reached));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "/explorer/",
                "/explorer/ui",
                "/explorer/missing.js",
                "/explorer/lib/missing.js",
                "/explorer/../libraries.properties",
                "/explorer/ui/../main.js",
                "/explorer/%2e%2e/Explorer.class",
                "/explorer//main.js",
                "/main.js"
            })
    void servesNothingElse(String path) {
        assertThat(Explorer.find(path)).isEmpty();
    }
}
