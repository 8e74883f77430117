package io.tva.gremlin.exec;

import java.util.List;

/**
 * What a traversal runs as. It holds no view, so one plan can run at many moments.
 *
 * @param operations the first one has no input, unless the plan stands for a child traversal of one of TinkerPop's steps
 * @param windowed whether rows may carry windows
 * @param oneByOne whether each row must go all the way before the next one starts, because steps have effects
 * @param writes whether a step changes the graph, which elements notice and handles do not
 * @param registers how many loops and {@code where} tests keep their state in the {@link Run}
 */
public record Plan(List<Operation> operations, boolean windowed, boolean oneByOne, boolean writes, int registers) {
    @Override
    public String toString() {
        return Operation.describe(operations);
    }
}
