package io.tva.gremlin.step;

import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;

/**
 * Ends the body of a loop that counts its rounds, and fails when a traverser has gone round more often than TinkerPop can
 * count. Its counter has 16 bits, so {@code times(40000)} would never end, and {@code loops()} would turn negative.
 */
public final class LoopGuardStep<S> extends AbstractStep<S, S> {
    public static final int MOST_ROUNDS = Short.MAX_VALUE;

    public LoopGuardStep(Traversal.Admin<?, ?> traversal) {
        super(traversal);
    }

    @Override
    protected Traverser.Admin<S> processNextStart() {
        Traverser.Admin<S> traverser = starts.next();
        if (traverser.loops() == MOST_ROUNDS) {
            throw tooManyRounds();
        }
        return traverser;
    }

    public static ArithmeticException tooManyRounds() {
        return new ArithmeticException(
                "repeat() can count up to " + MOST_ROUNDS + " rounds here. For more, put one repeat() inside another");
    }
}
