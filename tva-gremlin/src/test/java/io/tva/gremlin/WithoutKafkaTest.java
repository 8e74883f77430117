package io.tva.gremlin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TvaGraph;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.commons.configuration2.MapConfiguration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The options of replication, on a graph that does not replicate and a class path that has no Kafka. */
class WithoutKafkaTest {
    @TempDir
    Path folder;

    @Test
    void minVersionPassesWhatTheTransactionSeesAndSaysWhyItDoesNotSeeMore() {
        try (TvaGraph graph = TvaGraph.open()) {
            TvaTraversalSource g = graph.traversal();
            assertThat(g.with("minVersion", 0).V().count().next()).isZero();
            assertThatThrownBy(() -> g.with("minVersion", 1).V().toList())
                    .hasMessage("minVersion: version 1 does not exist yet; the newest is 0");
            CompletableFuture.runAsync(() -> {
                        graph.addVertex();
                        graph.tx().commit();
                    })
                    .join();
            assertThatThrownBy(() -> g.with("minVersion", 1).V().toList())
                    .hasMessageContaining("committed after this transaction began");
            g.tx().rollback();
            assertThat(g.with("minVersion", 1).V().count().next()).isOne();
            assertThatThrownBy(() -> g.with("minVersion", "1").V().toList()).hasMessageContaining("a whole number");
            assertThatThrownBy(() -> g.with("min_version", 1).V().toList())
                    .hasMessageContaining("Did you mean 'minVersion'");
            assertThatThrownBy(graph::promote).hasMessageContaining("does not replicate");
        }
    }

    @Test
    void keysThatAreIncompleteAreRefusedBeforeAStoreIsMade() {
        String directory = folder.resolve("store").toString();
        Map.of(
                        Map.of("tva.directory", directory, "tva.replica", "true"), "needs a topic",
                        Map.of("tva.directory", directory, "tva.kafka.bootstrap.servers", "a:1"), "needs a topic",
                        Map.of("tva.topic", "shop"), "needs a directory",
                        Map.of("tva.directory", directory, "tva.topic", "shop"), "io.tva:tva-kafka")
                .forEach((keys, message) -> assertThatThrownBy(() -> TvaGraph.open(new MapConfiguration(keys)))
                        .isInstanceOf(IllegalArgumentException.class)
                        .hasMessageContaining(message));
        assertThat(folder).isEmptyDirectory();
    }
}
