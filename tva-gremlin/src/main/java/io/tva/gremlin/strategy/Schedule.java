package io.tva.gremlin.strategy;

import io.tva.gremlin.plan.Traits;
import io.tva.gremlin.plan.TvaPlanStep;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.ConnectiveStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.finalization.ProfileStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.ByModulatorOptimizationStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.GValueReductionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.StandardVerificationStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.structure.Graph;

/**
 * A source's strategies, sorted into the stages of preparing a traversal. Running them all costs more than a point query does,
 * and a traversal that is planned has no use for TinkerPop's optimisations.
 */
final class Schedule {
    private static final Set<Class<?>> STOCK =
            TraversalStrategies.GlobalCache.getStrategies(Graph.class).toList().stream()
                    .map(Object::getClass)
                    .collect(Collectors.toUnmodifiableSet());

    /** The strategies that have nothing to do unless a traversal has one of some {@link Traits}. */
    private static final Map<Class<?>, Integer> TRIGGERS = Map.of(
            TvaMistakeStrategy.class,
            Traits.NAMES_HIDDEN_KEY,
            TvaTimePredicateStrategy.class,
            Traits.NAMES_HIDDEN_KEY | Traits.CALL | Traits.TRAVELS,
            TvaVisibilityStrategy.class,
            Traits.TRAVELS,
            TvaSeriesStrategy.class,
            Traits.CALL,
            ConnectiveStrategy.class,
            Traits.CONNECTIVE,
            ByModulatorOptimizationStrategy.class,
            Traits.SHORT_BY,
            GValueReductionStrategy.class,
            Traits.PLACEHOLDER,
            StandardVerificationStrategy.class,
            Traits.DOUBTFUL_LOOP | Traits.PROFILE,
            ProfileStrategy.class,
            Traits.PROFILE,
            TvaCommitOptionsStrategy.class,
            Traits.WRITES | Traits.LAMBDA);

    /** In TinkerPop's order. */
    final List<TraversalStrategy<?>> all;

    private final List<Stage> decorations = new ArrayList<>();
    /** What runs in place of the planner. */
    private final List<TraversalStrategy<?>> unplanned = new ArrayList<>();
    /** What has to see the steps before they are planned away: verifications, whatever a user has added, and
     * the two optimisations that decide what a step means. */
    private final List<Stage> beforePlan = new ArrayList<>();

    private final List<Stage> afterPlan = new ArrayList<>();
    private final boolean fuses;

    Schedule(List<TraversalStrategy<?>> all) {
        this.all = all;
        this.fuses = all.contains(TvaFusionStrategy.instance());
        for (TraversalStrategy<?> strategy : all) {
            boolean added = isAdded(strategy);
            if (strategy instanceof TvaFusionStrategy) {
                continue;
            } else if (strategy instanceof TraversalStrategy.DecorationStrategy
                    && !(strategy instanceof TvaFenceStrategy)) {
                decorations.add(
                        strategy instanceof TvaSeriesStrategy ? 0 : decorations.size(),
                        Stage.of(LifecycleSparing.around(strategy)));
                continue;
            } else if (strategy instanceof TraversalStrategy.FinalizationStrategy
                    || strategy instanceof TvaViewStrategy) {
                afterPlan.add(Stage.of(strategy));
            } else if (added
                    || strategy instanceof TraversalStrategy.VerificationStrategy
                    || TRIGGERS.containsKey(strategy.getClass())) {
                beforePlan.add(Stage.of(strategy));
            }
            unplanned.add(strategy);
        }
    }

    /** Applies the strategies to a root traversal. */
    void apply(Traversal.Admin<?, ?> root) {
        int traits = decorateAndPlan(root);
        if (!(root.getStartStep() instanceof TvaPlanStep<?, ?> planned)) {
            unplanned.forEach(strategy -> TraversalHelper.applyTraversalRecursively(strategy::apply, root));
            return;
        }
        boolean hasStockSteps = !planned.getLocalChildren().isEmpty();
        for (int i = 0; i < afterPlan.size(); i++) {
            Stage stage = afterPlan.get(i);
            if (stage.forStockSteps ? hasStockSteps : stage.isTriggered(traits)) {
                stage.apply(root);
            }
        }
        if (Traits.any(traits, Traits.PROFILE)) {
            planned.profileOnlyOperators();
        }
    }

    /** Applies the decorations, and then plans the traversal if it should be. Returns the traits that its steps had. */
    int decorateAndPlan(Traversal.Admin<?, ?> root) {
        TvaMistakeStrategy.checkOptions(root.getBytecode());
        int traits = apply(decorations, root, Traits.of(root));
        if (TvaFusionStrategy.shouldPlan(root, traits, fuses)) {
            traits = apply(beforePlan, root, traits);
            TvaFusionStrategy.plan(root, traits);
        }
        return traits;
    }

    /** Returns the traits that the traversal has afterwards. */
    private static int apply(List<Stage> stages, Traversal.Admin<?, ?> root, int before) {
        int traits = before;
        for (int i = 0; i < stages.size(); i++) {
            Stage stage = stages.get(i);
            if (stage.isTriggered(traits)) {
                stage.apply(root);
                traits = stage.onlyVerifies ? traits : Traits.of(root);
            }
        }
        return traits;
    }

    /**
     * A strategy, with what each query would otherwise have to find out about it.
     *
     * @param trigger the traits of which a traversal must have one, or 0 if the strategy always runs
     */
    private record Stage(TraversalStrategy<?> strategy, int trigger, boolean onlyVerifies, boolean forStockSteps) {
        static Stage of(TraversalStrategy<?> strategy) {
            return new Stage(
                    strategy,
                    TRIGGERS.getOrDefault(strategy.getClass(), 0),
                    strategy instanceof TraversalStrategy.VerificationStrategy,
                    strategy instanceof TvaViewStrategy || strategy instanceof TvaGuardStrategy);
        }

        boolean isTriggered(int traits) {
            return trigger == 0 || Traits.any(traits, trigger);
        }

        void apply(Traversal.Admin<?, ?> root) {
            TraversalHelper.applyTraversalRecursively(strategy::apply, root);
        }
    }

    private static boolean isAdded(TraversalStrategy<?> strategy) {
        return !STOCK.contains(strategy.getClass()) && strategy.getClass().getPackage() != Schedule.class.getPackage();
    }
}
