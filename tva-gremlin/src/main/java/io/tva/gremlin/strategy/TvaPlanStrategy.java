package io.tva.gremlin.strategy;

import java.util.Iterator;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.jspecify.annotations.Nullable;

/**
 * Comes first when a source's strategies are iterated, and applies them all by their {@link Schedule}. The iteration then ends.
 * For a caller that only lists them, as {@code explain()} does, it goes on through all of them.
 */
public final class TvaPlanStrategy extends AbstractTraversalStrategy<TraversalStrategy.DecorationStrategy>
        implements TraversalStrategy.DecorationStrategy {
    private final transient TvaStrategies strategies;
    private boolean applied;

    TvaPlanStrategy(TvaStrategies strategies) {
        this.strategies = strategies;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // The very same strategies.
    public void apply(Traversal.Admin<?, ?> traversal) {
        if (!applied && traversal.isRoot() && traversal.getStrategies() == strategies) {
            applied = true;
            strategies.schedule().apply(traversal);
        }
    }

    /** This, and then the strategies, unless this has applied them by the time that they are asked for. */
    Iterator<TraversalStrategy<?>> thenUnlessApplied() {
        return new Iterator<>() {
            private boolean begun;
            private @Nullable Iterator<TraversalStrategy<?>> rest;

            @Override
            public boolean hasNext() {
                return !begun || (!applied && rest().hasNext());
            }

            @Override
            public TraversalStrategy<?> next() {
                boolean first = !begun;
                begun = true;
                return first ? TvaPlanStrategy.this : rest().next();
            }

            private Iterator<TraversalStrategy<?>> rest() {
                rest = rest == null ? strategies.toList().iterator() : rest;
                return rest;
            }
        };
    }
}
