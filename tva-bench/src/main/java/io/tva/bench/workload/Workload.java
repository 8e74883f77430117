package io.tva.bench.workload;

import io.tva.bench.data.History;
import io.tva.bench.query.Query;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A history and the questions to ask of it.
 *
 * @param times the times of the questions that are as of one time; a static rival needs a copy of the graph for each
 */
public record Workload(String name, History history, List<Query> queries, List<Integer> times) {
    public static final long SEED = 20_240_501;

    /** Cuts the history into equal stretches, and asks about the middle of each. */
    public static Workload of(String name, History history, List<Query> queries, int snapshots) {
        List<Integer> times = IntStream.range(0, snapshots)
                .mapToObj(i -> History.FIRST + (int) ((i + 0.5) * history.lastTime() / snapshots))
                .toList();
        return new Workload(name, history, queries, times);
    }
}
