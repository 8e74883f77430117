package io.tva.gremlin.exec;

import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.util.EmptyTraverser;
import org.apache.tinkerpop.gremlin.process.traversal.util.FastNoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Hands the executor's rows, as traversers, to a step that runs as TinkerPop's own. */
public final class FeedStep extends AbstractStep<Object, Object> {
    private transient Supplier<Traverser.@Nullable Admin<Object>> source = () -> null;

    public FeedStep(Traversal.Admin<?, ?> traversal) {
        super(traversal);
    }

    /** The source gives null when it has no more. */
    void feedFrom(Supplier<Traverser.@Nullable Admin<Object>> traversers) {
        source = traversers;
    }

    /** The stock method learns of the end by an exception, which is slow. */
    @Override
    public boolean hasNext() {
        if (nextEnd instanceof EmptyTraverser<?>) {
            Traverser.Admin<Object> next = source.get();
            if (next == null) {
                return false;
            }
            nextEnd = next;
        }
        return true;
    }

    @Override
    protected Traverser.Admin<Object> processNextStart() {
        Traverser.Admin<Object> next = source.get();
        if (next == null) {
            throw FastNoSuchElementException.instance();
        }
        return next;
    }
}
