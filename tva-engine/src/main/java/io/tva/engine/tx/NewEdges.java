package io.tva.engine.tx;

import io.tva.engine.read.Direction;
import io.tva.engine.read.Elements;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Finds a transaction's new edges by their ends. Each index is built lazily, and catches up at each lookup. */
final class NewEdges {
    private final List<Pending> created;
    private final Index byOut = new Index(edge -> edge.out);
    private final Index byIn = new Index(edge -> edge.in);
    private final Index byPair = new Index(edge -> pair(edge.out, edge.in));

    NewEdges(List<Pending> created) {
        this.created = created;
    }

    /** The edges at a vertex, to one neighbour or to any. The list may grow later. */
    List<Pending> at(int vertex, int neighbour, Direction direction) {
        if (created.isEmpty()) {
            return List.of();
        }
        if (neighbour == Elements.NONE) {
            return (direction == Direction.OUT ? byOut : byIn).get(vertex);
        }
        return byPair.get(direction == Direction.OUT ? pair(vertex, neighbour) : pair(neighbour, vertex));
    }

    private static long pair(int out, int in) {
        return (long) out << Integer.SIZE | in;
    }

    private final class Index {
        private final ToLongFunction<Pending> keyOf;
        private @Nullable Long2ObjectOpenHashMap<List<Pending>> lists;
        private int indexed;

        Index(ToLongFunction<Pending> keyOf) {
            this.keyOf = keyOf;
        }

        List<Pending> get(long key) {
            if (lists == null) {
                lists = new Long2ObjectOpenHashMap<>();
            }
            for (; indexed < created.size(); indexed++) {
                Pending edge = created.get(indexed);
                lists.computeIfAbsent(keyOf.applyAsLong(edge), (long absent) -> new ArrayList<>(2))
                        .add(edge);
            }
            return lists.getOrDefault(key, List.of());
        }
    }
}
