package io.tva.cli;

import static io.tva.cli.Run.tva;
import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.tx.Transaction;
import io.tva.engine.value.SerializedObject;
import io.tva.engine.value.Values;
import io.tva.gremlin.structure.TvaGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExportTest extends ImportFixture {
    private Path original() {
        return folder.resolve("original");
    }

    private void write(Consumer<Transaction> changes) {
        try (Store store = Store.open(StoreOptions.at(original()))) {
            Transaction tx = store.begin();
            changes.accept(tx);
            tx.commit();
        }
    }

    private Run export(String name, Object... options) {
        return tva(Stream.concat(Stream.of("export", original(), folder.resolve(name)), Stream.of(options))
                .toArray());
    }

    private void importAgain(String ending) {
        (ending.equals("csv")
                        ? load("--vertices", folder.resolve("g-vertices.csv"), "--edges", folder.resolve("g-edges.csv"))
                        : load("--graph", folder.resolve("g." + ending)))
                .succeeds();
    }

    /** Each element's id, label, endpoints and values, with their types. */
    private static List<Object> content(Path directory) {
        try (TvaGraph graph = TvaGraph.open(directory)) {
            return List.of(
                    Set.copyOf(graph.traversal().V().elementMap().toList()),
                    Set.copyOf(graph.traversal().E().elementMap().toList()));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"graphml", "json", "csv", "graphml.gz"})
    void awkwardTextAndPlainTypesComeBackUnchanged(String ending) {
        write(tx -> {
            for (String text : SampleValues.TEXTS) {
                int vertex = tx.addVertex(text, "=" + text.strip());
                int edge = tx.addEdge(null, "@" + text.strip(), vertex, 0);
                tx.setProperty(ElementKind.VERTEX, vertex, "text", text);
                tx.setProperty(ElementKind.EDGE, edge, text.strip(), text);
            }
            Map.of(
                            "time",
                            5L,
                            "end",
                            -1,
                            "label",
                            true,
                            "labelV",
                            0.1,
                            "id",
                            Float.MAX_VALUE,
                            "-",
                            Double.NEGATIVE_INFINITY)
                    .forEach((key, value) -> tx.setProperty(ElementKind.VERTEX, 0, key, value));
        });
        export("g." + ending, "--strict").succeeds();
        importAgain(ending);
        assertThat(content(store())).isEqualTo(content(original()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"graphml", "json", "csv", "gexf"})
    void everyValueComesBackOrIsNamedAsLost(String ending) {
        // Reading a serialized object takes its class, and half a character would be named twice.
        List<Object> values = SampleValues.ALL.stream()
                .filter(value -> !ending.equals("json") || !(value instanceof SerializedObject))
                .filter(value -> !value.equals((char) 0xd800))
                .toList();
        write(tx -> values.forEach(value -> {
            int vertex = tx.addVertex(null, "v");
            tx.setProperty(ElementKind.VERTEX, vertex, "k" + vertex, value);
        }));
        long named = export("g." + ending)
                .succeeds()
                .err()
                .lines()
                .filter(line -> line.startsWith("Warning") && !line.contains("--no-apostrophes"))
                .mapToLong(line ->
                        line.endsWith(" more") ? 1 + Long.parseLong(line.replaceAll(".* (\\d+) more", "$1")) : 1)
                .sum();
        importAgain(ending);
        try (Store copy = Store.open(StoreOptions.at(store()))) {
            Snapshot now = copy.snapshot();
            assertThat(IntStream.range(0, values.size())
                            .filter(i -> !Values.same(
                                    values.get(i),
                                    now.vertices().property(i, now.names().find("k" + i), 1))))
                    .hasSize((int) named)
                    .doesNotContain(values.indexOf("007"), values.indexOf(Long.MIN_VALUE), values.indexOf(0.1f));
        }
    }

    @Test
    void theFormulaGuardIsNamedAndCanBeTurnedOff() throws IOException {
        write(tx -> tx.setProperty(ElementKind.VERTEX, tx.addVertex(1L, "person"), "phone", "+4712345678"));

        assertThat(export("guarded.csv", "--strict").succeeds().err())
                .contains("--no-apostrophes", "'phone' of vertex '1'");
        assertThat(export("plain.csv", "--no-apostrophes").succeeds().err()).doesNotContain("Warning");

        assertThat(Files.readAllLines(folder.resolve("guarded-vertices.csv"))).endsWith("1,person,'+4712345678");
        assertThat(Files.readAllLines(folder.resolve("plain-vertices.csv"))).endsWith("1,person,+4712345678");
    }

    @Test
    void gexfGivesEachLifeASpellAndEachChangingValueAPeriod() throws IOException {
        Run.tva(
                        "import",
                        folder.resolve("original"),
                        "--edges",
                        file("id,src,dst,time,end,weight\ne,al,al,1000,2000,0.5"),
                        "--vertices",
                        file("id,time,end,name,city\nal,1000,2000,Al,Oslo\nal,2000,3000,Al,Lima\nal,4000,,Al,Lima"))
                .succeeds();

        export("g.gexf", "--history", "--strict").succeeds();

        assertThat(Files.readString(folder.resolve("g.gexf"))
                        .replace("1970-01-01T00:00:0", "")
                        .replace('"', '\''))
                .contains(
                        "mode='dynamic' timeformat='dateTime' timerepresentation='interval'",
                        "<node id='al' label='Al'>",
                        "value='Al'/>",
                        "value='Oslo' start='1Z' end='2Z'/>",
                        "value='Lima' start='2Z' end='3Z'/>",
                        "value='Lima' start='4Z'/>",
                        "<spells><spell start='1Z' end='3Z'/><spell start='4Z'/></spells>",
                        "<edge id='e' source='al' target='al' kind='edge' label='edge' weight='0.5'>");
    }

    @Test
    void noCsvCellOfTextStartsLikeAFormula() throws IOException {
        write(tx -> tx.setProperty(ElementKind.VERTEX, tx.addVertex("-1", "+v"), "=k", "@SUM(A1)"));
        export("g.csv").succeeds();
        assertThat(Files.readAllLines(folder.resolve("g-vertices.csv")))
                .containsExactly("~id:String,~label,'=k:String", "'-1,'+v,'@SUM(A1)");
        load("--vertices", file("id,time,note\n1,1,'=kept"), "--keep-apostrophes")
                .succeeds();
        assertThat(vertices()).containsExactly("vertex 1 1.. {note=''=kept'}");
    }

    @Test
    void graphSonKeepsMultiAndMetaProperties() {
        String listing =
                "g.V().properties().order().by(value).map { p = it.get(); [p.id(), p.value(), p.properties().toList()] }";
        tva(
                        "query",
                        original(),
                        "g.addV().property('one', 'c').property(list, 'k', 'a', 'since', 1).property(list, 'k', 'b', T.id, 'own')")
                .succeeds();
        export("g.json", "--strict").succeeds();
        importAgain("json");
        assertThat(tva("query", store(), listing).lines())
                .hasSize(3)
                .isEqualTo(tva("query", original(), listing).lines());
        assertThat(export("g.graphml").succeeds().err())
                .contains("meta-properties are left out: 'k' of vertex", "ids of vertex properties", "one JSON list");
    }

    @ParameterizedTest
    @ValueSource(strings = {"graphml", "json"})
    void ioReadsOurFilesAndWritesFilesThatWeRead(String ending) {
        tva(
                        "query",
                        original(),
                        "g.addV('p').property(T.id, 'a').property('n', 1).as('a').addV('q').property(T.id, 'b')"
                                + ".property('s', 'x').addE('e').property(T.id, 'c').property('w', 0.5d).to('a')")
                .succeeds();
        export("ours." + ending).succeeds();
        tva("query", folder.resolve("read"), "g.io('" + folder.resolve("ours." + ending) + "').read()")
                .succeeds();
        tva("query", folder.resolve("read"), "g.io('" + folder.resolve("g." + ending) + "').write()")
                .succeeds();
        importAgain(ending);
        assertThat(content(store())).isEqualTo(content(folder.resolve("read"))).isEqualTo(content(original()));
    }

    @Test
    void aSnapshotIsOfTheTimeOrVersionAsked() {
        tva("import", original(), "--vertices", file("id,time,city\n1,10,Oslo\n1,20,Lima"))
                .succeeds();
        for (String option : List.of("--as-of=19", "--as-of=1970-01-01T00:00:00.010Z", "--as-of-version=1")) {
            export("g.json", option).succeeds();
            assertThat(folder.resolve("g.json")).content().contains("Oslo").doesNotContain("Lima");
        }
        export("g.json", "--as-of-version=3").failsSaying("does not exist yet");
        export("g.json", "--as-of=yesterday").failsSaying("ISO-8601");
    }

    @Test
    void aFailedExportLeavesTheOldFileAndNoOther() throws IOException {
        write(tx -> {
            tx.setProperty(ElementKind.VERTEX, tx.addVertex(1L, "v"), "day", LocalDate.EPOCH);
            tx.addEdge(null, "half \ud800", 0, 0);
        });
        Path xml = Files.writeString(folder.resolve("g.graphml"), "old");
        Path table = Files.writeString(folder.resolve("g-vertices.csv"), "old");
        export("g.graphml").failsSaying("XML forbids");
        export("g.csv").failsSaying("UTF-8 forbids");
        write(tx -> tx.drop(ElementKind.EDGE, 0));
        export("g.graphml", "--strict").failsSaying("LocalDate values are written as text: 'day' of vertex '1'");
        write(tx -> tx.addVertex("1", "v"));
        export("g.csv").failsSaying("cannot tell");
        export("absent/g.json").failsSaying("no folder");
        export("original/store.tva", "--history").failsSaying("store's own files");
        assertThat(xml).hasContent("old");
        assertThat(table).hasContent("old");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("original", "g.graphml", "g-vertices.csv");
    }

    @ParameterizedTest
    @ValueSource(strings = {"g.txt", "g.json --history", "g.jsonl --as-of=5", "g.csv --as-of=5 --as-of-version=1"})
    void aContradictionIsAUsageError(String words) {
        String[] parts = words.split(" ");
        assertThat(export(parts[0], Stream.of(parts).skip(1).toArray()).status())
                .isEqualTo(2);
        assertThat(folder).isEmptyDirectory();
    }
}
