package io.tva.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.columnar.BlockLimits;
import io.tva.engine.persist.SmallBlocks;
import io.tva.gremlin.structure.TvaGraph;
import io.tva.spark.backup.Bounds;
import io.tva.spark.backup.Grain;
import io.tva.spark.backup.Split;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SplitterTest {
    @TempDir
    Path root;

    @Test
    void aSplitHoldsABoundedShareOfTheLogAndOneThatTheLogDoesNotTouchNeverReadsIt() throws IOException {
        Path backup = root.resolve("backup");
        try (TvaGraph graph = TvaGraph.open(root.resolve("store"))) {
            for (int i = 0; i < 2000; i++) {
                graph.addVertex("text", "x".repeat(1000));
                if (i == 999) {
                    graph.tx().commit();
                    graph.checkpoint();
                }
            }
            graph.tx().commit();
            graph.backup(backup);
            SmallBlocks.rewrite(backup, graph.store().snapshot(), new BlockLimits(100, 100, 1 << 20));
        }
        BackupTable table = Tables.load(backup, "vertices", new Grain(10, 54_000, 1, 200));
        List<Split> splits = table.split(table.plan(table.fields, Bounds.NONE), 1);

        assertThat(splits.subList(0, 5)).allMatch(split -> !split.isAmended() && split.limit() - split.first() == 200);
        assertThat(splits.subList(5, splits.size()))
                .hasSize(20)
                .allMatch(split -> split.isAmended() && split.limit() - split.first() == 50);
        assertThat(Tables.read(table)).hasSize(2000);

        BackupTable earlier = Tables.load(backup, "vertices", Grain.DEFAULT, "asOfVersion", 1);
        Files.delete(backup.resolve("log-0000000000000000002.tva"));
        assertThat(Tables.read(earlier)).hasSize(1000);
    }

    @Test
    void batchesOfOneBlockAndOfTheLogFollowEachOther() {
        Path backup = root.resolve("backup");
        try (RandomGraph history = new RandomGraph(root.resolve("store"), "memory", 0, 1)) {
            TvaGraph graph = history.graph;
            List<Vertex> vertices = new ArrayList<>();
            for (int round = 0; round < 4; round++) {
                for (int i = 0; i < 3000; i++) {
                    Vertex vertex = graph.addVertex(RandomGraph.LABELS.get(history.random.nextInt(3)));
                    vertices.add(vertex);
                    vertices.get(history.random.nextInt(vertices.size())).property("key" + i % 2, i);
                }
                graph.tx().commit();
                if (round == 2) {
                    graph.checkpoint();
                }
            }
            graph.backup(backup);
            assertThat(Tables.sorted(Tables.read(backup, "vertex_versions")))
                    .isEqualTo(Tables.sorted(Tables.ask(graph.traversal().between(null, null), "vertex_versions")));
        }
    }
}
