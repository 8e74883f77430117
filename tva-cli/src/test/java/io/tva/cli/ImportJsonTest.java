package io.tva.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows of JSON, and node-link JSON. */
class ImportJsonTest extends ImportFixture {
    private Run loadGraph(String text, Object... options) {
        return load(Stream.concat(Stream.of("--graph", file(text), "--untimed", 7), Stream.of(options))
                .toArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"%s\n%s\n", "\ufeff%s\r\n\r\n%s", "[%s,\n%s]", "[%s]\n[]\n[%s]"})
    void rowsLoadInLinesOrInAList(String shape) {
        loadEdges(
                        shape.formatted(
                                "{\"src\":\"a\",\"dst\":\"b\",\"time\":\"2024-01-01\"}",
                                "{\"src\":\"b\",\"dst\":\"c\",\"time\":\"2024-01-02\"}"),
                        null)
                .succeeds();

        assertThat(edges())
                .containsExactly("edge 'a'>'b' 2024-01-01T00:00:00Z.. {}", "edge 'b'>'c' 2024-01-02T00:00:00Z.. {}");
    }

    @Test
    void aRowsFieldsKeepTheirTypesInAnyOrderAndAnyRow() {
        load("--vertices", file("""
                {"id":1,"time":1,"zip":"90210","w":2,"big":9007199254740993,"tags":["a",1,0.5],"gone":null,"odd":1.5}
                {"time":2,"w":0.5,"id":2,"ok":true,"place":{"city":"Oslo"},"odd":NaN}
                """.getBytes(StandardCharsets.UTF_16))).succeeds();

        assertThat(vertices())
                .containsExactly(
                        "vertex 1 1.. {big=9007199254740993, odd=1.5, tags=[a, 1, 0.5], w=2.0, zip='90210'}",
                        "vertex 2 2.. {odd=NaN, ok=Boolean:true, place=LinkedHashMap:{city=Oslo}, w=0.5}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"src":1,"dst":2,"time":"never"}  | never
            {"src":1,"dst":2,"src":3}         | Duplicate field
            {"src":1,"dst":                   | cut short
            7                                 | a row is an object
            """)
    void aBadRowIsRefusedWithItsLine(String second, String message) {
        assertRefused(loadEdges("{\"src\":1,\"dst\":2,\"time\":5}\n" + second, null), " 2", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"format":"tva-history","formatVersion":1}                            | a TVA history
            {"id":1,"label":"p","outE":{"e":[{"id":7,"inV":2}]}}                  | GraphSON
            {"id":1,"label":"p","properties":{"name":[{"id":0,"value":"Al"}]}}    | GraphSON
            {"directed":true,"nodes":[{"id":1}],"links":[]}                       | node-link JSON
            """)
    void aGraphIsNotTakenForRows(String text, String format) {
        assertRefused(load("--vertices", file(text)), format, "--graph");
    }

    @Test
    void rowsAreNotTakenForAGraph() {
        assertRefused(loadGraph("{\"src\":1,\"dst\":2}"), "--edges");
    }

    @Test
    void whatIsOverALimitIsRefused() throws IOException {
        String deep = "[".repeat(100_000);
        assertRefused(loadEdges("{\"src\":" + deep, null), "limit of 64");
        assertRefused(loadGraph("{\"nodes\":[{\"id\":" + deep), "limit of 64");
        assertRefused(
                loadEdges(
                        IntStream.range(0, 20_001)
                                .mapToObj(i -> "{\"k" + i + "\":1}")
                                .collect(Collectors.joining("\n")),
                        null),
                "limit of 20,000");

        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bomb)) {
            out.write(("{\"graph\":{}," + " ".repeat(9_000_000)).getBytes(UTF_8));
        }
        assertRefused(load("--edges", file(bomb.toByteArray())), "limit of 8,000,000");
        assertRefused(load("--graph", file(bomb.toByteArray())), "limit of 8,000,000");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'directed': true, 'multigraph': false, 'graph': {}, 'nodes': [{'id': 'a'}, {'id': 'b'}], 'links': [{'source': 'a', 'target': 'b'}]}",
                "{'edges': [{'source': 'a', 'target': 'b'}], 'version': 2, 'nodes': [{'id': 'a'}, {'id': 'b'}]}",
                "{'nodes': [{'id': 'a'}, {'id': 'b'}], 'links': [{'source': 0, 'target': 1}]}",
                "{'nodes': [{'id': 'a'}, {'id': 'b'}], 'links': [{'source': {'id': 'a'}, 'target': {'id': 'b'}}]}",
                "{'nodes': [{'id': 'a'}, {'id': 'b'}], 'edges': [{'from': 'a', 'to': 'b'}]}",
                "{'nodes': [{'key': 'a', 'attributes': {}}, {'key': 'b'}], 'edges': [{'source': 'a', 'target': 'b'}]}",
                "{'elements': {'nodes': [{'data': {'id': 'a'}}, {'data': {'id': 'b'}}], 'edges': [{'data': {'source': 'a', 'target': 'b'}}]}}"
            })
    void nodeLinkJsonLoadsAsEachProgramSpellsIt(String text) {
        loadGraph(text.replace('\'', '"')).succeeds();

        assertThat(vertices()).containsExactly("vertex 'a' 7.. {}", "vertex 'b' 7.. {}");
        assertThat(edges()).containsExactly("edge 'a'>'b' 7.. {}");
    }

    @Test
    void nodeLinkFieldsBecomeLabelsPropertiesAndVariables() {
        Run run = loadGraph("""
                {"directed": false, "graph": {"title": "Ours"}, "extra": 1,
                 "nodes": [{"id": 1, "label": "person", "n": 0.1, "exact": 0.12345678901234567890}, {"id": 0, "no": null}],
                 "links": [{"source": 0, "target": 1, "label": "knows", "time": 5}]}""").succeeds();

        assertThat(run.err()).contains("undirected", "'extra' is left out", "'time' is read as a property");
        assertThat(vertices())
                .containsExactly("person 1 7.. {exact=BigDecimal:0.12345678901234567890, n=0.1}", "vertex 0 7.. {}");
        assertThat(edges()).containsExactly("knows 0>1 7.. {time=5}");
        assertThat(Run.tva("query", store(), "graph.variables().get('title').get()")
                        .lines())
                .containsExactly("Ours");
    }

    @Test
    void nodesWithoutIdsAreNumberedAndLabelsThatAreNamesStayProperties() {
        String nodes = IntStream.range(0, 30)
                .mapToObj(i -> "{\"label\":\"n" + i + "\"}")
                .collect(Collectors.joining(","));

        assertThat(loadGraph("{\"nodes\":[" + nodes + "],\"links\":[{\"source\":29,\"target\":0}]}")
                        .succeeds()
                        .err())
                .contains("--label-column label");
        assertThat(vertices()).contains("vertex 29 7.. {label='n29'}");
        assertThat(edges()).containsExactly("edge 29>0 7.. {}");
    }

    @Test
    void badNodeLinkJsonIsRefusedWithItsLine() {
        assertRefused(loadGraph("{\"nodes\":[{\"id\":1},\n{\"id\":1}]}"), "line 2", "also on line 1");
        assertRefused(loadGraph("{\"nodes\":[],\n\"links\":[{\"source\":1}]}"), "line 2", "'target'");
        assertRefused(loadGraph("{\"nodes\":{\"a\":{}}}"), "a list of nodes");
    }
}
