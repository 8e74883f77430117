package io.tva.gremlin.strategy;

import io.tva.gremlin.view.SourceOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.OptionsStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.DefaultTraversalStrategies;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.jspecify.annotations.Nullable;

/**
 * A source's strategies. Unlike TinkerPop's own container it is cheap to copy and to give new options, which every
 * {@code g.asOf(t)} does: the sorted list is shared until it changes, and the options, which need no sorting, are apart.
 */
public final class TvaStrategies implements TraversalStrategies {
    private Schedule schedule;

    private @Nullable OptionsStrategy options;

    private TvaStrategies(Schedule schedule, @Nullable OptionsStrategy options) {
        this.schedule = schedule;
        this.options = options;
    }

    /** TinkerPop's default strategies and TVA's own. */
    public static TraversalStrategies defaults() {
        List<TraversalStrategy<?>> all = GlobalCache.getStrategies(Graph.class)
                .clone()
                .addStrategies(
                        TvaTimePredicateStrategy.instance(),
                        TvaMistakeStrategy.instance(),
                        TvaVisibilityStrategy.instance(),
                        TvaFenceStrategy.instance(),
                        TvaViewStrategy.instance(),
                        TvaSeriesStrategy.instance(),
                        TvaFusionStrategy.instance(),
                        TvaGuardStrategy.instance(),
                        TvaCommitOptionsStrategy.instance())
                .toList();
        return new TvaStrategies(new Schedule(all), null);
    }

    @Override
    public Iterator<TraversalStrategy<?>> iterator() {
        return new TvaPlanStrategy(this).thenUnlessApplied();
    }

    @Override
    public List<TraversalStrategy<?>> toList() {
        return Stream.concat(Stream.ofNullable(options), schedule.all.stream()).toList();
    }

    @Override
    @SuppressWarnings("rawtypes") // TinkerPop's signature.
    public <T extends TraversalStrategy> Optional<T> getStrategy(Class<T> type) {
        if (type == OptionsStrategy.class) {
            return Optional.ofNullable(type.cast(options));
        }
        for (TraversalStrategy<?> strategy : schedule.all) {
            if (type.isInstance(strategy)) {
                return Optional.of(type.cast(strategy));
            }
        }
        return Optional.empty();
    }

    @Override
    public TraversalStrategies addStrategies(TraversalStrategy<?>... added) {
        List<TraversalStrategy<?>> others = new ArrayList<>(0);
        for (TraversalStrategy<?> strategy : added) {
            if (strategy instanceof OptionsStrategy given) {
                options = options == null ? given : SourceOptions.carryOver(options, given);
            } else {
                others.add(strategy);
            }
        }
        if (!others.isEmpty()) {
            schedule = new Schedule(stock().addStrategies(others.toArray(TraversalStrategy<?>[]::new))
                    .toList());
        }
        return this;
    }

    @Override
    @SafeVarargs
    @SuppressWarnings({"rawtypes", "varargs"}) // TinkerPop's signature.
    public final TraversalStrategies removeStrategies(Class<? extends TraversalStrategy>... types) {
        if (Arrays.asList(types).contains(TvaViewStrategy.class)) {
            throw new IllegalArgumentException(
                    "TvaViewStrategy cannot be removed: without it, a view would be ignored");
        }
        if (Arrays.asList(types).contains(OptionsStrategy.class)) {
            options = null;
        }
        schedule = new Schedule(stock().removeStrategies(types).toList());
        return this;
    }

    @Override
    public TvaStrategies clone() {
        return new TvaStrategies(schedule, options);
    }

    @Override
    public String toString() {
        return StringFactory.traversalStrategiesString(this);
    }

    /** Applies them all to a root traversal, as iterating over them would. */
    public void applyTo(Traversal.Admin<?, ?> root) {
        schedule.apply(root);
    }

    Schedule schedule() {
        return schedule;
    }

    /** A vertex program copies its traversal by serialization, and several of TinkerPop's steps work only in such a copy. */
    private Object writeReplace() {
        return options == null ? stock() : stock().addStrategies(options);
    }

    private TraversalStrategies stock() {
        return new DefaultTraversalStrategies().addStrategies(schedule.all.toArray(TraversalStrategy<?>[]::new));
    }
}
