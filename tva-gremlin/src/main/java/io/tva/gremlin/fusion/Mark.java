package io.tva.gremlin.fusion;

/**
 * A step label in its fused form: a place in the {@link Run} for the handle that last passed the step. That is the one on
 * the present result's path, as long as no stage in between has read ahead.
 */
public record Mark(String label, int place, Shape shape) {
    public Operation set() {
        return Operation.of(
                () -> "as(" + label + ")",
                (run, from) -> new TestStage(from, handle -> {
                    run.marks()[place] = handle;
                    return true;
                }));
    }

    public Operation select() {
        return Operation.of(() -> "select(" + label + ")", (run, from) -> new SelectStage(run, from, place));
    }

    /** Keeps the elements that are the marked one, or those that are not. They are of its shape. */
    public Operation where(boolean same) {
        return Operation.of(
                () -> "where(" + (same ? "eq(" : "neq(") + label + "))",
                (run, from) -> new TestStage(from, handle -> (handle == run.marks()[place]) == same));
    }
}
