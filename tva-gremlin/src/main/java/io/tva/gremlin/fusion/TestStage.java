package io.tva.gremlin.fusion;

import io.tva.engine.read.Elements;
import io.tva.gremlin.access.Lookahead;
import java.util.function.IntPredicate;

/** Keeps the results that pass a test. */
final class TestStage extends Stage {
    private final Stage from;
    private final IntPredicate test;

    TestStage(Stage from, IntPredicate test) {
        this.from = from;
        this.test = test;
    }

    @Override
    int next() {
        for (int handle; (handle = from.next()) != Elements.NONE; Lookahead.checkInterrupt()) {
            if (test.test(handle)) {
                bulk = from.bulk;
                value = from.value;
                return handle;
            }
        }
        return Elements.NONE;
    }
}
