package io.tva.bench.data;

import io.tva.engine.read.Direction;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Compressed sparse rows: a vertex's entries are those from {@code offsets[vertex]} to {@code offsets[vertex + 1]}. */
@SuppressWarnings("ArrayRecordComponent") // Bare arrays are the point of this baseline.
public record Csr(int[] offsets, int[] entries) {
    /** Lists, for each vertex, the numbers of all the edges that it ever had in a direction. */
    public static Csr ofEdges(History history, Direction direction) {
        return build(history, direction, edge -> true, edge -> edge);
    }

    /** The neighbours at one time. */
    public static Csr ofNeighbours(History history, Direction direction, int time) {
        return build(
                history,
                direction,
                edge -> history.edges().at(edge, time) != null,
                edge -> history.neighbour(edge, direction));
    }

    public static Csr build(History history, Direction direction, IntPredicate included, IntUnaryOperator entry) {
        int[] edges =
                IntStream.range(0, history.edges().size()).filter(included).toArray();
        int[] offsets = new int[history.vertices().size() + 1];
        for (int edge : edges) {
            offsets[history.endpoint(edge, direction) + 1]++;
        }
        Arrays.parallelPrefix(offsets, Integer::sum);
        int[] next = offsets.clone();
        int[] entries = new int[edges.length];
        for (int edge : edges) {
            entries[next[history.endpoint(edge, direction)]++] = entry.applyAsInt(edge);
        }
        return new Csr(offsets, entries);
    }
}
