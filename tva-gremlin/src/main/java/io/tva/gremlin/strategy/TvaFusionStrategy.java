package io.tva.gremlin.strategy;

import io.tva.gremlin.plan.Planner;
import io.tva.gremlin.plan.Traits;
import io.tva.gremlin.plan.TvaPlanStep;
import io.tva.gremlin.view.SourceOptions;
import io.tva.gremlin.view.TemporalGraph;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.ProfileSideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.GValueReductionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;

/**
 * Hands a traversal to the {@link Planner}, which fuses its steps into one. Removing it leaves a traversal of one moment to
 * TinkerPop's own steps. One that meets several views is planned all the same, since only the executor makes it exact.
 */
public final class TvaFusionStrategy extends AbstractTraversalStrategy<TraversalStrategy.ProviderOptimizationStrategy>
        implements TraversalStrategy.ProviderOptimizationStrategy {
    private static final TvaFusionStrategy INSTANCE = new TvaFusionStrategy();

    private TvaFusionStrategy() {}

    public static TvaFusionStrategy instance() {
        return INSTANCE;
    }

    @Override
    public Set<Class<? extends ProviderOptimizationStrategy>> applyPost() {
        return Set.of(TvaViewStrategy.class);
    }

    /** Only {@code explain()} gets here, and must show the plan that a {@link Schedule} makes of the steps as they were written. */
    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        if (traversal.isRoot()) {
            traversal
                    .getStrategies()
                    .getStrategy(TvaPlanStrategy.class)
                    .ifPresentOrElse(first -> first.planAsWritten(traversal), () -> planIfWanted(traversal, true));
        }
    }

    static void planIfWanted(Traversal.Admin<?, ?> traversal, boolean fuses) {
        if (traversal.isRoot() && !(traversal.getStartStep() instanceof TvaPlanStep<?, ?>)) {
            int traits = Traits.of(traversal);
            if (shouldPlan(traversal, traits, fuses)) {
                plan(traversal, traits);
            }
        }
    }

    static boolean shouldPlan(Traversal.Admin<?, ?> root, int traits, boolean fuses) {
        if (!(root.getGraph().orElse(null) instanceof TemporalGraph)
                || Traits.any(traits, Traits.FOREIGN)
                || root.getSteps().isEmpty()
                || root.getStartStep() instanceof ProfileSideEffectStep<?>) {
            return false;
        }
        return (fuses && !Planner.suitsStockSteps(root, traits))
                || Traits.any(traits, Traits.TRAVELS)
                || SourceOptions.of(root).containsKey(SourceOptions.BETWEEN);
    }

    static void plan(Traversal.Admin<?, ?> root, int traits) {
        if (Traits.any(traits, Traits.PLACEHOLDER)) {
            TraversalHelper.applyTraversalRecursively(GValueReductionStrategy.instance()::apply, root);
        }
        Planner.plan(root, traits);
    }
}
