package io.tva.spark;

import static org.apache.tinkerpop.gremlin.structure.T.id;

import io.tva.engine.error.CorrectionRefusedException;
import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TvaGraph;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.function.Supplier;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.structure.Element;

/** Writes a seeded history through Gremlin: updates, drops, reused ids, commits that share a time, and corrections. */
final class RandomGraph implements AutoCloseable {
    static final List<String> LABELS = List.of("a", "b", "c");

    /** The time of the first commit, in epoch milliseconds. */
    static final long FIRST = 1_700_000_000_000L;

    final TvaGraph graph;
    final Random random;
    private final boolean hasTextIds;
    private final int vertices;
    long now = FIRST;

    /** How many in a hundred of the next transactions write in the past. */
    int latePercent = 35;

    RandomGraph(Path directory, String mode, long seed, int vertices) {
        this.graph = TvaGraph.open(new MapConfiguration(
                Map.of(TvaGraph.DIRECTORY, directory.toString(), TvaGraph.STORAGE, mode, TvaGraph.SYNC, "interval")));
        this.random = new Random(seed * 7919 + 1);
        this.hasTextIds = seed % 2 == 1;
        this.vertices = vertices;
    }

    /** The earliest time that may be read or written, in epoch milliseconds. */
    long earliest() {
        return Math.max(FIRST - 20, graph.store().snapshot().horizon().time() / 1000);
    }

    long someTime() {
        return earliest() + random.nextLong(now - earliest() + 1);
    }

    void commit(int transactions) {
        for (int i = 0; i < transactions; i++) {
            TvaTraversalSource g = nextSource();
            for (int writes = 1 + random.nextInt(5); writes > 0; writes--) {
                write(g);
            }
            try {
                graph.tx().commit();
            } catch (CorrectionRefusedException standsInTheWay) {
                graph.tx().rollback();
            }
        }
    }

    void purge() {
        graph.purge(earliest() + (now - earliest()) / 3, true);
    }

    void erase() {
        graph.erase(List.of(vertexId()), List.of(edgeId()));
    }

    private TvaTraversalSource nextSource() {
        TvaTraversalSource g = graph.traversal();
        if (random.nextInt(100) >= latePercent || now < earliest() + 40) {
            now += 10L * random.nextInt(3);
            return g.effective(now);
        }
        long from = Math.min(now - 1, Math.max(earliest(), someTime() / 5 * 5));
        return switch (random.nextInt(4)) {
            case 0 -> g.effective(from, Math.min(now, from + 5L * (1 + random.nextInt(30))));
            case 1 -> g.effective(from, null);
            default -> g.effective(from);
        };
    }

    private void write(TvaTraversalSource g) {
        boolean ofEdge = random.nextBoolean();
        Object chosen = ofEdge ? edgeId() : vertexId();
        Supplier<GraphTraversal<?, ? extends Element>> element = () -> ofEdge ? g.E(chosen) : g.V(chosen);
        String key = List.of("count", "name", "weight", "mixed").get(random.nextInt(4));
        int action = random.nextInt(12);
        if (!element.get().hasNext()) {
            add(g, ofEdge, chosen, key);
        } else if (action == 0) {
            element.get().drop().iterate();
        } else if (action <= 2) {
            element.get().properties(key).drop().iterate();
        } else {
            element.get().property(key, valueOf(key)).iterate();
        }
    }

    private void add(TvaTraversalSource g, boolean isEdge, Object newId, String key) {
        // Most lives of an id agree on its label and ends, which lets corrections join them.
        Random usual = new Random(newId.hashCode() * 1_000_003L + (random.nextInt(8) == 0 ? 1 : 0));
        String label = LABELS.get(usual.nextInt(LABELS.size()));
        Object from = idOf("v", usual.nextInt(vertices));
        Object to = idOf("v", usual.nextInt(vertices));
        if (!isEdge) {
            g.addV(label).property(id, newId).property(key, valueOf(key)).iterate();
            return;
        }
        for (Object end : List.of(from, to)) {
            if (!g.V(end).hasNext()) {
                add(g, false, end, key);
            }
        }
        g.V(from)
                .as("from")
                .V(to)
                .addE(label)
                .from("from")
                .property(id, newId)
                .property(key, valueOf(key))
                .iterate();
    }

    private Object valueOf(String key) {
        int number = random.nextInt(4);
        return switch (key) {
            case "count" -> random.nextBoolean() ? (Object) (long) number : (Object) number;
            case "name" -> "name " + number;
            case "weight" -> number / 4.0;
            default -> List.<Object>of(7L, "seven", true, new UUID(0, 7)).get(number);
        };
    }

    private Object vertexId() {
        return idOf("v", random.nextInt(vertices));
    }

    private Object edgeId() {
        return idOf("e", random.nextInt(vertices));
    }

    private Object idOf(String prefix, int number) {
        return hasTextIds ? prefix + number : (Object) (long) number;
    }

    @Override
    public void close() {
        graph.close();
    }
}
