package io.tva.suite.remote;

import static io.tva.suite.remote.Server.errorOf;
import static io.tva.suite.remote.Server.results;
import static org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode.FORBIDDEN;
import static org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode.UNAUTHORIZED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.handler.ssl.SslContextBuilder;
import io.tva.server.users.UserFile;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.exception.NoHostAvailableException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The shipped configuration with TLS and passwords, set up by the manual's own commands. */
class SecureServerTest {
    private static final Shell SHELL = Shell.inNewFolder();
    private static final String PASSWORDS =
            "export TVA_PASSWORD=sésame TVA_KEYSTORE_PASSWORD=for-the-key LC_ALL=C.UTF-8\n";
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
