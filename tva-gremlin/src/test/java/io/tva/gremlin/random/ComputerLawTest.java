package io.tva.gremlin.random;

import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.hasLabel;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.inE;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.outE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tva.gremlin.computer.TvaGraphComputer;
import io.tva.gremlin.structure.TvaGraph;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.computer.Computer;
import org.apache.tinkerpop.gremlin.process.computer.ComputerResult;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.computer.Memory;
import org.apache.tinkerpop.gremlin.process.computer.MemoryComputeKey;
import org.apache.tinkerpop.gremlin.process.computer.MessageScope;
import org.apache.tinkerpop.gremlin.process.computer.Messenger;
import org.apache.tinkerpop.gremlin.process.computer.VertexComputeKey;
import org.apache.tinkerpop.gremlin.process.computer.VertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.clustering.connected.ConnectedComponentVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.clustering.peerpressure.PeerPressureVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.ranking.pagerank.PageRankVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.search.path.ShortestPathVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.ConnectedComponent;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.PageRank;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.ShortestPath;
import org.apache.tinkerpop.gremlin.process.computer.util.StaticVertexProgram;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * On random histories, the computer in any view answers as TinkerGraph's does on a copy of that view, both on arrays and by
 * TinkerPop's own programs. {@code -Dtva.computerRounds=N} runs more histories.
 */
class ComputerLawTest {
    private static final int ROUNDS = Integer.getInteger("tva.computerRounds", 1);
    private static final int WORKERS = Math.min(2, Runtime.getRuntime().availableProcessors());
    private static final Pattern FRACTION = Pattern.compile("\\d+\\.\\d+(E-?\\d+)?");

    private static final List<Function<GraphTraversalSource, Traversal<?, ?>>> TRAVERSALS = List.of(
            g -> g.V().pageRank().elementMap(PageRankVertexProgram.PAGE_RANK),
            g -> g.V().out().pageRank(0.5).with(PageRank.times, 3).elementMap(PageRankVertexProgram.PAGE_RANK),
            g -> g.V().connectedComponent().elementMap(ConnectedComponentVertexProgram.COMPONENT),
            g -> g.V().order()
                    .by(__.id().asString())
                    .limit(3)
                    .connectedComponent()
                    .with(ConnectedComponent.edges, outE("a"))
                    .elementMap(ConnectedComponentVertexProgram.COMPONENT),
            g -> g.V().peerPressure().elementMap(PeerPressureVertexProgram.CLUSTER),
            g -> g.V().in("a").peerPressure().elementMap(PeerPressureVertexProgram.CLUSTER),
            g -> g.V().shortestPath(),
            g -> g.V().out()
                    .as("from")
                    .shortestPath()
                    .with(ShortestPath.target, hasLabel("y"))
                    .with(ShortestPath.edges, Direction.OUT)
                    .with(ShortestPath.includeEdges, true)
                    .as("path")
                    .select("from", "path"),
            g -> g.V().order().by(__.id().asString()).limit(2).shortestPath().with(ShortestPath.maxDistance, 1),
            g -> g.V().both().outE("a").has("w", P.gt(0)).inV().groupCount().by(T.label),
            g -> g.V().properties("tags", "name").properties().value(),
            g -> g.E().values("w", "name"));

    private static final List<Supplier<VertexProgram<?>>> PROGRAMS = List.of(
            () -> PageRankVertexProgram.build().create(),
            () -> PageRankVertexProgram.build().iterations(0).create(),
            () -> PageRankVertexProgram.build()
                    .property("score")
                    .epsilon(0.01)
                    .edges(__.bothE().has("w", P.lt(3)).asAdmin())
                    .create(),
            () -> PageRankVertexProgram.build()
                    .edges(__.outE().not(hasLabel("b")).asAdmin())
                    .initialRank(__.<Vertex>start().constant(2).asAdmin())
                    .create(),
            () -> ConnectedComponentVertexProgram.build().create(),
            () -> ConnectedComponentVertexProgram.build()
                    .edges(__.inE("b").asAdmin())
                    .create(),
            () -> PeerPressureVertexProgram.build().create(),
            () -> PeerPressureVertexProgram.build()
                    .maxIterations(2)
                    .edges(__.bothE("a").asAdmin())
                    .create(),
            () -> ShortestPathVertexProgram.build().includeEdges(true).create(),
            () -> ShortestPathVertexProgram.build().source(hasLabel("none")).create(),
            () -> ShortestPathVertexProgram.build()
                    .source(hasLabel("x"))
                    .edgeTraversal(__.inE().has("w"))
                    .maxDistance(1.5)
                    .create(),
            () -> ShortestPathVertexProgram.build()
                    .distanceProperty("w")
                    .edgeDirection(Direction.OUT)
                    .create(),
            Gossip::new);

    @ParameterizedTest
    @ValueSource(strings = {"memory", "pointer", "full"})
    void everyViewAnswersAsTinkerGraphDoesOnACopy(String mode, @TempDir java.nio.file.Path folder) throws Exception {
        for (int round = 0; round < ROUNDS; round++) {
            long seed = 31L * round + mode.length();
            Map<String, Object> settings = Map.of(
                    TvaGraph.DIRECTORY, folder.resolve("s" + round), TvaGraph.STORAGE, mode, TvaGraph.SYNC, "interval");
            try (RandomHistory history = new RandomHistory(seed, TvaGraph.open(new MapConfiguration(settings)))) {
                Dice dice = new Dice(seed);
                long time = 1L + dice.below((int) history.lastTime());
                long known = history.graph().store().snapshot().version();
                check(seed, history, Map.of("asOf", time));
                history.correctSome();
                check(seed, history, Map.of("asOf", time));
                check(seed, history, Map.of("asOf", time, "knownAtVersion", known + 3));
                check(seed, history, Map.of("createdIn", List.of(time / 2, time + 9)));
                history.writeSome();
                history.writeSome();
                check(seed, history, Map.of());
            }
        }
    }

    private static void check(long seed, RandomHistory history, Map<String, Object> view) throws Exception {
        GraphTraversalSource g = history.g();
        for (Map.Entry<String, Object> option : view.entrySet()) {
            g = g.with(option.getKey(), option.getValue());
        }
        for (int i = 0; i < TRAVERSALS.size(); i++) {
            GraphTraversalSource copy = RandomHistory.snapshot(g).traversal().withComputer();
            List<String> expected = canonical(TRAVERSALS.get(i).apply(copy).toList());
            for (boolean onArrays : List.of(true, false)) {
                Computer computer = Computer.compute().workers(WORKERS).configure(TvaGraphComputer.NATIVE, onArrays);
                assertSame(
                        "seed " + seed + ", " + view + ", on arrays " + onArrays + ", traversal " + i,
                        canonical(TRAVERSALS
                                .get(i)
                                .apply(g.withComputer(computer))
                                .toList()),
                        expected);
            }
        }
        for (int i = 0; i < PROGRAMS.size(); i++) {
            int filter = Math.floorMod(seed + i + view.size(), 4);
            List<String> expected = run(
                    filtered(RandomHistory.snapshot(g).compute(), filter),
                    PROGRAMS.get(i).get());
            for (boolean onArrays : List.of(true, false)) {
                GraphComputer computer = history.graph().compute().configure(TvaGraphComputer.NATIVE, onArrays);
                view.forEach(computer::configure);
                assertSame(
                        "seed " + seed + ", " + view + ", on arrays " + onArrays + ", program " + i + ", filter "
                                + filter,
                        run(
                                filtered(computer.workers(WORKERS), filter),
                                PROGRAMS.get(i).get()),
                        expected);
            }
        }
    }

    private static GraphComputer filtered(GraphComputer computer, int filter) {
        return switch (filter) {
            case 0 -> computer.vertices(hasLabel("x"));
            case 1 -> computer.edges(__.<Vertex, Edge>union(outE(), inE("a")));
            default -> computer;
        };
    }

    /** The number of iterations, the memory, and what each vertex has under the program's keys. */
    private static List<String> run(GraphComputer computer, VertexProgram<?> program) throws Exception {
        ComputerResult result = computer.program(program)
                .result(GraphComputer.ResultGraph.NEW)
                .persist(GraphComputer.Persist.VERTEX_PROPERTIES)
                .submit()
                .get();
        String[] keys = program.getVertexComputeKeys().stream()
                .map(VertexComputeKey::getKey)
                .toArray(String[]::new);
        List<Object> found =
                new ArrayList<>(result.graph().traversal().V().elementMap(keys).toList());
        found.add("iterations " + result.memory().getIteration());
        result.memory().asMap().forEach((key, value) -> {
            found.add(key);
            found.addAll(value instanceof List<?> several ? several : List.of(key + value));
        });
        return canonical(found);
    }

    private static List<String> canonical(List<?> results) {
        return results.stream()
                .map(result -> result instanceof Map<?, ?> map
                        ? map.entrySet().stream().map(String::valueOf).sorted().toList()
                        : result)
                .map(String::valueOf)
                .sorted(Comparator.comparing(ComputerLawTest::withoutFractions).thenComparing(text -> text))
                .toList();
    }

    private static String withoutFractions(String text) {
        return FRACTION.matcher(text).replaceAll("#");
    }

    /** Ranks are sums, whose last digits depend on the order of their terms. */
    private static void assertSame(String what, List<String> actual, List<String> expected) {
        assertThat(withoutFractions(actual.toString())).as(what).isEqualTo(withoutFractions(expected.toString()));
        assertThat(fractions(actual)).as(what).containsExactly(fractions(expected), within(1e-9));
    }

    private static double[] fractions(List<String> results) {
        return FRACTION.matcher(results.toString())
                .results()
                .mapToDouble(found -> Double.parseDouble(found.group()))
                .toArray();
    }

    /** Uses both kinds of scope, an edge function, stored properties, and memory that is read back. */
    private static final class Gossip extends StaticVertexProgram<Long> {
        private final MessageScope.Local<Long> weighted = MessageScope.Local.of(
                __::bothE, (heard, edge) -> heard * edge.<Integer>property("w").orElse(5));

        @Override
        public void setup(Memory memory) {
            memory.set("total", 1L);
        }

        @Override
        public void execute(Vertex vertex, Messenger<Long> messenger, Memory memory) {
            long own = vertex.<Integer>property("age").orElse(7) + memory.<Long>get("total");
            long heard = IteratorUtils.reduce(messenger.receiveMessages(), own, Long::sum) % 1009;
            vertex.property(VertexProperty.Cardinality.single, "heard", heard);
            memory.add("total", heard);
            messenger.sendMessage(weighted, heard);
            vertex.vertices(Direction.IN, "b")
                    .forEachRemaining(other -> messenger.sendMessage(MessageScope.Global.of(other), heard + 1));
        }

        @Override
        public boolean terminate(Memory memory) {
            return memory.getIteration() == 3;
        }

        @Override
        public Set<VertexComputeKey> getVertexComputeKeys() {
            return Set.of(VertexComputeKey.of("heard", false));
        }

        @Override
        @SuppressWarnings("rawtypes") // TinkerPop's signature.
        public Set<MemoryComputeKey> getMemoryComputeKeys() {
            return new HashSet<>(Set.of(MemoryComputeKey.of("total", Operator.sum, true, false)));
        }

        @Override
        public Set<MessageScope> getMessageScopes(Memory memory) {
            return Set.of(weighted, MessageScope.Global.instance());
        }

        @Override
        public GraphComputer.ResultGraph getPreferredResultGraph() {
            return GraphComputer.ResultGraph.NEW;
        }

        @Override
        public GraphComputer.Persist getPreferredPersist() {
            return GraphComputer.Persist.VERTEX_PROPERTIES;
        }
    }
}
