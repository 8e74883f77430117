package io.tva.cli;

import static io.tva.cli.Run.tva;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImportGraphTest extends ImportFixture {
    private static final String KEYS = """
            <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
            <key id="d0" for="node" attr.name="labelV" attr.type="string"/>
            <key id="d1" for="node" attr.name="name" attr.type="string"/>
            <key id="d2" for="edge" attr.name="w" attr.type="double"><default>1.5</default></key>
            """;
    private static final String GRAPHML = KEYS + """
            <graph edgedefault="directed">
            <edge source="1" target="2"/>
            <node id="1"><data key="d0">person</data><data key="d1">Zo<![CDATA[ë]]> &amp; co</data></node>
            <node id="2"/>
            <edge id="0" source="2" target="1"><data key="d2"> 2 </data></edge>
            </graph></graphml>
            """;

    private Run loadGraph(Path file, Object... options) {
        return load(Stream.concat(Stream.of("--graph", file, "--untimed", 7), Stream.of(options))
                .toArray());
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, UTF-8", "UTF-16, UTF-8", "UTF-16LE, UTF-16", "UTF-8, UTF-16", "windows-1252, windows-1252"})
    void graphMlIsReadWithItsDefaultsInAnyOrderAndEncoding(String actual, String declared) {
        loadGraph(file(("<?xml version='1.0' encoding='" + declared + "'?>" + GRAPHML)
                        .getBytes(Charset.forName(actual))))
                .succeeds();
        assertThat(vertices()).containsExactly("person 1 7.. {name='Zoë & co'}", "vertex 2 7.. {}");
        assertThat(edges()).containsExactly("edge 1>2 7.. {w=1.5}", "edge 2>1 7.. {w=2.0}");
    }

    @Test
    void whatGraphMlHasBeyondAPropertyGraphIsNamed() {
        Run run = loadGraph(file(KEYS + """
                <graph edgedefault="undirected"><data key="title">Ours</data>
                <node id="a" colour="red"><data key="d1"><shape/></data><graph><node id="007"/></graph></node>
                <edge id="0" source="a" target="007"><data key="kind">owns</data></edge>
                <edge id="0" source="a" target="c"/>
                </graph></graphml>"""), "--id=none", "--label-column=kind", "--label=x")
                .succeeds();
        assertThat(run.err())
                .contains("undirected", "'colour'", "a drawing", "nested", "'title' is not declared", "'c'");
        assertThat(edges()).containsExactly("owns 'a'>'007' 7.. {w=1.5}", "x 'a'>'c' 7.. {w=1.5}");
        assertThat(tva("query", store(), "graph.variables().get('title').get()").lines())
                .containsExactly("Ours");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <node id="2"/>    | <node id="1"/>  | line 8: vertex '1' is also on line 7
            <node id="2"/>    | <node/>         | line 8: <node> needs the attribute id
            <node id="2"/>    | <hyperedge/>    | no hyperedges
            > 2 <             | >2,5<           | line 9: key 'w': '2,5' is not of type double
            </graphml>        | ``              | not well-formed
            </graphml>        | </graphml><a/>  | not well-formed
            &amp;             | &nbsp;          | line 7: this is not well-formed
            person            | ~person         | is no label
            """)
    void badGraphMlIsRefusedWithItsLine(String good, String bad, String message) {
        assertRefused(loadGraph(file(GRAPHML.replace(good, bad))), message);
    }

    @Test
    void anExternalEntityIsNeverRead() {
        Path other = file("private words");
        Run run = loadGraph(
                file("<!DOCTYPE graphml [<!ENTITY e SYSTEM '" + other + "'>]>" + GRAPHML.replace("&amp;", "&e;")));
        assertRefused(run, "DOCTYPE");
        assertThat(run.out() + run.err()).doesNotContain("private words");
    }

    @Test
    void whatIsOverALimitOrInAnotherEncodingIsRefused() {
        assertRefused(loadGraph(file("<graphml>" + "<a>".repeat(400))), "limit of 300");
        assertRefused(loadGraph(file("<graphml><key id='" + "x".repeat(17_000_000))), "limit of 16,000,000");
        assertRefused(loadGraph(file("{\"id\":" + "[".repeat(400))), "line 1", "300");
        assertRefused(loadGraph(file(GRAPHML.getBytes(StandardCharsets.ISO_8859_1))), "--encoding");
        assertRefused(loadGraph(file("src,dst\n1,2")), "--edges");
        assertRefused(loadGraph(file("")), "is empty");
    }

    @ParameterizedTest
    @ValueSource(strings = {"%s\n\n%s", "{\"vertices\":[%s,\n%s]}", "\ufeff[%s,%s]"})
    void graphSonIsReadInLinesOrWrappedWithEdgesOnEitherSide(String shape) {
        loadGraph(file(shape.formatted("""
                {"id":1,"label":"p","outE":{"e":[{"id":7,"inV":2}]},"inE":{"f":[{"id":8,"outV":2,"properties":{"w":0.5}}]},
                 "properties":{"n":[{"id":0,"value":{"@type":"g:Int64","@value":9007199254740993}}]}}""", """
                {"id":2,"label":"p","inE":{"e":[{"id":7,"outV":1}]}}"""))).succeeds();
        assertThat(vertices()).containsExactly("p Integer:1 7.. {n=9007199254740993}", "p Integer:2 7.. {}");
        assertThat(edges()).containsExactly("e Integer:1>Integer:2 7.. {}", "f Integer:2>Integer:1 7.. {w=0.5}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"id":1}                                                             | also on line 1
            {"id":2,"name":"x"}                                                  | 'name' is not one of
            {"id":2,"inE":{"e":[{"id":7,"outV":3}]}}                             | edge '7' differs
            {"id":2,"properties":{"a":[{"value":{"@type":"x:Geo","@value":1}}]}} | x:Geo
            {"id":{"@value":2.5,"@type":"g:Int32"}}                              | not a whole number
            {"id":2,"properties":{"a":"b"}}                                      | where GraphSON has a list
            {"id":2,"label":"p                                                   | cut short
            """)
    void badGraphSonIsRefusedWithItsLine(String second, String message) {
        assertRefused(
                loadGraph(file("{\"id\":1,\"outE\":{\"e\":[{\"id\":7,\"inV\":2}]}}\n" + second)), "line 2", message);
    }

    @Test
    void aGraphSonDecimalKeepsEveryDigitWhicheverFieldComesFirst() {
        String digits = "1.50000000000000000000001";
        loadGraph(file("""
    {"id":"a","properties":{"x":[{"value":{"@type":"gx:BigDecimal","@value":%s}}],
                            "y":[{"value":{"@value":%s,"@type":"gx:BigDecimal"}}]}}""".formatted(digits, digits))).succeeds();
        assertThat(vertices())
                .containsExactly("vertex 'a' 7.. {x=BigDecimal:" + digits + ", y=BigDecimal:" + digits + "}");
    }

    @Test
    void tablesContinueAGraphInTheSameImport() {
        assertRefused(loadGraph(file(GRAPHML), "--edges", file("src,dst,time\n1,2,never")), "never");
        loadGraph(file(GRAPHML), "--edges", file("src,dst,time\n1,x,9")).succeeds();
        assertThat(edges()).hasSize(3).endsWith("edge 1>'x' 9.. {}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 2\t3\n2\n4", "# lists\n1: 2 3\n2:\n4:", "1,2,3\n2,,\n4,,"})
    void anAdjacencyListGivesEachVertexItsEdges(String text) {
        load("--adjacency", "to=" + file(text), "--untimed", 7).succeeds();
        assertThat(vertices()).hasSize(4);
        assertThat(edges()).containsExactly("to 1>2 7.. {}", "to 1>3 7.. {}");
    }

    @Test
    void ldbcForeignKeysAndUpdateStreamsBecomeEdges() throws IOException {
        Path data = Files.createDirectory(folder.resolve("data"));
        Files.writeString(data.resolve("Place.csv"), "id|isPartOf\n1|\n2|1");
        Files.writeString(data.resolve("Organisation.csv"), "id|name\n1|Works");
        Files.writeString(
                data.resolve("updateStream_0_0_person.csv"), "5|0|1|1|Al|B|male|0|5|ip|Lynx|2|en|a@b|||1,2009");
        Path stream = Files.writeString(data.resolve("updateStream_0_0_forum.csv"), "6|5|9|1");
        assertRefused(load("--ldbc", data), "line 1", "kind, 1 to 8");
        Files.writeString(stream, "6|5|4|1|Chat|6|1|\n7|6|6|1||7|ip|Lynx|en|12|2|1|1|1|\n8|7|2|1|1|8");
        load("--ldbc", data).succeeds();
        assertThat(vertices()).contains("Place 'Place:2' 5.. {}", "Forum 'Forum:1' 6.. {title='Chat'}");
        assertThat(edges())
                .containsExactlyInAnyOrder(
                        "isPartOf 'Place:2'>'Place:1' 5.. {}",
                        "isLocatedIn 'Person:1'>'Place:2' 5.. {}",
                        "workAt 'Person:1'>'Organisation:1' 5.. {workFrom=2009}",
                        "hasModerator 'Forum:1'>'Person:1' 6.. {}",
                        "hasCreator 'Post:1'>'Person:1' 7.. {}",
                        "containerOf 'Forum:1'>'Post:1' 7.. {}",
                        "isLocatedIn 'Post:1'>'Place:1' 7.. {}",
                        "likes 'Person:1'>'Post:1' 8.. {}");
    }

    @Test
    void spreadsheetDayNumbersAreNamedAndCanBeReadAsTimes() {
        assertRefused(load("--vertices", file("~id,born:Date\n1,30457")), "--type born=excel");
        Path table = file("id,time,salary,hired_on\n1,45413.75,45000,45292");
        assertThat(load("--vertices", table, "--dry-run").succeeds().err())
                .contains("--type hired_on=excel", "--time-unit excel")
                .doesNotContain("salary");
        load("--vertices", table, "--type=hired_on=excel", "--time-unit=excel", "--zone=Europe/Oslo")
                .succeeds();
        assertThat(vertices())
                .containsExactly(
                        "vertex 1 2024-05-01T16:00:00Z.. {hired_on=OffsetDateTime:2023-12-31T23:00Z, salary=45000}");
    }

    @Test
    void aCellThatIsTheReadersOwnEndMarkEndsNothing() {
        load("--vertices", file("id,time,a\n1,1,\uffff\n2,1,b")).succeeds();
        assertThat(vertices()).hasSize(2);
    }
}
