package io.tva.suite.remote;

import static io.tva.suite.remote.Server.errorOf;
import static io.tva.suite.remote.Server.results;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.exception.ResponseException;
import org.apache.tinkerpop.gremlin.driver.remote.DriverRemoteConnection;
import org.apache.tinkerpop.gremlin.process.traversal.AnonymousTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.util.ser.Serializers;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A transaction that the server has rolled back is never reported as committed, in whole or in part. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class LostTransactionsTest {
    private static final Shell SHELL = Shell.inNewFolder();
    private static final String LOST = "transaction was lost";
    private static Server server;

    private Relay relay;
    private Cluster cluster;
    private GraphTraversalSource g;

    @BeforeAll
    static void start() {
        server = new Server(SHELL, "exec tva serve store");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @BeforeEach
    void connect() throws IOException {
        relay = new Relay(server);
        cluster = Cluster.build("127.0.0.1").port(relay.port()).create();
        g = AnonymousTraversalSource.traversal().with(DriverRemoteConnection.using(cluster, "g"));
    }

    @AfterEach
    void nothingIsHalfStored() throws IOException {
        var unused = cluster.closeAsync();
        relay.close();
        assertThat(direct().V().hasLabel("half").toList()).isEmpty();
    }

    private static GraphTraversalSource direct() {
        return server.traversal(Serializers.GRAPHBINARY_V1);
    }

    private GraphTraversalSource halfATransaction() {
        GraphTraversalSource gtx = g.tx().begin();
        gtx.addV("half").iterate();
        return gtx;
    }

    private Client sessionAfter(String script) {
        Client session = cluster.connect(UUID.randomUUID().toString());
        results(session, script);
        return session;
    }

    /** Repeats a request until the driver has reconnected and the server has noticed the drop. Null means success. */
    private static String outcome(ThrowingCallable request) {
        AtomicReference<String> error = new AtomicReference<>();
        Server.await(() -> {
            Throwable thrown = catchThrowable(request);
            ResponseException answer = ExceptionUtils.throwableOfType(thrown, ResponseException.class);
            error.set(answer == null ? null : answer.getMessage());
            return thrown == null || (answer != null && !answer.getMessage().contains("another connection"));
        });
        return error.get();
    }

    @Test
    void theServerWarnsThatItMadeANewStore() {
        assertThat(server.log()).contains("warning: there was no store in store");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void bytecodeFailsAfterADropUntilItRollsBack(boolean writesAgain) throws IOException {
        GraphTraversalSource gtx = halfATransaction();
        relay.cut();
        if (writesAgain) {
            assertThat(outcome(() -> gtx.addV("half").iterate())).contains(LOST);
        }
        assertThat(outcome(gtx.tx()::commit)).contains(LOST);
        assertThat(outcome(gtx.tx()::commit)).contains(LOST);
        gtx.tx().rollback();
    }

    /** A read counts too: a write that depends on it would escape the check for conflicts. */
    @ParameterizedTest
    @ValueSource(strings = {"g.addV('half')", "g.V().count()"})
    void aScriptSessionFailsAfterADropUntilItRollsBack(String first) throws IOException {
        Client session = sessionAfter(first);
        relay.cut();
        assertThat(outcome(() -> results(session, "g.addV('half')"))).contains(LOST);
        assertThat(outcome(() -> results(session, "g.tx().commit()"))).contains(LOST);
        results(session, "g.tx().rollback()");
        Object id = results(session, "g.addV('whole').id()").get(0);
        results(session, "g.tx().commit()");
        assertThat(direct().V(id).label().toList()).containsExactly("whole");
    }

    @Test
    void aDropBetweenTransactionsLosesNothing() throws IOException {
        Client session = sessionAfter("g.addV('before-drop').iterate(); g.tx().commit()");
        relay.cut();
        assertThat(outcome(() -> results(session, "g.addV('after-drop').iterate(); g.tx().commit()")))
                .isNull();
        assertThat(direct().V().label().toList()).contains("before-drop", "after-drop");
    }

    @Test
    void aDropThatOnlyTheClientNoticesFailsToo() throws IOException {
        GraphTraversalSource gtx = halfATransaction();
        relay.cutClientSide();
        Server.await(() -> {
            Throwable thrown = catchThrowable(() -> gtx.addV("half").iterate());
            assertThat(thrown).isNotNull();
            return ExceptionUtils.getStackTrace(thrown).contains(LOST);
        });
        assertThat(errorOf(gtx.tx()::commit)).hasMessageContaining(LOST);
        relay.cut();
        assertThat(outcome(gtx.tx()::commit)).contains(LOST);
    }

    /** This is what the Java driver does by itself when it looks for a server that was down. */
    @Test
    void aPingAndACloseDoNotHideTheLoss() throws IOException {
        String id = UUID.randomUUID().toString();
        Client session = cluster.connect(id);
        results(session, "g.addV('half')");
        relay.cut();
        Client probe = server.cluster().connect(id);
        assertThat(results(probe, "''")).containsExactly("");
        assertThat(outcome(() -> results(probe, "g.V()"))).contains(LOST);
        probe.close();
        assertThat(outcome(() -> results(session, "g.tx().commit()"))).contains(LOST);
    }

    @Test
    void aSessionThatWasClosedCanBeUsedAgainAndAnEmptyTransactionCommits() {
        Client first = cluster.connect("by name");
        results(first, "g.addV('half')");
        first.close();
        assertThat(results(cluster.connect("by name"), "g.V().hasLabel('half').count()"))
                .containsExactly(0L);
        g.tx().<GraphTraversalSource>begin().tx().commit();
    }

    @Test
    void aCommitThatFailedFailsAgainButTheWorkCanBeRedone() {
        direct().addV().property(T.id, "contended").iterate();
        GraphTraversalSource gtx = g.tx().begin();
        gtx.V("contended").property("n", 1).iterate();
        Client session = sessionAfter("g.V('contended').property('n', 2)");
        direct().V("contended").property("n", 3).iterate();
        for (ThrowingCallable commit :
                List.<ThrowingCallable>of(gtx.tx()::commit, () -> results(session, "g.tx().commit()"))) {
            assertThat(errorOf(commit).getResponseStatusCode().getValue()).isEqualTo(596);
            assertThat(errorOf(commit)).hasMessageContaining(LOST);
        }
        gtx.V("contended").property("n", 4).iterate();
        gtx.tx().commit();
        assertThat(direct().V("contended").values("n").toList()).containsExactly(4);
    }

    @Test
    void aTimeoutInATransactionKeepsTheEarlierWrites() {
        Client session = sessionAfter("g.addV('before-timeout')");
        var unused = errorOf(() -> results(session, "g.with('evaluationTimeout', 100).inject(1).repeat(identity())"));
        results(session, "g.tx().commit()");
        assertThat(direct().V().label().toList()).contains("before-timeout");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gremlin", "gremlin-3.7"})
    void theNpmDriverHearsOfTheLoss(String driver) {
        assertThat(Node.shell()
                        .run("node drop.js " + driver + " " + server.port)
                        .succeeds()
                        .out()
                        .lines())
                .hasSize(4)
                .allMatch(outcome -> outcome.contains(LOST));
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void aKilledServerAndAnIdleSessionLoseTheirTransactionsAloud() throws IOException {
        GraphTraversalSource beforeKill = halfATransaction();
        Client sessionBeforeKill = sessionAfter("g.addV('half')");
        Client betweenTransactions = sessionAfter("g.addV('before-kill').iterate(); g.tx().commit()");
        server.kill();
        Path metrics = Files.createDirectory(SHELL.folder().resolve("metrics"));
        Files.writeString(SHELL.folder().resolve("idle.yaml"), """
                host: 127.0.0.1
                metrics: {csvReporter: {enabled: true, interval: 100, fileName: metrics}}
                processors:
                  - className: org.apache.tinkerpop.gremlin.server.op.session.SessionOpProcessor
                    config: {sessionTimeout: 300}
                """);
        server = new Server(SHELL, "exec tva serve store --config idle.yaml");
        assertThat(server.log()).doesNotContain("warning");
        relay.forwardTo(server);
        assertThat(outcome(() -> beforeKill.addV("half").iterate())).contains(LOST);
        assertThat(outcome(beforeKill.tx()::commit)).contains(LOST);
        assertThat(outcome(() -> results(sessionBeforeKill, "g.tx().commit()"))).contains(LOST);
        assertThat(outcome(() -> results(betweenTransactions, "g.V().count()"))).isNull();

        GraphTraversalSource idle = halfATransaction();
        Client idleSession = sessionAfter("g.addV('half')");
        Path sessions = metrics.resolve("org.apache.tinkerpop.gremlin.server.GremlinServer.sessions.csv");
        Server.await(() -> Files.exists(sessions));
        int reports = Files.readAllLines(sessions).size();
        Server.await(() -> Files.readAllLines(sessions).size() > reports + 1
                && Files.readString(sessions).endsWith(",0\n"));
        assertThat(errorOf(() -> idle.addV("half").iterate())).hasMessageContaining(LOST);
        assertThat(errorOf(idle.tx()::commit)).hasMessageContaining(LOST);
        assertThat(errorOf(() -> results(idleSession, "g.tx().commit()"))).hasMessageContaining(LOST);
        SHELL.run("tva check store").succeeds();
    }
}
