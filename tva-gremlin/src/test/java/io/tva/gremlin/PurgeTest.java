package io.tva.gremlin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.read.ElementKind;
import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TransactionConflictException;
import io.tva.gremlin.structure.TvaGraph;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinAntlrToJava;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinQueryParser;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A purge before 60, after which a vertex that was dropped at 5 no longer has the first handle. */
class PurgeTest {
    private static final Map<String, Object> ON_IP = Map.of("key", "ip", "type", "vertex");

    /** Each reads what a purge before 60 keeps. */
    private static final List<String> KEPT = List.of(
            "g.V().elementMap()",
            "g.with('asOf', 60).V().elementMap()",
            "g.with('asOf', 60).V('bob').outE().inV().valueMap('ip', '~start', '~end', '~version')",
            "g.with('asOfVersion', 6).E().valueMap('~start', '~end')",
            "g.with('between', [60, 99]).V('bob').out().valueMap('ip', '~windowStart', '~windowEnd')",
            "g.with('between', [60, 99]).V().has('ip', within('NY', 'SG', 'LA')).values('ip')",
            "g.with('asOf', 60).V().has('ip', 'SG').id()",
            "g.V().has('ip', 'LA').id()",
            "g.with('createdIn', [60, 99]).E().id()",
            "g.call('tva.diff', [from: 60, to: 99])",
            "g.call('tva.changes', [afterVersion: 6])",
            "g.call('tva.commits', [from: 60])",
            "g.call('tva.reach', [source: 'phone', from: 60]).select('value')",
            "g.with('asOf', 60).call('tva.bfs', [source: 'bob'])");

    private final TvaGraph graph = TvaGraph.open();
    private final TvaTraversalSource g = graph.traversal();

    @BeforeEach
    void history() {
        commit(1, "g.addV('gone').property(id, 'gone').property('ip', 'NY')");
        commit(5, "g.V('gone').drop()");
        commit(10, "g.addV('person').property(id, 'bob').addV('phone').property(id, 'phone').property('ip', 'NY')");
        commit(20, "g.V('bob').addE('uses').to(V('phone'))");
        commit(30, "g.V('bob').property('age', 40)");
        commit(50, "g.V('phone').property('ip', 'SG')");
        commit(70, "g.V('phone').property('ip', 'LA').addE('calls').to(V('bob'))");
    }

    @AfterEach
    void close() {
        graph.close();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void whatIsKeptReadsAsBefore(boolean indexed) {
        if (indexed) {
            g.call("tva.index.create", ON_IP).iterate();
        }
        List<String> before = KEPT.stream().map(this::answer).toList();
        assertThat(before).doesNotContain("[]");
        graph.purge(60);
        assertThat(KEPT.stream().map(this::answer)).containsExactlyElementsOf(before);
        assertThat(g.V("phone").history().values("ip").toList()).containsExactly("SG", "LA");
        assertThat(g.between(null, null).V().values("ip").toList()).containsExactly("SG", "LA");
    }

    @Test
    void anIndexIsRebuiltAndKeptUp() {
        g.call("tva.index.create", ON_IP).iterate();
        graph.purge(60);
        commit(80, "g.V('bob').property('ip', 'SG')");
        graph.store().indexes().awaitBuilds();
        assertThat(graph.store()
                        .indexes()
                        .find(ElementKind.VERTEX, "ip", graph.store().snapshot()))
                .isNotNull();
        assertThat(g.V().has("ip", "SG").id().toList()).containsExactly("bob");
        assertThat(g.asOf(60).V().has("ip", "SG").id().toList()).containsExactly("phone");
        assertThat(g.between(null, null).V().has("ip", "NY").toList()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "g.with('asOf', 59).V()",
                "g.with('asOf', 0).E().count()",
                "g.with('asOfVersion', 5).V()",
                "g.with('between', [59, 99]).V()",
                "g.with('between', [null, 59]).V()",
                "g.with('createdIn', [59, 99]).E()",
                "g.V().call('tva.asOf', [time: 59])",
                "g.V().call('tva.asOf', [version: 5])",
                "g.V().call('tva.between', [from: 59])",
                "g.with('asOf', 59).call('tva.bfs', [source: 'bob'])",
                "g.with('asOf', 59).call('tva.sssp', [source: 'bob', weight: 'w'])",
                "g.with('asOf', 59).call('tva.pageRank')",
                "g.with('createdIn', [59, 99]).call('tva.wcc')",
                "g.call('tva.reach', [source: 'bob', from: 59])",
                "g.call('tva.diff', [from: 59])",
                "g.call('tva.diff', [fromVersion: 5])",
                "g.call('tva.changes', [afterVersion: 5])",
                "g.call('tva.commits', [from: 59])",
                "g.call('tva.restore', [time: 59])",
                "g.V().call('tva.restore', [version: 5])"
            })
    void aReadBeforeTheHorizonIsAnError(String gremlin) {
        graph.purge(60);
        assertThatThrownBy(() -> answer(gremlin)).hasMessageContainingAll("was purged", "1970-01-01T00:00:00.06");
    }

    @Test
    void elementsAndTraversalsThatAreHeldAcrossItStayRight() {
        Vertex bob = g.V("bob").next();
        Edge uses = g.E().hasLabel("uses").next();
        Vertex oldPhone = g.asOf(20).V("phone").next();
        Iterator<Object> running = g.between(0, 99).V().values("ip");
        assertThat(running.next()).isEqualTo("NY");
        graph.purge(60);

        assertThat(running).toIterable().containsExactly("NY", "SG", "LA");
        assertThat(oldPhone.<String>value("ip")).isEqualTo("NY");
        assertThat(oldPhone.vertices(Direction.IN).next().id()).isEqualTo("bob");
        assertThat(bob.<Integer>value("age")).isEqualTo(40);
        assertThat(uses.inVertex().<String>value("ip")).isEqualTo("LA");
        assertThat(uses.outVertex().id()).isEqualTo("bob");
        bob.property("age", 41);
        bob.addEdge("owns", uses.inVertex());
        g.tx().commit();
        assertThat(g.V().has("age", 41).out("owns").id().toList()).containsExactly("phone");
    }

    @Test
    void anOpenTransactionKeepsItsHistoryAndItsWriteMustBeRetried() {
        g.call("tva.index.create", ON_IP).iterate();
        g.V("bob").property("age", 41).iterate();
        CompletableFuture.runAsync(() -> graph.purge(60)).join();
        graph.store().indexes().awaitBuilds();
        assertThat(g.asOf(1).V().has("ip", "NY").id().toList()).containsExactly("gone");
        assertThat(g.V().has("ip", "LA").id().toList()).containsExactly("phone");
        assertThatThrownBy(g.tx()::commit).isInstanceOf(TransactionConflictException.class);
        assertThat(g.V().values("age").toList()).containsExactly(40);
    }

    private void commit(int time, String gremlin) {
        parse("g.with('commitTime', " + time + ")" + gremlin.substring(1)).iterate();
        g.tx().commit();
    }

    private String answer(String gremlin) {
        return parse(gremlin).toList().toString();
    }

    private Traversal<?, ?> parse(String gremlin) {
        return (Traversal<?, ?>) GremlinQueryParser.parse(gremlin, new GremlinAntlrToJava(g));
    }
}
