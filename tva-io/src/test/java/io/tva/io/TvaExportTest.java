package io.tva.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TvaGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TvaExportTest {
    private final TvaGraph graph = TvaGraph.open();
    private final TvaTraversalSource g = graph.traversal();

    @TempDir
    Path folder;

    @BeforeEach
    void writeTwoPrices() {
        g.with("commitTime", "2024-05-01")
                .addV()
                .property(T.id, "tea")
                .property("price", 4)
                .iterate();
        g.tx().commit();
        g.with("commitTime", "2024-06-01").V("tea").property("price", 5).iterate();
        g.tx().commit();
    }

    @AfterEach
    void close() {
        graph.close();
    }

    private static List<Object> pricesIn(ExportSummary export) {
        try (TvaGraph copy = TvaGraph.open()) {
            List<Path> files = export.files();
            TvaImport back = TvaImport.into(copy);
            (files.size() == 1 ? back.graph(files.get(0)) : back.vertices(files.get(0))).run();
            return copy.traversal().V().history().values("price").toList();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"g.graphml", "g.json.gz", "g.csv"})
    void aSnapshotHoldsTheChosenMoment(String name) {
        Path file = folder.resolve(name);

        assertThat(pricesIn(TvaExport.of(graph).to(file))).containsExactly(5);
        assertThat(pricesIn(TvaExport.of(graph).asOf("2024-05-15").to(file))).containsExactly(4);
        assertThat(pricesIn(TvaExport.of(graph).asOfVersion(1).to(file))).containsExactly(4);
        assertThat(g.tx().isOpen()).isFalse();
    }

    @Test
    void uncommittedWritesAreLeftOutAndStayPending() {
        g.V("tea").property("price", 6).iterate();

        ExportSummary summary = TvaExport.of(graph).history().to(folder.resolve("all"));

        assertThat(summary.version()).isEqualTo(2);
        assertThat(pricesIn(summary)).containsExactly(4, 5);
        assertThat(g.V("tea").values("price").toList()).containsExactly(6);
    }

    @Test
    void aLossIsAWarningOrWhenStrictARefusal() {
        g.V("tea").property("tags", List.of("green")).iterate();
        g.tx().commit();
        Path file = folder.resolve("g.data");

        assertThatThrownBy(() -> TvaExport.of(graph).format("graphml").strict().to(file))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("'tags'");
        assertThat(folder).isEmptyDirectory();
        assertThat(TvaExport.of(graph).format("graphml").to(file).warnings())
                .containsExactly("List values are written as text: 'tags' of vertex 'tea'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"g.graphml", "g.json", "g.jsonl"})
    void aListenerThatThrowsLeavesTheOldFile(String name) throws IOException {
        Path file = Files.writeString(folder.resolve(name), "old");
        RuntimeException stop = new IllegalStateException("stop");

        assertThatThrownBy(() -> TvaExport.of(graph)
                        .onProgress((task, done, total) -> {
                            if (task.startsWith("Writing") && done > 0) {
                                throw stop;
                            }
                        })
                        .to(file))
                .isSameAs(stop);
        assertThat(folder.toFile().list()).containsExactly(name);
        assertThat(file).hasContent("old");
    }

    @Test
    void choicesThatDoNotFitAreRefused() {
        assertThatIllegalStateException()
                .isThrownBy(() -> TvaExport.of(graph).history().asOfVersion(1));
        for (Runnable mistake : List.<Runnable>of(
                () -> TvaExport.of(graph).to(folder.resolve("g.txt")),
                () -> TvaExport.of(graph).history().to(folder.resolve("g.csv")),
                () -> TvaExport.of(graph).asOfVersion(1).to(folder.resolve("g.jsonl")),
                () -> TvaExport.of(graph).asOfVersion(3).to(folder.resolve("g.csv")))) {
            assertThatIllegalArgumentException().isThrownBy(mistake::run);
        }
        assertThat(folder).isEmptyDirectory();
    }
}
