package io.tva.gremlin.exec;

import java.util.List;

/** A child traversal in a plan. */
public record Pipeline(List<Operation> operations) {
    boolean isDivisible() {
        for (int i = 0; i < operations.size(); i++) {
            if (!operations.get(i).isDivisible()) {
                return false;
            }
        }
        return true;
    }

    @Override
    public String toString() {
        return Operation.describe(operations);
    }
}
