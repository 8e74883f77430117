package io.tva.gremlin.fusion;

import io.tva.engine.read.Elements;
import java.util.function.Supplier;

/** One value for all of its input, even if there is none. */
final class ReduceStage extends Stage {
    private final Supplier<Object> reduction;
    private boolean done;

    ReduceStage(Supplier<Object> reduction) {
        this.reduction = reduction;
    }

    @Override
    int next() {
        if (done) {
            return Elements.NONE;
        }
        done = true;
        value = reduction.get();
        return VALUE;
    }

    @Override
    void reset() {
        done = false;
    }
}
