package io.tva.gremlin.fusion;

import io.tva.engine.read.Elements;
import io.tva.engine.read.ScanInterruptedException;
import io.tva.gremlin.access.Lookahead;
import io.tva.gremlin.view.View;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.util.EmptyTraverser;
import org.apache.tinkerpop.gremlin.process.traversal.util.FastNoSuchElementException;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/** Starts a traversal with the results of a {@link Chain}. Only they become traversers. */
public final class TvaFusedStep<E> extends AbstractStep<E, E> {
    private final transient Chain chain;
    private transient @Nullable Stage results;

    public TvaFusedStep(Traversal.Admin<?, ?> traversal, Chain chain) {
        super(traversal);
        this.chain = chain;
    }

    public View view() {
        return chain.view();
    }

    /** The stock method learns of the end by an exception, whose unwinding costs as much as a point query. */
    @Override
    public boolean hasNext() {
        if (nextEnd instanceof EmptyTraverser<?>) {
            Lookahead.checkInterrupt();
            Traverser.Admin<E> found = advance();
            if (found == null) {
                return false;
            }
            nextEnd = found;
        }
        return true;
    }

    @Override
    protected Traverser.Admin<E> processNextStart() {
        Traverser.Admin<E> found = advance();
        if (found == null) {
            throw FastNoSuchElementException.instance();
        }
        return found;
    }

    @SuppressWarnings({"unchecked", "NullAway"}) // The chain decides the type, and a value may be null.
    private Traverser.@Nullable Admin<E> advance() {
        try {
            if (results == null) {
                results = chain.open();
            }
            return results.next() == Elements.NONE
                    ? null
                    : getTraversal().getTraverserGenerator().generate((E) results.value, this, results.bulk);
        } catch (ScanInterruptedException e) {
            throw new TraversalInterruptedException();
        }
    }

    @Override
    public void reset() {
        super.reset();
        results = null;
    }

    @Override
    public String toString() {
        return StringFactory.stepString(this, chain);
    }
}
