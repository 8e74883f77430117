package io.tva.gremlin;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.fusion.TvaFusedStep;
import io.tva.gremlin.strategy.TvaFusionStrategy;
import io.tva.gremlin.structure.TvaGraph;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.LazyBarrierStrategy;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.tinkergraph.process.traversal.strategy.optimization.TinkerGraphStepStrategy;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Random traversals give the same results with all of TVA's shortcuts (fusion, skipped strategies, indexes) as without
 * them, in every view, and at a single moment the same as TinkerGraph does on a copy.
 */
class RandomTraversalsTest {
    private static final List<Object> OPERANDS = List.of(0, 1, 2, 1L, 1.5, 1f, "t1", BigDecimal.ONE, Long.MAX_VALUE);

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("tva.seeds", 8));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void shortcutsChangeNoAnswer(long seed) {
        Random random = new Random(seed * 15_485_863);
        try (RandomGraph plain = new RandomGraph(new Random(seed), TvaGraph.open(), 40);
                RandomGraph fast = new RandomGraph(new Random(seed), indexed(seed % 2 == 0), 40)) {
            fast.g.call("tva.index.create", Map.of("key", "n")).iterate();
            fast.g.call("tva.index.create", Map.of("key", "w", "type", "edge")).iterate();
            int results = 0;
            for (int round = 0; round < 12; round++) {
                int time = random.nextInt((int) plain.lastTime + 2);
                int length = random.nextInt(20);
                UnaryOperator<TvaTraversalSource> view = switch (round % 3) {
                    case 0 -> g -> g;
                    case 1 -> g -> g.asOf(time);
                    default -> g -> g.between(time, time + length);
                };
                if (round >= 6) {
                    plain.writeSome();
                    fast.writeSome();
                }
                GraphTraversalSource slow =
                        view.apply(plain.g).withoutStrategies(TvaFusionStrategy.class, LazyBarrierStrategy.class);
                GraphTraversalSource copy = round % 3 == 2 ? null : copyOf(slow);
                for (int query = 0; query < 60; query++) {
                    results += compare(random.nextLong(), view.apply(fast.g), slow, copy);
                }
            }
            assertThat(results).isGreaterThan(500);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void fusingChildrenLoopsAndLabelsChangesNoAnswer(long seed) {
        Random random = new Random(seed * 32_452_843);
        try (RandomGraph graph = new RandomGraph(random, TvaGraph.open(), 25)) {
            int fusedWhole = 0;
            for (int round = 0; round < 4; round++) {
                graph.writeSome();
                long time = graph.lastTime - random.nextInt(8);
                GraphTraversalSource g =
                        round % 2 == 0 ? graph.g : round == 1 ? graph.g.asOf(time) : graph.g.createdIn(3, time);
                GraphTraversalSource unfused = g.withoutStrategies(TvaFusionStrategy.class);
                GraphTraversalSource literal = unoptimized(copyOf(unfused));
                for (int query = 0; query < 60; query++) {
                    long shape = random.nextLong();
                    String expected = outcome(RandomNesting.of(shape, literal));
                    GraphTraversal<?, ?> tested = RandomNesting.of(shape, g);
                    String actual = outcome(tested);
                    if (!actual.equals(expected)) {
                        // TinkerPop's own strategies get a few of these wrong, and then nothing is fused before them.
                        assertThat(actual)
                                .as(
                                        "%s as %s, which should be %s",
                                        tested.asAdmin().getBytecode(), tested, expected)
                                .isEqualTo(outcome(RandomNesting.of(shape, unfused)));
                    } else if (tested.asAdmin().getEndStep() instanceof TvaFusedStep<?>) {
                        fusedWhole++;
                    }
                }
            }
            assertThat(fusedWhole).isGreaterThan(150);
        }
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    private static GraphTraversalSource unoptimized(GraphTraversalSource g) {
        return g.withoutStrategies(g.getStrategies().toList().stream()
                .filter(strategy -> strategy instanceof TraversalStrategy.OptimizationStrategy)
                .map(Object::getClass)
                .toArray(Class[]::new));
    }

    private static String outcome(Traversal<?, ?> traversal) {
        try {
            return unordered(traversal.toList());
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            return e.getClass().getName();
        }
    }

    /** As text, with every list sorted. */
    private static String unordered(Object result) {
        if (result instanceof Map<?, ?> map) {
            return map.keySet() + "="
                    + map.values().stream().map(RandomTraversalsTest::unordered).toList();
        }
        return result instanceof List<?> list
                ? list.stream()
                        .map(RandomTraversalsTest::unordered)
                        .sorted()
                        .toList()
                        .toString()
                : String.valueOf(result);
    }

    private static int compare(
            long seed, GraphTraversalSource fast, GraphTraversalSource slow, GraphTraversalSource copy) {
        List<String> expected = results(traversal(seed, slow));
        GraphTraversal<?, ?> tested = traversal(seed, fast);
        String query = tested.asAdmin().getBytecode().toString();
        assertThat(results(tested)).as("%s as %s", query, tested).isEqualTo(expected);
        if (copy != null && !query.contains("~start") && !query.contains("~version")) {
            assertThat(results(traversal(seed, copy)))
                    .as("%s on TinkerGraph", query)
                    .isEqualTo(expected);
        }
        return expected.size();
    }

    /** Half of the indexes are kept up by each commit, and half are built afterwards. */
    private static TvaGraph indexed(boolean fromTheStart) {
        TvaGraph graph = TvaGraph.open();
        graph.traversal()
                .call("tva.index.create", fromTheStart ? Map.of("key", "n") : Map.of("key", "w", "type", "edge"))
                .iterate();
        return graph;
    }

    private static List<String> results(Traversal<?, ?> traversal) {
        return traversal.toStream().map(String::valueOf).sorted().toList();
    }

    private static GraphTraversalSource copyOf(GraphTraversalSource g) {
        Graph copy = TinkerGraph.open();
        g.V().forEachRemaining(vertex -> {
            Vertex added = copy.addVertex(T.id, vertex.id(), T.label, vertex.label());
            vertex.properties()
                    .forEachRemaining(p -> added.property(VertexProperty.Cardinality.list, p.key(), p.value()));
        });
        g.E().forEachRemaining(edge -> copy.vertices(edge.outVertex().id())
                .next()
                .addEdge(
                        edge.label(),
                        copy.vertices(edge.inVertex().id()).next(),
                        T.id,
                        edge.id(),
                        "w",
                        edge.value("w")));
        // Its own pushdown lets two values of a list each meet half of between(), which has() does not.
        return copy.traversal().withoutStrategies(TinkerGraphStepStrategy.class);
    }

    private static GraphTraversal<?, ?> traversal(long seed, GraphTraversalSource g) {
        Random random = new Random(seed);
        boolean edges = random.nextInt(4) == 0;
        GraphTraversal<?, ?> t = edges
                ? g.E()
                : random.nextBoolean()
                        ? g.V()
                        : g.V(random.ints(1 + random.nextInt(2), 0, RandomGraph.IDS)
                                .boxed()
                                .toArray());
        for (int left = random.nextInt(6); left > 0; left--) {
            int choice = random.nextInt(12);
            Direction direction = List.of(Direction.values()).get(random.nextInt(3));
            String[] labels = List.of(new String[0], new String[] {"a"}, new String[] {"b", "a"}, new String[] {"none"})
                    .get(random.nextInt(7) % 4);
            if (choice < 5) {
                boolean toEdges = !edges && choice < 2;
                t = edges ? t.toV(direction) : toEdges ? t.toE(direction, labels) : t.to(direction, labels);
                edges = toEdges;
            } else if (choice < 10) {
                t = filter(t, random, edges);
            } else {
                t = choice == 10 ? t.dedup() : t.as("label" + left);
            }
        }
        return ending(t, random, edges);
    }

    private static GraphTraversal<?, ?> filter(GraphTraversal<?, ?> t, Random random, boolean edges) {
        return switch (random.nextInt(9)) {
            case 0 -> t.hasLabel(edges ? "a" : "x");
            case 1 -> t.hasLabel(P.neq("x"));
            case 2 ->
                edges
                        ? t.where(__.inV().hasId(random.nextInt(RandomGraph.IDS)))
                        : t.hasId(P.within(random.nextInt(3), 3 + random.nextInt(3)));
            case 3 ->
                t.has(
                        "~start",
                        random.nextBoolean() ? P.gte(random.nextInt(40)) : P.between(10, 10 + random.nextInt(20)));
            case 4 -> t.has("~version", P.lt(random.nextInt(40)));
            default -> t.has(edges ? "w" : "n", predicate(random));
        };
    }

    private static P<?> predicate(Random random) {
        Object a = OPERANDS.get(random.nextInt(OPERANDS.size()));
        Object b = OPERANDS.get(random.nextInt(3));
        return List.of(
                        P.eq(a),
                        P.eq(b),
                        P.neq(a),
                        P.gt(a),
                        P.gte(b),
                        P.lt(a),
                        P.lte(b),
                        P.between(b, a),
                        P.outside(b, a),
                        P.within(a, b),
                        P.without(a),
                        P.not(P.gt(b)))
                .get(random.nextInt(12));
    }

    private static GraphTraversal<?, ?> ending(GraphTraversal<?, ?> t, Random random, boolean edges) {
        String key = edges ? "w" : "n";
        return switch (random.nextInt(12)) {
            case 9 ->
                edges ? t : t.to(Direction.IN, "b").repeat(__.out("b")).times(2).count();
            case 10 ->
                edges
                        ? t
                        : t.map(__.union(__.in("b").count(), __.outE("b").inV().count())
                                .sum());
            case 11 ->
                edges ? t : t.not(__.out("b")).optional(__.in("b")).outE().inV().count();
            case 0 -> t;
            case 1 -> t.id();
            case 2 -> random.nextBoolean() ? t.values(key) : t.values("none", key);
            case 3 -> t.values(key).count();
            case 4 -> t.range(random.nextInt(3), 3 + random.nextInt(9)).count();
            case 5 -> t.order().by(T.id).limit(3).id();
            case 6 ->
                edges
                        ? t.label()
                        : t.project("id", "degree").by(T.id).by(__.both("a").count());
            default -> t.count();
        };
    }
}
