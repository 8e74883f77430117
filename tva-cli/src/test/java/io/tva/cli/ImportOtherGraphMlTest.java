package io.tva.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** GraphML in the shapes that Neo4j's APOC, yEd and Gephi give it. */
class ImportOtherGraphMlTest extends ImportFixture {
    private Run loadGraph(String content) {
        return load("--graph", file("<graphml xmlns:y='y' xmlns:x='x'>" + content + "</graphml>"), "--untimed", 7)
                .succeeds();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            labels=":Artist"><data key="labels">:Artist</data> | label="PLAYS"><data key="label">PLAYS</data>
            labels=":Artist">                                  | label="PLAYS">
            ><data key="labels">:Artist</data>                 | ><data key="label">PLAYS</data>
            """)
    void apocsLabelsAreReadFromAttributesOrData(String node, String edge) {
        Run run = loadGraph("""
                <key id="name" for="node" attr.name="name"/>
                <graph edgedefault="directed">
                <edge id="e0" source="n0" target="n0" %s</edge>
                <node id="n0" %s<data key="name">Al</data></node>
                </graph>""".formatted(edge, node));

        assertThat(run.err()).doesNotContain("Warning");
        assertThat(vertices()).containsExactly("Artist 'n0' 7.. {name='Al'}");
        assertThat(edges()).containsExactly("PLAYS 'n0'>'n0' 7.. {}");
    }

    @Test
    void ofSeveralLabelsTheFirstIsTheLabel() {
        Run run = loadGraph(
                "<graph><node id='a' labels=':Artist:Person:Poet'/><node id='b' labels=':Firm:Shop'/></graph>");

        assertThat(run.err()).containsOnlyOnce("several labels");
        assertThat(Run.tva("query", store(), "g.V().has('labels', within('Poet', 'Shop')).label()")
                        .lines())
                .containsExactly("Artist", "Firm");
    }

    @Test
    void withoutApocsNodesTheKeysLabelAndLabelsStayProperties() {
        loadGraph("""
                <key id="label" attr.name="label"/><key id="labels" attr.name="labels"/>
                <graph><node id="a"><data key="label">Al</data><data key="labels">x:y</data></node>
                <edge source="a" target="a"><data key="label">since 2020</data></edge></graph>""");

        assertThat(vertices()).containsExactly("vertex 'a' 7.. {label='Al', labels='x:y'}");
        assertThat(edges()).containsExactly("edge 'a'>'a' 7.. {label='since 2020'}");
    }

    @Test
    void yEdsCaptionsBecomeNames() {
        loadGraph("""
                <key for="node" id="d6" yfiles.type="nodegraphics"/><key for="edge" id="d9" yfiles.type="edgegraphics"/>
                <key for="node" id="d4" attr.name="name" attr.type="string"/>
                <graph edgedefault="directed">
                <node id="n0"><data key="d6"><y:ShapeNode><y:Geometry x="1"/><y:NodeLabel hasText="false"/>
                  <y:NodeLabel>Al &amp; co<y:LabelModel><y:SmartNodeLabelModel/></y:LabelModel>
                  </y:NodeLabel></y:ShapeNode></data></node>
                <node id="n1"><data key="d6"><x:List><y:Label><y:Label.Text>Shown</y:Label.Text></y:Label></x:List></data>
                  <data key="d4">Bo</data></node>
                <edge source="n0" target="n1"><data key="d9"><y:PolyLineEdge><y:EdgeLabel>pays</y:EdgeLabel></y:PolyLineEdge></data></edge>
                </graph>""");

        assertThat(vertices())
                .containsExactly("vertex 'n0' 7.. {name='Al & co'}", "vertex 'n1' 7.. {caption='Shown', name='Bo'}");
        assertThat(edges()).containsExactly("edge 'n0'>'n1' 7.. {name='pays'}");
    }
}
