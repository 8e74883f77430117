package io.tva.bench.data;

import io.tva.engine.Store;
import io.tva.engine.read.ElementKind;
import io.tva.engine.tx.Batch;
import io.tva.engine.tx.Transaction;
import java.time.Instant;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * A synthetic log of events between vertices, in order of time. Each end is {@code vertices * u * u} for a uniform u, so
 * vertex 0 is the largest hub. Times are uniform milliseconds over three years, and weights are uniform under 1,000.
 */
public final class Events {
    public static final long FIRST = Instant.parse("2021-01-01T00:00:00Z").toEpochMilli();
    public static final long DAY = 86_400_000;
    public static final long SPAN = 3 * 365 * DAY;
    public static final String LABEL = "event";
    public static final String WEIGHT = "w";

    private static final int EVENTS_PER_VERTEX = 10;
    private static final int WEIGHTS = 1000;
    private static final long SEED = 11;

    public final int[] sources;
    public final int[] targets;
    public final long[] times;
    public final int[] weights;
    private final int vertices;

    public Events(int count) {
        SplittableRandom random = new SplittableRandom(SEED);
        vertices = Math.max(1, count / EVENTS_PER_VERTEX);
        sources = ends(random, count, vertices);
        targets = ends(random, count, vertices);
        times = random.longs(count, FIRST, FIRST + SPAN).toArray();
        Arrays.sort(times);
        weights = random.ints(count, 0, WEIGHTS).toArray();
    }

    /** Writes what an import would: a commit for each distinct time, and each vertex with its first edge. */
    public void into(Store store) {
        try (Batch batch = store.beginBatch()) {
            for (int event = 0; event < times.length; ) {
                long time = times[event];
                Transaction transaction = batch.begin();
                transaction.setCommitTime(time * 1000);
                for (; event < times.length && times[event] == time; event++) {
                    int source = vertex(transaction, sources[event]);
                    int target = vertex(transaction, targets[event]);
                    int edge = transaction.addEdge(null, LABEL, source, target);
                    transaction.setProperty(ElementKind.EDGE, edge, WEIGHT, (long) weights[event]);
                }
                transaction.commit();
            }
            batch.commit();
        }
        // Waits for the background migrations.
        store.stats();
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%,d synthetic events among %,d vertices", times.length, vertices);
    }

    private static int vertex(Transaction transaction, int id) {
        int handle = transaction.find(ElementKind.VERTEX, (long) id);
        return handle >= 0 ? handle : transaction.addVertex((long) id, "vertex");
    }

    private static int[] ends(SplittableRandom random, int count, int vertices) {
        return random.doubles(count).mapToInt(u -> (int) (vertices * u * u)).toArray();
    }
}
