package io.tva.gremlin.random;

import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * A way to extend a flow by a step with its modulators.
 *
 * @param weight how often it is chosen, relative to the other rules that take the flow's type
 * @param extend may throw {@link Unsuitable}
 */
record Rule(int weight, Predicate<Type> takes, Consumer<Flow> extend) {
    static Rule always(int weight, Consumer<Flow> extend) {
        return new Rule(weight, type -> true, extend);
    }

    static Rule on(Type.Kind kind, int weight, Consumer<Flow> extend) {
        return new Rule(weight, type -> type.is(kind), extend);
    }
}
