package io.tva.gremlin.plan;

import io.tva.gremlin.exec.Unmerged;
import io.tva.gremlin.step.Steps;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.OptionalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.DedupGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.PathFilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PathStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.RequirementsStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.TraverserRequirement;

/** In a range, puts an {@link Unmerged} check wherever merging equal traversers would change the results at an instant. */
final class MergeChecks {
    private final boolean hasOneBulk;
    private final boolean mergesSacks;
    private final boolean byPath;

    MergeChecks(Traversal.Admin<?, ?> root, int traits) {
        this.hasOneBulk = Traits.any(traits, Traits.REQUIREMENTS)
                && Steps.of(root).stream()
                        .anyMatch(step -> step instanceof RequirementsStep<?>
                                && step.getRequirements().contains(TraverserRequirement.ONE_BULK));
        this.mergesSacks = root.getSideEffects().getSackMerger() != null;
        this.byPath = Traits.any(traits, Traits.READS_PATH)
                && Steps.deep(root).stream()
                        .anyMatch(step -> step instanceof PathStep<?> || step instanceof PathFilterStep<?>);
    }

    /** TinkerPop may merge after any step. A filter that can be pushed into the step goes first, since it keeps both or neither. */
    void after(Step<?, ?> step, Chain chain) {
        if ((hasOneBulk || (mergesSacks && chain.after.sack()))
                && !(step.getNextStep() instanceof HasStep<?>)
                && !GraphSteps.endsAPlainHop(step.getNextStep())) {
            chain.add(new Unmerged(hasOneBulk ? "withBulk(false)" : "a sack with a merge operator", byPath));
        }
    }

    /** {@code optional} hands its child a merged traverser whole, and a {@code dedup} there makes one of it. */
    void before(OptionalStep<?> optional, Chain chain) {
        boolean onlyOneIsTaken = chain.stopsEarly && chain.exact;
        if (!onlyOneIsTaken && !Traits.any(Traits.of(optional), Traits.WHOLE_WINDOW) && resetsBulks(optional)) {
            chain.add(new Unmerged("dedup() in optional()", byPath));
        }
    }

    /** Other children than these start from a single traverser. */
    private static boolean resetsBulks(Step<?, ?> step) {
        return step instanceof DedupGlobalStep<?>
                || (Traits.isParent(step)
                        && (step instanceof OptionalStep<?>
                                        ? StepTree.localChildren(step)
                                        : StepTree.globalChildren(step))
                                .stream()
                                        .flatMap(child -> Steps.of(child).stream())
                                        .anyMatch(MergeChecks::resetsBulks));
    }
}
