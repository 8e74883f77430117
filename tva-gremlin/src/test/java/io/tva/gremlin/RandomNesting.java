package io.tva.gremlin;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.T;

/**
 * A seeded traversal of a {@link RandomGraph}, with children, loops and labels. It has no
 * step whose results depend on the order in which edges are listed.
 */
@SuppressWarnings({"unchecked", "rawtypes"})
final class RandomNesting {
    private final Random random;

    private final List<String> labels = new ArrayList<>();

    /** Results multiply with each hop. */
    private int hopsLeft = 7;

    private RandomNesting(long seed) {
        this.random = new Random(seed);
    }

    static GraphTraversal<?, ?> of(long seed, GraphTraversalSource g) {
        return new RandomNesting(seed).root(g);
    }

    private GraphTraversal root(GraphTraversalSource g) {
        GraphTraversal t = g.V(
                random.ints(random.nextInt(5) % 3, 0, RandomGraph.IDS).boxed().toArray());
        for (int left = 1 + random.nextInt(4); left > 0; left--) {
            int choice = random.nextInt(8);
            if (choice < 2) {
                labels.add("l" + random.nextInt(2));
                t = t.as(labels.get(labels.size() - 1));
            } else if (choice == 2 && !labels.isEmpty()) {
                t = t.select(label());
            }
            t = move(t, 2, true);
        }
        return ending(t, 2);
    }

    /** From vertices to vertices. */
    private GraphTraversal move(GraphTraversal t, int depth, boolean barriers) {
        int choice = random.nextInt(depth == 0 ? 8 : 19);
        if (choice < 4 && hopsLeft-- <= 0) {
            choice = 4;
        }
        return switch (choice) {
            case 0, 1, 2 -> t.to(direction(), random.nextBoolean() ? "a" : "b");
            case 3 -> t.toE(direction(), "a").has("w", P.gt(0)).toV(direction());
            case 4 -> random.nextBoolean() ? t.has("n", P.lt(2)) : t.hasLabel("x");
            case 5, 6 ->
                labels.isEmpty()
                        ? t.has("n", P.neq(1))
                        : t.where(random.nextInt(3) == 0 ? P.eq(label()) : P.neq(label()));
            case 7 -> barriers ? barrier(t) : t.has("n");
            case 8, 9 -> t.union(moves(depth, barriers), moves(depth, barriers));
            case 10 -> t.coalesce(moves(depth, barriers), moves(depth, barriers));
            case 11 -> t.optional(moves(depth, false));
            case 12 -> random.nextBoolean() ? t.local(moves(depth, barriers)) : t.flatMap(moves(depth, barriers));
            case 13 -> t.map(moves(depth, barriers).order().by(T.id));
            case 14 -> random.nextBoolean() ? t.filter(test(depth)) : t.not(test(depth));
            case 15 -> random.nextBoolean() ? t.and(test(depth), test(depth)) : t.or(test(depth), test(depth));
            default -> loop(t, depth);
        };
    }

    private GraphTraversal barrier(GraphTraversal t) {
        // Which of the paths to an element is kept depends on their order.
        if (!labels.isEmpty()) {
            return t.order().by(T.id);
        }
        return switch (random.nextInt(4)) {
            case 0 -> t.dedup();
            case 1 -> t.order().by(T.label, Order.desc).by(T.id).range(random.nextInt(2), 3);
            case 2 -> t.order().by(__.outE().count()).by(T.id, Order.desc).limit(2);
            default -> t.order();
        };
    }

    private GraphTraversal loop(GraphTraversal t, int depth) {
        boolean counted = random.nextBoolean();
        // Without a count, only a body that leads from one label to the other is sure to end.
        GraphTraversal body =
                counted ? moves(depth, false) : __.hasLabel("x").both().hasLabel("y");
        int times = random.nextInt(3);
        hopsLeft -= 2;
        UnaryOperator<GraphTraversal> exit = counted ? u -> u.times(times) : u -> u.until(test(depth));
        UnaryOperator<GraphTraversal> emit = List.<UnaryOperator<GraphTraversal>>of(
                        u -> u, u -> u.emit(), u -> u.emit(test(depth)))
                .get(random.nextInt(3));
        // The identity keeps the modulators from attaching to an earlier loop.
        t = t.identity();
        return (switch (random.nextInt(4)) {
                    case 0 -> exit.apply(emit.apply(t.repeat(body)));
                    case 1 -> exit.apply(emit.apply(t).repeat(body));
                    case 2 -> emit.apply(exit.apply(t).repeat(body));
                    default -> exit.apply(emit.apply(t)).repeat(body);
                })
                .identity();
    }

    private GraphTraversal moves(int depth, boolean barriers) {
        GraphTraversal t = move(__.start(), depth - 1, barriers);
        return random.nextBoolean() ? t : move(t, depth - 1, barriers);
    }

    private GraphTraversal test(int depth) {
        GraphTraversal t = moves(depth, false);
        return switch (random.nextInt(6)) {
            case 0 -> t.count().is(P.gt(random.nextInt(3)));
            case 1 -> t.values("n").is(P.lt(2));
            case 2 -> t.values(random.nextBoolean() ? "n" : "none");
            default -> t;
        };
    }

    private GraphTraversal ending(GraphTraversal t, int depth) {
        return switch (random.nextInt(depth == 0 ? 8 : 14)) {
            case 0 -> t;
            case 1 -> t.id();
            case 2 -> t.label();
            case 3 -> t.values("n", "none");
            case 4 -> t.count();
            case 5 -> t.values("n").fold();
            case 6 -> t.outE("a").fold();
            case 7 ->
                t.bothE("b")
                        .order()
                        .by("w", Order.desc)
                        .by(T.id)
                        .limit(2)
                        .project("w", "none", "again")
                        .by("w")
                        .by("none");
            case 8, 9 -> t.union(column(depth), column(depth));
            case 10 -> t.map(__.union(column(depth), column(depth)).fold());
            case 11 -> t.coalesce(column(depth), __.constant("nothing"));
            case 12 -> t.project("v", "all").by().by(column(depth).fold());
            default -> t.valueMap("none").count();
        };
    }

    private GraphTraversal column(int depth) {
        return ending(moves(depth, true), depth - 1);
    }

    private String label() {
        return labels.get(random.nextInt(labels.size()));
    }

    private Direction direction() {
        return List.of(Direction.values()).get(random.nextInt(3));
    }
}
