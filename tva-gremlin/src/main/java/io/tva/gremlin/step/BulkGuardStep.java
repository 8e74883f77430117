package io.tva.gremlin.step;

import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.Grouping;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.AbstractStep;

/**
 * Goes before a step that adds up the bulks of traversers, and fails if their total does not fit in a long. TinkerPop
 * would let the sum wrap around, and then drop or miscount the traversers.
 */
public final class BulkGuardStep<S> extends AbstractStep<S, S> {
    private long total;

    public BulkGuardStep(Traversal.Admin<?, ?> traversal) {
        super(traversal);
    }

    /** Adds two bulks. The greatest long is refused too, since a fused step gives it for any number beyond. */
    public static long add(long a, long b) {
        if (a >= Long.MAX_VALUE - b) {
            throw tooMany();
        }
        return a + b;
    }

    static long multiply(long a, long b) {
        if (b != 0 && a >= Long.MAX_VALUE / b) {
            throw tooMany();
        }
        return a * b;
    }

    public static ArithmeticException tooMany() {
        return new ArithmeticException(
                "There are too many paths to count in 64 bits. To count the elements that they reach, add dedup()");
    }

    @Override
    protected Traverser.Admin<S> processNextStart() {
        Traverser.Admin<S> traverser = starts.next();
        total = add(total, traverser.bulk());
        return traverser;
    }

    @Override
    public void reset() {
        super.reset();
        // A group resets its child for each traverser, and adds up the results of all those runs.
        if (!(getTraversal().getParent() instanceof Grouping<?, ?, ?>)) {
            total = 0;
        }
    }
}
