package io.tva.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.index.IndexDefinition;
import io.tva.engine.read.ElementKind;
import io.tva.gremlin.structure.TvaGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Imports into a graph that has history: late rows, known rows, dumps and unique keys. */
class LateImportTest {
    private TvaGraph graph = TvaGraph.open();

    @TempDir
    Path folder;

    @AfterEach
    void close() {
        graph.close();
    }

    private Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "rows", ".csv"), text);
    }

    private TvaImport vertices(String text) throws IOException {
        return TvaImport.into(graph).vertices(file(text));
    }

    private TvaImport edges(String text) throws IOException {
        return TvaImport.into(graph).edges(file(text));
    }

    private List<String> verticesAt(long time) {
        return graph.traversal()
                .asOf(time)
                .V()
                .toStream()
                .map(vertex -> vertex.label() + " " + vertex.id() + values(vertex))
                .sorted()
                .toList();
    }

    private List<String> edgesAt(long time) {
        return graph.traversal()
                .asOf(time)
                .E()
                .toStream()
                .map(edge -> edge.outVertex().id() + ">" + edge.inVertex().id() + values(edge))
                .sorted()
                .toList();
    }

    private static Map<String, Object> values(Element element) {
        Map<String, Object> values = new TreeMap<>();
        element.properties().forEachRemaining(property -> values.put(property.key(), property.value()));
        return values;
    }

    @Test
    void theSummaryCountsLateAndKnownRowsWithTheirRepeats() throws IOException {
        edges("src,dst,time,w\na,b,10,1\na,b,10,1\na,b,30,1.5").run();

        ImportSummary summary = edges("src,dst,time,w\na,b,10,1\na,b,10,1\na,b,10,1\na,b,10,2\na,b,40,1")
                .run();

        assertThat(List.of(summary.knownRows(), summary.lateRows())).containsExactly(2L, 2L);
        assertThat(summary).hasToString("0 vertices and 3 edges in 2 versions, with 2 late rows; skipped 2 known rows");
        assertThat(edgesAt(10)).hasSize(4);
    }

    @Test
    void aFileWithNoTimesIsKnownByWhatTheStoreHasNow() throws IOException {
        edges("src,dst\na,b\nb,c").run();

        assertThat(edges("src,dst\na,b\nc,d").known("skip").run().edges()).isOne();
        assertThat(edges("src,dst\na,b").run().warnings())
                .singleElement()
                .asString()
                .contains("--known skip");
    }

    @Test
    void tiesWithinAFileEndTheSameWhenItIsLoadedAgain() throws IOException {
        String rows = "id,time,end,x\nv,10,30,1\nv,10,20,2\nw,50,,1";
        vertices(rows).run();
        vertices(rows).run();

        assertThat(verticesAt(15)).containsExactly("vertex v{x=2}");
        assertThat(verticesAt(25)).isEmpty();
    }

    @Test
    void anEdgeThatDiffersOnlyInItsEndIsAnotherEdgeWithAWarning() throws IOException {
        edges("src,dst,time,end\na,b,10,\nb,c,30,").run();

        assertThat(edges("src,dst,time,end\na,b,10,20").run().warnings())
                .singleElement()
                .asString()
                .contains("id column");
        assertThat(edgesAt(15)).hasSize(2);
    }

    @Test
    void aLateEdgeMakesItsVertexStartEarlierUnderItsOwnLabel() throws IOException {
        vertices("id,label,time,x\nal,person,20,1").run();

        assertThat(edges("src,dst,time\nal,bo,10").run().warnings())
                .singleElement()
                .asString()
                .contains("start earlier");
        assertThat(verticesAt(10)).containsExactly("person al{}", "vertex bo{}");
    }

    @Test
    void anIdMayHaveHadAnotherShapeInAnEarlierLife() throws IOException {
        edges("id,src,dst,time,end\ne,a,b,30,").run();

        assertThatThrownBy(edges("id,src,dst,time,end\nf,a,c,5,\ne,a,c,10,")::run)
                .hasMessageContainingAll("line 3", "cannot move");
        edges("id,src,dst,time,end\ne,a,c,10,20").run();

        assertThat(List.of(edgesAt(5), edgesAt(10), edgesAt(20), edgesAt(30)))
                .hasToString("[[], [a>c{}], [], [a>b{}]]");
    }

    @Test
    void rowsThatContradictTheStoreAreNamedAndStoreNothing() throws IOException {
        vertices("id,time,end\nal,10,\nbo,10,20").run();
        edges("src,dst,time\nal,al,40").run();
        long version = graph.store().snapshot().version();

        assertThatThrownBy(vertices("id,time,end\ncy,5,\nal,10,30")::run)
                .isInstanceOf(RefusedException.class)
                .hasMessageContainingAll("line 3", "vertex 'al' ends at", "its edge");
        assertThatThrownBy(edges("src,dst,time\nal,bo,25")::run).hasMessageContainingAll("line 2", "'bo' ended at");
        assertThatThrownBy(edges("src,dst,time\nal,al,15").late("refuse")::run).hasMessageContaining("last commit");
        assertThat(graph.store().snapshot().version()).isEqualTo(version);
        assertThat(edges("src,dst,time\nal,bo,15").run().edges()).isOne();
    }

    @Test
    void edgesThatEndedWithAProlongedVertexAreCounted() throws IOException {
        vertices("id,time,end\nal,10,20").edges(file("src,dst,time\nal,al,15")).run();

        assertThat(vertices("id,time,end\nal,20,").run().warnings())
                .singleElement()
                .asString()
                .contains("1 edge");
    }

    @Test
    void aLaterDumpTakesBackAnEndThatWasToCome() throws IOException {
        vertices("id,time,end\nal,2020-01-01,2222-01-01\nbo,2021-01-01,").run();
        vertices("id,time,end\nal,2020-01-01,").run();

        assertThat(graph.traversal().V("al").properties().toList()).isEmpty();
    }

    @Test
    void aUniqueKeyRefusesOrSkipsJustTheRowAtFault() throws IOException {
        graph.store().indexes().create(new IndexDefinition(ElementKind.VERTEX, "mail", true, null));
        String rows = "id,time,end,mail\nal,1,2,a\nbo,2,,a\ncy,2,,c\ndi,2,3,c\ned,2,,e";

        assertThatThrownBy(vertices(rows)::run)
                .isInstanceOf(RefusedException.class)
                .hasMessageContainingAll("line 5", "unique");
        List<String> skipped = new ArrayList<>();
        ImportSummary summary = vertices(rows).skipBadRows(skipped::add).run();

        assertThat(skipped).singleElement().asString().contains("line 5");
        assertThat(List.of(summary.vertices(), summary.ends())).containsExactly(4L, 1L);
        assertThat(graph.traversal().V().id().toList()).containsExactly("bo", "cy", "ed");
    }

    @Test
    void aSnapshotUpdatesAndDropsOnlyWithinItsLabels() throws IOException {
        vertices("id,label,time\nacme,firm,1").run();
        vertices("id,label,x,old\nal,person,1,1\nbo,person,1,1\ncy,person,1,")
                .edges(file("src,dst,w\nal,cy,1\nal,cy,2\ncy,al,1\nal,acme,1"))
                .snapshot()
                .untimed("10")
                .run();
        List<Object> before = graph.traversal().V("al").outE().id().toList();

        ImportSummary summary = vertices("id,label,x\nal,person,1\ncy,person,1\ndi,person,3")
                .edges(file("src,dst,w\nal,cy,5\nal,cy,1\nal,acme,1"))
                .snapshot()
                .untimed("20")
                .run();

        assertThat(summary).hasToString("1 vertex, 0 edges, 2 updates and 2 ends in 1 version");
        assertThat(verticesAt(20)).containsExactly("firm acme{}", "person al{x=1}", "person cy{x=1}", "person di{x=3}");
        assertThat(edgesAt(20)).containsExactly("al>acme{w=1}", "al>cy{w=1}", "al>cy{w=5}");
        assertThat(graph.traversal().V("al").outE().id().toList()).containsExactlyInAnyOrderElementsOf(before);
        assertThat(graph.traversal().V("cy").history().count().next()).isOne();
        assertThat(verticesAt(19)).hasSize(4).contains("person bo{old=1, x=1}");
    }

    @Test
    void aLateSnapshotIsRefusedIfAVertexThatItLacksGainsAnEdge() throws IOException {
        vertices("id\nal\nbo").snapshot().untimed("10").run();
        TvaImport.into(graph).edges(file("src,dst,time\nal,bo,25")).run();
        vertices("id\nal\nbo").snapshot().untimed("30").run();

        assertThatThrownBy(vertices("id\nal").snapshot().untimed("20")::run)
                .isInstanceOf(RefusedException.class)
                .hasMessageContainingAll("lacks vertex", "bo", "its edge");
        assertThat(edgesAt(25)).containsExactly("al>bo{}");
    }

    @Test
    void dumpsInAnyOrderEachShowAtTheirTime() throws IOException {
        for (int seed = 0; seed < Integer.getInteger("tva.rounds", 20); seed++) {
            Random random = new Random(seed);
            graph.close();
            graph = TvaGraph.open();
            List<Integer> times = new ArrayList<>(List.of(10, 20, 30, 40));
            Collections.shuffle(times, random);
            Map<Integer, List<String>> expected = new TreeMap<>();
            for (int time : times) {
                StringBuilder people = new StringBuilder("id,x");
                StringBuilder links = new StringBuilder("src,dst,w");
                List<String> state = new ArrayList<>();
                for (int id = 0; id < 4; id++) {
                    if (id == 0 || random.nextInt(3) > 0) {
                        int value = random.nextInt(2);
                        people.append("\n" + id + "," + value);
                        state.add("vertex " + id + "{x=" + value + "}");
                        for (int copies = random.nextInt(3); copies > 0; copies--) {
                            int weight = random.nextInt(2);
                            links.append("\n" + id + ",0," + weight);
                            state.add(id + ">0{w=" + weight + "}");
                        }
                    }
                }
                vertices(people.toString())
                        .edges(file(links.toString()))
                        .snapshot()
                        .untimed("" + time)
                        .run();
                expected.put(time, state);
            }
            expected.forEach((time, state) -> {
                List<String> found = new ArrayList<>(verticesAt(time + 9));
                found.addAll(edgesAt(time + 9));
                assertThat(found).as("%s at %s", times, time).containsExactlyInAnyOrderElementsOf(state);
            });
        }
    }

    @Test
    void aGraphFileCanBeLateKnownOrASnapshot() throws IOException {
        Path pair = file("<graphml><graph><node id='a'/><node id='b'/><edge source='a' target='b'/></graph></graphml>");
        vertices("id,label,time\nz,other,20").run();

        TvaImport.into(graph).graph(pair).untimed("10").run();
        assertThat(TvaImport.into(graph).graph(pair).untimed("10").run().knownRows())
                .isEqualTo(3);
        TvaImport.into(graph)
                .graph(file("<graphml><graph><node id='a'/></graph></graphml>"))
                .snapshot()
                .untimed("30")
                .run();

        assertThat(edgesAt(10)).containsExactly("a>b{}");
        assertThat(verticesAt(30)).containsExactly("other z{}", "vertex a{}");
    }

    @Test
    void aSnapshotRefusesWhatWouldMakeItDropTooMuch() throws IOException {
        assertThatThrownBy(vertices("id,time\nal,1").snapshot()::run).hasMessageContaining("--time none");
        assertThatIllegalArgumentException()
                .isThrownBy(vertices("id\nal").snapshot().skipBadRows(row -> {})::run)
                .withMessageContaining("dropped as missing");
    }
}
