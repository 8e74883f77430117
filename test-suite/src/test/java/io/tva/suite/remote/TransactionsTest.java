package io.tva.suite.remote;

import static io.tva.suite.remote.Server.errorOf;
import static io.tva.suite.remote.Server.results;
import static org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode.SERVER_ERROR_TEMPORARY;
import static org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode.SERVER_ERROR_TIMEOUT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TransactionConflictException;
import io.tva.gremlin.structure.TvaGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.UUID;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.exception.ResponseException;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.util.ser.Serializers;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The server has one pooled thread, so each request inherits whatever the one before left on it. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class TransactionsTest {
    private static final Shell SHELL = Example.shellWithStore();
    private static Server server;
    private static TvaTraversalSource g;
    private static Client client;

    @BeforeAll
    static void start() throws IOException {
        Files.createDirectory(SHELL.folder().resolve("metrics"));
        Files.writeString(SHELL.folder().resolve("graph.properties"), """
                gremlin.graph=io.tva.gremlin.structure.TvaGraph
                tva.directory=store
                """);
        Files.writeString(SHELL.folder().resolve("server.yaml"), """
                gremlinPool: 1
                graphs: {graph: graph.properties}
                metrics: {csvReporter: {enabled: true, interval: 200, fileName: metrics}}
                """);
        server = new Server(SHELL, "exec tva serve --config server.yaml --host 127.0.0.1");
        g = server.traversal(Serializers.GRAPHBINARY_V1);
        client = server.cluster().connect();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void aTransactionIsSeenOnlyOnceItCommits() {
        TvaTraversalSource kept = g.tx().begin();
        TvaTraversalSource dropped = g.tx().begin();
        kept.addV("in-transaction").property(T.id, "kept").iterate();
        dropped.addV("in-transaction").iterate();
        assertThat(kept.V().hasLabel("in-transaction").count().next()).isOne();
        assertThat(g.V().hasLabel("in-transaction").toList()).isEmpty();
        kept.tx().commit();
        dropped.tx().rollback();
        assertThat(g.V().hasLabel("in-transaction").id().toList()).containsExactly("kept");
    }

    @ParameterizedTest
    @EnumSource(names = {"GRAPHBINARY_V1", "GRAPHSON_V3"})
    void aViewSurvivesBeginAndStaysReadOnly(Serializers format) {
        TvaTraversalSource past =
                server.traversal(format).asOf(Instant.ofEpochMilli(49)).tx().begin();
        assertThat(past.V("phone").values("ip").toList()).containsExactly("NY");
        assertThat(past.V("phone").history().values("~start").toList())
                .containsExactly(
                        OffsetDateTime.parse("1970-01-01T00:00:00.010Z"),
                        OffsetDateTime.parse("1970-01-01T00:00:00.050Z"));
        assertThat(past.V("phone").history().toList())
                .extracting(version -> version.<String>value("ip"))
                .containsExactly("NY", "SG");
        assertThat(errorOf(() -> past.addV().iterate())).hasMessageContaining("read-only");
        past.tx().rollback();
    }

    @Test
    void aRestoreIsCommittedLikeAnyWrite() {
        g.addV().property(T.id, "undone").property("n", 1).iterate();
        long version = g.V("undone").<Long>values("~version").next();
        g.V("undone").property("n", 2).iterate();
        g.V("undone").restoreVersion(version).iterate();
        assertThat(g.V("undone").history().values("n").toList()).containsExactly(1, 2, 1);
    }

    @Test
    void aViewSurvivesBeginInAGroovyScript() {
        assertThat(results(
                        Example.groovyServer().cluster().connect(), "g.asOf(49).tx().begin().V('phone').values('ip')"))
                .containsExactly("NY");
    }

    @Test
    void aConflictIsATemporaryErrorAndARetrySucceeds() {
        GraphTraversalSource bytecode = g.tx().begin();
        Client session = server.cluster().connect(UUID.randomUUID().toString());
        bytecode.V("eve").property("age", 1).iterate();
        GraphTraversalSource named = g.tx().begin();
        named.V("eve").property("age", 1).iterate();
        results(session, "g.V('eve').property('age', 2)");
        g.V("eve").property("age", 3).iterate();
        for (ResponseException conflict :
                List.of(errorOf(bytecode.tx()::commit), errorOf(() -> results(session, "g.tx().commit()")))) {
            assertThat(conflict.getResponseStatusCode()).isEqualTo(SERVER_ERROR_TEMPORARY);
            assertThat(conflict.getRemoteExceptionHierarchy())
                    .contains(List.of(TransactionConflictException.class.getName()));
        }
        assertThatThrownBy(named.tx()::commit).hasMessageContaining("Transaction conflict: vertex eve");
        results(session, "g.V('eve').property('age', 4).iterate(); g.tx().commit()");
        assertThat(g.V("eve").history().values("age").toList()).containsExactly(41, 3, 4);
        session.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ".iterate()"})
    void aScriptThatTimesOutLeavesNothingForTheNextToCommit(String ending) {
        String endless =
                "g.with('evaluationTimeout', 1000).addV('timed-out').repeat(identity()).until(hasLabel('none'))";
        assertThat(errorOf(() -> results(client, endless + ending)).getResponseStatusCode())
                .isEqualTo(SERVER_ERROR_TIMEOUT);
        assertThreadIsClean();
    }

    @Test
    void bytecodeThatTimesOutHarmsNeitherTheStoreNorATransactionInProgress() {
        TvaTraversalSource other = g.tx().begin();
        other.addV("bystander").iterate();
        assertThat(errorOf(() -> g.with("evaluationTimeout", 500L)
                                .addV("timed-out")
                                .repeat(__.identity())
                                .until(__.hasLabel("none"))
                                .iterate())
                        .getResponseStatusCode())
                .isEqualTo(SERVER_ERROR_TIMEOUT);
        assertThreadIsClean();
        other.tx().commit();
        assertThat(g.V().hasLabel("bystander").count().next()).isOne();
    }

    @ParameterizedTest
    @ValueSource(strings = {"g.addV('timed-out').fail()", "g.addV('timed-out').iterate(); g.V('absent').next()"})
    void aScriptThatFailsLeavesNothingForTheNextToCommit(String script) {
        var unused = errorOf(() -> results(client, script));
        assertThreadIsClean();
    }

    @Test
    void aGroovyLoopStopsAtItsTimeout() {
        Client session =
                Example.groovyServer().cluster().connect(UUID.randomUUID().toString());
        assertThat(errorOf(() -> results(session, "g.with('evaluationTimeout', 1500); while (true) {}"))
                        .getResponseStatusCode())
                .isEqualTo(SERVER_ERROR_TIMEOUT);
        assertThat(results(session, "1 + 1")).containsExactly(2);
        session.close();
    }

    /** It has no writes to commit, and no old snapshot that would hide a commit from elsewhere. */
    private static void assertThreadIsClean() {
        String label = UUID.randomUUID().toString();
        TvaTraversalSource elsewhere = g.tx().begin();
        elsewhere.addV(label).iterate();
        elsewhere.tx().commit();
        assertThat(results(client, "g.V().hasLabel('" + label + "', 'timed-out').label()"))
                .containsExactly(label);
    }

    @Test
    void theEnginesFiguresAreAmongTheServersMetrics() {
        g.addV("measured").iterate();
        Object version = g.V().hasLabel("measured").values("~version").next();
        Path metrics = SHELL.folder().resolve("metrics");
        Server.await(() -> Files.exists(metrics.resolve("tva.graph.version.csv"))
                && Files.readString(metrics.resolve("tva.graph.version.csv")).endsWith("," + version + "\n"));
        assertThat(metrics.resolve("tva.graph.edges-ever.csv")).content().contains(",2\n");
    }

    @Test
    void aSecondServerIsRefusedThePortAndTheStore() {
        SHELL.run("tva serve other --port " + server.port).failsSaying("port " + server.port, "in use");
        assertThat(SHELL.folder().resolve("other")).doesNotExist();
        SHELL.run("tva serve store --port 0").failsSaying("store", "process");
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void sigtermKeepsWhatWasCommittedAndNothingElse() {
        g.addV("before-sigterm").iterate();
        g.tx().<TvaTraversalSource>begin().addV("uncommitted").iterate();
        assertThat(server.stop().succeeds().err()).endsWith("Stopped\n").doesNotContain("\tat ");
        try (TvaGraph graph = TvaGraph.open(SHELL.folder().resolve("store"))) {
            assertThat(graph.traversal().V().label().toList())
                    .contains("before-sigterm")
                    .doesNotContain("uncommitted", "timed-out");
        }
    }
}
