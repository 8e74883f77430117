package io.tva.gremlin.exec;

import java.util.List;

/** A child traversal in a plan. */
public record Pipeline(List<Operation> operations) {
    boolean isDivisible() {
        return operations.stream().allMatch(Operation::isDivisible);
    }

    @Override
    public String toString() {
        return Operation.describe(operations);
    }
}
