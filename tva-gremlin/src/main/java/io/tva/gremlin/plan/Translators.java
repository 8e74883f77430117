package io.tva.gremlin.plan;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.apache.tinkerpop.gremlin.process.traversal.Step;

/** For each class of step that the executor has operators for, how to plan it. */
final class Translators {
    private static final Map<Class<?>, Entry<?>> BY_CLASS = new HashMap<>();

    static {
        GraphSteps.register();
        FilterSteps.register();
        ValueSteps.register();
        PathSteps.register();
        BarrierSteps.register();
        BranchSteps.register();
        LoopSteps.register();
        MatchSteps.register();
    }

    private Translators() {}

    /** A subclass is not covered, since it may do something else. */
    static <S extends Step<?, ?>> void add(Class<? super S> type, BiConsumer<S, Chain> translator) {
        addIf(type, (S step) -> true, translator);
    }

    /** The forms of the step that the condition rejects run as TinkerPop's own. */
    static <S extends Step<?, ?>> void addIf(
            Class<? super S> type, Predicate<S> condition, BiConsumer<S, Chain> translator) {
        BY_CLASS.put(type, new Entry<>(condition, translator));
    }

    static boolean isNative(Step<?, ?> step) {
        Entry<?> entry = BY_CLASS.get(step.getClass());
        return entry != null && entry.accepts(step);
    }

    /** Adds a step's operations to a chain. */
    static void translate(Step<?, ?> step, Chain chain) {
        Entry<?> entry = BY_CLASS.get(step.getClass());
        if (entry != null && entry.accepts(step)) {
            entry.translate(step, chain);
        } else {
            chain.planner.bridging.translate(step, chain);
        }
    }

    @SuppressWarnings("unchecked") // An entry is found by its step's class.
    private record Entry<S extends Step<?, ?>>(Predicate<S> condition, BiConsumer<S, Chain> translator) {
        boolean accepts(Step<?, ?> step) {
            return condition.test((S) step);
        }

        void translate(Step<?, ?> step, Chain chain) {
            translator.accept((S) step, chain);
        }
    }
}
