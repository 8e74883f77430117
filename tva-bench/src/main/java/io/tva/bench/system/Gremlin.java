package io.tva.bench.system;

import io.tva.bench.data.History;
import io.tva.bench.query.Ask;
import io.tva.bench.query.Query;
import io.tva.bench.query.Walk;
import io.tva.engine.read.Direction;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/** What the systems that speak Gremlin share. */
final class Gremlin {
    private Gremlin() {}

    static GraphTraversal<Vertex, Vertex> start(GraphTraversalSource g, Query query, Ask ask) {
        return query.startLabel() == null ? g.V() : g.V((long) ask.vertex());
    }

    static void run(Query query, Walk start, Consumer<Object> answer) {
        query.gremlin().apply(start).traversal().toList().forEach(answer);
    }

    static Edge addEdge(History history, int edge, Vertex[] vertices, long id, Map<String, Object> values) {
        Vertex source = vertices[history.endpoint(edge, Direction.OUT)];
        Edge added =
                source.addEdge(history.edges().label(edge), vertices[history.endpoint(edge, Direction.IN)], T.id, id);
        values.forEach(added::property);
        return added;
    }
}
