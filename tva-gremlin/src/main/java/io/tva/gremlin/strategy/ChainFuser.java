package io.tva.gremlin.strategy;

import io.tva.gremlin.access.Scan;
import io.tva.gremlin.fusion.Chain;
import io.tva.gremlin.fusion.Shape;
import io.tva.gremlin.fusion.TvaFusedStep;
import io.tva.gremlin.view.SourceOptions;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DiscardStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.GraphStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.NoOpBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.ProfileSideEffectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.SideEffectCapStep;
import org.jspecify.annotations.Nullable;

/** Replaces the longest chain that can be fused at the start of a traversal by one step. */
final class ChainFuser {
    private final Traversal.Admin<?, ?> root;
    private final StepReader reader;
    private final Scan scan;

    private ChainFuser(Traversal.Admin<?, ?> root, GraphStep<?, ?> start, boolean unoptimized, boolean takesLabels) {
        this.root = root;
        this.reader = new StepReader(
                new Reading(root, unoptimized, takesLabels),
                root,
                start.returnsVertex() ? Shape.VERTEX : Shape.EDGE,
                false);
        this.scan = reader.readScan(start);
        reader.read();
    }

    /**
     * Fuses a traversal that no strategy has seen, if all of it can be. That is only tried from given ids, where running
     * the strategies would cost more than the query, and they have no index to find.
     */
    static boolean fuseWhole(Traversal.Admin<?, ?> root) {
        GraphStep<?, ?> start = startOf(root);
        if (start == null || start.getIds().length == 0) {
            return false;
        }
        ChainFuser fuser = new ChainFuser(root, start, true, true);
        return fuser.reader.isComplete() && fuser.replace();
    }

    /** Fuses what it can of a traversal that the stock strategies have optimized. */
    static void fuseStart(Traversal.Admin<?, ?> root) {
        GraphStep<?, ?> start = startOf(root);
        if (start != null) {
            ChainFuser fuser = new ChainFuser(root, start, false, true);
            boolean losesLabels = fuser.reader.reading.marks() > 0 && !fuser.leavesOnlyReporting();
            (losesLabels ? new ChainFuser(root, start, false, false) : fuser).replace();
        }
    }

    /** Null unless the traversal starts with a scan of one moment. */
    private static @Nullable GraphStep<?, ?> startOf(Traversal.Admin<?, ?> root) {
        return root.getStartStep() instanceof GraphStep<?, ?> start
                        && start.isStartStep()
                        && !SourceOptions.of(root).containsKey(SourceOptions.BETWEEN)
                ? start
                : null;
    }

    /** Whether the steps after the chain are only those of {@code profile()} and {@code iterate()}. */
    private boolean leavesOnlyReporting() {
        List<Step<?, ?>> steps = Steps.of(root);
        return steps.subList(reader.length(), steps.size()).stream()
                .allMatch(step -> step instanceof ProfileSideEffectStep<?>
                        || step instanceof SideEffectCapStep<?, ?>
                        || step instanceof DiscardStep<?>);
    }

    /** Returns false for a mere scan with its filters, which the plain step does as well. */
    private boolean replace() {
        if (reader.operations.isEmpty()) {
            return false;
        }
        List<?> steps = root.getSteps();
        int last = reader.length() - 1;
        while (steps.get(last) instanceof NoOpBarrierStep<?>) {
            // The steps that follow have more use for it.
            last--;
        }
        Chain chain =
                new Chain(SourceOptions.view(root), scan, reader.operations, reader.shape, reader.reading.marks());
        Steps.replace((Step<?, ?>) steps.get(last), new TvaFusedStep<>(root, chain));
        for (int i = last - 1; i >= 0; i--) {
            root.removeStep(i);
        }
        return true;
    }
}
