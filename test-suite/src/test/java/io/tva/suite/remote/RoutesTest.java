package io.tva.suite.remote;

import static io.tva.suite.remote.Example.ROWS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.jsr223.TvaGremlinPlugin;
import io.tva.gremlin.structure.TvaGraph;
import io.tva.suite.remote.Example.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.remote.DriverRemoteConnection;
import org.apache.tinkerpop.gremlin.groovy.jsr223.GremlinGroovyScriptEngine;
import org.apache.tinkerpop.gremlin.language.translator.GremlinTranslator;
import org.apache.tinkerpop.gremlin.language.translator.Translator;
import org.apache.tinkerpop.gremlin.process.traversal.AnonymousTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.util.ser.Serializers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Asks one table of temporal queries through every driver, format and form, in a session and outside one. */
class RoutesTest {
    /** Runs the shorthands as calls on whatever source it is given, embedded or remote. */
    private static final GremlinGroovyScriptEngine GROOVY = new GremlinGroovyScriptEngine(
            TvaGremlinPlugin.instance().getCustomizers("gremlin-groovy").orElseThrow());

    @Test
    void embedded() {
        try (TvaGraph graph = Example.load(TvaGraph.open())) {
            checkShorthands(graph.traversal());
            checkShorthands(new GraphTraversalSource(graph));
            check(row -> Example.parse(graph, row.stock()).toList());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "GRAPHBINARY_V1", "GRAPHSON_V3", "GRAPHSON_V2"})
    void theJavaDriver(String format) {
        for (Server server : List.of(Example.defaultServer(), Example.groovyServer())) {
            Cluster.Builder builder = Cluster.build("127.0.0.1").port(server.port);
            Cluster cluster = (format.equals("default") ? builder : builder.serializer(format)).create();
            GraphTraversalSource g = AnonymousTraversalSource.traversal(TvaTraversalSource.class)
                    .with(DriverRemoteConnection.using(cluster, "g"));
            checkShorthands(g);
            GraphTraversalSource inTransaction = g.tx().begin();
            checkShorthands(inTransaction);
            inTransaction.tx().rollback();
            checkScripts(cluster, server == Example.groovyServer() ? Row::shorthand : Row::stock);
            var unused = cluster.closeAsync();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "3.7, default", "3.7, GRAPHBINARY_V1", "3.7, GRAPHSON_V3", "3.7, GRAPHSON_V2",
        "3.6, default", "3.6, GRAPHBINARY_V1D0", "3.6, GRAPHSON_V3D0", "3.6, GRAPHSON_V2D0"
    })
    void anOldJavaDriver(String version, String format) throws ReflectiveOperationException {
        // The old grammars read a bare from or to as a direction.
        Questions questions = Questions.of(version, row -> row.stock().replaceAll("\\b(from|to):", "'$1':"));
        assertThat(OldJavaDriver.ask(version, Example.defaultServer(), format, questions.lines()))
                .isEqualTo(questions.answers());
    }

    @Test
    void http() {
        Http http = Http.to(Example.defaultServer());
        check(row -> http.ask(row.stock()).results());
        check(row -> http.askByGet(row.stock()).results());
        Http groovy = Http.to(Example.groovyServer());
        check(row -> groovy.ask(row.shorthand()).results());
    }

    static Stream<Arguments> npmDriversAndFormats() {
        return Stream.of("gremlin", "gremlin-3.7", "gremlin-3.6")
                .flatMap(driver -> Stream.of(
                                "default",
                                "application/vnd.graphbinary-v1.0",
                                "application/vnd.gremlin-v3.0+json",
                                "application/vnd.gremlin-v2.0+json")
                        .map(mimeType -> Arguments.of(driver, mimeType)));
    }

    @ParameterizedTest
    @MethodSource("npmDriversAndFormats")
    void theNpmDriver(String driver, String mimeType) {
        Questions questions = Questions.of(
                driver,
                row -> GremlinTranslator.translate(row.stock(), Translator.JAVASCRIPT)
                        .getTranslated());
        assertThat(Node.ask(driver, Example.defaultServer(), mimeType, questions.lines()))
                .isEqualTo(questions.answers());
    }

    /** Every row as a script and as bytecode, for a driver that takes lines of text. */
    private record Questions(List<String> lines, List<String> answers) {
        static Questions of(String driver, Function<Row, String> inDriversLanguage) {
            Questions questions = new Questions(new ArrayList<>(), new ArrayList<>());
            for (Row row : ROWS) {
                questions.lines.add("script " + row.stock());
                questions.answers.add(row.answer());
                // A 3.6 driver has no method for this step.
                if (!(driver.endsWith("3.6") && row.stock().contains("asString()"))) {
                    questions.lines.add("bytecode " + inDriversLanguage.apply(row));
                    questions.answers.add(row.answer());
                }
            }
            return questions;
        }
    }

    @Test
    void theConsoleOnAStoreWhichGoesOnAfterAnErrorAndReportsUncommittedWork() {
        Shell shell = Example.shellWithStore();
        Shell.Outcome console = checkConsole(
                shell,
                "tva console store",
                "g.asOf('soon').V()",
                "g.addV('kept').iterate(); g.tx().commit()",
                "g.V('phone').history()",
                "g.addV('lost')");
        console.failsSaying("soon", "uncommitted changes were rolled back");
        assertThat(console.out()).contains("==>v[phone]").doesNotContain("v[phone]@");
        try (TvaGraph graph = TvaGraph.open(shell.folder().resolve("store"))) {
            assertThat(graph.traversal().V().label().toList()).contains("kept").doesNotContain("lost");
        }
    }

    @Test
    void theConsoleOnATerminalPrintsPeriodsButAScriptGetsTheUsualText() {
        Shell shell = Example.shellWithStore();
        assumeTrue(shell.run("script -qec true /dev/null").status() == 0, "util-linux's script provides the terminal");
        Shell.Outcome console = shell.run(
                "script -qec 'tva console store' /dev/null",
                "g.V('phone').history()",
                "g.between(0, 100).E('bob-uses').project('e')",
                "'<' + g.V('phone').history().next().toString() + '>'",
                ":exit");
        assertThat(console.succeeds().out())
                .contains(
                        "v[phone]@[1970-01-01T00:00:00.010Z..1970-01-01T00:00:00.050Z)",
                        "v[phone]@[1970-01-01T00:00:00.050Z..)",
                        "e[bob-uses][bob-uses->phone]@[1970-01-01T00:00:00.020Z..1970-01-01T00:00:00.070Z)",
                        "<v[phone]>");
    }

    @Test
    void theConsoleOnTheDefaultServer() {
        Server server = Example.defaultServer();
        Shell.Outcome console = checkConsole(
                Shell.inNewFolder(),
                "tva console --remote " + server.url,
                "gtx = g.tx().begin()",
                "gtx.addV('lost')",
                "g.tx().commit()",
                "g.tx().rollback()",
                "other = g.tx().begin(); other.V().count().next(); other.tx().commit(); 'open: ' + other.tx().isOpen()",
                ":exit");
        console.failsSaying(
                "gtx holds the transaction",
                "gtx.tx().commit()",
                "gtx.tx().rollback()",
                "uncommitted changes were rolled back");
        assertThat(console.out()).contains("open: false");
        assertThat(server.traversal(Serializers.GRAPHBINARY_V1)
                        .V()
                        .hasLabel("lost")
                        .toList())
                .isEmpty();
    }

    @Test
    void theManualsJavaScriptRuns() throws IOException {
        Shell node = Node.shell();
        String script = Shell.exampleWith("require('gremlin')")
                .replace("ws://localhost:8182/gremlin", Example.defaultServer().url);
        Files.writeString(node.folder().resolve("manual.js"), script);
        assertThat(node.run("node manual.js").succeeds().out()).isEqualTo("[ 'SG' ]\n");
    }

    @Test
    void theManualsJavaRuns() throws IOException, ScriptException {
        String script = Shell.exampleWith("DriverRemoteConnection.using")
                .replace("localhost", "127.0.0.1")
                .replace("8182", String.valueOf(Example.defaultServer().port));
        String imports = """
                import org.apache.tinkerpop.gremlin.driver.Cluster
                import org.apache.tinkerpop.gremlin.driver.remote.*
                """;
        assertThat(GROOVY.eval(imports + script + "[ips, cluster.isClosed()]")).isEqualTo(List.of(List.of("SG"), true));
    }

    private static Shell.Outcome checkConsole(Shell shell, String command, String... afterwards) {
        List<String> input = new ArrayList<>();
        ROWS.forEach(row -> input.add("'answer: ' + " + row.shorthand() + ".toList().join(', ')"));
        input.addAll(List.of(afterwards));
        Shell.Outcome console = shell.run(command, input.toArray(String[]::new));
        checkAnswers(console.out()
                .lines()
                .filter(line -> line.contains("==>answer: "))
                .map(line -> line.replaceFirst(".*==>answer: ", ""))
                .toList());
        return console;
    }

    private static void checkScripts(Cluster cluster, Function<Row, String> script) {
        Client plain = cluster.connect();
        Client session = cluster.connect(UUID.randomUUID().toString());
        for (Client client : List.of(plain, session)) {
            check(row -> Server.results(client, script.apply(row)));
            client.close();
        }
    }

    private static void checkShorthands(GraphTraversalSource g) {
        check(row -> {
            try {
                return ((Traversal<?, ?>)
                                GROOVY.eval(row.shorthand(), new SimpleBindings(new HashMap<>(Map.of("g", g)))))
                        .toList();
            } catch (ScriptException e) {
                throw new AssertionError(row.shorthand(), e);
            }
        });
    }

    private static void check(Function<Row, List<?>> route) {
        checkAnswers(ROWS.stream()
                .map(row -> route.apply(row).stream().map(String::valueOf).collect(Collectors.joining(", ")))
                .toList());
    }

    private static void checkAnswers(List<String> answers) {
        assertThat(answers).hasSameSizeAs(ROWS);
        IntStream.range(0, ROWS.size())
                .forEach(i -> assertThat(answers.get(i))
                        .as(ROWS.get(i).shorthand())
                        .isEqualTo(ROWS.get(i).answer()));
    }
}
