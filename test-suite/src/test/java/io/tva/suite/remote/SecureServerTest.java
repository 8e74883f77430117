package io.tva.suite.remote;

import static io.tva.suite.remote.Server.errorOf;
import static io.tva.suite.remote.Server.results;
import static org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode.FORBIDDEN;
import static org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode.UNAUTHORIZED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.handler.ssl.JdkSslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import io.tva.server.users.UserFile;
import java.io.IOException;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.exception.NoHostAvailableException;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.util.ser.Serializers;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The shipped configuration with TLS and passwords, set up by the manual's own commands. */
class SecureServerTest {
    private static final Shell SHELL = Shell.inNewFolder();
    private static final String PASSWORDS =
            "export TVA_PASSWORD=sésame TVA_KEYSTORE_PASSWORD=for-the-key LC_ALL=C.UTF-8\n";
    private static final List<String> WRITES = List.of(
            "g.addV()",
            "g.withoutStrategies(ReadOnlyStrategy).V('k').property('n', 3)",
            "g.V('k').drop().iterate(); g.tx().commit()",
            "g.mergeV([name: 'new'])",
            "g.with('effective', '2025-01-01').addV()",
            "g.V('k').call('tva.restore', [version: 1])",
            "g.call('tva.index.create', [key: 'n'])");

    private static Server server;

    @BeforeAll
    static void start() throws IOException {
        Files.createSymbolicLink(SHELL.folder().resolve("conf"), Shell.CONF);
        Files.writeString(SHELL.folder().resolve("passwords"), PASSWORDS);
        server = new Server(
                SHELL, ". ./passwords\n" + Shell.exampleWith("keytool").replace("tva serve", "exec tva serve"));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static List<Object> ask(String user, String password, String script) throws IOException {
        return ask(
                server.builder()
                        .enableSsl(true)
                        .sslContext(SslContextBuilder.forClient()
                                .trustManager(
                                        SHELL.folder().resolve("server.pem").toFile())
                                .build())
                        .credentials(user, password),
                script);
    }

    private static List<Object> ask(Cluster.Builder builder, String script) {
        Cluster cluster = builder.create();
        try {
            return results(cluster.connect(), script);
        } finally {
            var unused = cluster.closeAsync();
        }
    }

    @Test
    void onlyTheRightPasswordOverTlsGetsIn() throws IOException {
        assertThat(ask("ada", "sésame", "g.inject(1)")).containsExactly(1);
        assertThat(errorOf(() -> ask("ada", "sesame", "g.inject(1)")).getResponseStatusCode())
                .isEqualTo(UNAUTHORIZED);
        assertThat(errorOf(() -> ask("nobody", "sésame", "g.inject(1)")).getResponseStatusCode())
                .isEqualTo(UNAUTHORIZED);
        assertThatThrownBy(() -> ask(server.builder().credentials("ada", "sésame"), "g.inject(1)"))
                .isInstanceOf(NoHostAvailableException.class);
        assertThat(SHELL.folder().resolve("users.txt")).content().doesNotContain("sésame");
    }

    @Test
    void theRequestThatStartsALoginIsGuardedToo() {
        assertThat(errorOf(() -> ask("ada", "sésame", "g.io('graph.json').write()"))
                        .getResponseStatusCode())
                .isEqualTo(FORBIDDEN);
    }

    private static Http overHttps() throws IOException {
        JdkSslContext tls = (JdkSslContext) SslContextBuilder.forClient()
                .sslProvider(SslProvider.JDK)
                .trustManager(SHELL.folder().resolve("server.pem").toFile())
                .build();
        return Http.to(
                server,
                HttpClient.newBuilder()
                        .proxy(HttpClient.Builder.NO_PROXY)
                        .sslContext(tls.context())
                        .build());
    }

    @Test
    void httpAsksForTheSamePasswordButHealthAndThePageForNone() throws IOException {
        Http http = overHttps();
        assertThat(http.as("ada", "sésame").ask("g.inject(1)").results()).containsExactly(1);
        // The same connection, whose last login was right.
        http.as("ada", "sesame").ask("g.inject(1)").failsWith(401, "wrong");
        http.with("Authorization", "Basic ???").ask("g.inject(1)").failsWith(401, "wrong");
        assertThat(http.ask("g.inject(1)").headers().firstValue("WWW-Authenticate"))
                .isPresent();
        http.askByGet("g.inject(1)").failsWith(401, "password");
        http.get("/metrics").failsWith(401, "password");
        assertThat(http.as("ada", "sésame").metric("tva_requests_waiting")).isZero();
        assertThat(http.get("/health").status()).isEqualTo(200);
        assertThat(http.get("/").status()).isEqualTo(200);
        http.as("ada", "sésame")
                .with("Origin", "https://site.example")
                .ask("g.inject(1)")
                .failsWith(403, "--allow-origin");
    }

    @Test
    void aCommitRecordsItsLoginAndAReaderCannotWriteByAnyRoute() throws IOException {
        SHELL.run("tva user add users.txt rea --role reader", "first").succeeds();
        UserFile users = new UserFile(SHELL.folder().resolve("users.txt"));
        users.put("rea", "a:b", null);
        try {
            Http writer = overHttps().as("ada", "sésame");
            ask(
                    "ada",
                    "sésame",
                    "g.with('commitInfo', [user: 'mallory']).addV('kept').property(id, 'k').property('n', 1)");
            writer.ask("g.V('k').property('n', 2)").results();
            assertThat(writer.ask("g.call('tva.commits').select('user')").results())
                    .containsExactly("ada", "ada");

            Http reader = overHttps().as("rea", "a:b");
            for (String write : WRITES) {
                reader.ask(write).failsWith(403, "rea");
            }
            assertThat(errorOf(() -> ask("rea", "a:b", "g.addV()")).getResponseStatusCode())
                    .isEqualTo(FORBIDDEN);
            assertThat(reader.ask("g.call('tva.status').select('version', 'writable', 'role')")
                            .results())
                    .containsExactly(Map.of("version", 2L, "writable", false, "role", "reader"));
        } finally {
            users.remove("rea");
        }
    }

    @Test
    void aReadOnlyServerLetsNobodyWrite() {
        Shell shell = Example.shellWithStore();
        try (Server readOnly = new Server(shell, "exec tva serve store --read-only")) {
            Http http = Http.to(readOnly);
            WRITES.forEach(write -> http.ask(write.replace("'k'", "'bob'")).failsWith(403, "read"));
            GraphTraversalSource inTransaction =
                    readOnly.traversal(Serializers.GRAPHBINARY_V1).tx().begin();
            assertThat(errorOf(() -> inTransaction.addV().iterate()).getResponseStatusCode())
                    .isEqualTo(FORBIDDEN);
            assertThat(http.get("/health").json().path("writable").asBoolean(true))
                    .isFalse();
            shell.run("tva purge store --before 60").failsSaying("read-only");
        }
    }

    @Test
    void usersComeAndGoWithoutARestart() throws IOException {
        SHELL.run("tva user add users.txt bo", "from standard input").succeeds();
        assertThat(ask("bo", "from standard input", "g.inject(1)")).containsExactly(1);
        assertThat(SHELL.run("tva user remove users.txt bo; tva user list users.txt")
                        .succeeds()
                        .out())
                .isEqualTo("ada\n");
        assertThat(errorOf(() -> ask("bo", "from standard input", "g.inject(1)"))
                        .getResponseStatusCode())
                .isEqualTo(UNAUTHORIZED);
    }

    @Test
    void aPasswordThatBcryptWouldCutAndANameThatWouldBreakTheFileAreRefused() throws IOException {
        UserFile users = new UserFile(SHELL.folder().resolve("others.txt"));
        assertThatThrownBy(() -> users.put("cy", "x".repeat(73), null)).hasMessageContaining("72");
        assertThatThrownBy(() -> users.put("cy:\nroot", "x", null)).hasMessageContaining("colon");
        users.put("cy", "x".repeat(72), null);
        assertThat(users.logIn("cy", "x".repeat(72))).isNotNull();
        assertThat(users.logIn("cy", "x".repeat(73))).isNull();
    }

    @Test
    void theConsoleLogsInAndChecksTheCertificate() throws IOException {
        String console =
                ". ./passwords\n" + Shell.exampleWith("--trust").replace("localhost:8182", "127.0.0.1:" + server.port);
        Shell.Outcome outcome = SHELL.run(console, "g.asOf(0).V().count()").succeeds();
        assertThat(outcome.out()).contains("==>0");
        assertThat(outcome.err()).doesNotContain("uncommitted");
        SHELL.run(console.replace("--trust server.pem", "")).failsSaying("Cannot connect", "certif");
    }
}
