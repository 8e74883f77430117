package io.tva.gremlin.access;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import org.apache.tinkerpop.gremlin.process.traversal.util.FastNoSuchElementException;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.jspecify.annotations.Nullable;

/** An iterator over whatever {@link #advance} yields until that is null. */
public abstract class Lookahead<E> implements Iterator<E> {
    private @Nullable E next;
    private boolean done;

    protected abstract @Nullable E advance();

    @Override
    public final boolean hasNext() {
        if (next == null && !done) {
            next = advance();
            done = next == null;
        }
        return !done;
    }

    @Override
    public final E next() {
        if (!hasNext()) {
            throw FastNoSuchElementException.instance();
        }
        E result = requireNonNull(next);
        next = null;
        return result;
    }

    /** For a loop that may reject many candidates before it yields, during which no step would notice a timeout. */
    public static void checkInterrupt() {
        if (Thread.interrupted()) {
            throw new TraversalInterruptedException();
        }
    }
}
