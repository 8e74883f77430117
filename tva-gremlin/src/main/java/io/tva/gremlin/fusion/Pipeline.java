package io.tva.gremlin.fusion;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A child traversal in its fused form. It starts from elements.
 *
 * @param shape of what it yields
 */
public record Pipeline(List<Operation> operations, Shape shape) {
    public static Pipeline of(Operation operation, Shape shape) {
        return new Pipeline(List.of(operation), shape);
    }

    /** The same, ending with its first result. */
    public Pipeline first() {
        return then(Operation.range(0, 1), shape);
    }

    /** The same, yielding elements as objects instead of handles. */
    public Pipeline asValues() {
        return shape == Shape.VALUE ? this : then(Projections.element(shape.kind()), Shape.VALUE);
    }

    private Pipeline then(Operation last, Shape yielded) {
        List<Operation> longer = new ArrayList<>(operations.size() + 1);
        longer.addAll(operations);
        longer.add(last);
        return new Pipeline(longer, yielded);
    }

    @Override
    public String toString() {
        return operations.stream().map(Operation::toString).collect(Collectors.joining(" > "));
    }
}
