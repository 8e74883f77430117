package io.tva.bench.data;

import io.tva.engine.read.ElementKind;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;

/** The size of a synthetic social network shaped like Pokec, and its generator. */
public record Pokec(int vertices, int edges, int operations) {
    public static final Pokec SMALL = new Pokec(10_000, 121_716, 320_000);
    public static final Pokec MEDIUM = new Pokec(100_000, 1_768_515, 320_000);
    public static final Pokec LARGE = new Pokec(1_632_803, 30_622_564, 320_000);

    public static final String USER = "User";
    public static final String FRIEND = "Friend";
    public static final String COMPLETION = "completion_percentage";
    public static final String WEIGHT = "weight";

    private static final int PERCENT = 100;

    public Pokec scaled(double scale) {
        return new Pokec(Math.max(20, (int) (vertices * scale)), Math.max(200, (int) (edges * scale)), (int)
                (operations * scale));
    }

    /**
     * The network, then its operations: 80% updates, 10% edge drops, 5% new vertices and 5% new edges.
     *
     * @param updated what the updates fall on: a user's completion, or an edge's weight (edges are otherwise bare)
     */
    public History generate(ElementKind updated, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        History history = new History();
        boolean weighted = updated == ElementKind.EDGE;
        for (int i = 0; i < vertices; i++) {
            addUser(history, random);
        }
        Draws endpoints = new Draws(vertices, random);
        for (int i = 0; i < edges; i++) {
            addFriend(history, endpoints, weighted, random);
        }
        Draws targets = new Draws(weighted ? edges : vertices, random);
        Lives lives = weighted ? history.edges() : history.vertices();
        String key = weighted ? WEIGHT : COMPLETION;
        for (int i = 0; i < operations; i++) {
            history.tick();
            int kind = random.nextInt(PERCENT);
            if (kind < 80) {
                int element = living(lives, targets::zipf);
                int old = (Integer)
                        Objects.requireNonNull(lives.last(element).values().get(key));
                history.set(updated, element, key, (old + random.nextInt(1, PERCENT)) % PERCENT);
            } else if (kind < 90) {
                history.dropEdge(living(
                        history.edges(), () -> random.nextInt(history.edges().size())));
            } else if (kind < 95) {
                addUser(history, random);
            } else {
                addFriend(history, endpoints, weighted, random);
            }
        }
        return history;
    }

    private static int living(Lives lives, IntSupplier draw) {
        int element;
        do {
            element = draw.getAsInt();
        } while (lives.last(element).end() != Version.OPEN);
        return element;
    }

    private static void addUser(History history, SplittableRandom random) {
        history.addVertex(
                USER,
                Map.of(
                        COMPLETION,
                        random.nextInt(PERCENT),
                        "gender",
                        random.nextInt(2),
                        "age",
                        random.nextInt(14, 80)));
    }

    private static void addFriend(History history, Draws endpoints, boolean weighted, SplittableRandom random) {
        int source = endpoints.endpoint();
        int target;
        do {
            target = endpoints.endpoint();
        } while (target == source);
        history.addEdge(FRIEND, source, target, weighted ? Map.of(WEIGHT, random.nextInt(PERCENT)) : Map.of());
    }
}
