package io.tva.suite.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.netty.handler.codec.http.DefaultHttpRequest;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpVersion;
import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.server.guard.Origins;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.tinkerpop.gremlin.driver.Channelizer;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.remote.DriverRemoteConnection;
import org.apache.tinkerpop.gremlin.process.traversal.AnonymousTraversalSource;
import org.apache.tinkerpop.gremlin.util.ser.Serializers;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The HTTP routes, and the guards on them. */
class HttpTest {
    private static final String SPIN = "inject(0).repeat(math('_+1')).until(is(-1))";

    private final Server server = Example.defaultServer();
    private final Http http = Http.to(server);

    @Test
    void theManualsCurlRuns() throws IOException {
        Shell shell = Shell.inNewFolder();
        assumeTrue(shell.run("command -v curl").status() == 0, "curl is not installed");
        String curl = Shell.exampleWith("curl").replace("localhost:8182", "127.0.0.1:" + server.port);
        assertThat(shell.run("export no_proxy=127.0.0.1\n" + curl).succeeds().out())
                .isEqualTo("==>SG\n");
    }

    @Test
    void bindingsArePlainJsonOrTypedAsTheContentTypeSays() {
        List<Object> plain = Arrays.asList(Long.MAX_VALUE, 0.1, -0.0, null, "é😀", Map.of("a", 1L));
        assertThat(http.post(Map.of("gremlin", "g.inject(x)", "bindings", Map.of("x", plain)))
                        .results())
                .containsExactly(plain);
        UUID id = UUID.randomUUID();
        Http typed = http.with("Content-Type", "application/vnd.gremlin-v3.0+json; charset=UTF-8");
        assertThat(typed.post(Map.of(
                                "gremlin",
                                "g.inject(x)",
                                "bindings",
                                Map.of("x", Map.of("@type", "g:UUID", "@value", id))))
                        .results())
                .containsExactly(id);
        typed.post(Map.of(
                        "gremlin",
                        "g.inject(x)",
                        "bindings",
                        Map.of("x", Map.of("@type", "g:Class", "@value", "java.io.File"))))
                .failsWith(403, "java.io.File");
        assertThat(http.get("/?gremlin=g.V(x).values('ip')&bindings.x=phone").results())
                .containsExactly("SG");
    }

    @Test
    void theAcceptHeaderChoosesTheFormat() {
        String script = "g.V('bob').values('age')";
        assertThat(http.with("Accept", "application/vnd.gremlin-v3.0+json;types=false")
                        .ask(script)
                        .json()
                        .at("/result/data")
                        .toString())
                .isEqualTo("[31]");
        assertThat(http.with("Accept", "application/json;q=0.5, text/plain")
                        .ask(script)
                        .body())
                .isEqualTo("==>31\n");
        http.with("Accept", "image/png").ask(script).failsWith(406, "application/json");
        assertThat(http.ask("g.V('nobody')").results()).isEmpty();
        assertThat(http.ask("g.inject(0).repeat(math('_+1')).times(300).emit()").results())
                .hasSize(300);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"gremlin": "g.V("}                                  | 400 | Failed to interpret
            {"gremlin": "g.with('asOf', 'soon').V()"}            | 400 | not an ISO-8601 time
            {"gremlin": "g.io('x.json').write()"}                | 403 | io()
            {"gremlin": "System.exit(1)", "language": "gremlin-groovy"} | 400 | Failed to interpret
            {"gremlin": "g.V()", "session": "s"}                 | 400 | WebSocket
            {"op": "cancel", "args": {}}                         | 400 | request
            {"gremlin": "g.V()", "bindings": [1]}                | 400 | bindings
            {"gremlin": "g.V()"} {                               | 400 | cannot be read
            {"gremlin": 1}                                       | 400 | no script
            []                                                   | 400 | no script
            ``                                                   | 400 | no script
            """)
    void aBadRequestIsToldWhy(String body, int status, String reason) {
        http.send("POST", "/", body).failsWith(status, reason);
    }

    @Test
    void limitsOfSizeAndNestingHold() throws IOException {
        http.ask("g.inject('" + "x".repeat(11 << 20) + "')").failsWith(413, "10485760");
        assertThat(Http.raw(server, "POST / HTTP/1.1\r\nExpect: 100-continue\r\nContent-Length: 20000000\r\n\r\n"))
                .startsWith("HTTP/1.1 413")
                .contains("maxContentLength");
        http.ask("g.inject(" + "[".repeat(600) + "]".repeat(600) + ")").failsWith(400, "500 deep");
        for (int depth : List.of(600, 100_000)) {
            String deep = "[".repeat(depth) + "]".repeat(depth);
            http.send("POST", "/", "{\"gremlin\": \"g.inject(x)\", \"bindings\": {\"x\": " + deep + "}}")
                    .failsWith(400, "500 deep");
        }
        assertThat(Http.raw(server, "not HTTP at all\r\n\r\n")).contains(" 400 ");
    }

    @Test
    void aRequestThatFailsTimesOutOrLosesItsClientStoresNothing() throws IOException {
        http.ask("g.addV('undone').fail('no')").failsWith(500, "no");
        http.post(Map.of("gremlin", "g.addV('undone')." + SPIN, "evaluationTimeout", 200))
                .failsWith(504, "200 ms");
        Server.await(() -> http.metric("tva_requests_running") == 0);
        try (Socket socket = Http.start(server, "g.with('evaluationTimeout', 0).addV('undone')." + SPIN)) {
            Server.await(() -> http.metric("tva_requests_running") == 1);
        }
        Server.await(() -> http.metric("tva_requests_running") == 0);
        assertThat(http.ask("g.V().hasLabel('undone')").results()).isEmpty();
    }

    @Test
    void aGetCannotWriteAndRunsNoCode() {
        http.askByGet("g.addV('undone')").failsWith(403, "read");
        assertThat(http.get("/?readOnly=false&gremlin=g.addV()").status()).isEqualTo(403);
        http.post(Map.of("gremlin", "g.addV('undone')", "readOnly", true)).failsWith(403, "read");
        http.post(Map.of("gremlin", "g.addV('undone')", "read_only", true)).failsWith(400, "spelt readOnly");
        Http groovy = Http.to(Example.groovyServer());
        assertThat(groovy.ask("6 * 7").results()).containsExactly(42);
        groovy.askByGet("6 * 7").failsWith(400, "Failed to interpret");
    }

    @Test
    void requestsOnOneConnectionAreAnsweredInOrder() throws IOException {
        String answers = Http.raw(
                server,
                Http.rawPost("g.inject(0).repeat(math('_+1')).times(2000).constant('first')", "")
                        + "GET /nothing HTTP/1.1\r\n\r\n"
                        + Http.rawPost("g.inject('third')", "Connection: close\r\n"));
        assertThat(answers).containsSubsequence("first", "404", "third");
    }

    @Test
    void healthMetricsThePageAndNothingElse() {
        JsonNode health = http.get("/health").json();
        long version = (Long)
                http.ask("g.call('tva.status').select('version')").results().get(0);
        assertThat(health.toString())
                .isEqualTo("{\"status\":\"ok\",\"version\":" + version + ",\"writable\":true,\"role\":\"writer\"}");
        assertThat(http.send("HEAD", "/health", "").status()).isEqualTo(200);
        assertThat(http.metric("tva_graph_version")).isEqualTo((double) version);
        assertThat(http.metric("gremlin_server_op_eval_seconds_count")).isPositive();
        assertThat(http.get("/metrics").body().lines())
                .allMatch(line ->
                        line.matches("# TYPE \\w+ (gauge|counter|summary)|\\w+(\\{quantile=\"[\\d.]+\"})? [-\\d.E]+"));
        assertThat(http.get("/").headers().firstValue("Content-Type").orElseThrow())
                .startsWith("text/html");
        http.get("/pg/statistics/summary?mode=detailed").failsWith(404, "POST /gremlin");
        http.send("DELETE", "/gremlin", "").failsWith(404, "DELETE");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            POST | localhost:1    |                                                         | 200
            POST | localhost:1    | Origin: http://localhost:1                              | 200
            POST | localhost:1    | Origin: https://listed.example                          | 200
            POST | listed.example | Origin: https://listed.example                          | 200
            POST | localhost:1    | Origin: http://localhost:3000                           | 403
            POST | localhost:1    | Origin: https://site.example                            | 403
            POST | localhost:1    | Origin: null                                            | 403
            POST | site.example   | Origin: http://site.example                             | 403
            GET  | site.example   | Sec-Fetch-Site: same-origin                             | 403
            GET  | localhost:1    | Sec-Fetch-Site: cross-site                              | 403
            GET  | localhost:1    | Sec-Fetch-Site: same-site                               | 403
            GET  | localhost:1    | User-Agent: Mozilla/5.0                                 | 403
            GET  | localhost:1    | Sec-Fetch-Site: none                                    | 200
            GET  | localhost:1    |                                                         | 200
            """)
    void onlyTheServersOwnPagesAndListedOnesMayQuery(String method, String host, String header, int status)
            throws IOException {
        String more = "Connection: close\r\n" + (header == null ? "" : header + "\r\n");
        String request = method.equals("POST")
                ? Http.rawPost("g.inject(1)", more)
                : "GET /gremlin?gremlin=g.inject(1) HTTP/1.1\r\nHost: localhost\r\n" + more + "\r\n";
        String answer = Http.raw(Example.smallServer(), request.replace("Host: localhost", "Host: " + host));
        assertThat(answer).startsWith("HTTP/1.1 " + status);
        assertThat(answer.contains("access-control-allow-origin")).isEqualTo(more.contains("listed.example"));
    }

    @Test
    void beyondLoopbackAPageNeedsAnAddressOrAListedNameAndAProgramDoesNot() throws IOException {
        Origins origins = new Origins(InetAddress.getByAddress(new byte[4]), List.of());
        HttpRequest request = new DefaultHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.POST, "/gremlin");
        request.headers().set("Host", "db.example");
        assertThat(origins.objectionToHttp(request, true, false)).isNull();
        assertThat(origins.objectionToHttp(request.setMethod(HttpMethod.GET), true, false))
                .contains("--allow-origin");
        assertThat(origins.objectionToHttp(request, false, false)).isNull();
        request.setMethod(HttpMethod.POST).headers().set("Origin", "http://db.example");
        assertThat(origins.objectionToHttp(request, true, false)).contains("--allow-origin http://db.example");
        assertThat(origins.objectionToHttp(request, true, true)).isNull();
        request.headers().set("Host", "192.0.2.1");
        assertThat(origins.objectionToHttp(request, true, true)).contains("--allow-origin http://db.example");
        request.headers().set("Origin", "http://192.0.2.1");
        assertThat(origins.objectionToHttp(request, true, false)).isNull();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "text/plain",
                "application/x-www-form-urlencoded",
                "multipart/form-data",
                "text/plain;application/json"
            })
    void whatAFormCanPostIsRefused(String contentType) {
        http.with("Content-Type", contentType).ask("g.inject(1)").failsWith(415, "application/json");
    }

    @Test
    void theJavaDriverSendsBytecodeOverHttp() {
        Cluster cluster = server.builder()
                .channelizer(Channelizer.HttpChannelizer.class)
                .serializer(Serializers.GRAPHSON_V3)
                .create();
        TvaTraversalSource g = AnonymousTraversalSource.traversal(TvaTraversalSource.class)
                .with(DriverRemoteConnection.using(cluster, "g"));
        assertThat(g.asOf(49).V("bob").out().values("ip").toList()).containsExactly("NY");
        var unused = cluster.closeAsync();
    }

    /** The kinds of request with which that tool learns the schema, searches, and expands a vertex. */
    @Test
    void awsGraphExplorerIsAnswered() {
        Http page = Http.to(Example.smallServer()).with("Origin", "https://listed.example");
        Http.Answer preflight = page.with("Access-Control-Request-Method", "POST")
                .with("Access-Control-Request-Headers", "content-type,queryid")
                .send("OPTIONS", "/gremlin", "");
        assertThat(preflight.headers().map())
                .containsEntry("access-control-allow-origin", List.of("https://listed.example"))
                .containsEntry("access-control-allow-headers", List.of("content-type,queryid"));
        Http.Answer summary = page.get("/pg/statistics/summary?mode=detailed");
        assertThat(summary.status()).isEqualTo(404);
        assertThat(summary.headers().map()).containsKey("access-control-allow-origin");

        Map<String, String> answers = new LinkedHashMap<>();
        answers.put("g.V().hasLabel(\"person\").groupCount().by(label)", "[{person=2}]");
        answers.put("g.E().hasLabel(\"knows\").groupCount().by(label)", "[{knows=1}]");
        answers.put("""
                g.V().union(__.hasLabel("phone").limit(1), __.hasLabel("nothing").limit(1)).fold()
                  .project("phone", "nothing").by(unfold().hasLabel("phone")).by(unfold().hasLabel("nothing"))""", "[{phone=v[phone]}]");
        answers.put(
                "g.E().hasLabel(\"knows\").limit(10000).project('from', 'to').by(outV().label()).by(inV().label()).dedup()",
                "[{from=person, to=person}]");
        answers.put(
                "g.V().hasLabel(\"person\",\"phone\").or(has(id,containing(\"ev\")),has(\"ip\",containing(\"ev\"))).range(0,10)",
                "[v[eve]]");
        answers.put("g.V().or(has(id,\"SG\"),has(\"ip\",\"SG\")).range(0,10)", "[v[phone]]");
        answers.put(
                "g.V(\"eve\",7L).group().by(id).by(both().dedup().group().by(label).by(count()))",
                "[{eve={person=1}}]");
        answers.put("""
                g.V("eve").both().hasLabel("person").and(has("age",gt(18))).dedup().order().by(id()).range(0, 10).as("v")
                  .project("vertex", "edges").by().by(__.select("v").bothE().where(otherV().id().is("eve")).dedup().fold())""", "[{vertex=v[bob], edges=[e[eve-knows][eve-knows->bob]]}]");
        Http typed = page.with("Accept", "application/vnd.gremlin-v3.0+json")
                .with("queryId", UUID.randomUUID().toString());
        answers.forEach((script, answer) -> assertThat(
                        typed.post(Map.of("query", script)).results())
                .as(script)
                .hasToString(answer));
        JsonNode details = typed.post(Map.of("query", "g.V(\"phone\")")).json();
        assertThat(details.at("/result/data/@value/0/@value/properties/ip/0/@value/value")
                        .asText())
                .isEqualTo("SG");
    }
}
