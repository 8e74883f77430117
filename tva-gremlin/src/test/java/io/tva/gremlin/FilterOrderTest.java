package io.tva.gremlin;

import static org.apache.tinkerpop.gremlin.process.traversal.TextP.startingWith;
import static org.assertj.core.api.Assertions.assertThat;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TvaGraph;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.tinkerpop.gremlin.process.traversal.GType;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A filter that throws for a value of the wrong type never sees an element that an earlier filter rejects. */
class FilterOrderTest {
    @ParameterizedTest
    @ValueSource(strings = {"now", "asOf", "between", "createdIn"})
    void anEarlierFilterGuardsALaterOne(String view) {
        try (TvaGraph graph = TvaGraph.open()) {
            TvaTraversalSource now = graph.traversal();
            now.addV("user")
                    .property(T.id, 1)
                    .as("u")
                    .addV("doc")
                    .property(T.id, 2)
                    .property("code", "ab")
                    .property("kind", "text")
                    .addE("has")
                    .from("u")
                    .iterate();
            now.tx().commit();
            now.addV("item")
                    .property(T.id, 3)
                    .property("code", 7)
                    .property("kind", "number")
                    .addE("has")
                    .from(__.V(1))
                    .iterate();
            now.tx().commit();
            TvaTraversalSource g = switch (view) {
                case "asOf" -> now.asOfVersion(2);
                case "between" -> now.between(null, null);
                case "createdIn" -> now.createdIn(null, null);
                default -> now;
            };
            List<UnaryOperator<GraphTraversal<Vertex, Vertex>>> guards = List.of(
                    t -> t.hasLabel("doc"),
                    t -> t.hasLabel(startingWith("d")),
                    t -> t.hasId(2),
                    t -> t.hasId(P.lt(3)),
                    t -> t.has("~version", 1),
                    t -> t.has("kind", "text"),
                    t -> t.has("kind", startingWith("t")),
                    t -> t.has("code", P.typeOf(GType.STRING)));
            for (UnaryOperator<GraphTraversal<Vertex, Vertex>> guard : guards) {
                for (GraphTraversal<Vertex, Vertex> start :
                        List.of(g.V(), g.V(1).out(), g.V(2, 3), g.V(1).outE().inV())) {
                    assertThat(guard.apply(start)
                                    .has("code", startingWith("a"))
                                    .values("code")
                                    .toList())
                            .containsExactly("ab");
                }
            }
        }
    }
}
