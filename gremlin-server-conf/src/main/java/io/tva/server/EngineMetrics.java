package io.tva.server;

import com.codahale.metrics.CachedGauge;
import com.codahale.metrics.Gauge;
import com.codahale.metrics.MetricRegistry;
import io.tva.engine.Store;
import io.tva.engine.StoreStats;
import io.tva.engine.replica.Node;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.tinkerpop.gremlin.server.util.MetricManager;

/** A store's figures, as gauges named {@code tva.GRAPH.FIGURE} among the server's own. */
final class EngineMetrics {
    /** The counts are cached, because taking them scans the whole graph. */
    private static final int SECONDS_BETWEEN_COUNTS = 30;

    private EngineMetrics() {}

    static void register(String graphName, Store store) {
        Gauge<StoreStats> stats = new CachedGauge<>(SECONDS_BETWEEN_COUNTS, TimeUnit.SECONDS) {
            @Override
            protected StoreStats loadValue() {
                return store.stats();
            }

            // Synchronized, because a second reader would get null while the first is still counting.
            @Override
            public synchronized StoreStats getValue() {
                return super.getValue();
            }
        };
        Map<String, Gauge<Number>> gauges = Map.of(
                "version",
                () -> store.snapshot().version(),
                "failed",
                () -> store.failure() == null ? 0 : 1,
                "vertices",
                () -> stats.getValue().vertices(),
                "edges",
                () -> stats.getValue().edges(),
                "vertices-ever",
                () -> stats.getValue().verticesEver(),
                "edges-ever",
                () -> stats.getValue().edgesEver(),
                "hot-vertices",
                () -> stats.getValue().hotVertices(),
                "cold-vertices",
                () -> stats.getValue().coldVertices(),
                "simd-bits",
                () -> stats.getValue().simdBits());
        register(graphName, gauges);
        Node node = store.node();
        if (node != null) {
            register(
                    graphName,
                    Map.of(
                            "replica",
                            () -> node.status().isReplica() ? 1 : 0,
                            "lag-versions",
                            () -> node.status().lagVersions(),
                            "lag-seconds",
                            () -> node.status().lagMillis() / 1000.0));
        }
    }

    private static void register(String graphName, Map<String, Gauge<Number>> gauges) {
        MetricRegistry registry = MetricManager.INSTANCE.getRegistry();
        gauges.forEach((figure, gauge) -> {
            String name = MetricRegistry.name("tva", graphName, figure);
            registry.remove(name);
            registry.register(name, gauge);
        });
    }
}
