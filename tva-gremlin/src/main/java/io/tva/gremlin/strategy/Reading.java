package io.tva.gremlin.strategy;

import io.tva.gremlin.fusion.Mark;
import io.tva.gremlin.fusion.Shape;
import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSideEffects;
import org.jspecify.annotations.Nullable;

/** What the readers of one traversal and of its children share. */
final class Reading {
    /**
     * Whether the stock strategies have not run, and will not if all the steps are fused. Whatever they would have
     * improved or reordered is then refused, so that it goes through them after all.
     */
    final boolean unoptimized;

    /** Whether labels may be fused away, which is right only if no step that is left needs them. */
    final boolean takesLabels;

    /** Counters, by which a parent learns what its children hold. */
    int barriers;

    int loops;
    int labelsUsed;

    private final TraversalSideEffects sideEffects;
    private final List<Mark> inScope = new ArrayList<>(0);
    private int marks;

    Reading(Traversal.Admin<?, ?> root, boolean unoptimized, boolean takesLabels) {
        this.sideEffects = root.getSideEffects();
        this.unoptimized = unoptimized;
        this.takesLabels = takesLabels;
    }

    int marks() {
        return marks;
    }

    Mark mark(String label, Shape shape) {
        Mark mark = new Mark(label, marks++, shape);
        inScope.add(mark);
        return mark;
    }

    /** The last mark of a label, or null if there is none or a side effect hides it. */
    @Nullable
    Mark use(@Nullable Object label) {
        for (int i = inScope.size() - 1; i >= 0; i--) {
            Mark mark = inScope.get(i);
            if (mark.label().equals(label)) {
                labelsUsed++;
                return sideEffects.exists(mark.label()) ? null : mark;
            }
        }
        return null;
    }

    boolean hasMarksInScope() {
        return !inScope.isEmpty();
    }

    /** After an operation that reads ahead, the marks are no longer those of the present result. */
    void forgetMarks() {
        inScope.clear();
    }
}
