package io.tva.gremlin.strategy;

import io.tva.gremlin.computer.ComputerSteps;
import io.tva.gremlin.plan.Traits;
import io.tva.gremlin.series.TvaSeriesStep;
import io.tva.gremlin.service.OverTime;
import io.tva.gremlin.step.Copies;
import io.tva.gremlin.step.Steps;
import io.tva.gremlin.view.SourceOptions;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.computer.traversal.strategy.decoration.VertexProgramStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CallStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.ConnectiveStrategy;

/**
 * Puts a {@link TvaSeriesStep} in place of {@code overTime} and all the steps before it. It comes before the other strategies,
 * which see those steps later, as a traversal of their own in each view.
 */
public final class TvaSeriesStrategy extends AbstractTraversalStrategy<TraversalStrategy.DecorationStrategy>
        implements TraversalStrategy.DecorationStrategy {
    private static final TvaSeriesStrategy INSTANCE = new TvaSeriesStrategy();

    private TvaSeriesStrategy() {}

    public static TvaSeriesStrategy instance() {
        return INSTANCE;
    }

    /** A {@link Schedule} runs it first. This order is for {@code explain()}, which sorts the strategies itself. */
    @Override
    public Set<Class<? extends DecorationStrategy>> applyPost() {
        return Set.of(
                ConnectiveStrategy.class,
                TvaVisibilityStrategy.class,
                TvaMistakeStrategy.class,
                TvaTimePredicateStrategy.class,
                TvaFenceStrategy.class);
    }

    @Override
    public void apply(Traversal.Admin<?, ?> root) {
        List<Step<?, ?>> calls = root.isRoot()
                ? Steps.deep(root).stream().filter(OverTime::isCalledBy).toList()
                : List.of();
        if (calls.isEmpty()) {
            return;
        }
        if (root.getStrategies().getStrategy(VertexProgramStrategy.class).isPresent()) {
            ComputerSteps.refuseServices(root);
        }
        CallStepContract<?, ?> call = (CallStepContract<?, ?>) calls.get(0);
        check(root, call, calls.size());
        int index = Steps.indexOf(call);
        Traversal.Admin<?, ?> question = Copies.of(root);
        for (int i = question.getSteps().size() - 1; i >= index; i--) {
            question.removeStep(i);
        }
        if (Traits.any(Traits.of(question), Traits.WRITES | Traits.FOREIGN)) {
            throw new IllegalArgumentException(
                    "overTime asks about the past, which is read-only, so the steps before it must not write. Put the writes after it");
        }
        Steps.replace(call, new TvaSeriesStep(root, question, call.getMergedParams()));
        for (int i = index - 1; i >= 0; i--) {
            root.removeStep(i);
        }
    }

    private static void check(Traversal.Admin<?, ?> root, CallStepContract<?, ?> call, int calls) {
        if (calls > 1) {
            throw new IllegalArgumentException(
                    "A traversal can have one overTime, since that applies to all the steps before it");
        } else if (!call.getTraversal().isRoot()) {
            throw new IllegalArgumentException(
                    "overTime applies to all the steps before it, so it cannot be in a child traversal."
                            + " Put it at the top level, after a step such as project() or group() that holds the child");
        } else if (call.getPreviousStep() instanceof EmptyStep<?, ?>) {
            throw new IllegalArgumentException(
                    "overTime applies to the steps before it, so it cannot start a traversal. Put it after them, as in g.V().count().overTime(from, to)");
        } else if (!call.getLocalChildren().isEmpty()) {
            throw new IllegalArgumentException("overTime takes its parameters as values, not from child traversals");
        }
        for (String view : SourceOptions.VIEWS) {
            if (SourceOptions.of(root).containsKey(view)) {
                throw new IllegalArgumentException(
                        "overTime chooses the times itself, so it cannot run on a source with " + view
                                + ". Call it on g with no view, and give the range to overTime");
            }
        }
    }
}
