package io.tva.gremlin.step;

import java.lang.reflect.Field;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.TraversalParent;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.FormatStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalRing;

/** Copies of traversals that share no step. TinkerPop's clone of {@code format()} shares the children of the original. */
public final class Copies {
    private Copies() {}

    public static <S, E> Traversal.Admin<S, E> of(Traversal.Admin<S, E> original) {
        Traversal.Admin<S, E> copy = original.clone();
        separate(copy);
        for (Step<?, ?> step : Steps.deep(original)) {
            if (step instanceof FormatStep<?>) {
                // The clone had made itself the parent of these children.
                step.setTraversal(step.getTraversal());
            }
        }
        return copy;
    }

    private static void separate(Traversal.Admin<?, ?> copy) {
        for (Step<?, ?> step : Steps.of(copy)) {
            if (step instanceof FormatStep<?> format) {
                cloneChildren(format);
            }
            if (step instanceof TraversalParent parent) {
                parent.getLocalChildren().forEach(Copies::separate);
                parent.getGlobalChildren().forEach(Copies::separate);
            }
        }
    }

    /** The step offers no way to change its children without changing those of the original too. */
    private static void cloneChildren(FormatStep<?> format) {
        try {
            Field children = FormatStep.class.getDeclaredField("traversalRing");
            children.setAccessible(true);
            children.set(format, ((TraversalRing<?, ?>) children.get(format)).clone());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("format() cannot be copied in this release of TinkerPop", e);
        }
        format.setTraversal(format.getTraversal());
    }
}
