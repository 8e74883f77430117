package io.tva.gremlin.strategy;

import io.tva.gremlin.plan.TvaPlanStep;
import io.tva.gremlin.step.Steps;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.jspecify.annotations.Nullable;

/**
 * Comes first when a source's strategies are iterated, and applies them all by their {@link Schedule}. The iteration then ends.
 * For a caller that only lists them, as {@code explain()} does, it goes on through all of them.
 */
public final class TvaPlanStrategy extends AbstractTraversalStrategy<TraversalStrategy.DecorationStrategy>
        implements TraversalStrategy.DecorationStrategy {
    private final transient TvaStrategies strategies;
    private boolean applied;
    /** For {@code explain()}: the traversal before any strategy has changed it. */
    private transient Traversal.@Nullable Admin<?, ?> asWritten;

    TvaPlanStrategy(TvaStrategies strategies) {
        this.strategies = strategies;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // The very same strategies.
    public void apply(Traversal.Admin<?, ?> traversal) {
        if (!applied && traversal.isRoot() && traversal.getStrategies() == strategies) {
            applied = true;
            strategies.schedule().apply(traversal);
        } else if (!applied && traversal.isRoot()) {
            asWritten = traversal.clone();
        }
    }

    /** For {@code explain()}, which sorts the strategies itself. */
    @Override
    public Set<Class<? extends DecorationStrategy>> applyPost() {
        Set<Class<? extends DecorationStrategy>> others = new HashSet<>();
        for (TraversalStrategy<?> strategy : strategies.toList()) {
            if (strategy instanceof DecorationStrategy decoration) {
                others.add(decoration.getClass());
            }
        }
        return others;
    }

    /** Gives a traversal that TinkerPop's optimisations have changed the plan that it would get without them, if any. */
    void planAsWritten(Traversal.Admin<?, ?> optimized) {
        Traversal.Admin<?, ?> written = asWritten;
        if (written != null) {
            written.setStrategies(strategies);
            strategies.schedule().decorateAndPlan(written);
            if (written.getStartStep() instanceof TvaPlanStep<?, ?>) {
                TraversalHelper.removeAllSteps(optimized);
                Steps.of(written).forEach(optimized::addStep);
            }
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
