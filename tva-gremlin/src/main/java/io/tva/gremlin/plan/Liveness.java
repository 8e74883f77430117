package io.tva.gremlin.plan;

import io.tva.gremlin.exec.Carried;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Pop;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.Scoping;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MatchStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectOneStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.SelectStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.SideEffectCapStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.EmptyStep;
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
            | Traits.FAILS
            | Traits.CALL;
    private static final Carried PATH = new Carried(true, false, Set.of(), false);
    private static final Carried SACK = new Carried(false, false, Set.of(), true);

    /** So few are found more quickly in a list than by hashing. */
    private static final int MOST_REMEMBERED = 32;

    /** What some steps with children read. Each level of nesting asks about all the levels inside it. */
    private final List<Parent> parents = new ArrayList<>(0);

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
    @SuppressWarnings("ReferenceEquality") // A shortcut for the usual case.
    Carried[] before(List<Step<?, ?>> steps, Carried after) {
        Carried[] needs = new Carried[steps.size() + 1];
        if (!anyReader && after == Carried.NOTHING) {
            Arrays.fill(needs, after);
            return needs;
        }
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
        for (Step<?, ?> step = traversal.getStartStep();
                !(step instanceof EmptyStep<?, ?>);
                step = StepTree.next(step)) {
            reads = reads.and(of(step));
        }
        return reads;
    }

    /** Of a step and its children. */
    @SuppressWarnings("ReferenceEquality") // Two steps may well be equal.
    Carried of(Step<?, ?> step) {
        if (!anyReader) {
            return Carried.NOTHING;
        }
        if (!Traits.isParent(step)) {
            return own(step);
        }
        for (int i = 0; i < parents.size(); i++) {
            if (parents.get(i).step == step) {
                return parents.get(i).reads;
            }
        }
        Carried reads = own(step).and(ofAll(StepTree.localChildren(step))).and(ofAll(StepTree.globalChildren(step)));
        if (parents.size() < MOST_REMEMBERED) {
            parents.add(new Parent(step, reads));
        }
        return reads;
    }

    private record Parent(Step<?, ?> step, Carried reads) {}

    private Carried ofAll(List<? extends Traversal.Admin<?, ?>> children) {
        Carried reads = Carried.NOTHING;
        for (int i = 0; i < children.size(); i++) {
            reads = reads.and(of(children.get(i)));
        }
        return reads;
    }

    private Carried own(Step<?, ?> step) {
        int traits = Traits.own(step);
        Carried reads = Carried.NOTHING;
        if (Traits.any(traits, Traits.LAMBDA | Traits.OPAQUE | Traits.WRITES | Traits.REQUIREMENTS | Traits.FAILS)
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
                && (Traits.isParent(step) || !Bridging.isPerRow(step))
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
