package io.tva.gremlin.strategy;

import io.tva.gremlin.view.LifecycleKey;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.LoopTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.ByModulating;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.LocalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.OptionalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.RepeatStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.UnionStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DedupGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.FilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.NotStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStepPlaceholder;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.TraversalFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CoalesceStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ConstantStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ElementMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.FoldStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GroupCountStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.IdStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.LabelStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MaxGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MeanGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MinGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.ProjectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertyMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SumGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TraversalFlatMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.TraversalMapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.UnfoldStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStepPlaceholder;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ComputerAwareStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.AdjacentToIncidentStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.ByModulatorOptimizationStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.EarlyLimitStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.FilterRankingStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.GValueReductionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.IncidentToAdjacentStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.InlineFilterStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.LazyBarrierStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.RepeatUnrollStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.StandardVerificationStrategy;
import org.apache.tinkerpop.gremlin.structure.T;

/**
 * Which of the default strategies have anything to do in a traversal. Running them all costs more than a point query
 * does, and most look for a step that is not there.
 *
 * <p>Only a traversal that is made wholly of the steps known here skips any strategy.
 */
final class StepTraits {
    static final int EVERYTHING = -1;

    private static final int SCAN = 1;
    private static final int HOP = 1 << 1;
    private static final int SEVERAL_HOPS = 1 << 2;
    private static final int EDGE_END = 1 << 3;
    private static final int RANGE = 1 << 4;
    private static final int PLACEHOLDER = 1 << 5;
    private static final int HIDDEN_KEY = 1 << 6;
    private static final int BY_TRAVERSAL = 1 << 7;
    private static final int FILTER_AFTER_ORDER = 1 << 8;
    private static final int ORDER = 1 << 9;
    private static final int PLAIN = 1 << 10;
    private static final int BRANCH = 1 << 11;
    private static final int LOOP = 1 << 12;
    private static final int CHILD_FILTER = 1 << 13;
    private static final int UNROLLABLE = 1 << 14;
    /** Never set for a traversal of known steps. */
    private static final int UNKNOWN = 1 << 30;

    private static final Map<Class<?>, Integer> OF_STEP = new HashMap<>();
    private static final Map<Class<?>, Integer> TRIGGERS = new HashMap<>();

    static {
        OF_STEP.put(GraphStep.class, SCAN);
        OF_STEP.put(VertexStep.class, HOP);
        OF_STEP.put(VertexStepPlaceholder.class, HOP | PLACEHOLDER);
        OF_STEP.put(EdgeVertexStep.class, EDGE_END);
        OF_STEP.put(RangeGlobalStep.class, RANGE);
        OF_STEP.put(RangeGlobalStepPlaceholder.class, RANGE | PLACEHOLDER);
        OF_STEP.put(CoalesceStep.class, BRANCH);
        OF_STEP.put(OptionalStep.class, BRANCH);
        OF_STEP.put(RepeatStep.class, LOOP);
        OF_STEP.put(TraversalFilterStep.class, CHILD_FILTER);
        OF_STEP.put(NotStep.class, CHILD_FILTER);
        OF_STEP.put(OrderGlobalStep.class, ORDER);
        Stream.<Class<?>>of(
                        HasStep.class,
                        PropertiesStep.class,
                        PropertyMapStep.class,
                        ElementMapStep.class,
                        IdStep.class,
                        LabelStep.class,
                        CountGlobalStep.class,
                        DedupGlobalStep.class,
                        FoldStep.class,
                        SumGlobalStep.class,
                        MinGlobalStep.class,
                        MaxGlobalStep.class,
                        MeanGlobalStep.class,
                        ProjectStep.class,
                        ConstantStep.class,
                        GroupCountStep.class,
                        UnionStep.class,
                        ComputerAwareStep.EndStep.class,
                        RepeatStep.RepeatEndStep.class,
                        TraversalMapStep.class,
                        TraversalFlatMapStep.class,
                        LocalStep.class,
                        UnfoldStep.class)
                .forEach(type -> OF_STEP.put(type, PLAIN));

        TRIGGERS.put(TvaViewStrategy.class, EVERYTHING);
        TRIGGERS.put(TvaFusionStrategy.class, EVERYTHING);
        TRIGGERS.put(TvaWindowStrategy.class, BRANCH | LOOP | CHILD_FILTER);
        TRIGGERS.put(TvaTimePredicateStrategy.class, HIDDEN_KEY);
        // Several rewrites add placeholders of their own.
        TRIGGERS.put(GValueReductionStrategy.class, PLACEHOLDER | EDGE_END | RANGE | CHILD_FILTER);
        TRIGGERS.put(StandardVerificationStrategy.class, LOOP);
        TRIGGERS.put(TvaFenceStrategy.class, UNROLLABLE | FILTER_AFTER_ORDER);
        TRIGGERS.put(TvaGuardStrategy.class, EVERYTHING);
        TRIGGERS.put(RepeatUnrollStrategy.class, UNROLLABLE);
        TRIGGERS.put(InlineFilterStrategy.class, CHILD_FILTER);
        TRIGGERS.put(AdjacentToIncidentStrategy.class, CHILD_FILTER);
        TRIGGERS.put(IncidentToAdjacentStrategy.class, EDGE_END);
        TRIGGERS.put(EarlyLimitStrategy.class, RANGE);
        TRIGGERS.put(LazyBarrierStrategy.class, SEVERAL_HOPS | UNROLLABLE);
        TRIGGERS.put(ByModulatorOptimizationStrategy.class, BY_TRAVERSAL);
        TRIGGERS.put(FilterRankingStrategy.class, FILTER_AFTER_ORDER | CHILD_FILTER);
    }

    private StepTraits() {}

    /** The traits that make a strategy worth running. */
    static int triggers(TraversalStrategy<?> strategy) {
        return TRIGGERS.getOrDefault(strategy.getClass(), 0) | UNKNOWN;
    }

    /** A shortcut past {@code getRequirements()}, which allocates. */
    static boolean needsNoPath(Step<?, ?> step) {
        return OF_STEP.containsKey(step.getClass());
    }

    static int of(Traversal.Admin<?, ?> root) {
        return root.getStartStep() instanceof GraphStep<?, ?> ? of(root, true) : EVERYTHING;
    }

    private static int of(Traversal.Admin<?, ?> traversal, boolean isRoot) {
        List<?> steps = traversal.getSteps();
        int traits = 0;
        int ofChildren = 0;
        for (int i = 0; i < steps.size() && ofChildren != EVERYTHING; i++) {
            Step<?, ?> step = (Step<?, ?>) steps.get(i);
            int own = OF_STEP.getOrDefault(step.getClass(), EVERYTHING);
            if (own == EVERYTHING
                    || !step.getLabels().isEmpty()
                    || Steps.noticesMerges(step)
                    || (own == SCAN && (i > 0 || !isRoot))) {
                return EVERYTHING;
            }
            traits |= own | inContext(traits, own, step);
            if (step instanceof TraversalParent parent) {
                for (Traversal.Admin<?, ?> child : parent.getLocalChildren()) {
                    boolean replaceable =
                            step instanceof ByModulating && child.getSteps().size() == 1;
                    ofChildren |= of(child, false) | (replaceable ? BY_TRAVERSAL : 0);
                }
                for (Traversal.Admin<?, ?> child : parent.getGlobalChildren()) {
                    ofChildren |= of(child, false);
                }
            }
        }
        return traits | ofChildren;
    }

    private static int inContext(int before, int own, Step<?, ?> step) {
        int traits = (before & own & HOP) != 0 ? SEVERAL_HOPS : 0;
        traits |= (before & ORDER) != 0 && step instanceof FilterStep<?> && (own & RANGE) == 0 ? FILTER_AFTER_ORDER : 0;
        if (step instanceof GraphStep<?, ?> scan && scan.getIds().length != 1) {
            // From many vertices even one hop reaches some neighbours repeatedly, so a barrier pays.
            traits |= HOP;
        } else if (step instanceof RepeatStep<?> repeat && repeat.getUntilTraversal() instanceof LoopTraversal<?>) {
            traits |= UNROLLABLE;
        } else if (step instanceof HasStep<?> has) {
            for (HasContainer container : has.getHasContainers()) {
                traits |= LifecycleKey.isTime(container.getKey())
                                || T.value.getAccessor().equals(container.getKey())
                        ? HIDDEN_KEY
                        : 0;
            }
        }
        return traits;
    }
}
