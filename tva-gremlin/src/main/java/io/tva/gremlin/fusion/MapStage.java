package io.tva.gremlin.fusion;

import io.tva.engine.read.Elements;
import io.tva.gremlin.access.Lookahead;
import org.jspecify.annotations.Nullable;

/** From each element to a value, or to nothing. */
final class MapStage extends Stage {
    /** What a mapping gives for an element that has no result. */
    static final Object NOTHING = new Object();

    private final Stage from;
    private final Mapping mapping;

    MapStage(Stage from, Mapping mapping) {
        this.from = from;
        this.mapping = mapping;
    }

    @Override
    int next() {
        for (int handle; (handle = from.next()) != Elements.NONE; Lookahead.checkInterrupt()) {
            value = mapping.apply(handle);
            if (value != NOTHING) {
                bulk = from.bulk;
                return VALUE;
            }
        }
        return Elements.NONE;
    }

    interface Mapping {
        @Nullable
        Object apply(int handle);
    }
}
