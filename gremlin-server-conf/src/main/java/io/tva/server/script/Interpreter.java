package io.tva.server.script;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinAntlrToJava;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParser;
import org.apache.tinkerpop.gremlin.language.grammar.TraversalRootVisitor;
import org.apache.tinkerpop.gremlin.language.grammar.TraversalTerminalMethodVisitor;
import org.apache.tinkerpop.gremlin.language.grammar.VariableResolver;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;

/** TinkerPop's interpreter, but it shows a traversal to the server before a terminal method runs it. */
final class Interpreter extends GremlinAntlrToJava {
    private final Consumer<Object> holds;

    Interpreter(GraphTraversalSource g, Map<String, Object> variables, Consumer<Object> holds) {
        super(g, new VariableResolver.DirectVariableResolver(variables));
        this.holds = holds;
    }

    @Override
    @SuppressWarnings("unchecked") // A traversal gives objects.
    public Object visitQuery(GremlinParser.QueryContext query) {
        if (!(query.getChild(2) instanceof GremlinParser.TraversalTerminalMethodContext terminal)) {
            return super.visitQuery(query);
        }
        Traversal<?, Object> traversal = new TraversalRootVisitor<>(this).visitRootTraversal(query.rootTraversal());
        if (terminal.traversalTerminalMethod_toList() == null && terminal.traversalTerminalMethod_toSet() == null) {
            holds.accept(traversal);
            return new TraversalTerminalMethodVisitor(traversal).visitTraversalTerminalMethod(terminal);
        }
        Collection<Object> results =
                terminal.traversalTerminalMethod_toSet() == null ? new ArrayList<>() : new HashSet<>();
        holds.accept(List.of(traversal, results));
        return traversal.fill(results);
    }
}
