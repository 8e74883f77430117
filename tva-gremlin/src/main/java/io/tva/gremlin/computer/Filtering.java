package io.tva.gremlin.computer;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.computer.GraphFilter;
import org.apache.tinkerpop.gremlin.structure.Direction;

/** Applies a computer's filters on vertices, edges and vertex properties. */
final class Filtering {
    private Filtering() {}

    /** What a program sees. Each vertex keeps the edges that the filter gives for it, whatever their other ends keep. */
    static ArrayGraph apply(GraphFilter filter, ArrayGraph whole) {
        Shape shape = whole.shape;
        if (filter.hasVertexFilter()) {
            shape = shape.withMembers(Arrays.stream(shape.members)
                    .filter(vertex -> filter.legalVertex(whole.vertex(vertex)))
                    .toArray());
        }
        if (filter.hasEdgeFilter()) {
            shape = withLegalEdges(filter, whole, shape);
        }
        return filter.hasVertexPropertyFilter() ? withLegalProperties(filter, whole, shape) : whole.with(shape);
    }

    private static Shape withLegalEdges(GraphFilter filter, ArrayGraph whole, Shape shape) {
        Map<Direction, BitSet> legalSlots = Map.of(Direction.OUT, new BitSet(), Direction.IN, new BitSet());
        for (int vertex : shape.members) {
            IntSet legal = new IntOpenHashSet();
            filter.legalEdges(whole.vertex(vertex)).forEachRemaining(edge -> legal.add(((ArrayEdge) edge).handle));
            legalSlots.forEach((side, slots) -> {
                Adjacency all = shape.adjacency(side);
                for (int slot = all.starts[vertex]; slot < all.starts[vertex + 1]; slot++) {
                    slots.set(slot, legal.contains(all.edges[slot]));
                }
            });
        }
        return shape.withEdges(side -> {
            BitSet slots = requireNonNull(legalSlots.get(side));
            return shape.adjacency(side).keep((vertex, slot) -> slots.get(slot));
        });
    }

    private static ArrayGraph withLegalProperties(GraphFilter filter, ArrayGraph whole, Shape shape) {
        Map<String, Column> columns = new LinkedHashMap<>();
        for (int vertex : shape.members) {
            Map<String, List<Entry>> legal = new LinkedHashMap<>();
            filter.legalVertexProperties(whole.vertex(vertex))
                    .forEachRemaining(property -> legal.computeIfAbsent(property.key(), key -> new ArrayList<>())
                            .add(((ArrayVertexProperty<?>) property).entry()));
            legal.forEach((key, entries) -> columns.computeIfAbsent(key, unused -> new Column(shape.moment.size()))
                    .set(vertex, entries));
        }
        return new ArrayGraph(shape, columns, false, Set.of());
    }

    /** A proper graph again: it has each edge that one of its ends has kept, if it has both ends. */
    static Shape mend(Shape filtered, Shape whole) {
        BitSet kept = new BitSet();
        Arrays.stream(filtered.adjacency(Direction.OUT).edges).forEach(kept::set);
        Arrays.stream(filtered.adjacency(Direction.IN).edges).forEach(kept::set);
        return filtered.withEdges(side -> {
            Adjacency all = whole.adjacency(side);
            return all.keep((vertex, slot) ->
                    filtered.has(vertex) && filtered.has(all.neighbours[slot]) && kept.get(all.edges[slot]));
        });
    }
}
