package io.tva.bench.workload;

import io.tva.bench.data.History;
import io.tva.bench.data.Lives;
import io.tva.bench.query.Ask;
import io.tva.bench.query.Query;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/**
 * An endless, repeatable series of arguments for a query.
 *
 * <p>Costs are heavy-tailed, and a slow system gets through few asks. So that those few are as hard as a fast system's
 * many, the vertices are ranked by weight and visited in golden-ratio steps: every stretch of the series is spread
 * evenly over the ranks.
 */
public final class Asks {
    private static final int HOT_VERTICES = 100;
    private static final long GOLDEN_STEP = 0x9E3779B97F4A7C15L;

    private final Query query;
    private final String heat;
    private final int[] vertices;
    private final int[] times;
    private final int lastTime;
    private SplittableRandom random = new SplittableRandom(Workload.SEED);
    private long position;
    private final AtomicLong others = new AtomicLong();

    private Asks(Query query, String heat, int[] vertices, int[] times, int lastTime) {
        this.query = query;
        this.heat = heat;
        this.vertices = vertices;
        this.times = times;
        this.lastTime = lastTime;
    }

    /** For each query, a series from the most updated vertices (hot) and one from all the others (cold). */
    public static List<Asks> of(Workload workload) {
        History history = workload.history();
        int[] times = workload.times().stream().mapToInt(Integer::intValue).toArray();
        Map<String, Map<String, int[]>> pools = new HashMap<>();
        List<Asks> all = new ArrayList<>();
        for (Query query : workload.queries()) {
            String label = query.startLabel();
            Map<String, int[]> byHeat =
                    label == null ? Map.of("", new int[1]) : pools.computeIfAbsent(label, key -> pools(history, key));
            byHeat.forEach((heat, pool) -> all.add(new Asks(query, heat, pool, times, history.lastTime())));
        }
        return all;
    }

    public Query query() {
        return query;
    }

    /** The query's name, and whether it starts hot or cold. */
    public String name() {
        return heat.isEmpty() ? query.name() : query.name() + ", " + heat;
    }

    /** The same series, from its beginning. */
    public Asks again() {
        return new Asks(query, heat, vertices, times, lastTime);
    }

    /** A series like this one, with other questions. Threads that asked the same ones would warm the cache for each other. */
    public Asks another() {
        Asks other = again();
        other.random = new SplittableRandom(Workload.SEED + others.incrementAndGet());
        other.position = other.random.nextLong();
        return other;
    }

    public Ask next() {
        position += GOLDEN_STEP;
        int vertex = vertices[(int) (((position >>> 32) * vertices.length) >>> 32)];
        int from = query.span() == 1 ? times[random.nextInt(times.length)] : History.FIRST + random.nextInt(lastTime);
        return new Ask(vertex, from, from + query.span());
    }

    private static Map<String, int[]> pools(History history, String label) {
        Lives vertices = history.vertices();
        int[] updates = new int[vertices.size()];
        for (History.Change change : history.changes()) {
            if (change.value() != null) {
                int element = change.element();
                updates[change.kind() == ElementKind.VERTEX ? element : history.endpoint(element, Direction.OUT)]++;
            }
        }
        int[] degrees = new int[vertices.size()];
        for (int edge = 0; edge < history.edges().size(); edge++) {
            degrees[history.endpoint(edge, Direction.OUT)]++;
        }
        // Starts from the first vertices, since later ones give empty answers at earlier times. An event log begins
        // with almost none, so there all vertices are used.
        boolean startsEmpty = history.changes().isEmpty();
        int[] all = IntStream.range(0, vertices.size())
                .filter(v -> vertices.label(v).equals(label) && (startsEmpty || vertices.created(v) == History.FIRST))
                .toArray();
        int[] activity = startsEmpty ? degrees : updates;
        IntArrays.stableSort(all, (a, b) -> Integer.compare(activity[b], activity[a]));
        int hot = Math.max(1, Math.min(HOT_VERTICES, all.length / 10));
        IntArrays.stableSort(all, hot, all.length, (a, b) -> Integer.compare(degrees[b], degrees[a]));
        Map<String, int[]> pools = new LinkedHashMap<>();
        pools.put("hot", Arrays.copyOf(all, hot));
        pools.put("cold", Arrays.copyOfRange(all, hot, all.length));
        return pools;
    }
}
