package io.tva.gremlin.step;

import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.FastNoSuchElementException;

/**
 * Follows a {@code local()}, and asks it for nothing until it has had some input. TinkerPop's step, when it has none and
 * is asked twice, runs its child anyway, so that {@code local(count())} makes up a 0.
 */
public final class LocalGuardStep<S> extends AbstractStep<S, S> {
    private boolean hadInput;

    public LocalGuardStep(Traversal.Admin<?, ?> traversal) {
        super(traversal);
    }

    @Override
    protected Traverser.Admin<S> processNextStart() {
        hadInput = hadInput || getPreviousStep().hasStarts();
        if (!hadInput) {
            throw FastNoSuchElementException.instance();
        }
        return starts.next();
    }

    @Override
    public void reset() {
        super.reset();
        hadInput = false;
    }
}
