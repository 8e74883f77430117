package io.tva.gremlin.dsl;

import io.tva.gremlin.view.SourceOptions;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;

/**
 * Refuses an option of the source as soon as it is given to a step. Most steps take no options at all, and TinkerPop
 * would say so with a ClassCastException. Internal: may change in any release.
 */
public interface StepOptionCheck<S, E> extends GraphTraversal.Admin<S, E> {
    @Override
    default GraphTraversal<S, E> with(String key, Object value) {
        SourceOptions.refuseOnStep(key);
        return GraphTraversal.Admin.super.with(key, value);
    }
}
