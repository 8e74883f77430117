package io.tva.gremlin.exec;

import io.tva.engine.read.AdjacencyCursor;
import io.tva.engine.read.Direction;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.gremlin.access.Hop;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lists of a vertex that a hop reads: one for each wanted neighbour, direction and label. */
final class Lists {
    final AdjacencyCursor cursor;
    final int count;
    private final List<Direction> sides;
    private final int[] labels;
    private final int[] neighbours;
    private final long at;

    Lists(Run run, Hop hop) {
        cursor = run.snapshot().adjacency();
        sides = hop.sides();
        labels = hop.labelCodes(run.snapshot().names());
        neighbours = hop.neighbourHandles(run.reading.stable, run.snapshot());
        count = neighbours.length * sides.size() * labels.length;
        at = run.reading.at;
    }

    /**
     * The vertices from which the hop reaches one, found from that one's side.
     *
     * @return null if it has more edges than a limit
     */
    @Nullable
    IntSet reaching(int vertex, int limit) {
        IntSet found = new IntOpenHashSet();
        int left = limit;
        for (int list = 0; list < sides.size() * labels.length; list++) {
            Direction back = sides.get(list / labels.length) == Direction.OUT ? Direction.IN : Direction.OUT;
            for (cursor.open(vertex, back, labels[list % labels.length], at, at + 1); cursor.next(); ) {
                if (--left < 0) {
                    return null;
                }
                found.add(cursor.neighbour());
            }
        }
        return found;
    }

    void prefetch(int[] vertices, int first, int end) {
        for (int list = 0; list < sides.size() * labels.length; list++) {
            cursor.prefetch(vertices, first, end, sides.get(list / labels.length), labels[list % labels.length]);
        }
    }

    void open(int vertex, int list, int target) {
        if (count == 1) {
            cursor.openTowards(
                    vertex, target == Elements.NONE ? neighbours[0] : target, sides.get(0), labels[0], at, at + 1);
        } else if (count == 0) {
            cursor.open(vertex, sides.get(0), Names.UNKNOWN, at, at + 1);
        } else {
            int side = list / labels.length;
            int neighbour = target == Elements.NONE ? neighbours[side / sides.size()] : target;
            cursor.openTowards(
                    vertex, neighbour, sides.get(side % sides.size()), labels[list % labels.length], at, at + 1);
        }
    }
}
