package io.tva.suite.remote;

import static io.tva.suite.remote.Example.ROWS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tva.gremlin.jsr223.TvaGremlinPlugin;
import io.tva.gremlin.structure.TvaGraph;
import io.tva.suite.remote.Example.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.groovy.jsr223.GremlinGroovyScriptEngine;
import org.apache.tinkerpop.gremlin.language.translator.GremlinTranslator;
import org.apache.tinkerpop.gremlin.language.translator.Translator;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.util.ser.Serializers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** One table of temporal queries, by every route. */
class RoutesTest {
    /** It calls the Java methods of whatever source it is given. */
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
    @EnumSource(names = {"GRAPHBINARY_V1", "GRAPHSON_V3"})
    void theJavaDslAsBytecodeInAndOutOfATransaction(Serializers format) {
        GraphTraversalSource g = Example.defaultServer().traversal(format);
        checkShorthands(g);
        GraphTraversalSource inTransaction = g.tx().begin();
        checkShorthands(inTransaction);
        inTransaction.tx().rollback();
    }

    @ParameterizedTest
    @EnumSource(names = {"GRAPHBINARY_V1", "GRAPHSON_V3"})
    void gremlinLangInAndOutOfASession(Serializers format) {
        checkScripts(Example.defaultServer(), format, Row::stock);
    }

    @Test
    void groovyInAndOutOfASession() {
        checkScripts(Example.groovyServer(), Serializers.GRAPHBINARY_V1, Row::shorthand);
    }

    @Test
    void theConsoleOnAStoreWhichGoesOnAfterAnErrorAndReportsUncommittedWork() {
        Shell shell = Example.shellWithStore();
        Shell.Outcome console = checkConsole(
                shell,
                "tva console store",
                "g.asOf('soon').V()",
                "g.addV('kept').iterate(); g.tx().commit()",
                "g.addV('lost')");
        console.failsSaying("soon", "uncommitted changes were rolled back");
        try (TvaGraph graph = TvaGraph.open(shell.folder().resolve("store"))) {
            assertThat(graph.traversal().V().label().toList()).contains("kept").doesNotContain("lost");
        }
    }

    @Test
    void theConsoleOnTheDefaultServer() {
        Server server = Example.defaultServer();
        Shell.Outcome console = checkConsole(
                Shell.inNewFolder(), "tva console --remote " + server.url, "g.tx().begin().addV('lost')", ":exit");
        assertThat(console.succeeds().err()).contains("uncommitted changes were rolled back");
        assertThat(server.traversal(Serializers.GRAPHBINARY_V1)
                        .V()
                        .hasLabel("lost")
                        .toList())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "application/vnd.gremlin-v3.0+json, bytecode",
        "application/vnd.graphbinary-v1.0, bytecode",
        "application/vnd.gremlin-v3.0+json, script"
    })
    void theNpmDriver(String mimeType, String form) throws IOException {
        String[] queries = ROWS.stream()
                .map(row -> form.equals("script")
                        ? row.stock()
                        : GremlinTranslator.translate(row.stock(), Translator.JAVASCRIPT)
                                .getTranslated())
                .toArray(String[]::new);
        String command = String.join(" ", "node ask.js", Example.defaultServer().url, mimeType, form);
        checkAnswers(node().run(command, queries).succeeds().out().lines().toList());
    }

    @Test
    void theManualsJavaScriptRuns() throws IOException {
        Shell node = node();
        String script = Shell.exampleWith("require('gremlin')")
                .replace("ws://localhost:8182/gremlin", Example.defaultServer().url);
        Files.writeString(node.folder().resolve("manual.js"), script);
        assertThat(node.run("node manual.js").succeeds().out()).isEqualTo("[ 'SG' ]\n");
    }

    @Test
    void theManualsJavaRuns() throws IOException, ScriptException {
        String script = Shell.exampleWith("DriverRemoteConnection.using")
                .replace("\"localhost\", 8182", "\"127.0.0.1\", " + Example.defaultServer().port);
        assertThat(GROOVY.eval("import org.apache.tinkerpop.gremlin.driver.remote.*\n" + script + "g.close(); ips"))
                .isEqualTo(List.of("SG"));
    }

    private static Shell node() throws IOException {
        Shell shell = new Shell(Files.createDirectories(Path.of("target/node").toAbsolutePath()));
        for (String name : List.of("package.json", "ask.js")) {
            Files.writeString(shell.folder().resolve(name), Example.text(name));
        }
        Shell.Outcome install = shell.run("node --version; test -d node_modules/gremlin"
                + " || npm install --ignore-scripts --no-audit --no-fund --fetch-retries=0");
        assumeTrue(
                install.status() == 0 || Boolean.getBoolean("tva.requireNode"),
                "The npm driver is not tested, for want of Node or its packages: " + install.err());
        install.succeeds();
        return shell;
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

    private static void checkScripts(Server server, Serializers format, Function<Row, String> script) {
        Client plain = server.cluster(format).connect();
        Client session = server.cluster(format).connect(UUID.randomUUID().toString());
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
