package io.tva.gremlin;

import java.util.List;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinAntlrToJava;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinQueryParser;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;

/** Runs Gremlin that is given as text, so that a table can hold many queries. */
final class Scripted {
    private Scripted() {}

    static List<?> results(GraphTraversalSource g, String gremlin) {
        return ((Traversal<?, ?>) GremlinQueryParser.parse(gremlin, new GremlinAntlrToJava(g))).toList();
    }
}
