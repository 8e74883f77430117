package io.tva.gremlin.plan;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.ElementKind;
import io.tva.gremlin.access.ElementFilter;
import io.tva.gremlin.access.Hop;
import io.tva.gremlin.access.Scan;
import io.tva.gremlin.exec.Expression;
import io.tva.gremlin.exec.HopOperation;
import io.tva.gremlin.exec.Moves;
import io.tva.gremlin.exec.Operation;
import io.tva.gremlin.exec.ScanOperation;
import io.tva.gremlin.exec.Tests;
import io.tva.gremlin.service.TimeTravel;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.UnionStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CallStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeOtherVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.structure.T;
import org.jspecify.annotations.Nullable;

/** Plans the steps that find elements: scans, hops, and moves through time. */
final class GraphSteps {
    private GraphSteps() {}

    static void register() {
        Translators.<GraphStep<?, ?>>add(GraphStep.class, GraphSteps::scan);
        Translators.<VertexStep<?>>add(VertexStep.class, GraphSteps::hop);
        Translators.<EdgeVertexStep>add(
                EdgeVertexStep.class, (step, chain) -> end(step, Moves.ends(step.getDirection()), chain));
        Translators.<EdgeOtherVertexStep>add(
                EdgeOtherVertexStep.class, (step, chain) -> end(step, Moves.OTHER_END, chain));
        Translators.<CallStep<?, ?>>addIf(
                CallStep.class,
                step -> TimeTravel.calledBy(step) != null
                        && step.getLocalChildren().isEmpty(),
                GraphSteps::travel);
    }

    /** Whether a step makes the first rows of a traversal. */
    static boolean isStart(Step<?, ?> step) {
        return step instanceof GraphStep<?, ?> scan
                ? scan.isStartStep()
                : step instanceof UnionStep<?, ?> union && union.isStart();
    }

    /** Whether a step goes to the far end of the edges that the step before it has just reached, and nothing else sees those. */
    static boolean endsAPlainHop(Step<?, ?> step) {
        return step.getPreviousStep() instanceof VertexStep<?> hop
                && hop.getClass() == VertexStep.class
                && hop.returnsEdge()
                && hop.getLabels().isEmpty()
                && PushDown.reachesFarEnd(hop, step);
    }

    /** Adds some {@code has} filters, in the scan or the hop before them if that can take them. */
    static void has(List<HasContainer> containers, Chain chain) {
        int anchor = chain.anchorFor(containers);
        Operation target = anchor < 0 ? null : chain.operations.get(anchor);
        if (target instanceof ScanOperation scan) {
            Scan before = scan.scan();
            chain.operations.set(
                    anchor,
                    scan.with(new Scan(
                            before.kind(), before.ids(), before.filter().and(containers))));
        } else if (target instanceof HopOperation hop) {
            chain.operations.set(
                    anchor,
                    hop.with(PushDown.filtered(hop.hop(), hop.hop().filter().and(containers))));
        } else {
            chain.add(Tests.has(ElementFilter.of(containers)).asFilter());
        }
    }

    /** Tells the hop just before a filter which neighbour the filter is looking for. */
    static void aimLastHop(Expression neighbour, Chain chain) {
        if (chain.last() instanceof HopOperation hop) {
            chain.replaceLast(hop.towards(neighbour));
        }
    }

    private static void scan(GraphStep<?, ?> step, Chain chain) {
        Scan scan = Scan.of(
                step.returnsVertex() ? ElementKind.VERTEX : ElementKind.EDGE, step.getIds(), ElementFilter.NONE);
        boolean findsFew = scan.ids().size() == 1
                || (scan.ids().isEmpty() && step.getNextStep() instanceof HasStep<?> has && namesFew(has));
        chain.addAnchor(new ScanOperation(scan, step.isStartStep(), chain.planner.view), findsFew ? 0 : 1);
    }

    /** A guess, which decides only whether the first hop's results are merged. */
    private static boolean namesFew(HasStep<?> has) {
        for (HasContainer container : has.getHasContainers()) {
            if (container.getBiPredicate() == Compare.eq
                    && !T.label.getAccessor().equals(container.getKey())) {
                return true;
            }
        }
        return false;
    }

    private static void hop(VertexStep<?> step, Chain chain) {
        chain.mergeBefore(step);
        chain.addAnchor(new HopOperation(PushDown.hop(step, ElementFilter.NONE)), step.returnsVertex() ? 1 : 0);
    }

    private static void end(Step<?, ?> step, Operation general, Chain chain) {
        if (endsAPlainHop(step) && !chain.after.path()) {
            int index = chain.anchorFor(List.of());
            Hop edges = ((HopOperation) chain.operations.get(index)).hop();
            chain.operations.set(
                    index,
                    new HopOperation(new Hop(
                            edges.direction(),
                            edges.labels(),
                            ElementKind.VERTEX,
                            ElementFilter.NONE,
                            edges.neighbourIds())));
        } else {
            chain.add(general);
        }
        chain.countHop();
    }

    private static void travel(CallStep<?, ?> step, Chain chain) {
        // Asking for the service refuses it as a start step.
        step.service();
        TimeTravel service = requireNonNull(TimeTravel.calledBy(step));
        Map<?, ?> parameters = step.getMergedParams();
        Function<@Nullable Object, Iterator<?>> travel =
                service.mapper(chain.planner.root, service.arguments(parameters));
        chain.add(Moves.flatMap(() -> service.getName() + (parameters.isEmpty() ? "" : parameters), travel));
        chain.ordered = true;
    }
}
