package io.tva.bench.system;

import io.tva.bench.data.History;
import io.tva.bench.query.Query;
import io.tva.bench.query.Walk;
import io.tva.engine.Store;
import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TvaGraph;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;

/** TVA through Gremlin, in memory. It holds the whole history, and each query makes its own view. */
public final class TvaGremlin implements Contender {
    private final TvaGraph graph;

    public TvaGremlin(History history) {
        this(history, Variant.DEFAULT);
    }

    public TvaGremlin(History history, Variant variant) {
        graph = variant.open();
        Replay.into(graph.store(), history);
        // Waits for the background migrations, which are part of the cost of loading.
        graph.store().stats();
    }

    public Store store() {
        return graph.store();
    }

    @Override
    public Prepared prepare(Query query) {
        TvaTraversalSource g = graph.traversal();
        return (ask, answer) -> {
            GraphTraversalSource view =
                    ask.isInstant() ? g.asOf((long) ask.from()) : g.between((long) ask.from(), (long) ask.to());
            Gremlin.run(query, new Walk(Gremlin.start(view, query, ask)), answer);
        };
    }

    @Override
    public void close() {
        graph.close();
    }
}
