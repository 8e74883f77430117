package io.tva.gremlin.strategy;

import io.tva.engine.read.ElementKind;
import io.tva.gremlin.fusion.Chain;
import io.tva.gremlin.fusion.Operation;
import io.tva.gremlin.fusion.TvaFusedStep;
import io.tva.gremlin.view.ElementFilter;
import io.tva.gremlin.view.Scan;
import io.tva.gremlin.view.View;
import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DedupGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.RangeGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.EdgeVertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.IdStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.VertexStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.PropertyType;
import org.jspecify.annotations.Nullable;

/** Reads the longest chain that can be fused off the start of a traversal, without changing the traversal. */
final class ChainReader {
    private static final int LAZY_BARRIER_SIZE = 2500;

    private final List<Step<?, ?>> steps;
    private final List<Operation> operations = new ArrayList<>();
    private final Scan scan;
    private ElementKind kind;
    private int next = 1;
    /** Whether a lazy barrier has been passed that no hop has yet made use of. */
    private boolean mergeDue;

    private TvaFusedStep.Output output = TvaFusedStep.Output.ELEMENTS;
    private List<String> keys = List.of();

    ChainReader(List<Step<?, ?>> steps, GraphStep<?, ?> start) {
        this.steps = steps;
        this.kind = start.returnsVertex() ? ElementKind.VERTEX : ElementKind.EDGE;
        this.scan = Scan.of(kind, start.getIds(), readFilters());
        while (readOperation()) {
            addFilter(readFilters());
        }
        readOutput();
        while (steps.get(next - 1) instanceof NoOpBarrierStep<?> && output == TvaFusedStep.Output.ELEMENTS) {
            // The steps that follow have more use for it.
            next--;
        }
    }

    /** How many steps the chain stands for. */
    int length() {
        return next;
    }

    /** Whether the chain is more than a scan with its filters, which the plain step does as well. */
    boolean isWorthFusing() {
        return !operations.isEmpty() || output != TvaFusedStep.Output.ELEMENTS;
    }

    TvaFusedStep<?> toStep(Traversal.Admin<?, ?> traversal, View view) {
        return new TvaFusedStep<>(traversal, new Chain(view, scan, operations, kind), output, keys);
    }

    /** The next step; none after a label, since what has one must become a traverser. */
    private @Nullable Step<?, ?> peek() {
        return next < steps.size() && steps.get(next - 1).getLabels().isEmpty() ? steps.get(next) : null;
    }

    private ElementFilter readFilters() {
        List<HasContainer> containers = new ArrayList<>(0);
        for (Step<?, ?> step = peek(); step != null; next++, step = peek()) {
            if (PushDown.isPlainHas(step)) {
                containers.addAll(((HasStep<?>) step).getHasContainers());
            } else if (step instanceof NoOpBarrierStep<?> barrier && barrier.getMaxBarrierSize() == LAZY_BARRIER_SIZE) {
                mergeDue = true;
            } else {
                break;
            }
        }
        return ElementFilter.of(containers);
    }

    private void addFilter(ElementFilter filter) {
        if (!filter.isEmpty()) {
            operations.add(Operation.filter(kind, filter));
        }
    }

    private boolean readOperation() {
        Step<?, ?> step = peek();
        if (step instanceof VertexStep<?> hop && kind == ElementKind.VERTEX) {
            readHop(hop);
            return true;
        }
        if (step instanceof EdgeVertexStep ends && kind == ElementKind.EDGE) {
            operations.add(Operation.ends(ends.getDirection()));
            kind = ElementKind.VERTEX;
        } else if (step instanceof DedupGlobalStep<?> dedup
                && dedup.getLocalChildren().isEmpty()
                && dedup.getScopeKeys().isEmpty()) {
            operations.add(Operation.dedup());
            mergeDue = false;
        } else if (step instanceof RangeGlobalStep<?> range && range.getLowRange() >= 0) {
            operations.add(Operation.range(range.getLowRange(), range.getHighRange()));
        } else {
            return false;
        }
        next++;
        return true;
    }

    private void readHop(VertexStep<?> step) {
        if (mergeDue) {
            operations.add(Operation.merge());
            mergeDue = false;
        }
        next++;
        kind = step.returnsVertex() ? ElementKind.VERTEX : ElementKind.EDGE;
        ElementFilter filter = readFilters();
        operations.add(Operation.hop(PushDown.hop(step, filter)));
        addFilter(filter);
    }

    private void readOutput() {
        Step<?, ?> step = peek();
        if (step instanceof CountGlobalStep<?>) {
            output = TvaFusedStep.Output.COUNT;
        } else if (step instanceof IdStep<?>) {
            output = TvaFusedStep.Output.IDS;
        } else if (step instanceof PropertiesStep<?> values
                && values.getReturnType() == PropertyType.VALUE
                && areStoredKeys(values.getPropertyKeys())) {
            output = TvaFusedStep.Output.VALUES;
            keys = List.of(values.getPropertyKeys());
        } else {
            return;
        }
        next++;
    }

    private static boolean areStoredKeys(@Nullable String[] keys) {
        for (String key : keys) {
            if (key == null || Graph.Hidden.isHidden(key)) {
                return false;
            }
        }
        return keys.length > 0;
    }
}
