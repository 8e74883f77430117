package io.tva.gremlin.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Pick;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.UnionStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;

/**
 * Quick ways from a step to its neighbours and children, which planning takes many times for each query. A call through
 * {@link Step}, or a cast to it, searches the interfaces of the step's class. One through {@link AbstractStep} is inlined.
 */
final class StepTree {
    private StepTree() {}

    static Step<?, ?> next(Step<?, ?> step) {
        return step instanceof AbstractStep<?, ?> usual ? usual.getNextStep() : step.getNextStep();
    }

    static Set<String> labels(Step<?, ?> step) {
        return step instanceof AbstractStep<?, ?> usual ? usual.getLabels() : step.getLabels();
    }

    /** A copy, so the traversal may be changed meanwhile. */
    static List<Step<?, ?>> steps(Traversal.Admin<?, ?> traversal) {
        @SuppressWarnings("unchecked") // TinkerPop lists them raw.
        List<Step<?, ?>> steps = (List<Step<?, ?>>) (List<?>) traversal.getSteps();
        return new ArrayList<>(steps);
    }

    /** For a parent. A {@code union}'s own methods run streams each time that they are asked. */
    static List<? extends Traversal.Admin<?, ?>> localChildren(Step<?, ?> step) {
        return step.getClass() == UnionStep.class
                ? List.of(((UnionStep<?, ?>) step).getBranchTraversal())
                : ((TraversalParent) step).getLocalChildren();
    }

    /** For a parent. */
    static List<? extends Traversal.Admin<?, ?>> globalChildren(Step<?, ?> step) {
        return step.getClass() == UnionStep.class
                ? ((UnionStep<?, ?>) step).getTraversalPickOptions().getOrDefault(Pick.any, List.of())
                : ((TraversalParent) step).getGlobalChildren();
    }
}
