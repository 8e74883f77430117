package io.tva.gremlin.strategy;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.OptionsStrategy;
import org.jspecify.annotations.Nullable;

/**
 * Runs first, and tells the iteration that it came from which of the default strategies to leave out. See
 * {@link StepTraits}.
 */
public final class TvaPlanStrategy extends AbstractTraversalStrategy<TraversalStrategy.DecorationStrategy>
        implements TraversalStrategy.DecorationStrategy {
    private int traits = StepTraits.EVERYTHING;

    TvaPlanStrategy() {}

    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        if (traversal.isRoot()) {
            traits = StepTraits.of(traversal);
        }
    }

    /** The options, this, and then those strategies whose triggers this has found. */
    Iterator<TraversalStrategy<?>> select(
            @Nullable OptionsStrategy options, List<TraversalStrategy<?>> strategies, int[] triggers) {
        return new Iterator<>() {
            private int position = options == null ? -1 : -2;

            @Override
            public boolean hasNext() {
                while (position >= 0 && position < triggers.length && (triggers[position] & traits) == 0) {
                    position++;
                }
                return position < triggers.length;
            }

            @Override
            public TraversalStrategy<?> next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                int current = position++;
                return current >= 0
                        ? strategies.get(current)
                        : current == -1 ? TvaPlanStrategy.this : requireNonNull(options);
            }
        };
    }
}
