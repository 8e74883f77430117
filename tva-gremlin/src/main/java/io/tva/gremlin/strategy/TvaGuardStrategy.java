package io.tva.gremlin.strategy;

import io.tva.gremlin.computer.ComputerSteps;
import io.tva.gremlin.step.BulkGuardStep;
import io.tva.gremlin.step.CopyGuardStep;
import io.tva.gremlin.step.LocalGuardStep;
import io.tva.gremlin.step.LoopGuardStep;
import io.tva.gremlin.step.Steps;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.LoopTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.Barrier;
import org.apache.tinkerpop.gremlin.process.traversal.step.Grouping;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.LocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DedupGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LoopsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MatchStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.GroupSideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.StartStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ReducingBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.SupplyingBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.finalization.ProfileStrategy;

/**
 * Keeps TinkerPop's own steps from answering wrongly in silence, in those parts of a traversal that they run. It comes
 * after every strategy that replaces steps, and after ProfileStrategy, so that its steps do not show in a profile.
 */
public final class TvaGuardStrategy extends AbstractTraversalStrategy<TraversalStrategy.FinalizationStrategy>
        implements TraversalStrategy.FinalizationStrategy {
    private static final TvaGuardStrategy INSTANCE = new TvaGuardStrategy();

    private TvaGuardStrategy() {}

    public static TvaGuardStrategy instance() {
        return INSTANCE;
    }

    @Override
    public Set<Class<? extends FinalizationStrategy>> applyPrior() {
        return Set.of(ProfileStrategy.class);
    }

    @Override
    public void apply(Traversal.Admin<?, ?> root) {
        if (!root.isRoot() || ComputerSteps.arePrograms(root)) {
            return;
        }
        List<Step<?, ?>> steps = Steps.deep(root);
        // Until some step has merged traversers, each has a bulk of one, and there is no time to count 2^63 of those.
        boolean bulks = mayGiveBulks(root.getStartStep());
        for (Step<?, ?> step : steps) {
            if (addsBulks(step)) {
                if (bulks && !mustStayFirst(step)) {
                    Steps.insertBefore(step, new BulkGuardStep<>(step.getTraversal()));
                }
                bulks = true;
            }
            if (step instanceof RepeatStep<?> repeat && repeat.getRepeatTraversal() != null && countsFar(repeat)) {
                Traversal.Admin<?, ?> body = repeat.getRepeatTraversal();
                Steps.insertBefore(body.getEndStep(), new LoopGuardStep<>(body));
            } else if (step instanceof LocalStep<?, ?> local && yieldsFromNothing(local)) {
                Steps.insertAfter(step, new LocalGuardStep<>(step.getTraversal()));
            } else if (step instanceof GroupSideEffectStep<?, ?, ?> group
                    && keepsTraversers(group.getValueTraversal())) {
                group.getValueTraversal().addStep(0, new CopyGuardStep<>(group.getValueTraversal()));
            }
        }
        for (Step<?, ?> step : steps) {
            // A group remembers the step that reduces its values, and would go on asking one that has been replaced.
            // TinkerPop makes it look again only if it is in the root traversal.
            if (step instanceof Grouping<?, ?, ?> group) {
                group.resetBarrierFromValueTraversal();
            }
        }
    }

    /** A plan gives traversers that it has merged. */
    private static boolean mayGiveBulks(Step<?, ?> start) {
        return !(start instanceof GraphStep<?, ?> || start instanceof StartStep<?>);
    }

    /** The root's first step has no input, and match() reads a pattern's labels from its first step. */
    private static boolean mustStayFirst(Step<?, ?> step) {
        Traversal.Admin<?, ?> traversal = step.getTraversal();
        return step.getPreviousStep() instanceof EmptyStep<?, ?>
                && (traversal.isRoot() || traversal.getParent() instanceof MatchStep<?, ?>);
    }

    /** Traversers merge in barriers, and wherever they queue up to enter a child. */
    private static boolean addsBulks(Step<?, ?> step) {
        return (step instanceof Barrier<?>
                        && !(step instanceof DedupGlobalStep<?>
                                || step instanceof SupplyingBarrierStep<?, ?>
                                || step instanceof RangeGlobalStepContract<?>))
                || step instanceof RepeatStep.RepeatEndStep<?>
                || (step instanceof TraversalParent parent
                        && !parent.getGlobalChildren().isEmpty());
    }

    private static boolean countsFar(RepeatStep<?> repeat) {
        return repeat.getUntilTraversal() instanceof LoopTraversal<?> times
                ? times.getMaxLoops() > LoopGuardStep.MOST_ROUNDS
                : Steps.inside(repeat).stream().anyMatch(LoopsStep.class::isInstance);
    }

    private static boolean keepsTraversers(Traversal.Admin<?, ?> value) {
        return Steps.of(value).stream()
                .anyMatch(step -> step instanceof Barrier<?> && !(step instanceof ReducingBarrierStep<?, ?>));
    }

    private static boolean yieldsFromNothing(LocalStep<?, ?> local) {
        return Steps.inside(local).stream()
                .anyMatch(step -> step instanceof ReducingBarrierStep<?, ?>
                        || step instanceof SupplyingBarrierStep<?, ?>
                        || step instanceof StartStep<?>);
    }
}
