package io.tva.bench.data;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.bench.system.Variant;
import io.tva.engine.read.ElementKind;
import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TvaGraph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.Test;

class DeepHistoryTest {
    private final DeepHistory history = new DeepHistory(200, 10);

    @Test
    void everyRowHasTheSameNumberOfVersions() {
        try (TvaGraph graph = Variant.DEFAULT.open()) {
            history.into(graph.store());
            TvaTraversalSource ever = graph.traversal().between(null, null);

            assertThat(ever.V().groupCount().by(T.id).next().values())
                    .hasSize(200)
                    .containsOnly(10L);
            assertThat(ever.E().groupCount().by(T.id).next().values())
                    .hasSize(100)
                    .containsOnly(10L);
            assertThat(graph.traversal()
                            .asOf(50L)
                            .V()
                            .values(DeepHistory.KEY)
                            .sum()
                            .next()
                            .longValue())
                    .isEqualTo(history.sum(ElementKind.VERTEX, 50));
        }
    }

    /** An ablation whose setting never reached the engine would compare TVA with itself. */
    @Test
    void aVariantsTuningReachesTheEngine() {
        try (TvaGraph usual = Variant.DEFAULT.open();
                TvaGraph without = Variant.NO_HOPSCOTCH.open()) {
            history.into(usual.store());
            history.into(without.store());

            assertThat(usual.store().stats().hotVertices()).isPositive();
            assertThat(without.store().stats().hotVertices()).isZero();
        }
    }
}
