package io.tva.gremlin.step;

import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;

/** Typed access to the steps of a traversal, which TinkerPop lists raw. */
public final class Steps {
    private Steps() {}

    /** A copy, so the traversal may be changed meanwhile. */
    public static List<Step<?, ?>> of(Traversal.Admin<?, ?> traversal) {
        List<Step<?, ?>> steps = new ArrayList<>(traversal.getSteps().size());
        for (Step<?, ?> step : traversal.getSteps()) {
            steps.add(step);
        }
        return steps;
    }

    /** The steps of a traversal and of all its descendants. */
    public static List<Step<?, ?>> deep(Traversal.Admin<?, ?> traversal) {
        List<Step<?, ?>> steps = new ArrayList<>();
        addDeep(traversal, steps);
        return steps;
    }

    /** The steps of a parent's children and of all their descendants. */
    public static List<Step<?, ?>> inside(TraversalParent parent) {
        List<Step<?, ?>> steps = new ArrayList<>();
        parent.getLocalChildren().forEach(child -> addDeep(child, steps));
        parent.getGlobalChildren().forEach(child -> addDeep(child, steps));
        return steps;
    }

    private static void addDeep(Traversal.Admin<?, ?> traversal, List<Step<?, ?>> into) {
        List<?> own = traversal.getSteps();
        for (int i = 0; i < own.size(); i++) {
            Step<?, ?> step = (Step<?, ?>) own.get(i);
            into.add(step);
            if (step instanceof TraversalParent parent) {
                parent.getLocalChildren().forEach(child -> addDeep(child, into));
                parent.getGlobalChildren().forEach(child -> addDeep(child, into));
            }
        }
    }

    public static void insertBefore(Step<?, ?> existing, Step<?, ?> added) {
        Traversal.Admin<?, ?> traversal = existing.getTraversal();
        traversal.addStep(indexOf(existing), added);
    }

    /** The existing step keeps its labels. */
    public static void insertAfter(Step<?, ?> existing, Step<?, ?> added) {
        existing.getTraversal().addStep(indexOf(existing) + 1, added);
    }

    /** The new step takes over the old one's labels. */
    public static void replace(Step<?, ?> old, Step<?, ?> replacement) {
        Traversal.Admin<?, ?> traversal = old.getTraversal();
        int index = indexOf(old);
        TraversalHelper.copyLabels(old, replacement, false);
        traversal.removeStep(index);
        traversal.addStep(index, replacement);
    }

    /** Removes a step that passes its traversers on as they are. The step before takes over its labels. */
    public static void absorb(Step<?, ?> step) {
        TraversalHelper.copyLabels(step, step.getPreviousStep(), false);
        step.getTraversal().removeStep(indexOf(step));
    }

    /** By identity: two steps may well be equal. */
    public static int indexOf(Step<?, ?> step) {
        List<?> steps = step.getTraversal().getSteps();
        for (int i = 0; i < steps.size(); i++) {
            if (steps.get(i) == step) {
                return i;
            }
        }
        throw new IllegalStateException(step + " is not in its own traversal");
    }
}
