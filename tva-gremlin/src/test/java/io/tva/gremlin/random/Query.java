package io.tva.gremlin.random;

import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;

/**
 * A generated traversal.
 *
 * @param script the calls, from those on the source ({@code withSack}, {@code withStrategies}) to the last step
 * @param results the type of the list of all results, which says where order matters
 */
public record Query(Script script, Type results) {
    /** A new traversal, not yet started. */
    public GraphTraversal<?, ?> on(GraphTraversalSource g) {
        return (GraphTraversal<?, ?>) script.applyTo(g);
    }

    /** Text that is the same for two lists of results unless they differ in something that Gremlin determines. */
    public String describe(List<?> found) {
        return Canonical.text(found, results);
    }

    @Override
    public String toString() {
        return "g" + script;
    }
}
