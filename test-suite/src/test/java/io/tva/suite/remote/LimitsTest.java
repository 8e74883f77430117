package io.tva.suite.remote;

import static io.tva.suite.remote.Server.errorOf;
import static io.tva.suite.remote.Server.results;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode.REQUEST_ERROR_MALFORMED_REQUEST;
import static org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode.SERVER_ERROR_TIMEOUT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.HttpHeaders;
import io.tva.cli.console.RemoteGraph;
import io.tva.server.guard.Origins;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.RequestOptions;
import org.apache.tinkerpop.gremlin.driver.exception.ResponseException;
import org.apache.tinkerpop.gremlin.process.remote.RemoteConnection;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.apache.tinkerpop.gremlin.util.ser.Serializers;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Requests that are too deep, too large or too slow, on a server with one worker and a small heap. */
class LimitsTest {
    private static final String ENDLESS = "g.with('evaluationTimeout', 0).addV('stopped').repeat(identity())";

    private final Server server = Example.smallServer();
    private final Client client = server.cluster().connect();

    /** This request would time out behind a worker that is still busy. */
    @AfterEach
    void theWorkerIsFree() {
        assertThat(results(client, "g.V().hasLabel('stopped').count()")).containsExactly(0L);
        assertThat(server.log()).doesNotContain("memory", "\tat ");
    }

    private static void assertRefused(ResponseException error, String reason) {
        assertThat(error).hasMessageContaining(reason);
        assertThat(error.getResponseStatusCode()).isEqualTo(REQUEST_ERROR_MALFORMED_REQUEST);
    }

    @ParameterizedTest
    @CsvSource({
        "g.inject(, [, 1, ]",
        "g.inject(, {, 1, }",
        "g.inject(, [a:, 1, ]",
        "g.inject(1).map(, map(, identity(), )",
        "g.inject(1).is(, P.not(, eq(1), )"
    })
    void aScriptThatIsNestedTooDeeplyIsRefused(String start, String open, String core, String close) {
        for (int depth : List.of(500, 100_000)) {
            assertRefused(
                    errorOf(() -> results(client, start + open.repeat(depth) + core + close.repeat(depth) + ")")),
                    "500 deep");
        }
    }

    @Test
    void aScriptAtTheLimitOfNestingRuns() {
        assertThat(results(client, "g.inject(" + "[".repeat(499) + "1" + "]".repeat(499) + ").count()"))
                .containsExactly(1L);
    }

    @Test
    void bracketsInTextAndCommentsAreNotNesting() {
        String brackets = "[({".repeat(600);
        assertThat(results(client, "// " + brackets + "\ng.inject('\\'" + brackets + "', \"" + brackets + "\")"))
                .containsExactly("'" + brackets, brackets);
    }

    @Test
    void aScriptThatIsTooLongForTheHeapOrTheStackIsRefused() {
        assertRefused(errorOf(() -> results(client, "g.inject(" + "1,".repeat(2_000_000) + "1)")), "tokens");
        assertRefused(errorOf(() -> results(client, "g.V()" + ".out()".repeat(30_000))), "too many steps");
    }

    @ParameterizedTest
    @CsvSource({"GRAPHBINARY_V1, true", "GRAPHBINARY_V1, false", "GRAPHSON_V3, true"})
    void aRequestOverTheSizeLimitIsToldSoAndItsTransactionGoesOn(Serializers format, boolean compressed) {
        Cluster cluster = server.builder()
                .serializer(format)
                .enableCompression(compressed)
                .create();
        Client session = cluster.connect(UUID.randomUUID().toString());
        results(session, "g.addV('stopped')");
        assertRefused(errorOf(() -> results(session, "g.inject('" + "x".repeat(11 << 20) + "')")), "10 MiB");
        byte[] noise = new byte[200_001];
        new Random(1).nextBytes(noise);
        String text = Base64.getEncoder().encodeToString(noise);
        assertThat(results(session, "g.V().hasLabel('stopped').constant('" + text + "')"))
                .containsExactly(text);
        var unused = cluster.closeAsync();
    }

    @Test
    void theNpmDriverHearsOfTheSizeLimit() {
        String request = "bytecode g.inject('x'.repeat(11 << 20)).toList().catch((error) => error.message)";
        assertThat(Node.ask(
                        "gremlin", server, "default", List.of(request + ".then((text) => text.includes('10 MiB'))")))
                .containsExactly("true");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "g.inject(1).repeat(identity())",
                "g.inject(1).repeat(identity()).emit()",
                "g.inject(1).repeat(identity()).iterate()",
                "g.inject(1).repeat(identity()).call('tva.overTime')",
                "g.V().repeat(both()).times(9).path().call('tva.overTime', [from: 30, to: 1000030, every: 'PT0.001S']).count()"
            })
    void aTimeoutFreesTheWorker(String script) {
        assertThat(errorOf(() -> client.submit(
                                        script,
                                        RequestOptions.build().timeout(100).create())
                                .all()
                                .join())
                        .getResponseStatusCode())
                .isEqualTo(SERVER_ERROR_TIMEOUT);
    }

    @ParameterizedTest
    @ValueSource(ints = {5_000, 100_000, Integer.MAX_VALUE})
    void aLargeCountOfRepeatsIsNotUnrolled(int times) {
        GraphTraversalSource g = server.traversal(Serializers.GRAPHBINARY_V1);
        assertThat(g.V("none").repeat(__.out()).times(times).count().next()).isZero();
        assertThat(results(client, "g.V('none').repeat(out()).times(" + times + ").count()"))
                .containsExactly(0L);
    }

    @Test
    void aTimeoutFreesTheWorkerFromALargeCountOfRepeats() {
        GraphTraversalSource g = server.traversal(Serializers.GRAPHBINARY_V1).with("evaluationTimeout", 100L);
        assertThat(errorOf(() -> g.V("bob")
                                .repeat(__.in().out())
                                .times(Integer.MAX_VALUE)
                                .count()
                                .next())
                        .getResponseStatusCode())
                .isEqualTo(SERVER_ERROR_TIMEOUT);
    }

    @Test
    void aTimeoutMayBeBound() {
        String script = "g.with('evaluationTimeout', millis).inject(1).repeat(identity())";
        assertThat(errorOf(() -> client.submit(script, Map.<String, Object>of("millis", 100))
                        .all()
                        .join()))
                .hasMessageContaining("100 ms");
    }

    @Test
    void bytecodeThatIsTooLongOrTooDeepIsRefused() {
        Bytecode chain = new Bytecode();
        chain.addStep("V");
        for (int i = 0; i < 10_000; i++) {
            chain.addStep("out");
        }
        assertRefused(errorOf(() -> client.alias("g").submit(chain).all().join()), "up to 10000");
        Object nested = 1;
        for (int i = 0; i < 600; i++) {
            nested = List.of(nested);
        }
        Object value = nested;
        assertRefused(
                errorOf(() -> server.traversal(Serializers.GRAPHBINARY_V1)
                        .inject(value)
                        .toList()),
                "500 deep");
    }

    @Test
    void aClosedConnectionFreesTheWorker() throws Exception {
        try (DroppableClient vanishing = new DroppableClient(server)) {
            vanishing.send(ENDLESS, false);
            // The session's thread answers this, after the request before it has reached the worker's queue.
            assertThat(vanishing.ask("g.V()", true).getCode().isSuccess()).isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anInterruptInTheConsoleStopsBothSides(boolean inTransaction) throws Exception {
        try (RemoteGraph remote = RemoteGraph.connect(server.url, null, null, null)) {
            Transaction transaction = remote.tx();
            GraphTraversalSource g = inTransaction ? transaction.begin() : remote.traversal();
            var endless = g.with("evaluationTimeout", 0L)
                    .inject(1)
                    .repeat(__.identity())
                    .asAdmin();
            RemoteConnection connection = inTransaction ? (RemoteConnection) transaction : remote;
            var running = connection.submitAsync(endless.getBytecode()).join();
            Thread.currentThread().interrupt();
            assertThatThrownBy(running::nextTraverser).isInstanceOf(TraversalInterruptedException.class);
            assertThat(g.inject(1).toList()).containsExactly(1);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            site.example:8182 | http://site.example:8182    | 403
            site.example      |                             | 403
            127.0.0.1         | https://site.example        | 403
            127.0.0.1         | null                        | 403
            127.0.0.1         | http://localhost.example    | 403
            127.0.0.1.example | http://127.0.0.1.example    | 403
            127.0.0.1         | http://listed.example       | 403
            127.0.0.1         | https://listed.example:8443 | 403
            127.0.0.1         | https://listed.example      | 101
            listed.example    |                             | 101
            LOCALHOST:1       | http://localhost:3000       | 101
            [::1]:1           | http://127.0.0.2            | 101
            """)
    void onlyLoopbackAndListedOriginsGetAHandshake(String host, String origin, int status) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port)) {
            String request =
                    "GET /gremlin HTTP/1.1\r\nHost: " + host + "\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n"
                            + "Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n"
                            + (origin == null ? "" : "Origin: " + origin + "\r\n") + "\r\n";
            socket.getOutputStream().write(request.getBytes(UTF_8));
            assertThat(new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine())
                    .startsWith("HTTP/1.1 " + status);
        }
    }

    @Test
    void beyondLoopbackDriversUseAnyNameButPagesDoNot() throws IOException {
        Origins origins = new Origins(InetAddress.getByAddress(new byte[4]), List.of());
        HttpHeaders headers =
                new DefaultHttpHeaders().set("Host", "db.example:8182").set("Origin", "http://db.example:8182");
        assertThat(origins.objection(headers)).isNull();
        assertThat(origins.objection(headers.set("User-Agent", "Mozilla/5.0")))
                .contains("--allow-origin http://db.example:8182");
        assertThatThrownBy(() -> new Origins(InetAddress.getLoopbackAddress(), List.of("*")))
                .hasMessageContaining("not an origin");
    }
}
