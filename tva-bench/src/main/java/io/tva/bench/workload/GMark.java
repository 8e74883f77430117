package io.tva.bench.workload;

import io.tva.bench.data.Draws;
import io.tva.bench.data.History;
import io.tva.bench.query.Query;
import io.tva.bench.query.Reader;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementKind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The shape of T-gMark: many labels, each with a few of many keys, and paths that read all the properties at their end. */
public final class GMark {
    private static final int VERTEX_LABELS = 24;
    private static final int EDGE_LABELS = 31;
    private static final int KEYS = 51;
    private static final int KEYS_OF_A_LABEL = 6;
    private static final double KEY_PRESENCE = 0.6;
    private static final int EDGES_FOR_A_VERTEX = 4;

    private GMark() {}

    public static Workload of(int vertices, int updates, int snapshots) {
        List<Query> paths = List.of(path(0, 2), path(1, 3), path(2, 4));
        return Workload.of(
                "T-gMark shape", generate(Math.max(vertices, VERTEX_LABELS * 20), updates), paths, snapshots);
    }

    /** Vertex n has label n modulo the number of vertex labels. Edges of label n start at vertices with the label of vertex n. */
    private static History generate(int vertices, int updates) {
        SplittableRandom random = new SplittableRandom(Workload.SEED);
        History history = new History();
        for (int vertex = 0; vertex < vertices; vertex++) {
            Map<String, Object> values = new HashMap<>();
            for (String key : keys(vertex % VERTEX_LABELS)) {
                if (random.nextDouble() < KEY_PRESENCE) {
                    values.put(key, value(key, -random.nextInt(1, 1000)));
                }
            }
            history.addVertex(vertexLabel(vertex % VERTEX_LABELS), Map.copyOf(values));
        }
        Draws sources = new Draws(vertices / VERTEX_LABELS, random);
        Draws targets = new Draws(vertices / VERTEX_LABELS, random);
        for (int edge = 0; edge < vertices * EDGES_FOR_A_VERTEX; edge++) {
            int label = edge % EDGE_LABELS;
            history.addEdge(
                    edgeLabel(label),
                    sources.endpoint() * VERTEX_LABELS + label % VERTEX_LABELS,
                    targets.endpoint() * VERTEX_LABELS + target(label),
                    Map.of());
        }
        Draws updated = new Draws(vertices, random);
        for (int i = 0; i < updates; i++) {
            int vertex = updated.zipf();
            String key = keys(vertex % VERTEX_LABELS).get(random.nextInt(KEYS_OF_A_LABEL));
            history.tick();
            history.set(ElementKind.VERTEX, vertex, key, value(key, i));
        }
        return history;
    }

    private static Query path(int start, int steps) {
        List<String> edges = IntStream.iterate(start, GMark::target)
                .limit(steps)
                .mapToObj(GMark::edgeLabel)
                .toList();
        int end =
                IntStream.iterate(start, GMark::target).skip(steps).findFirst().orElseThrow();
        List<String> keys = keys(end);
        StringBuilder sql = new StringBuilder("SELECT " + String.join(", ", keys) + " FROM @" + edges.get(0) + " s0");
        for (int step = 1; step < steps; step++) {
            sql.append(" JOIN @" + edges.get(step) + " s" + step + " ON s" + step + ".src = s" + (step - 1) + ".dst");
        }
        sql.append(" JOIN @" + vertexLabel(end) + " v ON v.vid = s" + (steps - 1) + ".dst WHERE s0.src = :id");
        return new Query(
                "Path of " + steps + " steps",
                1,
                vertexLabel(start),
                walk -> {
                    edges.forEach(walk::out);
                    return walk.values(keys.toArray(String[]::new));
                },
                sql.toString(),
                (reader, vertex, answer) -> follow(reader, vertex, edges, keys, answer));
    }

    private static void follow(
            Reader reader, int vertex, List<String> edges, List<String> keys, Consumer<Object> answer) {
        if (edges.isEmpty()) {
            reader.values(vertex, keys, answer);
        } else {
            List<String> rest = edges.subList(1, edges.size());
            reader.neighbours(vertex, Direction.OUT, edges.get(0), next -> follow(reader, next, rest, keys, answer));
        }
    }

    private static int target(int edgeLabel) {
        return (edgeLabel * 5 + 7 + edgeLabel / VERTEX_LABELS) % VERTEX_LABELS;
    }

    private static List<String> keys(int label) {
        return IntStream.range(0, KEYS_OF_A_LABEL)
                .map(i -> (label * KEYS / VERTEX_LABELS + i) % KEYS)
                .mapToObj(key -> ((key % 3 == 0 ? "text" : "number") + key).intern())
                .toList();
    }

    private static Object value(String key, int number) {
        return key.startsWith("text") ? "value " + number : (Object) number;
    }

    private static String vertexLabel(int label) {
        return ("Type" + label).intern();
    }

    private static String edgeLabel(int label) {
        return ("link" + label).intern();
    }
}
