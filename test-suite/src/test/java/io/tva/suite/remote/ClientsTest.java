package io.tva.suite.remote;

import static io.tva.suite.remote.Server.errorOf;
import static io.tva.suite.remote.Server.results;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.Result;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.apache.tinkerpop.gremlin.util.ser.Serializers;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What particular drivers and versions send, and what they can read. */
class ClientsTest {
    /** Steps that 3.8 no longer has, in the syntax of the old grammar, with their answers. */
    private static final Map<String, String> OLD_STEPS = Map.of(
            "g.V().iterate()", "",
            "g.V('bob', 'eve').store('x').by('age').cap('x').unfold()", "31, 41",
            "g.V('bob').union(aggregate(local, 'x').by('age')).cap('x').unfold()", "31",
            "g.V('bob', 'eve').aggregate(global, 'x').limit(1).cap('x').count(local)", "2",
            "g.V().has('age', is(gt(40))).id()", "eve",
            "g.V().has(label, is('phone')).id()", "phone");

    private static final String START_OF_EVE = "g.V('eve').values('~start')";

    private final Server server = Example.defaultServer();

    @ParameterizedTest
    @CsvSource({"3.7, default", "3.7, GRAPHSON_V3", "3.6, default", "3.6, GRAPHSON_V3D0"})
    void anOldJavaDriverSendsItsOwnStepsAndGetsDates(String version, String format)
            throws ReflectiveOperationException {
        List<String> queries =
                new ArrayList<>(List.of("bytecode " + START_OF_EVE, "script " + START_OF_EVE, "bytecode g.V('eve')"));
        List<String> expected =
                new ArrayList<>(List.of("1970-01-01T00:00:00.030Z", "1970-01-01T00:00:00.030Z", "v[eve]"));
        OLD_STEPS.forEach((query, answer) -> {
            queries.add("bytecode " + query);
            expected.add(answer);
        });
        assertThat(OldJavaDriver.ask(version, Example.smallServer(), format, queries))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"gremlin-3.7, default", "gremlin-3.7, application/vnd.graphbinary-v1.0", "gremlin-3.6, default"})
    void anOldNpmDriverIteratesUsesStrategiesAndGetsDates(String driver, String mimeType) {
        assertThat(Node.ask(
                        driver,
                        Example.smallServer(),
                        mimeType,
                        List.of(
                                "bytecode g.V().iterate()",
                                "bytecode g.withStrategies(new SubgraphStrategy({vertices: __.hasLabel('phone')})).V().id()",
                                "bytecode g.withStrategies(new ReadOnlyStrategy()).V().count()",
                                "bytecode g.with_('asOf', new Date(49)).V('phone').values('ip')",
                                "bytecode " + START_OF_EVE,
                                "bytecode " + START_OF_EVE + ".fold().next().then((list) => list.value[0])")))
                .containsExactly("", "phone", "3", "NY", "1970-01-01T00:00:00.030Z", "1970-01-01T00:00:00.030Z");
    }

    @Test
    void theManualsJavaScriptKeepsMicrosecondsAndPropertyIds() throws IOException {
        // Both versions fall in one millisecond, so a JavaScript Date cannot tell them apart.
        Client client = Example.smallServer().cluster().connect();
        String at = "g.with('commitTime', '2024-06-01T00:00:00.00%sZ')";
        results(client, at.formatted("0100") + ".V('phone').property('ip', 'Oslo')");
        results(client, at.formatted("0900") + ".V('phone').property('ip', 'Rome')");
        Shell node = Node.shell();
        String connect = Shell.exampleWith("require('gremlin')")
                .replace("ws://localhost:8182/gremlin", Example.smallServer().url)
                .replaceFirst("(?s)\ng\\..*", "\n");
        Files.writeString(
                node.folder().resolve("exact.js"),
                connect + "(async () => {\n" + Shell.exampleWith("asString()")
                        + "console.log([atVersion, atTime, property].join(' '));\n})().finally(() => connection.close());");
        assertThat(node.run("node exact.js").succeeds().out()).isEqualTo("Rome Rome Rome\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            g.with('asOf', t).V('phone').values('ip')                            | [NY]
            g.with('asOf', date).V('phone').values('ip')                         | [NY]
            g.with('asOfVersion', n).V().count()                                 | [2]
            g.with('between', [t, open]).V('phone').values('ip')                 | [NY, SG]
            g.with('between', span).V('phone').values('ip')                      | [NY]
            g.V('phone').call('tva.asOf', [time: t]).values('ip')                | [NY]
            g.V('phone').call('tva.asOf').with('time', t).values('ip')           | [NY]
            g.V(who).has('age', within([t, 31])).id()                            | [bob]
            g.inject(text, [t: t], {n})                                          | ['); g.V().drop() // t, {t=49}, [2]]
            g.withSack(n).withSideEffect('x', t).inject(1).union(sack(), select('x')) | [2, 49]
            """)
    void aBindingStandsWhereverAValueDoes(String script, String answer) {
        Map<String, Object> bindings = new HashMap<>(Map.of(
                "t",
                49,
                "n",
                2,
                "date",
                OffsetDateTime.parse("1970-01-01T00:00:00.049Z"),
                "span",
                List.of(0, 50),
                "who",
                "bob",
                "text",
                "'); g.V().drop() // t"));
        bindings.put("open", null);
        for (Client client : List.of(
                server.cluster().connect(),
                server.cluster().<Client>connect(UUID.randomUUID().toString()))) {
            assertThat(client.submit(script, bindings).all().join().stream()
                            .map(Result::getObject)
                            .toList()
                            .toString())
                    .isEqualTo(answer);
            client.close();
        }
    }

    @Test
    void scriptsOfOneShapeKeepTheirOwnValuesWhenTheyRunAtOnce() {
        Client client = server.cluster().connect();
        var answers = new ArrayList<CompletableFuture<List<Result>>>();
        for (int i = 0; i < 200; i++) {
            answers.add(client.submit(
                            "g.inject(%d, 'text %d', x%d)".formatted(i, i, i), Map.<String, Object>of("x" + i, ~i))
                    .all());
        }
        for (int i = 0; i < answers.size(); i++) {
            assertThat(answers.get(i).join()).extracting(Result::getObject).containsExactly(i, "text " + i, ~i);
        }
        assertThat(errorOf(() -> results(client, "g.with('asOf', t).V()")))
                .hasMessageContaining("No variable found for t");
        assertThat(errorOf(() -> client.submit("g.V(id)", Map.<String, Object>of("id", 1))
                        .all()
                        .join()))
                .hasMessageContaining("reserves the name id");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"bindings", "aliases", "language", "evaluationTimeout", "batchSize", "materializeProperties"})
    void aNullArgumentIsAnAbsentOne(String name) {
        RequestMessage request = RequestMessage.build("eval")
                .addArg("gremlin", "g.V().count()")
                .addArg(name, null)
                .create();
        assertThat(server.cluster()
                        .<Client>connect()
                        .submitAsync(request)
                        .join()
                        .all()
                        .join())
                .extracting(Result::getLong)
                .containsExactly(3L);
    }

    @Test
    void resultsComeInBatchesAndWithOrWithoutProperties() {
        GraphTraversalSource g = server.traversal(Serializers.GRAPHBINARY_V1);
        assertThat(g.with("batchSize", 2).inject(1, 2, null, 1, 3).toList())
                .containsExactlyInAnyOrder(1, 1, 2, 3, null);
        assertThat(g.V("bob").next().keys()).containsExactly("age");
        assertThat(g.with("materializeProperties", "tokens").V("bob").next().keys())
                .isEmpty();
        Client client = server.cluster().connect();
        assertThat(((Vertex) results(client, "g.with('materializeProperties', 'tokens').V('bob')")
                                .get(0))
                        .keys())
                .isEmpty();
        assertThat(results(client, "g.inject(1..200000)").get(0))
                .asInstanceOf(InstanceOfAssertFactories.LIST)
                .hasSize(200_000);
        assertThat(results(client, "g.inject(1..50000).unfold()")).hasSize(50_000);
    }

    @Test
    void aFailureHasTheStockServersStatus() {
        GraphTraversalSource g = server.traversal(Serializers.GRAPHBINARY_V1);
        Client client = server.cluster().connect();
        assertThat(List.of(
                        errorOf(() -> g.inject(1).out().toList()),
                        errorOf(() -> results(client, "g.inject(1).out()")),
                        errorOf(() -> g.inject(1).fail("no").toList()),
                        errorOf(() -> results(client, "g.inject(1).fail('no')")),
                        errorOf(() -> results(client, "g.V().call('tva.history').fail('no')")),
                        errorOf(() -> results(client.alias("absent"), "g.V()"))))
                .extracting(error -> error.getResponseStatusCode().getValue())
                .containsExactly(500, 597, 595, 595, 595, 499);
        assertThat(errorOf(() -> results(client, "g.call('tva.commits').has('version', 8)")))
                .hasMessageContaining("where(select('version').is(8))");
    }

    @Test
    void aGroovySessionKeepsItsVariablesAndFunctionsToItself() {
        Client session =
                Example.groovyServer().cluster().connect(UUID.randomUUID().toString());
        results(session, "x = 20; def twice(n) { 2 * n }");
        assertThat(results(session, "twice(x)")).containsExactly(40);
        assertThat(errorOf(() -> results(Example.groovyServer().cluster().connect(), "twice(1)")))
                .hasMessageContaining("twice");
        session.close();
    }
}
