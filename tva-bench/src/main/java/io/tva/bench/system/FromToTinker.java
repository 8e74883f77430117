package io.tva.bench.system;

import io.tva.bench.data.History;
import io.tva.bench.data.Lives;
import io.tva.bench.data.Version;
import io.tva.bench.query.Ask;
import io.tva.bench.query.Query;
import io.tva.bench.query.Walk;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;

/**
 * A TinkerGraph that keeps history as Gremlin users do: {@code from} and {@code to} on vertices, on an edge for each
 * edge version, and as meta-properties. Only keys that ever change pay for meta-properties.
 */
public final class FromToTinker implements Contender {
    private static final String FROM = "from";
    private static final String TO = "to";
    private static final Integer OPEN = Version.OPEN;

    private final TinkerGraph graph = TinkerGraph.open();
    private final Set<String> updatedKeys;

    public FromToTinker(History history) {
        updatedKeys = history.vertices().updatedKeys();
        Vertex[] vertices = new Vertex[history.vertices().size()];
        Arrays.setAll(vertices, vertex -> addVertex(history.vertices(), vertex));
        long id = 0;
        for (int edge = 0; edge < history.edges().size(); edge++) {
            for (Version version : history.edges().versions(edge)) {
                Edge added = Gremlin.addEdge(history, edge, vertices, id++, version.values());
                added.property(FROM, version.start());
                added.property(TO, end(version));
            }
        }
    }

    @Override
    public Prepared prepare(Query query) {
        GraphTraversalSource g = graph.traversal();
        return (ask, answer) -> Gremlin.run(query, new Filtered(alive(Gremlin.start(g, query, ask), ask), ask), answer);
    }

    private Vertex addVertex(Lives lives, int id) {
        Vertex vertex = graph.addVertex(T.id, (long) id, T.label, lives.label(id), FROM, lives.created(id), TO, OPEN);
        Map<String, VertexProperty<Object>> current = new HashMap<>();
        for (Version version : lives.versions(id)) {
            version.values().forEach((key, value) -> {
                VertexProperty<Object> old = current.get(key);
                if (old != null && old.value().equals(value)) {
                    return;
                }
                if (old != null) {
                    old.property(TO, version.start());
                }
                Object[] life =
                        updatedKeys.contains(key) ? new Object[] {FROM, version.start(), TO, OPEN} : new Object[0];
                current.put(key, vertex.property(VertexProperty.Cardinality.list, key, value, life));
            });
        }
        return vertex;
    }

    /** All current versions share one Integer for their open end, so that TinkerGraph is not charged for a box on each. */
    private static Integer end(Version version) {
        return version.end() == Version.OPEN ? OPEN : Integer.valueOf(version.end());
    }

    private static GraphTraversal<?, ?> alive(GraphTraversal<?, ?> elements, Ask ask) {
        return elements.has(TO, P.gt(ask.from())).has(FROM, P.lt(ask.to()));
    }

    private final class Filtered extends Walk {
        private final Ask ask;
        private int versionsOnPath;

        Filtered(GraphTraversal<?, ?> start, Ask ask) {
            super(start);
            this.ask = ask;
        }

        @Override
        public Walk child() {
            return new Filtered(__.start(), ask);
        }

        @Override
        public Walk out(String label) {
            return outE(label).then(GraphTraversal::inV);
        }

        @Override
        public Walk in(String label) {
            return inE(label).then(GraphTraversal::outV);
        }

        @Override
        public Walk outE(String label) {
            return version(traversal.outE(label));
        }

        @Override
        public Walk inE(String label) {
            return version(traversal.inE(label));
        }

        @Override
        @SuppressWarnings("unchecked") // The varargs array is only read.
        public Walk values(String... keys) {
            String[] updated = Arrays.stream(keys).filter(updatedKeys::contains).toArray(String[]::new);
            if (updated.length == 0) {
                return super.values(keys);
            }
            if (updated.length == keys.length) {
                return version(traversal.properties(keys)).then(GraphTraversal::value);
            }
            String[] fixed = Arrays.stream(keys)
                    .filter(key -> !updatedKeys.contains(key))
                    .toArray(String[]::new);
            return then(t ->
                    t.union(__.values(fixed), alive(__.properties(updated), ask).value()));
        }

        @Override
        public Walk has(String key, P<?> predicate) {
            return updatedKeys.contains(key)
                    ? then(t -> t.filter(alive(__.properties(key), ask).value().is(predicate)))
                    : super.has(key, predicate);
        }

        @Override
        public Walk eachVersion(String key) {
            return updatedKeys.contains(key)
                    ? version(traversal.properties(key)).then(GraphTraversal::element)
                    : this;
        }

        /** Keeps the versions in the span that existed together with those before them on the path. */
        private Walk version(GraphTraversal<?, ?> versions) {
            traversal = alive(versions, ask);
            if (!ask.isInstant()) {
                for (int earlier = 0; earlier < versionsOnPath; earlier++) {
                    traversal = traversal
                            .where(P.lt("v" + earlier))
                            .by(FROM)
                            .by(TO)
                            .where(P.gt("v" + earlier))
                            .by(TO)
                            .by(FROM);
                }
                traversal = traversal.as("v" + versionsOnPath++);
            }
            return this;
        }
    }
}
