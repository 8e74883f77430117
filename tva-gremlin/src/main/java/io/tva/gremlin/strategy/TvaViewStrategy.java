package io.tva.gremlin.strategy;

import io.tva.gremlin.computer.ComputerSteps;
import io.tva.gremlin.element.ViewGraph;
import io.tva.gremlin.plan.PushDown;
import io.tva.gremlin.plan.TvaPlanStep;
import io.tva.gremlin.service.Services;
import io.tva.gremlin.step.FenceStep;
import io.tva.gremlin.step.Steps;
import io.tva.gremlin.step.TvaGraphStep;
import io.tva.gremlin.step.TvaVertexStep;
import io.tva.gremlin.view.PresentView;
import io.tva.gremlin.view.SourceOptions;
import io.tva.gremlin.view.TemporalGraph;
import io.tva.gremlin.view.View;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.step.GValueHolder;
import org.apache.tinkerpop.gremlin.process.traversal.step.ReadWriting;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;

/**
 * Binds the steps that run as TinkerPop's own to the source's view: scans and hops become steps that read the engine, with
 * the filters that follow them pushed down, and writes are refused unless the view is the present. A traversal that
 * runs on a GraphComputer gets the view as its graph.
 */
public final class TvaViewStrategy extends AbstractTraversalStrategy<TraversalStrategy.ProviderOptimizationStrategy>
        implements TraversalStrategy.ProviderOptimizationStrategy {
    private static final TvaViewStrategy INSTANCE = new TvaViewStrategy();

    private TvaViewStrategy() {}

    public static TvaViewStrategy instance() {
        return INSTANCE;
    }

    @Override
    public void apply(Traversal.Admin<?, ?> root) {
        if (!root.isRoot() || !(root.getGraph().orElse(null) instanceof TemporalGraph)) {
            if (ComputerSteps.isThatOfAProgram(root)) {
                // A fence would make the master hand its traversers back to the workers, which loses their order.
                Steps.deep(root).stream().filter(FenceStep.class::isInstance).forEach(Steps::absorb);
            }
            return;
        } else if (ComputerSteps.arePrograms(root)) {
            ComputerSteps.bind(root, TvaTimePredicateStrategy::convert);
            return;
        }
        TvaFusionStrategy.planIfWanted(root, false);
        View view = viewOf(root);
        if (SourceOptions.of(root).containsKey(SourceOptions.EFFECTIVE) && lacksCommitOptions(root)) {
            throw new IllegalArgumentException(
                    "effective needs TvaCommitOptionsStrategy, which has been removed from this source");
        }
        for (Step<?, ?> step : Steps.deep(root)) {
            if (!(view instanceof PresentView) && Services.writes(step)) {
                throw view.readOnly();
            }
            bind(step instanceof GValueHolder<?, ?> holder ? concrete(holder) : step, view);
        }
        if (!(view instanceof PresentView) && root.getStartStep() instanceof ReadWriting) {
            root.setGraph(new ViewGraph(view));
        }
    }

    /** The view of a root traversal, which a plan has resolved already. */
    static View viewOf(Traversal.Admin<?, ?> root) {
        return root.getStartStep() instanceof TvaPlanStep<?, ?> planned ? planned.view() : SourceOptions.view(root);
    }

    /** Asks the source, because {@code explain()} gives a traversal its strategies one by one. */
    private static boolean lacksCommitOptions(Traversal.Admin<?, ?> root) {
        return root.getTraversalSource()
                .map(TraversalSource::getStrategies)
                .orElse(root.getStrategies())
                .getStrategy(TvaCommitOptionsStrategy.class)
                .isEmpty();
    }

    /** Placeholders are left only if GValueReductionStrategy was removed, and a scan must not escape its view by that. */
    private static Step<?, ?> concrete(GValueHolder<?, ?> holder) {
        Step<?, ?> step = holder.asConcreteStep();
        if (step instanceof GraphStep<?, ?>) {
            Steps.replace(holder, step);
        }
        return step instanceof GraphStep<?, ?> ? step : holder;
    }

    private static void bind(Step<?, ?> step, View view) {
        if (step instanceof GraphStep<?, ?> scan) {
            Steps.replace(step, new TvaGraphStep<>(scan, view, PushDown.filtersAfter(step)));
        } else if (step instanceof VertexStep<?> hop) {
            Steps.replace(step, new TvaVertexStep<>(hop, PushDown.hop(hop, PushDown.filtersAfter(hop))));
        } else if (step instanceof FenceStep<?>) {
            Steps.absorb(step);
        }
    }
}
