package io.tva.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TvaGraph;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TvaImportTest {
    private final TvaGraph graph = TvaGraph.open();
    private final TvaTraversalSource g = graph.traversal();

    @TempDir
    Path folder;

    @AfterEach
    void close() {
        graph.close();
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void theSummaryCountsWhatWasStored() throws IOException {
        List<String> skipped = new ArrayList<>();
        ImportSummary summary = TvaImport.into(graph)
                .vertices("person", file("v.csv", "id,time,end,age\nal,10,,1\nal,20,,2\nbo,10,40,3\nbad,50,5,4"))
                .edges("knows", file("e.csv", "src,dst,time\nal,cy,30"))
                .skipBadRows(skipped::add)
                .run();

        assertThat(List.of(summary.vertices(), summary.edges(), summary.updates(), summary.ends(), summary.versions()))
                .containsExactly(3L, 1L, 1L, 1L, 4L);
        assertThat(summary.firstTime()).contains(Instant.ofEpochMilli(10));
        assertThat(summary.lastTime()).contains(Instant.ofEpochMilli(40));
        assertThat(summary.skippedRows()).isOne();
        assertThat(skipped).singleElement().asString().contains("v.csv, line 5");
        assertThat(summary.warnings()).filteredOn(text -> text.contains("'cy'")).hasSize(1);
        assertThat(summary.interpretation()).anyMatch(line -> line.matches(" +age +property: long"));
        assertThat(summary).hasToString("3 vertices, 1 edge, 1 update and 1 end in 4 versions");
        assertThat(g.asOf(15).V().hasLabel("person").values("age").toList()).containsExactly(1L, 3L);
    }

    @Test
    void aDryRunChangesNothingAndTheBuilderCanThenRun() throws IOException {
        TvaImport edges = TvaImport.into(graph).edges(file("e.csv", "src,dst,time\n1,2,5\n2,3,6"));

        assertThat(edges.dryRun()).hasToString("3 vertices and 2 edges in 2 versions");
        assertThat(g.V().count().next()).isZero();
        assertThat(edges.run()).hasToString("3 vertices and 2 edges in 2 versions");
        assertThat(g.V().count().next()).isEqualTo(3);
    }

    @Test
    void theCallersUncommittedWritesAreNeitherCommittedNorLost() throws IOException {
        g.addV("mine").iterate();
        TvaImport.into(graph).vertices("theirs", file("v.csv", "id\nal")).run();

        assertThat(g.V().label().toList()).containsExactly("mine");
        g.tx().commit();
        assertThat(g.V().label().toList()).containsExactly("theirs", "mine");
    }

    @Test
    void everyTaskGoesFromNothingToItsTotal() throws IOException {
        List<String> calls = new ArrayList<>();
        TvaImport.into(graph)
                .edges(file("e.csv", "src,dst,time\n1,2,5\n2,3,6"))
                .onProgress((task, done, total) -> calls.add(task + " " + done + "/" + total))
                .run();

        assertThat(calls)
                .contains("Reading e.csv 0/24", "Reading e.csv 24/24")
                .endsWith("Loading 0/2", "Loading 1/2", "Loading 2/2");
    }

    @Test
    void aPathIsNeverReadAsALabelAndAFile() {
        assertThatThrownBy(() -> TvaImport.into(graph).edges(Path.of("a=b.csv")).run())
                .isInstanceOf(RefusedException.class)
                .hasMessage("a=b.csv: no such file");
        assertThatThrownBy(() -> TvaImport.into(graph).edges(Path.of("-")).run())
                .hasMessageEndingWith("-: no such file");
    }

    @Test
    void mistakenOptionsAreNamed() throws IOException {
        Path graphml = file("g.graphml", "<graphml><graph><node id='1'/></graph></graphml>");

        assertThatIllegalArgumentException()
                .isThrownBy(() -> TvaImport.into(graph).run())
                .withMessageContaining("Name what to import");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TvaImport.into(graph).dateOrder("ymd"))
                .withMessage("dateOrder: 'ymd' is not one of [dmy, mdy]");
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> TvaImport.into(graph).graph(graphml).clipEdges().run())
                .withMessage("--clip-edges does not apply to this graph file");
        try (FileSystem zip = FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", "true"))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> TvaImport.into(graph).edges(zip.getPath("e.csv")))
                    .withMessageContaining("not on the default file system");
        }
    }
}
