package io.tva.suite.remote;

import static io.tva.suite.remote.Server.errorOf;
import static io.tva.suite.remote.Server.results;
import static org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode.FORBIDDEN;
import static org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode.REQUEST_ERROR_MALFORMED_REQUEST;
import static org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode.SERVER_ERROR_EVALUATION;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.gremlin.strategy.TvaViewStrategy;
import java.io.File;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.RequestOptions;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.TraversalStrategyProxy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.HaltedTraverserStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.PartitionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.LazyBarrierStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.ReadOnlyStrategy;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.util.function.Lambda;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.apache.tinkerpop.gremlin.util.ser.Serializers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On the default server, a client can run no code and name no file or class. */
class SafeDefaultTest {
    private final Server server = Example.defaultServer();

    @TempDir
    Path folder;

    private Client connect(boolean inSession) {
        return inSession
                ? server.cluster().connect(UUID.randomUUID().toString())
                : server.cluster().connect();
    }

    /** As a driver in another language sends it: a name and settings. */
    private static <S extends TraversalStrategy<?>> Traversal<?, ?> withStrategy(
            GraphTraversalSource g, Class<S> strategy, Map<String, ?> settings) {
        Traversal<?, ?> traversal = g.V();
        traversal
                .asAdmin()
                .getBytecode()
                .addSource("withStrategies", new TraversalStrategyProxy<>(strategy, new MapConfiguration(settings)));
        return traversal;
    }

    @ParameterizedTest
    @EnumSource(names = {"GRAPHBINARY_V1", "GRAPHSON_V3"})
    void bytecodeWithCodeFilesOrClassesIsRefusedInAndOutOfATransaction(Serializers format) {
        String file = folder.resolve("graph.json").toString();
        List<Function<GraphTraversalSource, Traversal<?, ?>>> requests = List.of(
                g -> g.io(file).write(),
                g -> g.io(file).read(),
                g -> g.V().map(Lambda.function("it.get()")),
                g -> g.V().local(__.filter(Lambda.predicate("true"))),
                g -> g.withSack(Lambda.supplier("1")).V(),
                g -> g.withStrategies(SubgraphStrategy.build()
                                .vertices(__.filter(Lambda.predicate("true")))
                                .create())
                        .V(),
                g -> g.inject(File.class),
                // In GraphBinary the Java driver names a proxy's own class, so these two send the real ones.
                g -> format == Serializers.GRAPHBINARY_V1
                        ? g.withStrategies(TvaViewStrategy.instance()).V()
                        : withStrategy(g, TvaViewStrategy.class, Map.of()),
                g -> g.withStrategies(PartitionStrategy.build()
                                .partitionKey("${file:UTF-8:" + file + "}")
                                .create())
                        .V(),
                g -> withStrategy(g, HaltedTraverserStrategy.class, Map.of("haltedTraverserFactory", "java.io.File")),
                g -> withStrategy(g, PartitionStrategy.class, Map.of("partitionKey", "${file:UTF-8:" + file + "}")));
        GraphTraversalSource plain = server.traversal(format);
        GraphTraversalSource inTransaction = plain.tx().begin();
        for (GraphTraversalSource g : List.of(plain, inTransaction)) {
            for (var request : requests) {
                assertThat(errorOf(() -> request.apply(g).toList()).getResponseStatusCode())
                        .as("request %d", requests.indexOf(request))
                        .isEqualTo(FORBIDDEN);
            }
        }
        inTransaction.tx().rollback();
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @EnumSource(names = {"GRAPHBINARY_V1", "GRAPHSON_V3"})
    @SuppressWarnings("unchecked")
    void ordinaryStrategiesTypesAndTextStillWork(Serializers format) {
        GraphTraversalSource g = server.traversal(format);
        assertThat(g.withStrategies(
                                ReadOnlyStrategy.instance(),
                                SubgraphStrategy.build()
                                        .vertices(__.hasLabel("phone"))
                                        .create())
                        .withoutStrategies(LazyBarrierStrategy.class)
                        .V()
                        .id()
                        .toList())
                .containsExactly("phone");
        assertThat(g.inject("${io}", 1).is(P.typeOf(String.class)).toList()).containsExactly("${io}");
    }

    @Test
    void aSubgraphTravels() {
        GraphTraversalSource g = server.traversal(Serializers.GRAPHBINARY_V1);
        assertThat(((Graph) g.E().subgraph("s").cap("s").next()).edges())
                .toIterable()
                .hasSize(1);
    }

    @Test
    void anInstructionThatIsAJavaMethodButNoStepIsRefused() {
        Client client = connect(false).alias("g");
        for (Consumer<Bytecode> instruction : List.<Consumer<Bytecode>>of(
                bytecode -> bytecode.addStep("iterate"),
                bytecode -> bytecode.addStep("asAdmin"),
                bytecode -> bytecode.addSource("withRemote", "remote.properties"))) {
            Bytecode bytecode = new Bytecode();
            bytecode.addStep("V");
            instruction.accept(bytecode);
            assertThat(errorOf(() -> client.submit(bytecode).all().join()).getResponseStatusCode())
                    .isEqualTo(FORBIDDEN);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void scriptsWithFilesOrClassesAreRefused(boolean inSession) {
        Client client = connect(inSession);
        String io = "io('" + folder.resolve("graph.json") + "').write()";
        for (String script : List.of(
                "g." + io,
                "g.with('x', 1) . " + io + ".iterate(); g.V()",
                "g.inject(g." + io + ".toList())",
                "g.withStrategies(HaltedTraverserStrategy(haltedTraverserFactory: 'java.io.File')).V()",
                "g.withStrategies(VertexProgramStrategy(graphComputer: 'java.io.File')).V()",
                "g.withStrategies(PartitionStrategy(partitionKey: '\\u0024{sys:user.dir}')).V()",
                "g.withStrategies(PartitionStrategy(partitionKey: 'p', readPartitions: [setting])).V()",
                "g.withStrategies(ReadOnlyStrategy, PartitionStrategy(partitionKey: setting)).V()",
                "g.withStrategies(PartitionStrategy(partitionKey: g.inject('$').concat('{sys:user.dir}').next())).V()")) {
            assertThat(errorOf(() -> client.submit(script, Map.of("setting", "${sys:user.dir}"))
                                    .all()
                                    .join())
                            .getResponseStatusCode())
                    .as(script)
                    .isEqualTo(FORBIDDEN);
        }
        // A session still has the variable from the requests above.
        assertThat(errorOf(() -> results(client, "g.withStrategies(PartitionStrategy(partitionKey: setting)).V()")))
                .hasMessageContaining(inSession ? "refuses ${...}" : "No variable found");
        assertThat(results(
                        client, "g.withStrategies(SubgraphStrategy(vertices: hasLabel('phone'))).V().constant('io')"))
                .containsExactly("io");
        assertThat(folder).isEmptyDirectory();
        client.close();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void groovyDoesNotRunEvenWhenAskedForByName(boolean inSession) {
        Client client = connect(inSession);
        String script = "new File('" + folder.resolve("made") + "').createNewFile()";
        RequestOptions groovy =
                RequestOptions.build().language("gremlin-groovy").create();
        assertThat(errorOf(() -> client.submit(script, groovy).all().join()).getResponseStatusCode())
                .isEqualTo(SERVER_ERROR_EVALUATION);
        assertThat(errorOf(() -> results(client, "g.asOf(1).V()"))).hasMessageContaining("g.with('asOf', time)");
        assertThat(folder).isEmptyDirectory();
        client.close();
    }

    @Test
    void bytecodeAsTextAndIllTypedArgumentsAreAnswered() {
        for (RequestMessage.Builder request : List.of(
                RequestMessage.build("bytecode").processor("session").add("gremlin", "{}", "session", "s"),
                RequestMessage.build("eval").add("gremlin", "g.V()", "evaluationTimeout", "soon"))) {
            assertThat(errorOf(() -> connect(false)
                                    .submitAsync(request.create())
                                    .join()
                                    .all()
                                    .join())
                            .getResponseStatusCode())
                    .isEqualTo(REQUEST_ERROR_MALFORMED_REQUEST);
        }
    }

    @Test
    void anotherSerializationClosesTheConnection() throws Exception {
        CompletableFuture<String> reason = new CompletableFuture<>();
        WebSocket socket = HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .buildAsync(URI.create(server.url), new WebSocket.Listener() {
                    @Override
                    public CompletionStage<?> onClose(WebSocket closed, int status, String text) {
                        reason.complete(text);
                        return null;
                    }
                })
                .join();
        String mimeType = "application/x-java-serialized-object";
        byte[] frame = ((char) mimeType.length() + mimeType + "payload").getBytes(StandardCharsets.UTF_8);
        socket.sendBinary(ByteBuffer.wrap(frame), true).join();
        assertThat(reason.get(Shell.PATIENCE_SECONDS, TimeUnit.SECONDS)).contains("GraphBinary");
    }

    @Test
    void aPageOfAnotherSiteCannotConnect() {
        assertThatThrownBy(() -> HttpClient.newHttpClient()
                        .newWebSocketBuilder()
                        .header("Origin", "https://site.example")
                        .buildAsync(URI.create(server.url), new WebSocket.Listener() {})
                        .join())
                .hasCauseInstanceOf(WebSocketHandshakeException.class);
    }

    @Test
    void allowGroovyTurnsLambdasOn() {
        assertThat(Example.groovyServer()
                        .traversal(Serializers.GRAPHBINARY_V1)
                        .asOf(10)
                        .V("phone")
                        .map(Lambda.function("it.get().value('ip')"))
                        .toList())
                .containsExactly("NY");
    }
}
