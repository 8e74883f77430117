package io.tva.gremlin.strategy;

import static java.util.Objects.requireNonNull;

import io.tva.gremlin.view.TemporalGraph;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.OptionsStrategy;
import org.jspecify.annotations.Nullable;

/**
 * Runs first, and tells the iteration that it came from which of the default strategies to leave out: all of them if it
 * can fuse the whole traversal at once, or else those that {@link StepTraits} finds idle.
 */
public final class TvaPlanStrategy extends AbstractTraversalStrategy<TraversalStrategy.DecorationStrategy>
        implements TraversalStrategy.DecorationStrategy {
    private int traits = StepTraits.EVERYTHING;

    TvaPlanStrategy() {}

    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        if (traversal.isRoot()) {
            // Here too, because the strategies may all be left out.
            TvaMistakeStrategy.instance().apply(traversal);
            boolean fusable = traversal.getGraph().orElse(null) instanceof TemporalGraph
                    && traversal.getStrategies() instanceof TvaStrategies own
                    && own.areDefaults();
            traits = fusable && ChainFuser.fuseWhole(traversal) ? 0 : StepTraits.of(traversal);
        }
    }

    /** This, the options, and then those strategies whose triggers this has found. */
    Iterator<TraversalStrategy<?>> select(
            @Nullable OptionsStrategy options, List<TraversalStrategy<?>> strategies, int[] triggers) {
        return new Iterator<>() {
            private int position = -2;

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
                if (current == -2) {
                    position += options == null ? 1 : 0;
                    return TvaPlanStrategy.this;
                }
                return current == -1 ? requireNonNull(options) : strategies.get(current);
            }
        };
    }
}
