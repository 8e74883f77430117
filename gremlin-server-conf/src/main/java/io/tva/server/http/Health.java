package io.tva.server.http;

import io.tva.gremlin.service.Status;
import io.tva.gremlin.structure.TvaGraph;
import io.tva.gremlin.view.Caller;
import java.util.Comparator;
import java.util.Map;
import org.apache.tinkerpop.gremlin.server.GraphManager;

/** What {@code /health} reports. Of several graphs it describes one that has failed, or else the first by name. */
public record Health(GraphManager graphs, boolean readOnly) {
    Map<String, Object> report() {
        try (Caller caller = Caller.enter(null, readOnly)) {
            return graphs.getGraphNames().stream()
                    .sorted()
                    .map(graphs::getGraph)
                    .filter(TvaGraph.class::isInstance)
                    .map(graph -> Status.health((TvaGraph) graph))
                    .min(Comparator.comparing(Health::isWell))
                    .orElse(Map.of("status", "failed", "reason", "The server has no TVA graph"));
        }
    }

    static boolean isWell(Map<String, Object> report) {
        return "ok".equals(report.get("status"));
    }
}
