package io.tva.gremlin.dsl;

import io.tva.gremlin.view.SourceOptions;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;

/**
 * Drains a traversal by asking whether it has more. TinkerPop's own loops read on until an exception, and
 * {@code forEachRemaining} even fills in its stack trace, which takes longer than a point query. Internal: may change in
 * any release.
 */
public interface QuickIteration<S, E> extends GraphTraversal.Admin<S, E> {
    /** Refuses an option of the source at once. Most steps take no options, and would fail with a ClassCastException. */
    @Override
    default GraphTraversal<S, E> with(String key, Object value) {
        SourceOptions.refuseOnStep(key);
        return GraphTraversal.Admin.super.with(key, value);
    }

    @Override
    default void forEachRemaining(Consumer<? super E> action) {
        try {
            while (hasNext()) {
                action.accept(next());
            }
        } finally {
            CloseableIterator.closeIterator(this);
        }
    }

    /** A collection that counts, such as a BulkSet, is left to TinkerPop, which adds a traverser's bulk at once. */
    @Override
    default <C extends Collection<E>> C fill(C collection) {
        if (!(collection instanceof List<?>)) {
            return GraphTraversal.Admin.super.fill(collection);
        }
        forEachRemaining(collection::add);
        return collection;
    }
}
