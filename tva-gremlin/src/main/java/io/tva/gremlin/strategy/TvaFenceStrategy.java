package io.tva.gremlin.strategy;

import io.tva.gremlin.access.PredicateRanges;
import io.tva.gremlin.plan.Planner;
import io.tva.gremlin.plan.Traits;
import io.tva.gremlin.step.FenceStep;
import io.tva.gremlin.step.Steps;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Pop;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.LoopTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.Scoping;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DedupGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.FilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.IsStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.TraversalFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeOtherVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MatchStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectOneStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.IdentityStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.RequirementsStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.ConnectiveStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.PartitionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.LazyBarrierStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.TraverserRequirement;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;

/** Puts a {@link FenceStep}, or another step that changes no result, where one of TinkerPop's optimisations would change an answer, or take too long. */
public final class TvaFenceStrategy extends AbstractTraversalStrategy<TraversalStrategy.DecorationStrategy>
        implements TraversalStrategy.DecorationStrategy {
    private static final TvaFenceStrategy INSTANCE = new TvaFenceStrategy();

    /** Unrolling takes quadratic time that no interrupt stops, and each step adds frames to the stack. */
    private static final int MOST_UNROLLED_STEPS = 128;

    private static final int LAZY_BARRIER_SIZE = 2500;

    private TvaFenceStrategy() {}

    public static TvaFenceStrategy instance() {
        return INSTANCE;
    }

    @Override
    public Set<Class<? extends DecorationStrategy>> applyPrior() {
        return Set.of(ConnectiveStrategy.class, SubgraphStrategy.class, PartitionStrategy.class);
    }

    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        for (Step<?, ?> step : Steps.of(traversal)) {
            if (step instanceof RepeatStep<?> repeat
                    && isUnrollable(repeat)
                    && unrolledSize(repeat) > MOST_UNROLLED_STEPS) {
                keepAsLoop(repeat);
            } else if (step instanceof CountGlobalStep<?> && mayBeShortenedWrongly(step)) {
                Steps.insertBefore(step.getNextStep(), new FenceStep<>(traversal));
            } else if (step instanceof DedupGlobalStep<?> dedup && reliesOnOrder(dedup)) {
                Steps.insertBefore(step, new FenceStep<>(traversal));
            } else if (step instanceof MatchStep<?, ?> && wouldTakeInALabel(step)) {
                Steps.insertAfter(step, new FenceStep<>(traversal));
            } else if (selectsEveryUse(step) && mayKeepPaths(TraversalHelper.getRootTraversal(traversal))) {
                Steps.insertAfter(step, new RequirementsStep<>(traversal, Set.of(TraverserRequirement.PATH)));
            }
        }
    }

    /**
     * FilterRankingStrategy moves a {@code dedup} ahead of an {@code order}. That keeps another traverser than the first
     * in order, which shows with {@code by()}, labels, paths and sacks.
     */
    private static boolean reliesOnOrder(DedupGlobalStep<?> dedup) {
        if (TraversalHelper.onGraphComputer(dedup.getTraversal())) {
            // There a dedup shuffles its traversers, so only that move keeps their order.
            return false;
        }
        Step<?, ?> earlier = dedup.getPreviousStep();
        while (earlier instanceof FilterStep<?> || earlier instanceof IdentityStep<?>) {
            earlier = earlier.getPreviousStep();
        }
        return earlier instanceof OrderGlobalStep<?, ?>;
    }

    /**
     * MatchPredicateStrategy moves the {@code where} and {@code dedup} steps that follow a match into it. A label of theirs then
     * names another object, or is lost.
     */
    private static boolean wouldTakeInALabel(Step<?, ?> match) {
        Step<?, ?> next = match.getNextStep();
        for (;
                next instanceof Scoping || next instanceof FilterStep<?> || next instanceof IdentityStep<?>;
                next = next.getNextStep()) {
            if (!next.getLabels().isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /**
     * Unless whole paths are kept, a label that LazyBarrierStrategy has moved to a barrier is lost whenever the object that was
     * labelled last is the same one.
     */
    private static boolean selectsEveryUse(Step<?, ?> step) {
        Pop pop = step instanceof SelectOneStep<?, ?> one
                ? one.getPop()
                : step instanceof SelectStep<?, ?> several ? several.getPop() : Pop.last;
        return pop == Pop.all || pop == Pop.mixed;
    }

    /** Whole paths keep apart the traversers that would otherwise be merged. */
    private static boolean mayKeepPaths(Traversal.Admin<?, ?> root) {
        return !Planner.dependsOnMerging(root, Traits.of(root));
    }

    private static boolean isUnrollable(RepeatStep<?> repeat) {
        return repeat.getUntilTraversal() instanceof LoopTraversal<?>
                && repeat.getEmitTraversal() == null
                && repeat.getRepeatTraversal() != null;
    }

    private static double unrolledSize(Step<?, ?> step) {
        if (step instanceof RepeatStep<?> repeat && isUnrollable(repeat)) {
            double body = Steps.of(repeat.getRepeatTraversal()).stream()
                    .mapToDouble(TvaFenceStrategy::unrolledSize)
                    .sum();
            return body * (double) ((LoopTraversal<?>) repeat.getUntilTraversal()).getMaxLoops();
        }
        return 1;
    }

    /** A body of hops and filters gets the barrier that unrolling would have given it, so that paths still merge. */
    private static void keepAsLoop(RepeatStep<?> repeat) {
        Traversal.Admin<?, ?> body = repeat.getRepeatTraversal();
        List<Step<?, ?>> steps = Steps.of(body);
        boolean merges = steps.subList(0, steps.size() - 1).stream().allMatch(TvaFenceStrategy::isHopOrHas)
                && TraversalHelper.getRootTraversal(body)
                        .getStrategies()
                        .getStrategy(LazyBarrierStrategy.class)
                        .isPresent();
        Steps.insertBefore(
                body.getEndStep(), merges ? new NoOpBarrierStep<>(body, LAZY_BARRIER_SIZE) : new FenceStep<>(body));
    }

    private static boolean isHopOrHas(Step<?, ?> step) {
        return step instanceof VertexStepContract<?>
                || step instanceof EdgeVertexStep
                || step instanceof EdgeOtherVertexStep
                || step instanceof HasStep<?>;
    }

    /**
     * CountStrategy stops a count that is compared early, or turns it into a test of whether there is any result. That is
     * right for one comparison with a small whole number at the end of a plain filter. Elsewhere it passes on the
     * shortened count, fails on an empty list, or loses a negation. Other strategies may move an {@code is} up to the
     * count, so any filter after it is suspect.
     */
    private static boolean mayBeShortenedWrongly(Step<?, ?> count) {
        Step<?, ?> next = count.getNextStep();
        boolean safe = next instanceof IsStepContract<?> is
                && next.getNextStep() instanceof EmptyStep<?, ?>
                && count.getTraversal().getParent() instanceof TraversalFilterStep<?>
                && isSimpleComparison(is.getPredicate());
        return !safe
                && (next instanceof FilterStep<?>
                        || next instanceof IsStepContract<?>
                        || next instanceof IdentityStep<?>
                        || next instanceof OrderGlobalStep<?, ?>);
    }

    private static boolean isSimpleComparison(P<?> predicate) {
        Object test = PredicateRanges.comparison(predicate);
        Object operand = predicate.getValue();
        long number = operand instanceof Integer || operand instanceof Long ? ((Number) operand).longValue() : -1;
        return test instanceof Compare
                && number >= (test == Compare.lt || test == Compare.gte ? 1 : 0)
                && number < Integer.MAX_VALUE;
    }
}
