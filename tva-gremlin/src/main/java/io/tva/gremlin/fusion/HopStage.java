package io.tva.gremlin.fusion;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.gremlin.access.Hop;
import java.util.List;
import java.util.Locale;

/** From each vertex to its edges or neighbours, on one cursor that is opened again for each direction and label. */
final class HopStage extends Stage {
    private static final int BATCH = 128;
    private static final int[] NO_BATCH = {};

    private final Run run;
    private final Stage from;
    private final boolean toVertices;
    private final List<Direction> sides;
    private final int[] labels;
    private final int[] neighbours;
    private final AdjacencyCursor cursor;

    private int vertex;
    /** Counts through the combinations of neighbour, direction and label for the present vertex. */
    private int list;

    private boolean open;
    private int[] batch = NO_BATCH;
    private int position;
    private int size;

    private HopStage(Run run, Stage from, Hop hop) {
        this.run = run;
        this.from = from;
        this.toVertices = hop.target() == ElementKind.VERTEX;
        this.sides = hop.sides();
        this.labels = hop.labelCodes(run.snapshot().names());
        this.neighbours = hop.neighbourHandles(run.view(), run.snapshot());
        this.cursor = run.snapshot().adjacency();
        this.list = lists();
    }

    @Override
    int next() {
        if (position < size) {
            return batch[position++];
        }
        for (; open || openNextList(); open = false) {
            if (!toVertices) {
                if (cursor.next()) {
                    return cursor.edge();
                }
            } else {
                batch = batch.length == 0 ? new int[BATCH] : batch;
                size = cursor.nextNeighbours(batch);
                position = 0;
                if (size > 0) {
                    run.checkInterrupt();
                    return batch[position++];
                }
            }
        }
        return Elements.NONE;
    }

    @Override
    long count() {
        long count = Bulks.times(bulk, size - position);
        for (position = size; open || openNextList(); open = false) {
            count = Bulks.plus(count, Bulks.times(bulk, cursor.count()));
        }
        return count;
    }

    @Override
    void reset() {
        list = lists();
        open = false;
        position = size;
    }

    private boolean openNextList() {
        while (list == lists()) {
            run.checkInterrupt();
            vertex = from.next();
            if (vertex == Elements.NONE) {
                return false;
            }
            bulk = from.bulk;
            list = 0;
        }
        if (lists() == 1) {
            cursor.openTowards(vertex, neighbours[0], sides.get(0), labels[0], run.at(), run.at() + 1);
        } else {
            int side = list / labels.length;
            cursor.openTowards(
                    vertex,
                    neighbours[side / sides.size()],
                    sides.get(side % sides.size()),
                    labels[list % labels.length],
                    run.at(),
                    run.at() + 1);
        }
        list++;
        open = true;
        return true;
    }

    private int lists() {
        return neighbours.length * sides.size() * labels.length;
    }

    /** The hop's own filter is not part of it, but a stage that follows. */
    static final class Plan extends Operation {
        private final Hop hop;

        Plan(Hop hop) {
            this.hop = hop;
        }

        @Override
        Stage open(Run run, Stage from) {
            return new HopStage(run, from, hop);
        }

        @Override
        boolean isDivisible() {
            return true;
        }

        @Override
        public String toString() {
            return hop.direction().name().toLowerCase(Locale.ROOT)
                    + (hop.target() == ElementKind.EDGE ? "E" : "")
                    + (hop.labels().isEmpty() ? "" : hop.labels())
                    + (hop.neighbourIds() == null ? "" : " towards" + hop.neighbourIds());
        }
    }
}
