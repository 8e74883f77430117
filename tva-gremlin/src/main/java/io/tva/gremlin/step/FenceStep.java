package io.tva.gremlin.step;

import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;

/** Does nothing, and keeps TinkerPop's optimisations from rewriting the steps on its two sides as one. */
public final class FenceStep<S> extends AbstractStep<S, S> {
    public FenceStep(Traversal.Admin<?, ?> traversal) {
        super(traversal);
    }

    @Override
    protected Traverser.Admin<S> processNextStart() {
        return starts.next();
    }
}
