package io.tva.suite.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tva.gremlin.structure.TvaGraph;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** import, export, purge and erase, on a store that a server has open. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ServedCommandsTest {
    /** Longer than a socket's address may be. */
    private static final String STORE = "deep/" + "x".repeat(120) + "/store";

    private static final Shell SHELL = Shell.inNewFolder();
    private static Server server;
    private static Http http;

    @BeforeAll
    static void start() throws IOException {
        Example.load(TvaGraph.open(SHELL.folder().resolve(STORE))).close();
        Files.writeString(SHELL.folder().resolve(STORE).resolve("server.sock"), "left by a killed server");
        server = new Server(SHELL, "mkdir elsewhere; cd elsewhere; exec tva serve ../" + STORE);
        http = Http.to(server);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static Shell.Outcome run(String script, String... input) {
        return SHELL.run(script.replace("STORE", STORE), input);
    }

    private static long version() {
        return http.get("/health").json().path("version").asLong();
    }

    @Test
    @Order(1)
    void anImportReadsItsClientsFilesPipesAndInput() {
        Shell.Outcome imported = run("""
                printf 'src,dst,time\\na,b,2025-01-01\\n' > 'x=y.csv'
                tva import STORE --edges x=y.csv --edges piped=<(printf 'src,dst,time\\nb,c,2025-01-02\\n') --edges=typed=-
                """, "src,dst,time", "c,d,2025-01-03").succeeds();
        assertThat(imported.out()).contains("x=y.csv", "3 edges").doesNotContain("tva-command");
        assertThat(http.ask("g.V('a').out().out('piped').out('typed').id()").results())
                .containsExactly("d");
        assertThat(server.log()).containsPattern("(?m)^\\d{4}-\\d\\d-\\d\\dT.* ran tva import, with exit status 0");
    }

    @Test
    @Order(2)
    void aRefusedImportChangesNothingAndWritesGoOn() {
        long before = version();
        run("printf 'src,dst,time\\ne,f,2025-02-01\\ne,g,soon\\n' > bad.csv; tva import STORE --edges bad.csv")
                .failsSaying("tva: bad.csv", "soon");
        assertThat(version()).isEqualTo(before);
        assertThat(http.ask("g.with('commitTime', '2025-01-04').addV('after').label()")
                        .results())
                .containsExactly("after");
    }

    @Test
    @Order(3)
    void anInterruptedImportChangesNothingWhileReadersGoOnAndWritersWait() throws Exception {
        try (PrintWriter rows =
                new PrintWriter(SHELL.folder().resolve("many.csv").toFile(), UTF_8)) {
            rows.println("src,dst,time");
            for (int i = 0; i < 20_000; i++) {
                rows.println("m" + i + ",m" + (i + 1) + (i % 2 == 0 ? ",2025-03-01" : ",2025-03-01,surplus"));
            }
        }
        long before = version();
        // Nobody reads the skipped rows beyond the first, so the import stands still halfway, with the store in its
        // hands.
        Shell.Started importing = SHELL.start(
                "mkfifo skipped; exec tva import " + STORE + " --edges many.csv --skip-bad-rows 2> skipped");
        Path skipped = SHELL.folder().resolve("skipped");
        Server.await(() -> Files.exists(skipped));
        try (BufferedReader messages = Files.newBufferedReader(skipped)) {
            assertThat(messages.readLine()).contains("many.csv");
            Client client = server.cluster().connect();
            List<CompletableFuture<?>> writes = new ArrayList<>();
            for (int i = 0; i < 40; i++) {
                writes.add(client.submit("g.addV('waited').iterate()").all());
            }
            assertThat(Server.results(client, "g.V().hasLabel('waited').count()"))
                    .containsExactly(0L);
            assertThat(version()).isEqualTo(before);
            importing.process().destroyForcibly();
            writes.forEach(CompletableFuture::join);
        }
        assertThat(http.ask("g.V('m0')").results()).isEmpty();
        assertThat(version()).isEqualTo(before + 40);
    }

    @Test
    @Order(4)
    void anExportIsWrittenByItsClient() {
        Shell.Outcome exported = run("""
                mkdir out
                tva export STORE out/graph.csv.gz --as-of 49
                gunzip -c out/graph-edges.csv.gz
                tva export STORE /dev/stdout --format graphml | cat
                """).succeeds();
        assertThat(exported.out()).contains("bob-uses", "</graphml>");
        assertThat(exported.err()).contains("to out/graph-vertices.csv.gz and out/graph-edges.csv.gz");
        run("tva export STORE STORE/store.tva --format graphml").failsSaying("named like the store's own files");
    }

    @Test
    @Order(5)
    void aPurgeAndAnErasureAreSeenByClients() {
        http.ask("g.call('tva.tag.create', [name: 'early', version: 2])").results();
        assertThat(run("tva info STORE").succeeds().out()).contains("Format:        2", "'early' (version 2)");
        run("tva purge STORE --before 60").failsSaying("early");
        assertThat(run("tva purge STORE --before 60 --force").succeeds().err()).contains("Dropped the tag 'early'");
        http.ask("g.with('asOf', 49).V()").failsWith(400, "purged");

        Shell.Outcome erased = run("tva erase STORE --vertex eve --edge bob-uses --vertex evf");
        erased.failsSaying("no vertex 'evf'");
        assertThat(erased.out()).isEqualTo("Erased 1 vertex and 2 edges\n");
        assertThat(http.ask("g.with('asOf', 60).V().id().order()").results()).containsExactly("bob", "phone");
        assertThat(http.ask("g.with('asOf', 60).E()").results()).isEmpty();
        assertThat(server.log()).doesNotContain("evf");
    }

    /** A limit on the size of the server's files stands for a full disk. */
    @Test
    @Order(6)
    void aFullDiskIsLoggedOnceAndWritesResumeWhenItHasRoom() {
        String limit = "prlimit --pid " + server.pid() + " --fsize=";
        assumeTrue(run(limit + "200000:").status() == 0, "util-linux's prlimit sets the limit");
        String large = "g.addV('large').property('text', '" + "x".repeat(100_000) + "')";
        Server.await(() -> http.ask(large).status() != 200);
        Server.await(() -> http.get("/health").status() == 503);
        assertThat(http.ask("g.V('bob').id()").results()).containsExactly("bob");
        assertThat(server.log().lines().filter(line -> line.contains("ERROR")))
                .singleElement()
                .asString()
                .contains("File too large", "free some space");
        run(limit + "unlimited:").succeeds();
        Server.await(() -> http.get("/health").status() == 200);
        assertThat(http.ask(large + ".label()").results()).containsExactly("large");
    }

    @Test
    @Order(7)
    void backupAndCheckIgnoreTheSocketAndSoDoesACommandOnceTheServerIsKilled() {
        run("tva backup STORE copy; tva check STORE; test ! -e copy/server.sock")
                .succeeds();
        server.kill();
        assertThat(SHELL.folder().resolve(STORE).resolve("server.sock")).exists();
        run("tva purge STORE --before 80").succeeds();
    }
}
