package io.tva.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImportGexfTest extends ImportFixture {
    private static final String SCORE =
            "<attributes class='node' mode='dynamic'><attribute id='0' title='score' type='long'/></attributes>";

    private Run loadGraph(String attributes, String content, Object... options) {
        String text = "<gexf xmlns='http://gexf.net/1.3' xmlns:viz='v'><meta><creator>Gephi</creator></meta>\n"
                + "<graph defaultedgetype='directed' " + attributes + ">" + content + "</graph></gexf>";
        return load(Stream.concat(Stream.of("--graph", file(text)), Stream.of(options))
                .toArray());
    }

    @Test
    void aStaticGraphKeepsItsTypesDefaultsAndCaptions() {
        Run run = loadGraph("", """
                <attributes class="node"><attribute id="0" title="frog" type="boolean"><default>true</default></attribute>
                  <attribute id="1" title="tags" type="liststring"/><attribute id="2" title="n" type="listlong"/></attributes>
                <nodes><node id="1" label="Al"><attvalues><attvalue for="0" value="false"/>
                  <attvalue for="1" value='[a, "b, c"]'/><attvalue for="2" value="1|2"/></attvalues><viz:size value="3"/></node>
                  <node id="2" label="2"/></nodes>
                <edges><edge id="0" source="1" target="2" weight="2" label="knows"/>
                  <edge source="2" target="1" kind="pays" label="rent" type="undirected"/></edges>""", "--untimed", 7).succeeds();

        assertThat(run.err()).contains("<size> is left out", "undirected");
        assertThat(vertices())
                .containsExactly(
                        "vertex 1 7.. {frog=Boolean:false, n=[1, 2], name='Al', tags=[a, b, c]}",
                        "vertex 2 7.. {frog=Boolean:true}");
        assertThat(edges()).containsExactly("knows 1>2 7.. {weight=2.0}", "pays 2>1 7.. {name='rent'}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "><spells><spell start='40'/><spell start='10.0' end='20'/><spell start='20' endopen='30'/></spells>",
                "intervals='&lt;[10, 30]; [40, Infinity]&gt;'>"
            })
    void spellsAreLivesAndTimedValuesAreVersions(String periods) {
        Run run = loadGraph("mode='dynamic'", SCORE + """
                <nodes><node id="a" %s<attvalues><attvalue for="0" value="2" start="15" end="45"/>
                  <attvalue for="0" value="1" end="15"/></attvalues></node><node id="b"/></nodes>
                <edges><edge source="a" target="b"/><edge source="b" target="a" start="25" end="35"/></edges>""".formatted(periods)).succeeds();

        assertThat(run.err()).contains("shortened");
        assertThat(vertices())
                .containsExactlyInAnyOrder(
                        "vertex 'a' 10..15 {score=1}",
                        "vertex 'a' 15..30 {score=2}",
                        "vertex 'a' 40..45 {score=2}",
                        "vertex 'a' 45.. {}",
                        "vertex 'b' 10.. {}");
        assertThat(edges())
                .containsExactlyInAnyOrder("edge 'a'>'b' 10..30 {}", "edge 'a'>'b' 40.. {}", "edge 'b'>'a' 25..30 {}");
    }

    @Test
    void aTimestampLastsUntilTheFilesNextOne() {
        loadGraph("mode='dynamic' timerepresentation='timestamp'", SCORE + """
                <nodes><node id="a" timestamps="&lt;[10, 20, 40]&gt;"><attvalues><attvalue for="0" value="1" timestamp="10"/>
                  <attvalue for="0" value="2" timestamp="40"/></attvalues></node>
                  <node id="b"><spells><spell timestamp="20"/><spell timestamp="30"/></spells></node></nodes>
                <edges><edge source="a" target="b" timestamp="20"/></edges>""").succeeds();

        assertThat(vertices())
                .containsExactlyInAnyOrder(
                        "vertex 'a' 10..30 {score=1}", "vertex 'a' 40.. {score=2}", "vertex 'b' 20..40 {}");
        assertThat(edges()).containsExactly("edge 'a'>'b' 20..30 {}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            timeformat='date'                          | start='2009-03-01' end='9999-12-31' | 2009-03-01T00:00:00Z..
            timeformat='dateTime' timezone='Asia/Tokyo' | start='2009-03-01T09:00:00'        | 2009-03-01T00:00:00Z..
            timeformat='double'                        | start='1.2358656E12'                | 2009-03-01T00:00:00Z..
            timeformat='date'                          | start='2009-03-01' end='2009-03-01' | 2009-03-01T00:00:00Z..2009-03-01T00:00:00.000001Z
            timeformat='integer'                       | end='20'                            | 19..20
            mode='slice' timestamp='20'                | ``                                  | 20..
            """)
    void timesAreReadInEachFormat(String graph, String node, String life) {
        loadGraph(graph, "<nodes><node id='a' " + node + "/></nodes>").succeeds();

        assertThat(vertices()).containsExactly("vertex 'a' " + life + " {}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <node id='a' start='30' end='20'/>                                  | before its start
            <node id='a' start='soon'/>                                         | 'soon' is not a time
            <node id='a' start='2999-01-01'/>                                   | in the future
            <node id='a'/><node id='a'/>                                        | also on line 2
            <node id='a'><attvalues><attvalue for='0' value='x'/></attvalues></node> | 'x' is not of type long
            <node id='a'>                                                       | not well-formed
            """)
    void badGexfIsRefusedWithItsLine(String nodes, String message) {
        assertRefused(loadGraph("", SCORE + "<nodes>" + nodes + "</nodes>"), "line 2", message);
    }

    @Test
    void whatIsOverALimitIsRefusedAndNoEntityIsRead() {
        assertRefused(loadGraph("", "<nodes><node id='a'>".repeat(200)), "limit of 300");
        assertRefused(load("--graph", file("<!DOCTYPE gexf [<!ENTITY e SYSTEM 'other'>]><gexf>&e;</gexf>")), "DOCTYPE");

        String spells = IntStream.range(0, 3_000)
                .mapToObj(i -> "<spell start='%d' end='%d'/>".formatted(2 * i, 2 * i + 1))
                .collect(Collectors.joining());
        String defaults = IntStream.range(0, 3_000)
                .mapToObj(i -> "<attribute id='" + i + "'><default>x</default></attribute>")
                .collect(Collectors.joining());
        assertRefused(
                loadGraph(
                        "",
                        "<attributes class='node'>" + defaults + "</attributes><nodes><node id='a'><spells>" + spells
                                + "</spells></node></nodes>"),
                "over 5,000,000 values");
    }
}
