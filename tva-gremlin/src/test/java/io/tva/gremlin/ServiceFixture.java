package io.tva.gremlin;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TvaGraph;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** An empty store on disk, in the storage mode that {@code -Dtva.storage} names. */
abstract class ServiceFixture {
    @TempDir
    Path directory;

    TvaGraph graph;
    TvaTraversalSource g;

    @BeforeEach
    final void open() {
        graph = TvaGraph.open(new MapConfiguration(Map.of(
                TvaGraph.DIRECTORY,
                directory,
                TvaGraph.STORAGE,
                System.getProperty(TvaGraph.STORAGE, "memory"),
                TvaGraph.SYNC,
                "interval")));
        g = graph.traversal();
    }

    @AfterEach
    final void close() {
        graph.close();
    }

    final void commitAt(long millis) {
        graph.engineTransaction().setCommitTime(millis * 1000);
        graph.tx().commit();
    }

    /** The vertex with an id, a new one if need be. */
    final Vertex vertex(Object id) {
        return g.V(id).tryNext().orElseGet(() -> graph.addVertex(T.id, id));
    }

    /** Adds an edge whose id is the ids of its ends. */
    final Edge link(String from, String label, String to) {
        return vertex(from).addEdge(label, vertex(to), T.id, from + to);
    }

    /** An algorithm's values by the vertex's id, in order. */
    static Map<Object, Object> values(Traversal<?, Map<String, Object>> rows) {
        Map<Object, Object> values = new LinkedHashMap<>();
        rows.forEachRemaining(row -> values.merge(((Vertex) row.get("vertex")).id(), row.get("value"), (a, b) -> {
            throw new AssertionError("Emitted twice: " + row);
        }));
        return values;
    }

    static void refused(Supplier<Traversal<?, ?>> traversal, String... parts) {
        assertThatThrownBy(() -> traversal.get().toList()).hasMessageContainingAll(parts);
    }
}
