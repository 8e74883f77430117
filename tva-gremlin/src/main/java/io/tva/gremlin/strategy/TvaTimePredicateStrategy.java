package io.tva.gremlin.strategy;

import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.gremlin.access.Predicates;
import io.tva.gremlin.computer.ArrayGraph;
import io.tva.gremlin.computer.ComputerSteps;
import io.tva.gremlin.service.Services;
import io.tva.gremlin.step.NamedKeys;
import io.tva.gremlin.step.Steps;
import io.tva.gremlin.time.Times;
import io.tva.gremlin.view.LifecycleKey;
import io.tva.gremlin.view.TemporalGraph;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Step;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.PredicateTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.branch.BranchStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.AllStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.AnyStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.FilterStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.HasStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.IsStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.IsStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.NoneStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.filter.WherePredicateStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CountGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.PropertiesStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.HasContainer;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.AbstractTraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.structure.PropertyType;
import org.apache.tinkerpop.gremlin.structure.T;
import org.javatuples.Pair;
import org.jspecify.annotations.Nullable;

/**
 * Lets a predicate on a time take a time in any form. In {@code has('~start', gte('2024-05-01'))} and
 * {@code values('~start').is(..)}, it converts the operands at once. A time can also reach a predicate by way of labels,
 * maps, lists and children. So if a traversal reads a time anywhere, its other predicates get a {@link TimeComparison}.
 */
public final class TvaTimePredicateStrategy extends AbstractTraversalStrategy<TraversalStrategy.DecorationStrategy>
        implements TraversalStrategy.DecorationStrategy {
    private static final TvaTimePredicateStrategy INSTANCE = new TvaTimePredicateStrategy();

    private static final int MOST_REMEMBERED = 1024;

    private TvaTimePredicateStrategy() {}

    public static TvaTimePredicateStrategy instance() {
        return INSTANCE;
    }

    @Override
    public Set<Class<? extends DecorationStrategy>> applyPrior() {
        return Set.of(SubgraphStrategy.class);
    }

    @Override
    public void apply(Traversal.Admin<?, ?> root) {
        if (root.isRoot() || ComputerSteps.isThatOfAProgram(root)) {
            convert(root);
        }
    }

    /** A time may have been read in another part of the root traversal than the one that is converted. */
    static void convert(Traversal.Admin<?, ?> part) {
        List<Step<?, ?>> steps = Steps.deep(part);
        List<Step<?, ?>> others = part.isRoot() ? List.of() : Steps.deep(TraversalHelper.getRootTraversal(part));
        boolean readsTimes =
                Stream.concat(steps.stream(), others.stream()).anyMatch(TvaTimePredicateStrategy::readsTimes);
        // Children first, so that a parent which is replaced hands on the children as they have become.
        Collections.reverse(steps);
        for (Step<?, ?> step : steps) {
            if (step instanceof HasStep<?> has) {
                convertHas(has, readsTimes);
            } else if (step instanceof IsStepContract<?> is && readsTimes) {
                convertIs(is);
            } else if (readsTimes) {
                convertOther(step);
            }
        }
    }

    /** TVA's services give times too, such as those of commits. */
    private static boolean readsTimes(Step<?, ?> step) {
        return NamedKeys.read(step).stream().anyMatch(LifecycleKey::isTime)
                || NamedKeys.lookedUp(step).stream().anyMatch(LifecycleKey::isTime)
                || Services.givesTimes(step);
    }

    private static void convertHas(HasStep<?> has, boolean readsTimes) {
        List<HasContainer> containers = List.copyOf(has.getHasContainers());
        List<HasContainer> converted = new ArrayList<>();
        for (HasContainer container : containers) {
            String key = container.getKey();
            if (LifecycleKey.isTime(key)) {
                converted.add(
                        new HasContainer(key, Predicates.convertOperands(container.getPredicate(), toTime(has, key))));
            } else {
                boolean onValue = readsTimes && T.value.getAccessor().equals(key);
                converted.add(
                        onValue ? new HasContainer(key, comparingTimes(has, container.getPredicate())) : container);
            }
        }
        if (!converted.equals(containers)) {
            containers.forEach(has::removeHasContainer);
            converted.forEach(has::addHasContainer);
        }
    }

    /** Right after the step that gives its values, it is known whether they are times. */
    private static void convertIs(IsStepContract<?> is) {
        Step<?, ?> source = is.getPreviousStep();
        while (source instanceof FilterStep<?> || source instanceof IsStepContract<?>) {
            source = source.getPreviousStep();
        }
        List<@Nullable String> keys = NamedKeys.read(source);
        boolean values = source instanceof PropertiesStep<?> step && step.getReturnType() == PropertyType.VALUE;
        long times = keys.stream().filter(LifecycleKey::isTime).count();
        if (values && times > 0 && times == keys.size()) {
            P<Object> converted =
                    Predicates.convertOperands(is.getPredicate(), toTime(is, String.valueOf(keys.get(0))));
            Steps.replace(is, new IsStep<>(is.getTraversal(), converted));
        } else if (!(values && times == 0) && !(source instanceof CountGlobalStep<?>)) {
            Steps.replace(is, new IsStep<>(is.getTraversal(), comparingTimes(is, is.getPredicate())));
        }
    }

    private static void convertOther(Step<?, ?> step) {
        Traversal.Admin<?, ?> traversal = step.getTraversal();
        if (step instanceof WherePredicateStep<?> where && where.getPredicate().isPresent()) {
            @SuppressWarnings("unchecked") // Its operands are labels until it runs.
            P<String> predicate =
                    (P<String>) (P<?>) comparingTimes(step, where.getPredicate().get());
            WherePredicateStep<?> replacement = new WherePredicateStep<>(traversal, where.getStartKey(), predicate);
            where.getLocalChildren().forEach(replacement::modulateBy);
            Steps.replace(step, replacement);
        } else if (step instanceof BranchStep<?, ?, ?> branch) {
            convertOptions(branch);
        } else if (step instanceof AllStep<?, ?>) {
            Steps.replace(step, new AllStep<>(traversal, comparingTimes(step, predicateOf(step))));
        } else if (step instanceof AnyStep<?, ?>) {
            Steps.replace(step, new AnyStep<>(traversal, comparingTimes(step, predicateOf(step))));
        } else if (step instanceof NoneStep<?, ?>) {
            Steps.replace(step, new NoneStep<>(traversal, comparingTimes(step, predicateOf(step))));
        }
    }

    @SuppressWarnings("unchecked") // A key's test takes any value.
    private static <M> void convertOptions(BranchStep<?, ?, M> branch) {
        branch.getTraversalOptions().replaceAll(option -> {
            if (option.getValue0() instanceof PredicateTraversal<?> key
                    && key.getPredicate() instanceof P<?> predicate
                    && !(predicate.getValue() instanceof Boolean)) {
                Traversal.Admin<M, ?> test = new PredicateTraversal<>(comparingTimes(branch, predicate));
                branch.integrateChild(test);
                return new Pair<>(test, option.getValue1());
            }
            return option;
        });
    }

    /** The steps that test the items of a list have no getter for it. */
    private static P<?> predicateOf(Step<?, ?> step) {
        try {
            Field field = step.getClass().getDeclaredField("predicate");
            field.setAccessible(true);
            return (P<?>) field.get(step);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This version of TinkerPop keeps the predicate of " + step + " elsewhere", e);
        }
    }

    private static P<Object> comparingTimes(Step<?, ?> step, P<?> predicate) {
        return TimeComparison.of(predicate, toTime(step, "A comparison with a time"));
    }

    /** Remembers what it has read, since a predicate's operand comes again with every traverser. */
    private static UnaryOperator<Object> toTime(Step<?, ?> step, String what) {
        Snapshot history = step.getTraversal().getGraph().orElse(null) instanceof ArrayGraph arrays
                ? arrays.history()
                : TemporalGraph.of(step.getTraversal()).engineTransaction().committed();
        // A computer's workers may share a predicate.
        Map<Object, Object> known = Collections.synchronizedMap(new HashMap<>());
        return time -> {
            if (known.size() > MOST_REMEMBERED) {
                known.clear();
            }
            return known.computeIfAbsent(time, given -> Micros.toDateTime(Times.toMicros(what, given, history)));
        };
    }
}
