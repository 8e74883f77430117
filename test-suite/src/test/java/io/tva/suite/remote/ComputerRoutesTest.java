package io.tva.suite.remote;

import static io.tva.suite.remote.Server.errorOf;
import static io.tva.suite.remote.Server.results;
import static org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode.FORBIDDEN;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinAntlrToJava;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinQueryParser;
import org.apache.tinkerpop.gremlin.process.computer.Computer;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.computer.traversal.strategy.decoration.VertexProgramStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.TraversalStrategyProxy;
import org.apache.tinkerpop.gremlin.util.function.Lambda;
import org.apache.tinkerpop.gremlin.util.ser.Serializers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The GraphComputer through a server: what the default one allows and refuses, and its limits. */
class ComputerRoutesTest {
    private static final String ON_COMPUTER = "g.withStrategies(VertexProgramStrategy)";

    /** As of time 60 eve knows bob, who uses the phone. That edge has been dropped since. */
    private static final Map<String, String> ANSWERS = Map.of(
            ".V().pageRank().with('~tinkerpop.pageRank.propertyName', 'rank').order().by('rank').id()",
            "eve, bob, phone",
            ".V('phone').connectedComponent().values('gremlin.connectedComponentVertexProgram.component')",
            "bob",
            ".V('phone').peerPressure().values('gremlin.peerPressureVertexProgram.cluster')",
            "bob",
            ".V('eve').shortestPath().unfold().count()",
            "6");

    private final Server server = Example.defaultServer();

    private static String text(List<?> results) {
        return results.stream().map(String::valueOf).collect(Collectors.joining(", "));
    }

    /** As the Python driver sends it: a class, and only the settings that were given. Java can do so only in GraphSON. */
    private static GraphTraversalSource withSettings(GraphTraversalSource g, Map<String, ?> settings) {
        GraphTraversalSource copy = g.clone();
        copy.getBytecode()
                .addSource(
                        "withStrategies",
                        new TraversalStrategyProxy<>(VertexProgramStrategy.class, new MapConfiguration(settings)));
        return copy;
    }

    @Test
    void theFourAlgorithmsRunFromBytecode() {
        GraphTraversalSource past = server.traversal(Serializers.GRAPHSON_V3).asOf(60);
        for (GraphTraversalSource g : List.of(
                past.withComputer(),
                server.traversal(Serializers.GRAPHBINARY_V1).asOf(60).withComputer(),
                withSettings(past, Map.of()),
                withSettings(past, Map.of("workers", 1, "result", "NEW", "persist", "EDGES")))) {
            ANSWERS.forEach((steps, answer) -> {
                Traversal<?, ?> query =
                        (Traversal<?, ?>) GremlinQueryParser.parse("g" + steps, new GremlinAntlrToJava(g));
                assertThat(text(query.toList())).as(steps).isEqualTo(answer);
            });
        }
        assertThat(past.withComputer(Computer.compute().edges(__.bothE("knows")))
                        .V()
                        .both()
                        .id()
                        .toList())
                .containsExactlyInAnyOrder("eve", "bob");
    }

    @Test
    void theyRunFromScriptsAndOverHttpAlsoForARequestThatMayOnlyRead() {
        Client client = server.cluster().connect();
        Http http = Http.to(server);
        ANSWERS.forEach((steps, answer) -> {
            String script = ON_COMPUTER + ".with('asOf', 60)" + steps;
            assertThat(text(results(client, script))).as(steps).isEqualTo(answer);
            assertThat(text(http.ask(script).results())).isEqualTo(answer);
            assertThat(text(http.askByGet(script).results())).isEqualTo(answer);
        });
        assertThat(results(client, ON_COMPUTER + ".V('eve').shortestPath().count()"))
                .containsExactly(2L);
        assertThat(results(client, "g.V().has('rank').count()")).containsExactly(0L);
        assertThat(errorOf(() -> results(client, "g.withComputer().V()"))).hasMessageContaining(ON_COMPUTER);
    }

    @ParameterizedTest
    @CsvSource({"gremlin, default", "gremlin, application/vnd.graphbinary-v1.0", "gremlin-3.7, default"})
    void theyRunFromTheNpmDriver(String driver, String mimeType) {
        List<String> steps = List.copyOf(ANSWERS.keySet());
        List<String> queries = steps.stream()
                .map(query -> "bytecode g.with_('asOf', 60).withComputer()" + query.replace("with(", "with_("))
                .toList();
        assertThat(Node.ask(driver, server, mimeType, queries))
                .isEqualTo(steps.stream().map(ANSWERS::get).toList());
    }

    @Test
    void graphBinaryCanNameNoClassAndWriteNothing() {
        List<String> queries = Stream.of("'java.io.File'", "undefined, 1, 'ORIGINAL'", "undefined, 100000")
                .map(settings -> "bytecode g.withComputer(" + settings + ").V().pageRank().toList()"
                        + ".catch((error) => error.message.match(/refuses the \\w+|more workers/)[0])")
                .toList();
        assertThat(Node.ask("gremlin", server, "application/vnd.graphbinary-v1.0", queries))
                .containsExactly("refuses the class", "refuses the result", "more workers");
    }

    @Test
    void graphSonCanNameNoClassAndWriteNothing() {
        GraphTraversalSource g = server.traversal(Serializers.GRAPHSON_V3);
        for (Map<String, ?> settings : List.<Map<String, ?>>of(
                Map.of("graphComputer", "java.io.File"),
                Map.of("graphComputer", List.of("java.io.File", GraphComputer.class.getName())),
                Map.of("result", "ORIGINAL"),
                Map.of("result", "ORIGINAL", "persist", "VERTEX_PROPERTIES"),
                Map.of("persist", "${sys:user.dir}"),
                Map.of("vertices", __.filter(Lambda.predicate("true")).asAdmin().getBytecode()))) {
            assertThat(errorOf(() -> withSettings(g, settings).V().pageRank().toList())
                            .getResponseStatusCode())
                    .as("%s", settings)
                    .isEqualTo(FORBIDDEN);
        }
        Traversal<?, ?> program = g.withComputer().V();
        program.asAdmin().getBytecode().addStep("program", Map.of("gremlin.vertexProgram", "java.io.File"));
        assertThat(errorOf(program::toList)).hasMessageContaining("refuses program()");
        assertThat(errorOf(() -> withSettings(g, Map.of("workers", 100_000)).V().toList()))
                .hasMessageContaining("more workers than supported");
        assertThat(errorOf(() -> withSettings(
                                g,
                                Map.of(
                                        "vertices",
                                        __.property("rank", 1).asAdmin().getBytecode()))
                        .V()
                        .toList()))
                .hasMessageContaining("read-only");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            (graphComputer: 'java.io.File')).V()                                     | refuses the class java.io.File
            (graphComputer: name)).V()                                               | refuses the class java.io.File
            (graphComputer: g.inject('java.io.File').next())).V()                    | refuses a computed setting
            (result: 'ORIGINAL', persist: 'EDGES')).V().pageRank()                   | may not write
            (workers: 100000)).V()                                                   | more workers than supported
            (workers: 0)).V()                                                        | at least one worker
            ).V().pageRank().with('~tinkerpop.pageRank.propertyName', '${sys:user.dir}').valueMap()        | cannot hold
            ).V().peerPressure().with('~tinkerpop.peerPressure.propertyName', '${sys:user.dir}')           | cannot hold
            ).V().connectedComponent().with('~tinkerpop.connectedComponent.propertyName', '${sys:user.dir}') | cannot hold
            ).V().property('rank', 1)                                                | not supported on GraphComputer
            """)
    void aScriptCanNameNoClassAndWriteNothing(String rest, String refusal) {
        Client client = server.cluster().connect();
        assertThat(errorOf(() -> client.submit(
                                "g.withStrategies(VertexProgramStrategy" + rest, Map.of("name", "java.io.File"))
                        .all()
                        .join()))
                .hasMessageContaining(refusal);
    }

    @Test
    void aJobStopsAtItsTimeoutAndAtItsMemoryBudget() {
        try (Server small = new Server(Shell.inNewFolder(), """
                printf 'host: 127.0.0.1\\ngremlinPool: 1\\n' > server.yaml
                export JAVA_TOOL_OPTIONS=-Xmx512m
                exec tva serve --config server.yaml --query-memory 16m
                """)) {
            // A chain of diamonds, through which the number of shortest paths doubles again and again.
            Http http = Http.to(small);
            http.ask(
                            "g.addV('first').repeat(local(as('a').addV().as('d').addV().as('b').addV().as('c')"
                                    + ".addE('e').from('a').to('b').addE('e').from('a').to('c')"
                                    + ".addE('e').from('b').to('d').addE('e').from('c').to('d').select('d'))).times(40).count()")
                    .results();
            String source = "g.withStrategies(VertexProgramStrategy(workers: "
                    + Runtime.getRuntime().availableProcessors() + "))";
            for (String growing : List.of(
                    ".V().hasLabel('first').shortestPath().count()", ".V().repeat(both()).times(25).path().count()")) {
                http.ask(source + ".with('evaluationTimeout', 0)" + growing).failsWith(400, "memory budget of 16 MiB");
            }
            Client client = small.cluster().connect();
            assertThat(errorOf(() -> results(
                            client, source + ".with('evaluationTimeout', 300).V().repeat(both().order().tail(1))")))
                    .hasMessageContaining("evaluationTimeout of 300 ms");
            // The only worker is free again.
            assertThat(results(client, source + ".V().count()")).containsExactly(121L);
        }
    }
}
