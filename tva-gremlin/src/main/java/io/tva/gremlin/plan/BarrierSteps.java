package io.tva.gremlin.plan;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.Condition;
import io.tva.gremlin.access.PredicateRanges;
import io.tva.gremlin.exec.Carried;
import io.tva.gremlin.exec.Collecting;
import io.tva.gremlin.exec.Dedup;
import io.tva.gremlin.exec.Expression;
import io.tva.gremlin.exec.Groups;
import io.tva.gremlin.exec.HopOperation;
import io.tva.gremlin.exec.Merge;
import io.tva.gremlin.exec.Range;
import io.tva.gremlin.exec.Records;
import io.tva.gremlin.exec.Reducer;
import io.tva.gremlin.exec.Scopes;
import io.tva.gremlin.exec.Sort;
import io.tva.gremlin.exec.Subgraph;
import io.tva.gremlin.exec.Tests;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSideEffects;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.ValueTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.Barrier;
import org.apache.tinkerpop.gremlin.process.traversal.step.LocalBarrier;
import org.apache.tinkerpop.gremlin.process.traversal.step.SideEffectCapable;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DedupGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.IsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.FoldStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GroupCountStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GroupStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MaxGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MeanGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MinGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ScalarMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SumGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.AggregateStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.GroupCountSideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.SideEffectCapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.SubgraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ReducingBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.util.function.ArrayListSupplier;
import org.javatuples.Pair;
import org.jspecify.annotations.Nullable;

/** Plans the steps that work on many rows together: they count, order, limit, collect or deduplicate. */
final class BarrierSteps {
    private static final Map<Class<?>, Reducer> REDUCERS = Map.of(
            CountGlobalStep.class, Reducer.COUNT,
            SumGlobalStep.class, Reducer.SUM,
            MeanGlobalStep.class, Reducer.MEAN,
            MinGlobalStep.class, Reducer.MIN,
            MaxGlobalStep.class, Reducer.MAX,
            FoldStep.class, Reducer.FOLD);

    private BarrierSteps() {}

    @SuppressWarnings("unchecked") // They are all classes of steps.
    static void register() {
        for (Class<?> type : REDUCERS.keySet()) {
            Translators.<Step<?, ?>>addIf(
                    (Class<Step<?, ?>>) type, step -> reducerOf(step) != null, BarrierSteps::reduce);
        }
        Translators.<GroupCountStep<?, ?>>add(GroupCountStep.class, BarrierSteps::groupCount);
        Translators.<GroupStep<?, ?, ?>>addIf(GroupStep.class, BarrierSteps::hasPlainValue, BarrierSteps::group);
        Translators.<OrderGlobalStep<?, ?>>addIf(
                OrderGlobalStep.class, BarrierSteps::hasOnlyDirections, BarrierSteps::order);
        Translators.<RangeGlobalStep<?>>add(
                RangeGlobalStep.class, (step, chain) -> chain.add(new Range(step.getLowRange(), step.getHighRange())));
        Translators.<DedupGlobalStep<?>>add(DedupGlobalStep.class, BarrierSteps::dedup);
        Translators.<NoOpBarrierStep<?>>add(
                NoOpBarrierStep.class, (step, chain) -> chain.add(new Merge(step.getMaxBarrierSize(), false)));
        Translators.<SubgraphStep>add(
                SubgraphStep.class, (step, chain) -> chain.add(new Subgraph(step.getSideEffectKey(), !isCapped(step))));
        Translators.<SideEffectCapStep<?, ?>>addIf(
                SideEffectCapStep.class,
                BarrierSteps::capsStepBefore,
                (step, chain) ->
                        chain.addNewRows(Collecting.cap(step.getSideEffectKeys().get(0))));
        Translators.<AggregateStep<?>>addIf(
                AggregateStep.class,
                step -> reducerOfSideEffect(step, step.getSideEffectKey()) == Operator.addAll,
                (step, chain) ->
                        chain.add(Collecting.aggregate(step.getSideEffectKey(), key(step, chain), !isCapped(step))));
        Translators.<GroupCountSideEffectStep<?, ?>>addIf(
                GroupCountSideEffectStep.class,
                step -> reducerOfSideEffect(step, step.getSideEffectKey())
                        instanceof GroupCountStep.GroupCountBiOperator<?>,
                (step, chain) ->
                        chain.add(Collecting.groupCount(step.getSideEffectKey(), key(step, chain), !isCapped(step))));
    }

    /** Whether a step reduces its rows as they come, and keeps none of their arrays. */
    static boolean takesColumns(Step<?, ?> step) {
        return reducerOf(step) != null
                || (step instanceof GroupCountStep<?, ?> count
                        && count.getLocalChildren().isEmpty());
    }

    private static @Nullable Reducer reducerOf(Step<?, ?> step) {
        return !(step instanceof ReducingBarrierStep<?, ?>)
                        || (step instanceof FoldStep<?, ?> fold
                                && !(fold.getSeedSupplier() instanceof ArrayListSupplier<?>))
                ? null
                : REDUCERS.get(step.getClass());
    }

    private static void reduce(Step<?, ?> step, Chain chain) {
        if (step instanceof CountGlobalStep<?>) {
            stopCountEarly(step, chain);
        }
        chain.addNewRows(requireNonNull(reducerOf(step)));
    }

    /** A test of a count needs only as many rows as decide it. One hop is quicker counted whole. */
    private static void stopCountEarly(Step<?, ?> count, Chain chain) {
        if (chain.isTest
                && count.getLabels().isEmpty()
                && count.getNextStep() instanceof IsStep<?> is
                && is.getNextStep() instanceof EmptyStep<?, ?>
                && (chain.afterLoop
                        || chain.operations.stream()
                                        .filter(HopOperation.class::isInstance)
                                        .count()
                                > 1)) {
            Condition.Range passing = PredicateRanges.wholeNumbers(is.getPredicate());
            if (passing != null) {
                chain.add(new Range(
                        0, Math.max(0, passing.high() == Long.MAX_VALUE ? passing.low() : passing.high() + 1)));
            }
        }
    }

    private static void groupCount(GroupCountStep<?, ?> step, Chain chain) {
        Traversal.Admin<?, ?> by = ChildPlans.inTurn(step, 0);
        boolean read = by == null
                || (by instanceof ValueTraversal<?, ?> value
                        && value.getBypassTraversal() == null
                        && ValueSteps.readColumn(value.getPropertyKey(), true, chain));
        if (!read) {
            chain.add(ChildPlans.by(by, chain).asMap());
        }
        chain.addNewRows(Reducer.GROUP_COUNT);
    }

    /**
     * Whether a group's value is what its traversal gives for all the group's rows together. TinkerPop runs the steps before
     * the first barrier for each traverser on its own, and keeps a raw reduction if the steps after it reject it.
     */
    private static boolean hasPlainValue(GroupStep<?, ?, ?> step) {
        List<Step<?, ?>> steps = StepTree.steps(step.getValueTraversal());
        int barrier = firstBarrier(steps);
        if (barrier == steps.size() || Traits.any(Traits.of(step), Traits.EFFECT | Traits.RANDOM)) {
            return false;
        }
        for (Step<?, ?> early : steps.subList(0, barrier)) {
            boolean branches = early instanceof TraversalParent parent
                    && !parent.getGlobalChildren().isEmpty();
            if (Traits.any(branches ? Traits.of(early) : Traits.own(early), Traits.STATEFUL)) {
                return false;
            }
        }
        Step<?, ?> first = steps.get(barrier);
        return Translators.isNative(first)
                && (!(first instanceof ReducingBarrierStep<?, ?>)
                        || steps.subList(barrier + 1, steps.size()).stream().allMatch(ScalarMapStep.class::isInstance));
    }

    private static int firstBarrier(List<Step<?, ?>> steps) {
        int index = 0;
        while (index < steps.size()
                && !(steps.get(index) instanceof Barrier<?> && !(steps.get(index) instanceof LocalBarrier<?>))) {
            index++;
        }
        return index;
    }

    private static void group(GroupStep<?, ?, ?> step, Chain chain) {
        Expression key = ChildPlans.by(step.getKeyTraversal(), chain);
        chain.cutFor(key);
        List<Step<?, ?>> steps = StepTree.steps(step.getValueTraversal());
        int last = steps.size() - 1;
        Reducer reducer = firstBarrier(steps) == last ? reducerOf(steps.get(last)) : null;
        Chain value = chain.child(chain.loops, false);
        chain.planner.translate(reducer == null ? steps : steps.subList(0, last), value, Carried.NOTHING);
        chain.addNewRows(
                reducer == null
                        ? Groups.gathering(key, value.pipeline())
                        : Groups.reducing(key, value.pipeline(), reducer));
    }

    private static boolean hasOnlyDirections(OrderGlobalStep<?, ?> step) {
        for (Pair<?, ?> by : step.getComparators()) {
            if (by.getValue1() != Order.asc && by.getValue1() != Order.desc) {
                return false;
            }
        }
        return true;
    }

    private static void order(OrderGlobalStep<?, ?> step, Chain chain) {
        chain.mergeBeforeIfItMoves(step);
        List<Expression> keys = new ArrayList<>(2);
        List<Order> orders = new ArrayList<>(2);
        for (Pair<? extends Traversal.Admin<?, ?>, ? extends Comparator<?>> by : step.getComparators()) {
            keys.add(ChildPlans.by(by.getValue0(), chain));
            orders.add((Order) by.getValue1());
        }
        if (chain.planner.windowed) {
            chain.cutFor(Tests.all(keys));
        }
        long wanted = step.getNextStep() instanceof RangeGlobalStep<?> range && range.getHighRange() >= 0
                ? range.getHighRange()
                : Long.MAX_VALUE;
        chain.add(new Sort(keys, orders, wanted));
        chain.ordered = true;
    }

    private static void dedup(DedupGlobalStep<?> step, Chain chain) {
        Traversal.Admin<?, ?> by = step.getLocalChildren().isEmpty()
                ? null
                : step.getLocalChildren().get(0).asAdmin();
        List<Expression> labelled = new ArrayList<>();
        step.getScopeKeys()
                .forEach(label -> labelled.add(Scopes.require(label).then(ChildPlans.byOnObject(by, chain))));
        Expression key = labelled.isEmpty() ? ChildPlans.by(by, chain) : Records.list(labelled);
        chain.cutFor(key);
        if (key == Expression.CURRENT && !chain.planner.mixesViews) {
            chain.addPlainDedup(new Dedup(key, Dedup.Sameness.EQUAL));
        } else {
            chain.add(new Dedup(
                    key,
                    chain.exact
                            ? Dedup.Sameness.VERSION_AT_EACH_INSTANT
                            : chain.planner.mixesViews ? Dedup.Sameness.VERSION : Dedup.Sameness.EQUAL));
        }
    }

    private static Expression key(TraversalParent step, Chain chain) {
        Expression key = ChildPlans.by(ChildPlans.inTurn(step, 0), chain);
        chain.cutFor(key);
        return key;
    }

    private static @Nullable Object reducerOfSideEffect(Step<?, ?> step, String key) {
        TraversalSideEffects sideEffects =
                TraversalHelper.getRootTraversal(step.getTraversal()).getSideEffects();
        return sideEffects.exists(key) ? sideEffects.getReducer(key) : null;
    }

    /** Whether a {@code cap} gives just what an operator right before it collects. A {@code group} or a {@code tree} has none. */
    private static boolean capsStepBefore(SideEffectCapStep<?, ?> cap) {
        return cap.getTraversal().isRoot()
                && cap.getPreviousStep() instanceof SideEffectCapable<?, ?> collector
                && cap.getSideEffectKeys().equals(List.of(collector.getSideEffectKey()))
                && Translators.isNative(cap.getPreviousStep());
    }

    private static boolean isCapped(Step<?, ?> step) {
        return step.getNextStep() instanceof SideEffectCapStep<?, ?>;
    }
}
