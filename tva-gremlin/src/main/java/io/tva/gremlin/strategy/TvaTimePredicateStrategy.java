package io.tva.gremlin.strategy;

import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.gremlin.time.Times;
import io.tva.gremlin.view.LifecycleKey;
import io.tva.gremlin.view.TemporalGraph;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.IsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.IsStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.structure.PropertyType;
import org.jspecify.annotations.Nullable;

/**
 * Lets a predicate on a time key take a time in any form: in {@code has('~start', gte('2024-05-01'))} and
 * {@code values('~start').is(..)}, it turns the operands into the type that the key has.
 */
public final class TvaTimePredicateStrategy extends AbstractTraversalStrategy<TraversalStrategy.DecorationStrategy>
        implements TraversalStrategy.DecorationStrategy {
    private static final TvaTimePredicateStrategy INSTANCE = new TvaTimePredicateStrategy();

    private TvaTimePredicateStrategy() {}

    public static TvaTimePredicateStrategy instance() {
        return INSTANCE;
    }

    @Override
    public Set<Class<? extends DecorationStrategy>> applyPrior() {
        return Set.of(SubgraphStrategy.class);
    }

    @Override
    public void apply(Traversal.Admin<?, ?> traversal) {
        for (Step<?, ?> step : Steps.of(traversal)) {
            if (step instanceof HasStep<?> has
                    && has.getHasContainers().stream().anyMatch(c -> LifecycleKey.isTime(c.getKey()))) {
                for (HasContainer container : List.copyOf(has.getHasContainers())) {
                    String key = container.getKey();
                    has.removeHasContainer(container);
                    has.addHasContainer(
                            LifecycleKey.isTime(key)
                                    ? new HasContainer(key, convert(traversal, key, container.getPredicate()))
                                    : container);
                }
            } else if (step instanceof IsStepContract<?> is) {
                String key = timeKeyBefore(step);
                if (key != null) {
                    Steps.replace(step, new IsStep<>(traversal, convert(traversal, key, is.getPredicate())));
                }
            }
        }
    }

    private static @Nullable String timeKeyBefore(Step<?, ?> step) {
        Step<?, ?> previous = step.getPreviousStep();
        if (previous instanceof IsStepContract<?>) {
            return timeKeyBefore(previous);
        }
        if (previous instanceof PropertiesStep<?> values && values.getReturnType() == PropertyType.VALUE) {
            String[] keys = values.getPropertyKeys();
            return keys.length > 0 && Arrays.stream(keys).allMatch(LifecycleKey::isTime) ? keys[0] : null;
        }
        return null;
    }

    private static P<Object> convert(Traversal.Admin<?, ?> traversal, String key, P<?> predicate) {
        Snapshot history = TemporalGraph.of(traversal).engineTransaction().committed();
        return Predicates.convertOperands(predicate, time -> Micros.toDateTime(Times.toMicros(key, time, history)));
    }
}
