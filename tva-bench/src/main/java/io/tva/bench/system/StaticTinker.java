package io.tva.bench.system;

import io.tva.bench.data.History;
import io.tva.bench.data.Version;
import io.tva.bench.query.Query;
import io.tva.bench.query.Walk;
import io.tva.bench.workload.Workload;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;

/** A TinkerGraph for each time asked about, holding that snapshot alone: what Gremlin costs with no history. */
public final class StaticTinker implements Contender {
    private final Int2ObjectMap<GraphTraversalSource> byTime = new Int2ObjectOpenHashMap<>();

    public StaticTinker(Workload workload) {
        for (int time : workload.times()) {
            byTime.put(time, snapshot(workload.history(), time).traversal());
        }
    }

    public static TinkerGraph snapshot(History history, int time) {
        TinkerGraph graph = TinkerGraph.open();
        Vertex[] vertices = new Vertex[history.vertices().size()];
        for (int vertex = 0; vertex < vertices.length; vertex++) {
            Version version = history.vertices().at(vertex, time);
            if (version != null) {
                vertices[vertex] = graph.addVertex(
                        T.id, (long) vertex, T.label, history.vertices().label(vertex));
                version.values().forEach(vertices[vertex]::property);
            }
        }
        for (int edge = 0; edge < history.edges().size(); edge++) {
            Version version = history.edges().at(edge, time);
            if (version != null) {
                Gremlin.addEdge(history, edge, vertices, edge, version.values());
            }
        }
        return graph;
    }

    @Override
    public boolean canAnswer(Query query) {
        return query.span() == 1;
    }

    @Override
    public Prepared prepare(Query query) {
        return (ask, answer) -> Gremlin.run(query, new Walk(Gremlin.start(byTime.get(ask.from()), query, ask)), answer);
    }
}
