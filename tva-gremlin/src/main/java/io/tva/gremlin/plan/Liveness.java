package io.tva.gremlin.plan;

import io.tva.gremlin.exec.Carried;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Pop;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.Scoping;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MatchStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectOneStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.SideEffectCapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ReducingBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.TraverserRequirement;

/** Works out what steps read of a row, so that nothing is carried further than its last reader. */
final class Liveness {
    private static final int READERS = Traits.READS_PATH
            | Traits.READS_LABELS
            | Traits.READS_SACK
            | Traits.LAMBDA
            | Traits.OPAQUE
            | Traits.WRITES
            | Traits.REQUIREMENTS
            | Traits.CALL;
    private static final Carried PATH = new Carried(true, false, Set.of(), false);
    private static final Carried SACK = new Carried(false, false, Set.of(), true);

    private final boolean windowed;
    private final boolean anyReader;
    /** What a step that could read anything gets: what it would get in TinkerPop. */
    private final Carried everything;

    Liveness(int traits, boolean windowed) {
        this.windowed = windowed;
        this.anyReader = windowed || Traits.any(traits, READERS);
        this.everything =
                new Carried(Traits.any(traits, Traits.READS_PATH | Traits.REQUIREMENTS), true, Set.of(), true);
    }

    /** For each step, what it and those after it read; and last, what is read after them all. */
    Carried[] before(List<Step<?, ?>> steps, Carried after) {
        Carried[] needs = new Carried[steps.size() + 1];
        needs[steps.size()] = after;
        for (int i = steps.size() - 1; i >= 0; i--) {
            Step<?, ?> step = steps.get(i);
            // The result of a reduction is a new traverser.
            needs[i] = step instanceof ReducingBarrierStep<?, ?> ? of(step) : of(step).and(needs[i + 1]);
        }
        return needs;
    }

    Carried of(Traversal.Admin<?, ?> traversal) {
        Carried reads = Carried.NOTHING;
        for (Step<?, ?> step : traversal.getSteps()) {
            reads = reads.and(of(step));
        }
        return reads;
    }

    /** Of a step and its children. */
    Carried of(Step<?, ?> step) {
        if (!anyReader) {
            return Carried.NOTHING;
        }
        Carried reads = own(step);
        if (step instanceof TraversalParent parent) {
            for (Traversal.Admin<?, ?> child : parent.getLocalChildren()) {
                reads = reads.and(of(child));
            }
            for (Traversal.Admin<?, ?> child : parent.getGlobalChildren()) {
                reads = reads.and(of(child));
            }
        }
        return reads;
    }

    private Carried own(Step<?, ?> step) {
        int traits = Traits.own(step);
        Carried reads = Carried.NOTHING;
        if (Traits.any(traits, Traits.LAMBDA | Traits.OPAQUE | Traits.WRITES | Traits.REQUIREMENTS)
                || (traits & (Traits.CALL | Traits.TRAVELS)) == Traits.CALL) {
            reads = Traits.any(traits, Traits.OPAQUE) && step.getRequirements().contains(TraverserRequirement.PATH)
                    ? everything.and(PATH)
                    : everything;
        }
        if (Traits.any(traits, Traits.READS_PATH)
                && !PathSteps.isOnlyCounted(step)
                && !GraphSteps.endsAPlainHop(step)) {
            reads = reads.and(PATH);
        }
        if (Traits.any(traits, Traits.READS_LABELS)) {
            reads = reads.and(labelsOf(step));
        }
        if (windowed
                && !Translators.isNative(step)
                && (step instanceof TraversalParent || !Bridging.isPerRow(step))
                && !(step instanceof SideEffectCapStep<?, ?>)) {
            // A traverser has no place for a window but its path.
            reads = reads.and(PATH);
        }
        return Traits.any(traits, Traits.READS_SACK) ? reads.and(SACK) : reads;
    }

    private static Carried labelsOf(Step<?, ?> step) {
        Pop pop = step instanceof SelectOneStep<?, ?> one
                ? one.getPop()
                : step instanceof SelectStep<?, ?> several ? several.getPop() : Pop.last;
        if (pop != Pop.last) {
            return PATH;
        }
        Set<String> labels =
                step instanceof MatchStep<?, ?> match ? MatchSteps.labelsOf(match) : ((Scoping) step).getScopeKeys();
        return labels.isEmpty() ? Carried.NOTHING : new Carried(false, false, labels, false);
    }
}
