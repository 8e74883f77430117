package io.tva.gremlin.fusion;

import io.tva.engine.read.Direction;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Snapshot;
import java.util.List;

/** From each edge to one of its ends, or to both. */
final class EndsStage extends Stage {
    private final Snapshot snapshot;
    private final Stage from;
    private final List<Direction> sides;
    private int edge;
    private int side;

    EndsStage(Run run, Stage from, List<Direction> sides) {
        this.snapshot = run.snapshot();
        this.from = from;
        this.sides = sides;
        this.side = sides.size();
    }

    @Override
    int next() {
        if (side == sides.size()) {
            edge = from.next();
            if (edge == Elements.NONE) {
                return Elements.NONE;
            }
            bulk = from.bulk;
            side = 0;
        }
        return snapshot.endpoint(edge, sides.get(side++));
    }

    @Override
    void reset() {
        side = sides.size();
    }
}
