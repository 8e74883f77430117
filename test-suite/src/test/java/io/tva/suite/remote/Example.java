package io.tva.suite.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tva.gremlin.structure.TvaGraph;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinAntlrToJava;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinQueryParser;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;

/** The graph and the table of queries in the routes folder, and servers of that graph for tests that commit nothing. */
final class Example {
    record Row(String shorthand, String stock, String answer) {}

    static final List<Row> ROWS = readRows();

    private static final Map<String, Server> SERVERS = new HashMap<>();

    private Example() {}

    static Server defaultServer() {
        return server("");
    }

    static Server groovyServer() {
        return server("--allow-groovy");
    }

    /** It has one worker, a small heap, and the options for old drivers and proxies. A test may add to its history. */
    static Server smallServer() {
        return SERVERS.computeIfAbsent("small", key -> new Server(shellWithStore(), """
                cat > small.yaml <<END
                host: 127.0.0.1
                gremlinPool: 1
                processors: [{className: io.tva.server.TvaChannelizer, config: {compressOnLoopback: true}}]
                END
                export JAVA_TOOL_OPTIONS=-Xmx256m
                exec tva serve store --config small.yaml --legacy-dates --allow-origin https://listed.example
                """));
    }

    private static Server server(String flags) {
        return SERVERS.computeIfAbsent(flags, key -> new Server(shellWithStore(), "exec tva serve store " + key));
    }

    /** Its folder has the graph, in {@code store}. */
    static Shell shellWithStore() {
        Shell shell = Shell.inNewFolder();
        load(TvaGraph.open(shell.folder().resolve("store"))).close();
        return shell;
    }

    static TvaGraph load(TvaGraph graph) {
        for (String commit : lines("graph.txt")) {
            parse(graph, commit).iterate();
            graph.tx().commit();
        }
        return graph;
    }

    static Traversal<?, ?> parse(TvaGraph graph, String gremlin) {
        return (Traversal<?, ?>) GremlinQueryParser.parse(gremlin, new GremlinAntlrToJava(graph.traversal()));
    }

    static String text(String name) {
        try (InputStream in = Example.class.getResourceAsStream("/routes/" + name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<String> lines(String name) {
        return text(name)
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
    }

    private static List<Row> readRows() {
        List<String> lines = lines("queries.txt");
        assertThat(lines).isNotEmpty();
        return IntStream.iterate(0, i -> i < lines.size(), i -> i + 3)
                .mapToObj(i -> {
                    assertThat(lines.get(i + 2)).startsWith("= ");
                    return new Row(
                            lines.get(i), lines.get(i + 1), lines.get(i + 2).substring(2));
                })
                .toList();
    }
}
