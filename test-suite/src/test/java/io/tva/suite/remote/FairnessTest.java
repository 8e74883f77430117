package io.tva.suite.remote;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatus;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One client, whatever it does, leaves the server to the others. */
class FairnessTest {
    private static final String FOREVER = "g.with('evaluationTimeout', 0)";
    private static final String SPIN = FOREVER + ".inject(0).repeat(math('_+1')).until(is(-1))";

    /** 200 vertices to the power of four, which no test waits for. */
    private static final String ENDLESS = FOREVER + ".V().as('a').V().as('b').V().as('c').V().as('d')";

    private static final String ROWS = ENDLESS + ".path().by(id)";

    private static Server server;
    private static Http http;
    private static Client client;

    @BeforeAll
    static void start() {
        server = new Server(Shell.inNewFolder(), """
                printf 'host: 127.0.0.1\\ngremlinPool: 4\\nmaxWorkQueueSize: 20\\nmaxSessionTaskQueueSize: 2\\n' > server.yaml
                export JAVA_TOOL_OPTIONS=-Xmx192m
                exec tva serve --config server.yaml --allow-groovy --query-memory 16m --max-transactions 2 \\
                  --transaction-idle 2s --slow-query 50ms
                """);
        http = Http.to(server);
        client = server.cluster().connect();
        http.ask("g.inject(0).repeat(addV().property('text', 'x' * 200)).times(200).count()")
                .results();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @AfterEach
    void awaitQuiet() {
        Server.await(() -> http.metric("tva_requests_running")
                        + http.metric("tva_requests_stalled")
                        + http.metric("gremlin_server_sessions")
                == 0);
    }

    /** As gremlin-lang, which a request that only reads always is. */
    private static Http.Answer read(String script) {
        return http.post(Map.of("gremlin", script, "readOnly", true));
    }

    private static long logLinesWith(String text) {
        return server.log().lines().filter(line -> line.contains(text)).count();
    }

    @Test
    void clientsThatStopReadingHoldNoWorker() throws IOException {
        List<DroppableClient> stalled =
                Stream.generate(() -> DroppableClient.deaf(server)).limit(6).toList();
        for (DroppableClient deaf : stalled) {
            deaf.send(FOREVER + ".V().V().V().V().values('text')", false);
        }
        Server.await(() -> http.metric("tva_requests_stalled") == stalled.size());
        assertThat(Server.results(client, "g.V().count()")).containsExactly(200L);
        stalled.forEach(DroppableClient::close);
    }

    @Test
    void oneConnectionTakesNeitherEveryWorkerNorTheWholeQueue() throws Exception {
        try (DroppableClient greedy = new DroppableClient(server)) {
            for (int i = 0; i < 3 + 20; i++) {
                greedy.send(SPIN, false);
            }
            ResponseStatus refused = greedy.ask(SPIN, false);
            assertThat(refused.getCode()).isEqualTo(ResponseStatusCode.TOO_MANY_REQUESTS);
            assertThat(refused.getMessage()).contains("20 (maxWorkQueueSize)");
            assertThat(read("g.V().count()").results()).containsExactly(200L);

            try (DroppableClient last = new DroppableClient(server)) {
                last.send(SPIN, false);
                Server.await(() -> http.metric("tva_requests_running") == 4);
                CompletableFuture<List<Object>> queued =
                        CompletableFuture.supplyAsync(() -> read("g.inject(1)").results());
                assertThat(greedy.nextStatus().getCode()).isEqualTo(ResponseStatusCode.TOO_MANY_REQUESTS);
                last.close();
                assertThat(queued.join()).containsExactly(1);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ROWS + ".fold()",
                ROWS + ".group().by(identity())",
                ROWS + ".order().by(shuffle)",
                ROWS + ".dedup().count()",
                ROWS + ".aggregate('all').count()",
                ROWS + ".toList()",
                ROWS,
                ENDLESS + ".limit(1).local(V().V().V().V().path().fold())",
                FOREVER + ".V().repeat(V().barrier(2000000000)).times(4).path().count(local).sum()"
            })
    void aQueryThatHoldsTooMuchIsStoppedOnEitherKindOfStep(String script) {
        String byStockSteps = script.replace(FOREVER, FOREVER + ".withBulk(false)");
        for (String query : List.of(script, byStockSteps)) {
            long logged = logLinesWith("memory");
            read(query).failsWith(400, "memory budget of 16 MiB", "--query-memory");
            assertThat(logLinesWith("memory")).isEqualTo(logged + 1);
        }
    }

    @Test
    void lambdasResponsesAndScriptsOwnVariablesCountToo() {
        assertThat(Server.errorOf(() -> Server.results(client, ENDLESS + ".map { new long[100] }.fold()")))
                .hasMessageContaining("memory budget");
        String fewObjectsButLong =
                "g.V().V().values('text').fold().repeat(union(identity(), identity())).times(1).fold()";
        assertThat(Server.errorOf(() -> Server.results(client, fewObjectsButLong)))
                .hasMessageContaining("One response may take up to 8 MiB");
        read(fewObjectsButLong).failsWith(400, "One response may take up to 8 MiB");
        http.ask("def all = []; while (true) { all << new long[1000] }").failsWith(400, "out of memory", "-Xmx");
        assertThat(Server.results(client, "g.V().count()")).containsExactly(200L);
    }

    @Test
    void aLongQueryThatHoldsLittleOutlivesThoseThatHoldMuch() throws IOException {
        try (Socket lean = Http.start(server, ROWS + ".filter(unfold().is(-1))")) {
            read(ROWS + ".fold()").failsWith(400, "memory budget");
            // It makes a kilobyte of garbage a million times, which is sixty budgets.
            assertThat(http.ask("g.V().V().V().limit(1000000).map { new long[128].length }.sum()")
                            .results())
                    .containsExactly(128_000_000);
            assertThat(lean.getInputStream().available()).isZero();
            Server.await(() -> http.metric("tva_requests_running") == 1);
        }
    }

    @Test
    void openTransactionsAreLimitedInNumberAndIdleTimeAndNoneIsHalved() throws Exception {
        try (DroppableClient first = new DroppableClient(server);
                DroppableClient second = new DroppableClient(server);
                DroppableClient third = new DroppableClient(server)) {
            // These are kept busy, so that only the last is ever idle.
            first.send("g.addV('half').iterate(); sleep(600000) { true }", true);
            second.send("sleep(600000) { true }", true);
            Server.await(() -> http.metric("gremlin_server_sessions") == 2);
            assertThat(third.ask("g.addV('half')", true).getMessage())
                    .contains("2 open transactions", "--max-transactions");
            second.send("g.addV('half')", true);
            assertThat(second.ask("g.addV('half')", true).getMessage()).contains("maxSessionTaskQueueSize");
            first.close();
            second.close();
            Server.await(() -> http.metric("gremlin_server_sessions") == 0);

            assertThat(third.ask("g.addV('half').iterate(); g.tx().commit()", true)
                            .getMessage())
                    .contains("was lost");
            third.ask("g.tx().rollback()", true);
            assertThat(third.ask("g.addV('half')", true).getCode()).isEqualTo(ResponseStatusCode.SUCCESS);
            Server.await(() -> http.metric("gremlin_server_sessions") == 0);
            assertThat(third.ask("g.tx().commit()", true).getMessage()).contains("was lost", "idle");
        }
        assertThat(read("g.V().hasLabel('half')").results()).isEmpty();
    }

    @Test
    void aSlowRequestAndATimeoutAreEachLoggedOnceOnOneLineWithTheTime() {
        http.ask("sleep(60)\n'slow one'").results();
        http.post(Map.of("gremlin", "sleep(600000) { true }; 'endless one'", "evaluationTimeout", 1000))
                .failsWith(504, "1000 ms");
        awaitQuiet();
        String time = "\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d\\S+ WARN .*";
        assertThat(server.log().lines().filter(line -> line.contains("slow one")))
                .singleElement()
                .asString()
                .matches(time + "A slow request took \\d+ ms.*sleep\\(60\\) 'slow one'");
        assertThat(server.log().lines().filter(line -> line.contains("endless one")))
                .singleElement()
                .asString()
                .matches(time + "evaluationTimeout of 1000 ms.*raise the timeout.*");
    }
}
