package io.tva.gremlin;

import static org.apache.tinkerpop.gremlin.process.traversal.P.gt;
import static org.assertj.core.api.Assertions.assertThat;

import io.tva.gremlin.dsl.__;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CreatedInTest extends ServiceFixture {
    private static final List<Function<GraphTraversalSource, Traversal<?, ?>>> QUERIES = List.of(
            g -> g.V().count(),
            g -> g.E().hasLabel("a").count(),
            g -> g.E().has("w", gt(0)).id(),
            g -> g.V().hasLabel("x").has("n", 1).id(),
            g -> g.V().out().out().count(),
            g -> g.V(1, 2).both("a").both().dedup().count(),
            g -> g.V().in().has("n", gt(0)).values("n"),
            g -> g.V().outE().has("w", 1).inV().label(),
            g -> g.V().out().hasId(3).count(),
            g -> g.V(0).repeat(__.out().simplePath()).emit().path().by(T.id));

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void traversalsAnswerAsTheyDoOnAStaticCopyOfTheView(int seed) {
        Random random = new Random(seed);
        long lastTime = new RandomGraph(random, graph, 80).lastTime;
        for (int round = 0; round < 8; round++) {
            long from = random.nextLong(lastTime);
            GraphTraversalSource view = g.createdIn(from, from + random.nextInt(30));
            try (TinkerGraph copy = copyOf(view)) {
                for (var query : QUERIES) {
                    assertThat(sorted(query.apply(view)))
                            .as("%s", query.apply(view))
                            .isEqualTo(sorted(query.apply(copy.traversal())));
                }
            }
        }
    }

    private static TinkerGraph copyOf(GraphTraversalSource view) {
        TinkerGraph copy = TinkerGraph.open();
        view.V().forEachRemaining(vertex -> {
            Vertex added = copy.addVertex(T.id, vertex.id(), T.label, vertex.label());
            vertex.values("n").forEachRemaining(value -> added.property(Cardinality.list, "n", value));
        });
        view.E().forEachRemaining(edge -> {
            Vertex out = copy.vertices(edge.outVertex().id()).next();
            Vertex in = copy.vertices(edge.inVertex().id()).next();
            out.addEdge(edge.label(), in, T.id, edge.id(), "w", edge.value("w"));
        });
        return copy;
    }

    private static List<String> sorted(Traversal<?, ?> results) {
        return results.toStream().map(String::valueOf).sorted().toList();
    }
}
