package io.tva.gremlin.service;

import io.tva.gremlin.view.SourceOptions;
import io.tva.gremlin.view.View;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.PartitionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.ReadOnlyStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;

/** Checks a traversal's source for a service that reads the engine directly, where no strategy can filter it. */
final class Sources {
    private Sources() {}

    /** The source's view. A strategy that hides part of the graph is refused, since the service would ignore it. */
    static View view(String service, Traversal.Admin<?, ?> traversal) {
        for (Class<?> filter : List.of(SubgraphStrategy.class, PartitionStrategy.class)) {
            if (hasStrategy(traversal, filter)) {
                throw new IllegalArgumentException(service + " works on the whole graph, and cannot keep to a "
                        + filter.getSimpleName() + ". Call it on a source without one");
            }
        }
        return SourceOptions.view(traversal);
    }

    /** For a service that changes the store outside the transaction. ReadOnlyStrategy does not know that a call may. */
    static void requireWritable(String service, Traversal.Admin<?, ?> traversal) {
        SourceOptions.view(traversal).forWriting();
        if (hasStrategy(traversal, ReadOnlyStrategy.class)) {
            throw new IllegalStateException(service + " changes the store, and this source is read-only");
        }
    }

    static boolean hasStrategy(Traversal.Admin<?, ?> traversal, Class<?> type) {
        for (TraversalStrategy<?> strategy :
                TraversalHelper.getRootTraversal(traversal).getStrategies()) {
            if (type.isInstance(strategy)) {
                return true;
            }
        }
        return false;
    }
}
