package io.tva.bench.workload;

import io.tva.bench.query.Query;
import io.tva.engine.read.Direction;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;

/** Questions that several workloads share. */
final class Hops {
    private Hops() {}

    /** How many different vertices lie at the end of the paths of a given length. */
    static Query distinctCount(String name, String vertexLabel, String edgeLabel, int hops) {
        // The SQL and the procedure drop duplicates after each hop, because Gremlin's bulking does the same.
        String frontier = "SELECT DISTINCT dst FROM @" + edgeLabel + " e WHERE src = :id";
        for (int hop = 1; hop < hops; hop++) {
            frontier = "SELECT DISTINCT e.dst FROM (" + frontier + ") f JOIN @" + edgeLabel + " e ON e.src = f.dst";
        }
        return new Query(
                name,
                1,
                vertexLabel,
                walk -> {
                    for (int hop = 0; hop < hops; hop++) {
                        walk.out(edgeLabel);
                    }
                    return walk.then(t -> t.dedup()).count();
                },
                "SELECT COUNT(*) FROM (" + frontier + ") reached",
                (reader, start, answer) -> {
                    IntSet reached = IntSet.of(start);
                    for (int hop = 0; hop < hops; hop++) {
                        IntSet next = new IntOpenHashSet();
                        reached.forEach(vertex -> reader.neighbours(vertex, Direction.OUT, edgeLabel, next::add));
                        reached = next;
                    }
                    answer.accept((long) reached.size());
                });
    }
}
