package io.tva.gremlin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.value.Ids;
import io.tva.engine.value.Values;
import io.tva.gremlin.element.DerivedIds;
import io.tva.gremlin.strategy.TvaFusionStrategy;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The operators for {@code subgraph} and {@code cap}, against TinkerPop's own steps. */
class SubgraphTest extends Example {
    private static final List<Object> VALUES = List.of(
            "",
            "plain",
            "x".repeat(63),
            "x".repeat(64),
            "Troms\u00f8",
            "\u0100",
            "\ud800",
            1,
            1L,
            0.5,
            true,
            List.of(1, "a"));

    @BeforeEach
    void moreKindsOfProperty() {
        Vertex rich = graph.addVertex(T.id, 7, T.label, "rich");
        for (int i = 0; i < VALUES.size(); i++) {
            rich.property("key" + i, VALUES.get(i));
        }
        rich.property(Cardinality.list, "several", 1, "since", 2020);
        rich.property(Cardinality.list, "several", 2, T.id, "own", "since", 2021);
        rich.addEdge("self", rich, "weight", 2);
        rich.addEdge("knows", g.V("bob").next());
        g.V("phone").next().addEdge("rings", rich, "times", 3L);
        graph.tx().commit();
    }

    @Test
    @SuppressWarnings("unchecked") // The array is only read.
    void copiesWhatTheStockStepCopies() {
        graph.addVertex(T.id, "uncommitted", "name", "new").addEdge("knows", g.V(7).next());
        List<Function<GraphTraversalSource, Traversal<?, ?>>> queries = List.of(
                s -> s.E().subgraph("s").cap("s"),
                s -> s.V().bothE().subgraph("s").cap("s"),
                s -> s.E().hasLabel("absent").subgraph("s").cap("s"),
                s -> s.V("phone")
                        .bothE()
                        .subgraph("s")
                        .otherV()
                        .bothE()
                        .subgraph("s")
                        .cap("s"),
                s -> s.V().local(__.bothE().subgraph("s")).cap("s"),
                s -> s.V("bob")
                        .repeat(__.bothE().subgraph("s").otherV())
                        .times(2)
                        .cap("s"),
                s -> s.withSideEffect("s", s.E().limit(1).subgraph("t").cap("t").next())
                        .E()
                        .subgraph("s")
                        .cap("s"));
        for (GraphTraversalSource source : List.of(g, g.asOf(30), g.asOf(60), g.asOfVersion(5), g.createdIn(0, 25))) {
            for (Function<GraphTraversalSource, Traversal<?, ?>> query : queries) {
                Traversal<?, ?> planned = query.apply(source);
                assertThat(contents((Graph) planned.next())).containsExactlyInAnyOrderElementsOf(contents((Graph)
                        query.apply(source.withoutStrategies(TvaFusionStrategy.class))
                                .next()));
                assertThat(planned.toString()).contains("subgraph(s)");
            }
        }
    }

    @Test
    void inARangeTheFirstVersionOfEachElementIsKept() {
        Graph copy = (Graph) g.between(0, 100).E().subgraph("s").cap("s").next();
        assertThat(copy.traversal().E().id().toList()).containsExactly("uses");
        assertThat(copy.traversal().V().values("ip").toList()).containsExactly("NY");
    }

    @Test
    void handsItsRowsOnAndRefusesAnythingButEdges() {
        assertThat(g.V().bothE().subgraph("s").count().next()).isEqualTo(6);
        assertThatThrownBy(() -> g.V().subgraph("s").toList()).hasMessageContaining("subgraph() takes an edge");
    }

    @Test
    void derivedIdsHashTheStoredEncodings() {
        for (Object value : VALUES) {
            long hash = 0xCBF29CE484222325L;
            for (Object part : List.of(Ids.key(7), "key", value)) {
                for (byte b : Values.encode(part)) {
                    hash = (hash ^ (b & 0xFF)) * 0x100000001B3L;
                }
            }
            assertThat(new DerivedIds(7).of("key", value)).isEqualTo(HashCommon.murmurHash3(hash) >>> 1);
        }
    }

    private static List<Object> contents(Graph copy) {
        GraphTraversalSource c = copy.traversal();
        List<Object> all = new ArrayList<>(c.V().elementMap().toList());
        all.addAll(c.E().elementMap().toList());
        all.addAll(c.V().properties().elementMap().toList());
        return all;
    }
}
