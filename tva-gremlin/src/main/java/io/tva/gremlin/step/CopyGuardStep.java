package io.tva.gremlin.step;

import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;

/**
 * Copies each traverser that enters the value of a {@code group("x")}. A {@code dedup}, an {@code order} or a {@code limit} there
 * keeps the traverser until the group is read. The original goes on meanwhile, and whoever takes it counts its bulk down to none.
 */
public final class CopyGuardStep<S> extends AbstractStep<S, S> {
    public CopyGuardStep(Traversal.Admin<?, ?> traversal) {
        super(traversal);
    }

    @Override
    protected Traverser.Admin<S> processNextStart() {
        return starts.next().split();
    }
}
