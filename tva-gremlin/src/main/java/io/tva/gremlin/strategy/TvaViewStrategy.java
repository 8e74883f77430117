package io.tva.gremlin.strategy;

import io.tva.gremlin.element.ViewGraph;
import io.tva.gremlin.fusion.TvaFusedStep;
import io.tva.gremlin.service.Services;
import io.tva.gremlin.service.TimeTravel;
import io.tva.gremlin.step.CompareBy;
import io.tva.gremlin.step.FenceStep;
import io.tva.gremlin.step.TvaGraphStep;
import io.tva.gremlin.step.TvaOtherVertexStep;
import io.tva.gremlin.step.TvaTimeTravelStep;
import io.tva.gremlin.step.TvaVertexStep;
import io.tva.gremlin.view.PresentView;
import io.tva.gremlin.view.SourceOptions;
import io.tva.gremlin.view.TemporalGraph;
import io.tva.gremlin.view.View;
import io.tva.gremlin.view.Window;
import java.util.Collection;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.step.GValueHolder;
import org.apache.tinkerpop.gremlin.process.traversal.step.ReadWriting;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DedupGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.IsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.PathFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WherePredicateStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CallStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeOtherVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.structure.Element;

/**
 * Resolves the source's view once, and binds the whole traversal to it: scans and hops become steps that read the
 * engine, with the filters that follow them pushed down, and writes are refused unless the view is the present.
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
            return;
        }
        View view = root.getStartStep() instanceof TvaFusedStep<?> fused ? fused.view() : SourceOptions.view(root);
        List<Step<?, ?>> steps = Steps.deep(root);
        boolean windows = view instanceof Window;
        boolean mixesTimes = windows;
        for (Step<?, ?> step : steps) {
            TimeTravel travel = TimeTravel.calledBy(step);
            mixesTimes |= travel != null;
            windows |= travel != null && travel.makesWindows();
        }
        for (Step<?, ?> step : steps) {
            if (!(view instanceof PresentView) && Services.writes(step)) {
                throw view.readOnly();
            }
            bind(step instanceof GValueHolder<?, ?> holder ? concrete(holder) : step, view, windows);
            if (mixesTimes) {
                compareAcrossTimes(step);
            }
        }
        if (!(view instanceof PresentView) && root.getStartStep() instanceof ReadWriting) {
            root.setGraph(new ViewGraph(view));
        }
    }

    /** Placeholders are left only if GValueReductionStrategy was removed, and a scan must not escape its view by that. */
    private static Step<?, ?> concrete(GValueHolder<?, ?> holder) {
        Step<?, ?> step = holder.asConcreteStep();
        if (step instanceof GraphStep<?, ?>) {
            Steps.replace(holder, step);
        }
        return step instanceof GraphStep<?, ?> ? step : holder;
    }

    private static void bind(Step<?, ?> step, View view, boolean windows) {
        TimeTravel travel = TimeTravel.calledBy(step);
        if (step instanceof GraphStep<?, ?> scan) {
            Steps.replace(step, new TvaGraphStep<>(scan, view, PushDown.filtersAfter(step)));
        } else if (step instanceof VertexStep<?> hop) {
            Steps.replace(step, new TvaVertexStep<>(hop, PushDown.hop(hop, PushDown.filtersAfter(hop))));
        } else if (step instanceof EdgeOtherVertexStep && windows) {
            Steps.replace(step, new TvaOtherVertexStep(step.getTraversal()));
        } else if (step instanceof FenceStep<?>) {
            Steps.absorb(step);
        } else if (travel != null
                && step instanceof CallStep<?, ?> call
                && call.getLocalChildren().isEmpty()) {
            // Asking for the service refuses it as a start step.
            call.service();
            Steps.replace(step, new TvaTimeTravelStep<>(step.getTraversal(), travel, call.getMergedParams()));
        }
    }

    private static void compareAcrossTimes(Step<?, ?> step) {
        if (step instanceof DedupGlobalStep<?> dedup && dedup.getLocalChildren().isEmpty()) {
            dedup.modulateBy(CompareBy.version());
        } else if (step instanceof PathFilterStep<?> pathFilter
                && pathFilter.getLocalChildren().isEmpty()) {
            pathFilter.modulateBy(CompareBy.id());
        } else if (step instanceof WherePredicateStep<?> where
                && where.getLocalChildren().isEmpty()) {
            where.modulateBy(CompareBy.id());
        } else if (step instanceof IsStep<?> is && mayCompareElements(is.getPredicate())) {
            Steps.replace(step, new IsStep<>(step.getTraversal(), Predicates.ignoringViews(is.getPredicate())));
        }
    }

    private static boolean mayCompareElements(P<?> predicate) {
        Object operand = predicate.getValue();
        return operand == null || operand instanceof Element || operand instanceof Collection<?>;
    }
}
