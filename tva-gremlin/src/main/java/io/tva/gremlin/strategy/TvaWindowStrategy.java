package io.tva.gremlin.strategy;

import io.tva.gremlin.service.TimeTravel;
import io.tva.gremlin.step.FenceStep;
import io.tva.gremlin.step.TvaWindowStep;
import io.tva.gremlin.view.SourceOptions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.step.Barrier;
import org.apache.tinkerpop.gremlin.process.traversal.step.Mutating;
import org.apache.tinkerpop.gremlin.process.traversal.step.SideEffectCapable;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.ChooseStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.OptionalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.ConnectiveStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.NotStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.TraversalFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WherePredicateStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WhereTraversalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CoalesceStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeOtherVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.HasNextStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LoopsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MatchStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectOneStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TraversalSelectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.SideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.ConnectiveStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.PartitionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;

/**
 * Prepares a traversal that may carry windows, before TinkerPop's optimisations see it. See {@link TvaWindowStep}.
 *
 * <p>A child traversal that counts, limits or has a side effect is left to look at the whole window.
 */
public final class TvaWindowStrategy extends AbstractTraversalStrategy<TraversalStrategy.DecorationStrategy>
        implements TraversalStrategy.DecorationStrategy {
    private static final TvaWindowStrategy INSTANCE = new TvaWindowStrategy();

    private TvaWindowStrategy() {}

    public static TvaWindowStrategy instance() {
        return INSTANCE;
    }

    @Override
    public Set<Class<? extends DecorationStrategy>> applyPrior() {
        return Set.of(
                ConnectiveStrategy.class,
                SubgraphStrategy.class,
                PartitionStrategy.class,
                TvaTimePredicateStrategy.class);
    }

    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        if (traversal.isRoot() && hasWindows(traversal)) {
            List<Step<?, ?>> steps = Steps.deep(traversal);
            // Children before their parents, so that the copies which a parent's window step runs are exact too.
            Collections.reverse(steps);
            steps.forEach(TvaWindowStrategy::prepare);
        }
    }

    private static boolean hasWindows(Traversal.Admin<?, ?> root) {
        return SourceOptions.of(root).containsKey(SourceOptions.BETWEEN)
                || Steps.deep(root).stream()
                        .map(TimeTravel::calledBy)
                        .anyMatch(call -> call != null && call.makesWindows());
    }

    private static void prepare(Step<?, ?> step) {
        if (step instanceof CountGlobalStep<?> && !(step.getPreviousStep() instanceof EmptyStep<?, ?>)) {
            // TinkerPop would count edges in place of the neighbours that they lead to, and miss the neighbours'
            // versions.
            Steps.insertBefore(step, new FenceStep<>(step.getTraversal()));
        } else if (step instanceof WhereTraversalStep.WhereEndStep end
                && !end.getScopeKeys().isEmpty()) {
            // The stock step compares by equals, and the window has narrowed since the label was set.
            P<String> same = P.eq(end.getScopeKeys().iterator().next());
            Steps.replace(step, new WherePredicateStep<>(step.getTraversal(), Optional.empty(), same));
        } else if (step instanceof RepeatStep<?> repeat && repeat.getRepeatTraversal() != null) {
            Step<?, ?> loopEnd = repeat.getRepeatTraversal().getEndStep();
            cutBefore(loopEnd, repeat.getLocalChildren(), false);
            cutBefore(step, repeat.untilFirst || repeat.emitFirst ? repeat.getLocalChildren() : List.of(), false);
        } else {
            cutBefore(step, testsOf(step), looksBack(step));
        }
    }

    private static boolean looksBack(Step<?, ?> step) {
        return step instanceof SelectOneStep<?, ?>
                || step instanceof SelectStep<?, ?>
                || step instanceof TraversalSelectStep<?, ?>
                || step instanceof WhereTraversalStep<?>
                || step instanceof MatchStep<?, ?>
                || step instanceof MatchStep.MatchEndStep
                || (step instanceof GraphStepContract<?, ?> scan && !scan.isStartStep());
    }

    /** The children of which a step asks only whether they find anything. */
    private static List<? extends Traversal.Admin<?, ?>> testsOf(Step<?, ?> step) {
        if (step instanceof CoalesceStep<?, ?> coalesce) {
            List<? extends Traversal.Admin<?, ?>> options = coalesce.getLocalChildren();
            return options.subList(0, Math.max(0, options.size() - 1));
        }
        boolean tests = step instanceof TraversalFilterStep<?>
                || step instanceof NotStep<?>
                || step instanceof ConnectiveStep<?>
                || step instanceof WhereTraversalStep<?>
                || step instanceof OptionalStep<?>
                || (step instanceof ChooseStep<?, ?, ?> choose
                        && choose.getChooseSemantics() == ChooseStep.ChooseSemantics.IF_THEN);
        return tests ? ((TraversalParent) step).getLocalChildren() : List.of();
    }

    @SuppressWarnings("unchecked") // The tests take what the step takes.
    private static void cutBefore(Step<?, ?> step, List<? extends Traversal.Admin<?, ?>> candidates, boolean always) {
        List<Traversal.Admin<Object, ?>> tests = new ArrayList<>();
        for (Traversal.Admin<?, ?> candidate : candidates) {
            List<Step<?, ?>> inside = Steps.deep(candidate);
            if (inside.stream().anyMatch(TvaWindowStrategy::moves)
                    && inside.stream().allMatch(TvaWindowStrategy::isRepeatable)) {
                Traversal.Admin<?, ?> copy = candidate.clone();
                if (copy.getEndStep() instanceof HasNextStep<?>) {
                    copy.removeStep(copy.getSteps().size() - 1);
                }
                tests.add((Traversal.Admin<Object, ?>) copy);
            }
        }
        if (always || !tests.isEmpty()) {
            Steps.insertBefore(step, new TvaWindowStep<>(step.getTraversal(), tests));
        }
    }

    private static boolean moves(Step<?, ?> step) {
        return step instanceof VertexStepContract<?>
                || step instanceof EdgeVertexStep
                || step instanceof EdgeOtherVertexStep
                || step instanceof GraphStepContract<?, ?>;
    }

    /** Whether running a step once more changes nothing, and each of its results stands on its own. */
    private static boolean isRepeatable(Step<?, ?> step) {
        return step instanceof NoOpBarrierStep<?>
                || !(step instanceof Barrier<?>
                        || step instanceof RangeGlobalStepContract<?>
                        || step instanceof SideEffectStep<?>
                        || step instanceof SideEffectCapable<?, ?>
                        || step instanceof Mutating<?>
                        || step instanceof LoopsStep<?>);
    }
}
