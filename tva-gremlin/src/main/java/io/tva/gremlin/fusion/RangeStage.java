package io.tva.gremlin.fusion;

import io.tva.engine.read.Elements;
import io.tva.gremlin.access.Lookahead;

/** {@code limit}, {@code skip} and {@code range}. It stops pulling as soon as it has had enough. */
final class RangeStage extends Stage {
    private final Stage from;
    private final long low;
    private final long high;
    private long toSkip;
    private long toPass;

    RangeStage(Stage from, long low, long high) {
        this.from = from;
        this.low = low;
        this.high = high;
        reset();
    }

    @Override
    void reset() {
        toSkip = low;
        toPass = high < 0 ? Long.MAX_VALUE : high - low;
    }

    @Override
    int next() {
        for (int handle; toPass > 0 && (handle = from.next()) != Elements.NONE; Lookahead.checkInterrupt()) {
            long skipped = Math.min(toSkip, from.bulk);
            toSkip -= skipped;
            // More than can be counted stays so.
            bulk = Math.min(toPass, from.bulk == Long.MAX_VALUE ? from.bulk : from.bulk - skipped);
            toPass -= high < 0 ? 0 : bulk;
            if (bulk > 0) {
                value = from.value;
                return handle;
            }
        }
        return Elements.NONE;
    }
}
