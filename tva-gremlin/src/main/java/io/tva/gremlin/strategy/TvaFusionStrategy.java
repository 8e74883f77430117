package io.tva.gremlin.strategy;

import io.tva.gremlin.access.ElementFilter;
import io.tva.gremlin.service.Services;
import io.tva.gremlin.step.TvaDegreeStep;
import io.tva.gremlin.view.TemporalGraph;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.step.LambdaHolder;
import org.apache.tinkerpop.gremlin.process.traversal.step.Profiling;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.ComputerVerificationStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.LambdaRestrictionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.ReadOnlyStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.StandardVerificationStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.TraverserRequirement;

/**
 * Fuses the steps at the start of a traversal into one, as far as {@link StepReader} knows them, and a hop with its
 * {@code count} anywhere. It changes no answer, and may be removed.
 *
 * <p>It leaves alone a traversal that could tell the difference: one that writes or runs a lambda while the chain reads
 * ahead, that notices which traversers are merged, whose traversers carry a path, a sack or a window, or that has a step with metrics of its own, which callers
 * find by position. So too if an added strategy will verify the steps afterwards, since it could not see fused ones.
 */
public final class TvaFusionStrategy extends AbstractTraversalStrategy<TraversalStrategy.ProviderOptimizationStrategy>
        implements TraversalStrategy.ProviderOptimizationStrategy {
    private static final TvaFusionStrategy INSTANCE = new TvaFusionStrategy();
    /** Verifications that look only for steps which are never fused. */
    private static final Set<Class<?>> BLIND_TO_FUSION = Set.of(
            StandardVerificationStrategy.class,
            ComputerVerificationStrategy.class,
            LambdaRestrictionStrategy.class,
            ReadOnlyStrategy.class);

    private TvaFusionStrategy() {}

    public static TvaFusionStrategy instance() {
        return INSTANCE;
    }

    @Override
    public Set<Class<? extends ProviderOptimizationStrategy>> applyPost() {
        return Set.of(TvaViewStrategy.class);
    }

    @Override
    public void apply(Traversal.Admin<?, ?> root) {
        if (!root.isRoot() || !(root.getGraph().orElse(null) instanceof TemporalGraph)) {
            return;
        }
        List<Step<?, ?>> steps = Steps.deep(root);
        if (!isUnobserved(root, steps) || willBeVerified(root.getStrategies())) {
            return;
        }
        boolean counts = false;
        for (Step<?, ?> step : steps) {
            counts |= step instanceof CountGlobalStep<?>;
        }
        ChainFuser.fuseStart(root);
        for (Step<?, ?> step : counts ? Steps.deep(root) : List.<Step<?, ?>>of()) {
            if (step instanceof VertexStep<?> hop
                    && step.getLabels().isEmpty()
                    && step.getNextStep() instanceof CountGlobalStep<?> count) {
                Steps.replace(count, new TvaDegreeStep(step.getTraversal(), PushDown.hop(hop, ElementFilter.NONE)));
                Steps.absorb(step);
            }
        }
    }

    private static boolean isUnobserved(Traversal.Admin<?, ?> root, List<Step<?, ?>> steps) {
        for (Step<?, ?> step : steps) {
            if (Services.writes(step)
                    || step instanceof LambdaHolder
                    || step instanceof Profiling
                    || Steps.noticesMerges(step)
                    || (!StepTraits.needsNoPath(step) && watchesTraversers(step))) {
                return false;
            }
        }
        return root.getSideEffects().getSackInitialValue() == null;
    }

    private static boolean willBeVerified(TraversalStrategies strategies) {
        return !(strategies instanceof TvaStrategies own && own.areDefaults())
                && strategies.toList().stream()
                        .anyMatch(strategy -> strategy instanceof TraversalStrategy.VerificationStrategy
                                && !BLIND_TO_FUSION.contains(strategy.getClass()));
    }

    private static boolean watchesTraversers(Step<?, ?> step) {
        Set<TraverserRequirement> needs = step.getRequirements();
        return needs.contains(TraverserRequirement.PATH) || needs.contains(TraverserRequirement.ONE_BULK);
    }
}
