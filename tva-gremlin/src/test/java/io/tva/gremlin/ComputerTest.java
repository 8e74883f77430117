package io.tva.gremlin;

import static org.apache.tinkerpop.gremlin.process.computer.GraphComputer.Persist.VERTEX_PROPERTIES;
import static org.apache.tinkerpop.gremlin.process.computer.GraphComputer.ResultGraph.ORIGINAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.gremlin.computer.HelperThreads;
import io.tva.gremlin.computer.TvaGraphComputer;
import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TvaGraph;
import io.tva.gremlin.view.Caller;
import io.tva.gremlin.view.WriteDeniedException;
import java.lang.ref.WeakReference;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.computer.Computer;
import org.apache.tinkerpop.gremlin.process.computer.ComputerResult;
import org.apache.tinkerpop.gremlin.process.computer.GraphComputer;
import org.apache.tinkerpop.gremlin.process.computer.Memory;
import org.apache.tinkerpop.gremlin.process.computer.MessageScope;
import org.apache.tinkerpop.gremlin.process.computer.Messenger;
import org.apache.tinkerpop.gremlin.process.computer.VertexComputeKey;
import org.apache.tinkerpop.gremlin.process.computer.VertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.clone.CloneVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.clustering.connected.ConnectedComponentVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.clustering.peerpressure.PeerPressureVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.ranking.pagerank.PageRankVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.traversal.TraversalVertexProgram;
import org.apache.tinkerpop.gremlin.process.computer.traversal.step.map.ConnectedComponent;
import org.apache.tinkerpop.gremlin.process.computer.util.StaticVertexProgram;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.util.TraverserSet;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.wrapped.WrappedVertex;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a GraphComputer sees, what it writes, what it refuses, and what it leaves behind. */
class ComputerTest {
    private static final String COMPONENT = ConnectedComponentVertexProgram.COMPONENT;
    private static final int CORES = Runtime.getRuntime().availableProcessors();
    private static final Computer WRITING = Computer.compute().result(ORIGINAL).persist(VERTEX_PROPERTIES);

    private final TvaGraph graph = TvaGraph.open();
    private final TvaTraversalSource g = graph.traversal();

    /** At time 10 there is a to b, and c. At time 20 b gets an edge to c. */
    @BeforeEach
    void load() {
        g.with("commitTime", 10).addV().property(T.id, "a").property("n", 1).iterate();
        Vertex b = graph.addVertex(T.id, "b");
        Vertex c = graph.addVertex(T.id, "c");
        g.V("a").next().addEdge("e", b, T.id, "ab");
        graph.tx().commit();
        graph.engineTransaction().setCommitTime(20_000);
        b.addEdge("e", c, T.id, "bc");
        graph.tx().commit();
    }

    @AfterEach
    void close() {
        graph.close();
    }

    /** Calls some code at each vertex, and would like its key "x" to be written to the original graph. */
    private static final class Visit extends StaticVertexProgram<Object> {
        private final int lastIteration;
        private final Consumer<Vertex> action;

        Visit(int lastIteration, Consumer<Vertex> action) {
            this.lastIteration = lastIteration;
            this.action = action;
        }

        @Override
        public void setup(Memory memory) {}

        @Override
        public void execute(Vertex vertex, Messenger<Object> messenger, Memory memory) {
            action.accept(vertex);
        }

        @Override
        public boolean terminate(Memory memory) {
            return memory.getIteration() == lastIteration;
        }

        @Override
        public Set<VertexComputeKey> getVertexComputeKeys() {
            return Set.of(VertexComputeKey.of("x", false));
        }

        @Override
        public Set<MessageScope> getMessageScopes(Memory memory) {
            return Set.of();
        }

        @Override
        public GraphComputer.ResultGraph getPreferredResultGraph() {
            return ORIGINAL;
        }

        @Override
        public GraphComputer.Persist getPreferredPersist() {
            return VERTEX_PROPERTIES;
        }
    }

    private static Visit marking() {
        return new Visit(0, vertex -> vertex.property("x", 7, "by", "me"));
    }

    @Test
    void aJobSeesItsTransactionAsItWasWhenSubmitted() throws Exception {
        g.V("a")
                .property("n", 2)
                .addE("new")
                .to(__.addV().property(T.id, "d"))
                .property("w", 5)
                .iterate();
        g.E("bc").drop().iterate();
        assertThat(g.withComputer().V().connectedComponent().values(COMPONENT).toList())
                .containsExactlyInAnyOrder("a", "a", "a", "c");
        Future<ComputerResult> job = graph.compute()
                .program(CloneVertexProgram.build().create(graph))
                .submit();
        graph.tx().rollback();
        g.V().drop().iterate();
        graph.tx().commit();
        GraphTraversalSource seen = job.get().graph().traversal();
        assertThat(seen.V().values("n").toList()).containsExactly(2);
        assertThat(seen.V("a").outE("new").values("w").toList()).containsExactly(5);
        assertThat(seen.E("ab", "bc").inV().id().toList()).containsExactly("b");
    }

    @Test
    void aTransactionWithAnEffectiveTimeIsSeenAtThatTime() {
        g.effective(15).V("c").property("n", 3).iterate();
        assertThat(g.withComputer().E().id().toList()).containsExactly("ab");
        assertThat(g.withComputer().V().values("n").toList()).containsExactlyInAnyOrder(1, 3);
    }

    @Test
    void aProgramThatPrefersToWriteGetsANewGraphInstead() throws Exception {
        Graph result = graph.compute().program(marking()).submit().get().graph();
        assertThat(result.traversal().V("a").out().values("x").toList()).containsExactly(7);
        g.withComputer().V().pageRank().connectedComponent().iterate();
        assertThat(graph.engineTransaction().hasWrites()).isFalse();
        assertThat(graph.store().snapshot().version()).isEqualTo(2);
        assertThatThrownBy(() -> result.traversal().V().property("x", 1).iterate())
                .hasMessageContaining("read-only");
        assertThatThrownBy(() ->
                        result.compute().program(marking()).result(ORIGINAL).submit())
                .hasMessageContaining("does not support");
    }

    @Test
    void aJobThatIsAskedToWriteDoesSoInTheTransactionAndCommitsNothing() throws Exception {
        assertThat(graph.compute()
                        .program(marking())
                        .result(ORIGINAL)
                        .submit()
                        .get()
                        .graph())
                .isSameAs(graph);
        assertThat(g.withComputer(WRITING)
                        .V("a")
                        .out()
                        .connectedComponent()
                        .out()
                        .values(COMPONENT)
                        .toList())
                .containsExactly("a");
        assertThat(g.V("c").properties().key().toList()).containsExactlyInAnyOrder("x", COMPONENT);
        assertThat(g.V("c").properties("x").values("by").toList()).containsExactly("me");
        graph.tx().rollback();
        assertThat(g.V().values("x", COMPONENT).toList()).isEmpty();
    }

    @Test
    void aValueThatCannotBeStoredLeavesNothingWritten() {
        Visit program = new Visit(0, vertex -> vertex.property("x", vertex.id().equals("c") ? new Object() : 1));
        assertThatThrownBy(() -> graph.compute()
                        .program(program)
                        .result(ORIGINAL)
                        .submit()
                        .get())
                .hasMessageContaining("not supported");
        assertThat(graph.engineTransaction().hasWrites()).isFalse();
    }

    @Test
    @SuppressWarnings("try")
    void neitherThePastNorAReaderCanWrite() {
        GraphComputer past = graph.compute().configure("asOf", 15);
        assertThat(past.features().supportsResultGraphPersistCombination(ORIGINAL, VERTEX_PROPERTIES))
                .isFalse();
        assertThatThrownBy(() -> past.program(marking()).result(ORIGINAL).submit())
                .hasMessageContaining("is read-only");
        for (GraphTraversalSource view : List.of(g.asOf(15), g.createdIn(0, 15), g.knownAtVersion(2))) {
            assertThatThrownBy(() -> view.withComputer(WRITING).V().pageRank().toList())
                    .hasMessageContaining("is read-only");
        }
        try (Caller reader = Caller.enter("ann", true)) {
            assertThat(g.withComputer().V().pageRank().toList()).hasSize(3);
            assertThatThrownBy(() -> g.withComputer(WRITING).V().pageRank().toList())
                    .isInstanceOf(WriteDeniedException.class);
            Visit stray = new Visit(0, vertex -> graph.addVertex());
            assertThatThrownBy(() -> graph.compute().program(stray).submit().get())
                    .hasCauseInstanceOf(WriteDeniedException.class);
        }
        assertThat(graph.engineTransaction().hasWrites()).isFalse();
    }

    @Test
    void noViewIsIgnored() throws Exception {
        Map<String, Supplier<Traversal<?, ?>>> refusals = Map.of(
                "between holds several", () -> g.between(0, 30).withComputer().V(),
                "go with effective", () -> g.effective(15).withComputer().V(),
                "tva.history cannot run", () -> g.withComputer().V().history(),
                "tva.asOf cannot run", () -> g.withComputer().V().local(io.tva.gremlin.dsl.__.asOf(15)),
                "tva.overTime cannot run", () -> g.withComputer().V().count().overTime(0, 30),
                "tva.wcc cannot run", () -> g.withComputer().wcc(),
                "Did you mean 'asOf'", () -> g.with("as_of", 15).withComputer().V(),
                "already one moment",
                        () -> g.withComputer(Computer.compute().configure("asOf", 15))
                                .V(),
                "pass on commitTime",
                        () -> g.with("commitTime", 30).withComputer(WRITING).V().pageRank());
        refusals.forEach(
                (words, query) -> assertThatThrownBy(() -> query.get().toList()).hasMessageContaining(words));

        VertexProgram<?> byHand = TraversalVertexProgram.build()
                .traversal(g.asOf(15).E().count().asAdmin())
                .create(graph);
        ComputerResult result = graph.compute().program(byHand).submit().get();
        assertThat(result.memory()
                        .<TraverserSet<Long>>get(TraversalVertexProgram.HALTED_TRAVERSERS)
                        .peek()
                        .get())
                .isEqualTo(1);
        assertThat(result.graph().edges()).toIterable().hasSize(1);
        assertThatThrownBy(() -> result.graph().traversal().with("asOf", 25).E().toList())
                .hasMessageContaining("already one moment");
    }

    @Test
    void anAlgorithmRefusesAStrategyThatItWouldSeeThrough() {
        GraphTraversalSource withoutB = g.withStrategies(SubgraphStrategy.build()
                        .vertices(__.not(__.hasId("b")))
                        .checkAdjacentVertices(false)
                        .create())
                .withComputer();
        assertThat(withoutB.V().id().toList()).containsExactlyInAnyOrder("a", "c");
        assertThatThrownBy(() -> withoutB.V("a").shortestPath().toList()).hasMessageContaining("SubgraphStrategy");
    }

    /** TinkerGraph's computer gives nothing for these. */
    @Test
    void traversersThatHaveBeenCollectedReachAnAlgorithm() {
        GraphTraversalSource computed = g.withComputer();
        assertThat(computed.V()
                        .both()
                        .dedup()
                        .pageRank()
                        .has(PageRankVertexProgram.PAGE_RANK)
                        .id()
                        .toList())
                .containsExactlyInAnyOrder("a", "b", "c");
        assertThat(computed.V()
                        .order()
                        .by(T.id)
                        .limit(2)
                        .peerPressure()
                        .values(PeerPressureVertexProgram.CLUSTER)
                        .toList())
                .containsExactly("a", "a");
        assertThatThrownBy(() -> computed.V().count().pageRank().toList()).hasMessageContaining("starts from vertices");
    }

    @Test
    void timesInAnyFormWorkInStepsOptionsAndFilters() {
        P<Object> late = P.gte("1970-01-01T00:00:00.015Z");
        assertThat(g.withComputer().E().has("~start", late).id().toList()).containsExactly("bc");
        assertThat(g.withComputer()
                        .E()
                        .values("~start")
                        .map(__.identity())
                        .is(late)
                        .toList())
                .hasSize(1);
        assertThat(g.withComputer()
                        .V()
                        .connectedComponent()
                        .with(ConnectedComponent.edges, __.bothE().has("~start", late))
                        .values(COMPONENT)
                        .toList())
                .containsExactlyInAnyOrder("a", "b", "b");
        assertThat(g.withComputer(Computer.compute().edges(__.bothE().has("~start", late)))
                        .V()
                        .out()
                        .id()
                        .toList())
                .containsExactly("c");
    }

    @Test
    void aCountThatWouldOverflowIsAnError() {
        assertThat(g.withComputer().V().repeat(__.both()).times(80).count().next())
                .isEqualTo(3L << 40);
        assertThatThrownBy(() -> g.withComputer()
                        .V()
                        .repeat(__.both())
                        .times(130)
                        .count()
                        .next())
                .hasMessageContaining("too many paths");
    }

    @Test
    void idsWithTheSameTextAreLeftToTheProgram() {
        graph.addVertex(T.id, 1).addEdge("e", graph.addVertex(T.id, "1"));
        assertThat(g.withComputer().V().connectedComponent().values(COMPONENT).toList())
                .containsExactlyInAnyOrder("a", "a", "a", "1", "1");
    }

    /** Thousands of vertices take several blocks, and so several workers. */
    @Test
    void theAlgorithmsOnArraysAgreeWithTheProgramsOnALargerGraph() {
        Random random = new Random(1);
        List<Vertex> vertices = Stream.generate(graph::addVertex).limit(2500).toList();
        for (int i = 0; i < 3000; i++) {
            vertices.get(random.nextInt(2500)).addEdge("e", vertices.get(random.nextInt(2500)));
        }
        graph.tx().commit();
        Function<Boolean, List<Map<String, Object>>> answer =
                onArrays -> g.withComputer(Computer.compute().configure(TvaGraphComputer.NATIVE, onArrays))
                        .V()
                        .connectedComponent()
                        .peerPressure()
                        .pageRank()
                        .<Object>project("vertex", "component", "cluster", "rank")
                        .by(T.id)
                        .by(COMPONENT)
                        .by(PeerPressureVertexProgram.CLUSTER)
                        .by(__.values(PageRankVertexProgram.PAGE_RANK).math("floor(_ * 10^9)"))
                        .toList();
        assertThat(new HashSet<>(answer.apply(true))).hasSize(2503).isEqualTo(new HashSet<>(answer.apply(false)));
    }

    @Test
    void aJobThatIsCancelledOrFailsOrEndsLeavesNoThread() throws Exception {
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        CountDownLatch allBusy = new CountDownLatch(Math.min(CORES, 3));
        Future<ComputerResult> endless = submit(new Visit(-1, vertex -> {
            if (threads.add(Thread.currentThread())) {
                allBusy.countDown();
            }
        }));
        allBusy.await();
        assertThatThrownBy(() -> endless.get(1, TimeUnit.MILLISECONDS)).isInstanceOf(TimeoutException.class);
        assertThat(endless.cancel(true)).isTrue();
        Future<ComputerResult> failing = submit(new Visit(0, vertex -> {
            threads.add(Thread.currentThread());
            assertThat(vertex.id()).isNotEqualTo("b");
        }));
        assertThatThrownBy(failing::get).hasCauseInstanceOf(AssertionError.class);
        submit(new Visit(2, vertex -> threads.add(Thread.currentThread()))).get();
        for (Thread thread : threads) {
            thread.join(60_000);
            assertThat(thread.isAlive()).isFalse();
        }
    }

    private Future<ComputerResult> submit(VertexProgram<?> program) {
        return graph.compute().workers(CORES).program(program).submit();
    }

    @Test
    void aFailedJobHoldsNothingOfItsGraph() throws Exception {
        AtomicReference<WeakReference<Object>> read = new AtomicReference<>();
        Future<ComputerResult> job = submit(new Visit(0, vertex -> {
            read.set(new WeakReference<>(
                    ((WrappedVertex<?>) vertex).getBaseVertex() instanceof Vertex base ? base.graph() : null));
            throw new IllegalStateException("stop");
        }));
        assertThatThrownBy(job::get).hasMessageContaining("stop");
        for (int tries = 0; tries < 100 && read.get().get() != null; tries++) {
            System.gc();
            Thread.sleep(10);
        }
        assertThat(read.get().get()).isNull();
        assertThat(job).isDone();
    }

    @Test
    void anInterruptStopsAnAlgorithmOnArrays() throws Exception {
        AtomicReference<Thread> worker = new AtomicReference<>();
        HelperThreads.observe(worker::set);
        Future<ComputerResult> endless = submit(PageRankVertexProgram.build()
                .epsilon(-1)
                .iterations(Integer.MAX_VALUE)
                .create());
        HelperThreads.observe(null);
        assertThatThrownBy(() -> endless.get(100, TimeUnit.MILLISECONDS)).isInstanceOf(TimeoutException.class);
        worker.get().interrupt();
        assertThatThrownBy(endless::get).hasCauseInstanceOf(TraversalInterruptedException.class);
    }
}
