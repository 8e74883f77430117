package io.tva.suite.remote;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.gremlin.dsl.TvaTraversalSource;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.util.ser.Serializers;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Corrections are written, and what was known before them is read, by each route. Each route corrects a vertex of its own. */
class CorrectionRoutesTest {
    /** From Oslo at 10 and Rome at 50, after Bern at 20, Nice in [30, 40) and Kyiv for good from 60. */
    private static final List<Object> CORRECTED = List.of("Oslo", "Bern", "Nice", "Bern", "Rome", "Kyiv");

    private static final List<Object> AS_KNOWN = List.of("Oslo", "Rome");

    private static final List<String> SHORTHANDS = List.of(
            "g.effective(10).addV().property(id, 'ID').property('city', 'Oslo')",
            "g.effective(50).V('ID').property('city', 'Rome')",
            "g.tag('ID')",
            "g.effective(20).V('ID').property('city', 'Bern')",
            "g.effective(30, 40).V('ID').property('city', 'Nice')",
            "g.effective(60, null).V('ID').property('city', 'Kyiv')",
            "g.V('ID').history().values('city')",
            "g.knownAtVersion('ID').V('ID').history().values('city')");

    private static final List<String> STOCK = List.of(
            "g.with('effective', 10).addV().property(id, 'ID').property('city', 'Oslo')",
            "g.with('effective', 50).V('ID').property('city', 'Rome')",
            "g.call('tva.tag.create', ['name': 'ID'])",
            "g.with('effective', 20).V('ID').property('city', 'Bern')",
            "g.with('effective', [30, 40]).V('ID').property('city', 'Nice')",
            "g.with('effective', [60, null]).V('ID').property('city', 'Kyiv')",
            "g.V('ID').call('tva.history').values('city')",
            "g.with('knownAtVersion', 'ID').V('ID').call('tva.history').values('city')");

    private static Server server;

    @BeforeAll
    static void serve() {
        server = new Server(Shell.inNewFolder(), "exec tva serve store --allow-groovy");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @ParameterizedTest
    @EnumSource(names = {"GRAPHBINARY_V1", "GRAPHSON_V3"})
    void bytecodeInAndOutsideARemoteTransaction(Serializers format) {
        TvaTraversalSource g = server.traversal(format);
        String id = format.name();
        g.effective(10).addV().property(T.id, id).property("city", "Oslo").iterate();
        g.effective(50).V(id).property("city", "Rome").iterate();
        Object recorded = g.commits().tail().select("recorded").next();
        g.tag(id).iterate();
        TvaTraversalSource late = g.effective(20).tx().begin();
        late.V(id).property("city", "Bern").iterate();
        assertThat(late.V(id).values("city").toList()).containsExactly("Bern");
        assertThat(g.asOf(20).V(id).values("city").toList()).containsExactly("Oslo");
        late.tx().commit();
        g.effective(30, 40).V(id).property("city", "Nice").iterate();
        g.effective(60, null).V(id).property("city", "Kyiv").iterate();
        assertThat(g.V(id).history().values("city").toList()).isEqualTo(CORRECTED);
        assertThat(g.knownAtVersion(id).V(id).history().values("city").toList()).isEqualTo(AS_KNOWN);
        assertThat(g.knownAt(recorded).V(id).history().values("city").toList()).isEqualTo(AS_KNOWN);
        assertThat(g.changes(id).select("effectiveFrom").toList()).hasSizeGreaterThanOrEqualTo(2);
        assertThat(Server.errorOf(() -> g.effective(15).V(id).drop().iterate())).hasMessageContaining(id);
    }

    @Test
    void scriptsOnAServer() {
        Client plain = server.cluster().connect();
        Client session = server.cluster().connect(UUID.randomUUID().toString());
        play("shorthands", SHORTHANDS, script -> Server.results(plain, script));
        play("stock", STOCK, script -> Server.results(plain, script));
        play(
                "session",
                SHORTHANDS,
                script -> Server.results(session, "r = " + script + ".toList(); g.tx().commit(); r"));
        session.close();
    }

    @Test
    void gremlinLangOnTheDefaultServer() {
        try (Server safe = new Server(Shell.inNewFolder(), "exec tva serve store")) {
            Client client = safe.cluster().connect();
            play("lang", STOCK, script -> Server.results(client, script));
        }
    }

    private static void play(String id, List<String> scripts, Function<String, List<?>> route) {
        List<List<?>> answers = scripts.stream()
                .<List<?>>map(script -> route.apply(script.replace("ID", id)))
                .toList();
        assertThat(answers.subList(answers.size() - 2, answers.size())).as(id).containsExactly(CORRECTED, AS_KNOWN);
    }
}
