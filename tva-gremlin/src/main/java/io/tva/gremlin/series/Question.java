package io.tva.gremlin.series;

import io.tva.gremlin.exec.Plan;
import io.tva.gremlin.plan.TvaPlanStep;
import io.tva.gremlin.service.TimeTravel;
import io.tva.gremlin.step.Copies;
import io.tva.gremlin.step.Steps;
import io.tva.gremlin.view.PastView;
import io.tva.gremlin.view.SourceOptions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSideEffects;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.CallStepContract;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.OrderGlobalStep;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.BulkSet;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.Tree;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.OptionsStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.util.function.ConstantSupplier;
import org.jspecify.annotations.Nullable;

/** The steps before {@code overTime}, which can be asked in any view of the past. */
final class Question {
    /** A whole traversal that no strategy has seen. */
    private final Traversal.Admin<?, ?> template;
    /** The last run, if its plan can be run again. */
    private Traversal.@Nullable Admin<?, ?> repeatable;

    Question(Traversal.Admin<?, ?> template) {
        this.template = template;
    }

    /** Whether the order of its results is part of its answer. */
    boolean isOrdered() {
        return TraversalHelper.hasStepOfClass(OrderGlobalStep.class, template);
    }

    /** Whether all that it reads of the view goes through cursors on one thread, where it can be watched. An algorithm's does not. */
    boolean isWatchable() {
        return Steps.deep(template).stream()
                .noneMatch(step -> step instanceof CallStepContract<?, ?> && TimeTravel.calledBy(step) == null);
    }

    List<@Nullable Object> ask(PastView view) {
        Traversal.Admin<?, ?> run = prepare(view);
        List<@Nullable Object> results = new ArrayList<>(1);
        while (run.hasNext()) {
            results.add(run.next());
        }
        return results;
    }

    /** Its plan in a view, if that is all that it consists of; otherwise null. */
    @Nullable
    Plan planIn(PastView view) {
        Traversal.Admin<?, ?> run = prepare(view);
        return run == repeatable ? ((TvaPlanStep<?, ?>) run.getStartStep()).plan() : null;
    }

    private Traversal.Admin<?, ?> prepare(PastView view) {
        if (repeatable != null) {
            repeatable.reset();
            ((TvaPlanStep<?, ?>) repeatable.getStartStep()).restartIn(view);
            return repeatable;
        }
        Traversal.Admin<?, ?> run = Copies.of(template);
        run.setStrategies(template.getStrategies()
                .clone()
                .addStrategies(
                        OptionsStrategy.build().with(SourceOptions.AS_OF, view).create()));
        run.applyStrategies();
        copyInitialValues(run.getSideEffects());
        repeatable = run.getStartStep() instanceof TvaPlanStep<?, ?> planned && planned.isRepeatable() ? run : null;
        return run;
    }

    /** Steps add to the very collection that {@code withSideEffect} was given, so one answer would carry over into the next. */
    private static void copyInitialValues(TraversalSideEffects sideEffects) {
        for (String key : List.copyOf(sideEffects.keys())) {
            if (sideEffects.getSupplier(key) instanceof ConstantSupplier<?> initial) {
                sideEffects.set(key, copy(initial.get()));
            }
        }
    }

    @SuppressWarnings("unchecked") // A tree is a map whose values are trees, as the copies of its values are.
    private static @Nullable Object copy(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<@Nullable Object, @Nullable Object> copy = value instanceof Tree<?>
                    ? (Map<@Nullable Object, @Nullable Object>) (Map<?, ?>) new Tree<>()
                    : new LinkedHashMap<>();
            map.forEach((key, item) -> copy.put(key, copy(item)));
            return copy;
        } else if (value instanceof Set<?> || value instanceof List<?>) {
            Collection<@Nullable Object> copy = value instanceof BulkSet<?>
                    ? new BulkSet<>()
                    : value instanceof Set<?> ? new LinkedHashSet<>() : new ArrayList<>();
            copy.addAll((Collection<?>) value);
            return copy;
        }
        return value;
    }
}
